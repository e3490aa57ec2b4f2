package org.sonobem.cluster.wire;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.sonobem.api.simulation.ServiceInfo;
import org.sonobem.cluster.host.Build;

/**
 * What a worker says of itself.
 *
 * @param memory the bytes that it can give to operators
 */
public record Greeting(
    long lease, int threads, long memory, List<Service> services, Map<String, Build> builds) {
  /** One that is usable. */
  public record Service(String kind, String name, String bundle) {
    public static Service of(ServiceInfo info) {
      return new Service(info.kind(), info.name(), info.bundle());
    }
  }

  public Greeting {
    if (threads < 1 || memory < 0) {
      throw new IllegalArgumentException("a worker needs threads and memory");
    }
  }

  public Encoder encode() {
    return new Encoder()
        .wide(lease)
        .integer(threads)
        .wide(memory)
        .list(services, (out, it) -> out.text(it.kind).text(it.name).text(it.bundle))
        .list(
            builds.entrySet(),
            (out, it) ->
                out.text(it.getKey()).text(it.getValue().version()).wide(it.getValue().checksum()));
  }

  public static Greeting decode(Decoder in) {
    return new Greeting(
        in.wide(),
        in.integer(),
        in.wide(),
        in.list(it -> new Service(it.text(), it.text(), it.text())),
        in.list(it -> Map.entry(it.text(), new Build(it.text(), it.wide()))).stream()
            .collect(
                Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue, (one, other) -> one)));
  }
}
