package org.sonobem.cluster.wire;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.sonobem.api.Text;
import org.sonobem.api.simulation.ServiceInfo;
import org.sonobem.cluster.host.Build;

/**
 * What a worker says of itself.
 *
 * @param memory the bytes that it can give to operators
 * @param services the usable ones, as {@link #describe} words them
 */
public record Greeting(
    long lease, int threads, long memory, List<String> services, Map<String, Build> builds) {

  public Greeting {
    if (threads < 1 || memory < 0) {
      throw new IllegalArgumentException("a worker needs threads and memory");
    }
  }

  public static String describe(ServiceInfo service) {
    return service.kind() + " " + Text.quoted(service.name()) + " of bundle " + service.bundle();
  }

  /** Why it would not give the results of a process that has these, as the rests of sentences. */
  public List<String> shortcomings(List<ServiceInfo> wanted, Map<String, Build> wantedBuilds) {
    List<String> faults = new ArrayList<>();
    wanted.stream()
        .map(Greeting::describe)
        .filter(it -> !services.contains(it))
        .forEach(it -> faults.add("lacks the " + it));
    wantedBuilds.forEach(
        (bundle, own) -> {
          Build other = builds.getOrDefault(bundle, own);
          if (!other.version().equals(own.version())) {
            faults.add(
                "has version " + other.version() + " of " + bundle + ", not " + own.version());
          } else if (other.checksum() != own.checksum()) {
            faults.add("has another build of " + bundle + " " + own.version());
          }
        });
    return faults;
  }
}
