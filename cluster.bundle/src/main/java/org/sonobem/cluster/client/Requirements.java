package org.sonobem.cluster.client;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.sonobem.api.simulation.ServiceInfo;
import org.sonobem.cluster.host.Build;
import org.sonobem.cluster.wire.Greeting;

/** What a worker must have to give the same results as this process. */
record Requirements(List<ServiceInfo> services, Map<String, Build> builds) {
  /** Each shortcoming, as the rest of a sentence about the worker. */
  List<String> unmetBy(Greeting worker) {
    List<String> faults = new ArrayList<>();
    for (ServiceInfo service : services) {
      if (!worker.services().contains(Greeting.Service.of(service))) {
        faults.add(
            "lacks the "
                + service.kind()
                + " \""
                + service.name()
                + "\" of bundle "
                + service.bundle());
      }
    }
    builds.forEach(
        (bundle, own) -> {
          Build other = worker.builds().get(bundle);
          if (other != null && !other.version().equals(own.version())) {
            faults.add(
                "has version " + other.version() + " of " + bundle + ", not " + own.version());
          } else if (other != null && other.checksum() != own.checksum()) {
            faults.add("has another build of " + bundle + " " + own.version());
          }
        });
    return faults;
  }
}
