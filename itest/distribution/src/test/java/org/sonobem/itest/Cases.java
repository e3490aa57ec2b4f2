package org.sonobem.itest;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.sonobem.api.Vec3;
import org.sonobem.api.model.Medium;
import org.sonobem.conformance.LayeredSphere;

/** Case files of a ball of bone in water, and readers for their results. */
final class Cases {
  static final double FREQUENCY = 38_000;

  private static final double RADIUS = 0.01;

  private Cases() {}

  /** Writes ball.toml, with about 250 vertices. */
  static String ball(Path folder) throws IOException {
    return ball(folder, "ball", "38000", 0.0025, "");
  }

  /** Writes NAME.toml, and returns the file's name. */
  static String ball(Path folder, String name, String frequency, double edge, String solver)
      throws IOException {
    String text =
        """
        frequency = %s
        exterior = "water"

        [[body]]
        shape = "sphere"
        radius = %s
        element_size = %s
        material = "bone"

        [[source]]
        type = "plane"
        direction = [1, 0, 0]

        [output]
        probes = [[0, 0, 0.03], [0.002, 0, 0]]
        far_field = [[-1, 0, 0], [0, 1, 0]]

        [solver]
        %s
        """;
    Files.writeString(
        folder.resolve(name + ".toml"), text.formatted(frequency, RADIUS, edge, solver));
    return name + ".toml";
  }

  static JsonNode firstRun(Path results) throws IOException {
    return runs(results).get(0);
  }

  static JsonNode runs(Path results) throws IOException {
    return new ObjectMapper().readTree(results.resolve("summary.json").toFile()).get("runs");
  }

  static void assertMatchesSeries(JsonNode run) {
    double frequency = run.get("frequency_hz").asDouble();
    double exact =
        LayeredSphere.in(Medium.WATER.density(), Medium.WATER.wavenumber(frequency))
            .layer(RADIUS, Medium.BONE.density(), Medium.BONE.wavenumber(frequency))
            .planeWave(new Vec3(1, 0, 0))
            .targetStrength();
    assertEquals(exact, run.get("target_strength_db").asDouble(), 0.1, run::toString);
  }

  /** The rows of a CSV file without quoted cells, each by the names of the columns. */
  static List<Map<String, String>> rows(Path file) throws IOException {
    List<String[]> lines = Files.readAllLines(file).stream().map(l -> l.split(",", -1)).toList();
    String[] names = lines.get(0);
    return lines.stream()
        .skip(1)
        .map(
            cells ->
                IntStream.range(0, names.length)
                    .boxed()
                    .collect(Collectors.toMap(i -> names[i], i -> cells[i])))
        .toList();
  }

  /** The columns re and im. */
  static List<Complex> values(Path file) throws IOException {
    return rows(file).stream()
        .map(
            row ->
                Complex.ofCartesian(
                    Double.parseDouble(row.get("re")), Double.parseDouble(row.get("im"))))
        .toList();
  }

  static void assertSameValues(Path expected, Path actual, double tolerance) throws IOException {
    List<Complex> truth = values(expected);
    List<Complex> found = values(actual);
    assertFalse(truth.isEmpty());
    assertEquals(truth.size(), found.size());
    for (int i = 0; i < truth.size(); i++) {
      double error = found.get(i).subtract(truth.get(i)).abs() / truth.get(i).abs();
      assertTrue(error <= tolerance, actual + " is off by " + error + " in row " + i);
    }
  }
}
