package org.sonobem.io.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import org.sonobem.api.model.Pulse;

/** The stored form of a pulse. A duration or a highest frequency of zero stands for none. */
final class PulseFormat {
  private PulseFormat() {}

  static byte[] encode(Pulse pulse) throws IOException {
    double[] head = {
      pulse.start(), pulse.interval(), pulse.duration().orElse(0), pulse.highest().orElse(0)
    };
    return StoredFile.encode(
        Map.of("samples", pulse.samples().size()),
        (long) Double.BYTES * (head.length + pulse.samples().size()),
        arrays -> {
          StoredFile.put(arrays, head);
          pulse.samples().forEach(arrays::putDouble);
        });
  }

  /** Empty if there is no such file. */
  static Optional<Pulse> read(Path path) throws IOException {
    if (!Files.exists(path)) {
      return Optional.empty();
    }
    StoredFile file = StoredFile.read(path);
    double[] head = file.doubles(4);
    Pulse pulse =
        Pulse.of(
            head[0],
            head[1],
            Arrays.stream(file.doubles(file.header().count("samples"))).boxed().toList());
    pulse = head[2] == 0 ? pulse : pulse.withDuration(head[2]);
    return Optional.of(head[3] == 0 ? pulse : pulse.withHighest(head[3]));
  }
}
