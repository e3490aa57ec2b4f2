package org.sonobem.cluster.host;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.sonobem.api.NamedService;
import org.sonobem.api.PluginException;
import org.sonobem.api.simulation.ServiceInfo;

/** The services and bundles of this process. */
public interface Catalog {
  /** Bundles that decide a result although they register no named service. */
  List<String> CORE =
      List.of(
          "org.sonobem.api",
          "org.sonobem.linalg",
          "org.sonobem.geometry",
          "org.sonobem.engine",
          "org.sonobem.cluster");

  /** Those of one kind, highest ranking first. Of two with one name, only that which keeps it. */
  <T extends NamedService> List<T> services(Class<T> kind);

  /** Which build of a bundle is installed, if any. */
  Optional<Build> build(String bundle);

  default <T extends NamedService> T named(Class<T> kind, String name) {
    String none = "there is no " + kind.getSimpleName() + " \"" + name + "\"";
    Stream<T> alike = services(kind).stream().filter(service -> service.name().equals(name));
    return alike.findFirst().orElseThrow(() -> new PluginException(none));
  }

  /** The builds of the core bundles, and of those that provide these services. */
  default Map<String, Build> builds(List<ServiceInfo> services) {
    Map<String, Build> builds = new TreeMap<>();
    Stream.concat(CORE.stream(), services.stream().map(ServiceInfo::bundle))
        .distinct()
        .forEach(bundle -> build(bundle).ifPresent(build -> builds.put(bundle, build)));
    return builds;
  }
}
