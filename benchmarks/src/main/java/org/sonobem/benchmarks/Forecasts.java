package org.sonobem.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * Sets the time that {@code check} predicts beside that of {@code solve}, each from a cold start.
 */
final class Forecasts {
  /** A shorter solve is mostly Java's start, and nobody waits for it. */
  private static final double LEAST_SECONDS = 10;

  private static final double FACTOR = 1.5;

  private Forecasts() {}

  static void compare(List<String> cases) throws IOException, InterruptedException {
    ObjectMapper json = new ObjectMapper();
    int counted = 0;
    int close = 0;
    for (String file : cases) {
      Path folder = Commands.scratch();
      JsonNode plan = json.readTree(Commands.run("check", file, "--json"));
      long start = System.nanoTime();
      Commands.run("solve", file, "-q", "-o", folder.toString());
      double real = Bench.secondsSince(start);
      JsonNode summary = json.readTree(folder.resolve("summary.json").toFile());
      double predicted = plan.get("seconds").asDouble();
      Bench.print("%n%s%n  %-12s %9s %9s %6s", file, "seconds", "predicted", "real", "ratio");
      for (Map.Entry<String, JsonNode> phase : plan.get("phases").properties()) {
        // The summary lacks only the start of the program.
        double rest = real - summary.get("seconds").asDouble();
        print(
            phase.getKey(),
            phase.getValue().asDouble(),
            summary.get("phases").path(phase.getKey()).asDouble(rest));
      }
      print("all", predicted, real);
      if (real > LEAST_SECONDS) {
        counted++;
        close += Math.max(predicted / real, real / predicted) <= FACTOR ? 1 : 0;
      }
    }
    Bench.print(
        "%nOf the %d solves over %.0f s, %d were predicted within a factor of %.1f: %.0f%%",
        counted, LEAST_SECONDS, close, FACTOR, 100.0 * close / Math.max(1, counted));
  }

  private static void print(String phase, double predicted, double real) {
    Bench.print("  %-12s %9.1f %9.1f %6.2f", phase, predicted, real, predicted / real);
  }
}
