package org.sonobem.api;

import org.osgi.annotation.versioning.ConsumerType;

/**
 * A service that users select by name. Register it under the interface of its kind; the engine
 * finds it at run time.
 */
@ConsumerType
public interface NamedService {
  /**
   * The name in case files and options: lower case, words joined by hyphens, unique in its kind.
   */
  String name();

  /** One line for listings. */
  default String description() {
    return "";
  }
}
