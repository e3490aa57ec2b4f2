package org.sonobem.api.simulation;

import org.osgi.annotation.versioning.ConsumerType;
import org.sonobem.api.NamedService;

/** A study that {@code reproduce} runs by name. */
@ConsumerType
public interface Experiment extends NamedService {
  /**
   * Runs the study. The engine adds the session's notices and warnings, and the time taken.
   *
   * @param quick whether to use a size that takes seconds
   */
  Result run(Workbench workbench, boolean quick);
}
