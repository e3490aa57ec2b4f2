package org.sonobem.itest;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A worker with one thread, on a free port of loopback. Closing it kills it. */
final class WorkerProcess implements AutoCloseable {
  final Running running;
  private String address = "";

  WorkerProcess(Path folder, String javaOptions, String... arguments) {
    List<String> words =
        new ArrayList<>(List.of("worker", "--bind", "127.0.0.1:0", "--threads", "1"));
    words.addAll(List.of(arguments));
    // A killed JVM cannot remove its temporary files.
    running =
        Program.sonobem(folder, words.toArray(String[]::new))
            .with("SONOBEM_CLUSTER_SECRET", ClusterIT.SECRET)
            .with("JAVA_OPTS", "-Djava.io.tmpdir=. " + javaOptions)
            .start();
  }

  /** Waits until it listens. */
  String address() {
    if (address.isEmpty()) {
      running.awaitOutput("listening on ");
      address = running.awaitOutput(" ");
    }
    return address;
  }

  @Override
  public void close() {
    running.close();
  }
}
