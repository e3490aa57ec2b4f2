package org.sonobem.api.simulation;

import java.util.Optional;
import org.osgi.annotation.versioning.ProviderType;

/** One registered service. */
@ProviderType
public interface ServiceInfo {
  /** Such as "formulation" or "mesh format". */
  String kind();

  String name();

  String description();

  /** The symbolic name of the bundle that registered it. */
  String bundle();

  String version();

  /** Why it cannot be used, such as a name that another service took first. */
  Optional<String> problem();
}
