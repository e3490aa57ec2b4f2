package org.sonobem.itest;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The distribution without the bundles that only add to the core. */
@Tag("slow")
class CoreAloneIT {
  private static final String REMOVED =
      "org\\.sonobem\\.(meshformats|report|balances|focusing|pulse|sweeps|therapy|audio|materials|ducts|elastic)-.*";

  @TempDir static Path home;
  @TempDir Path folder;

  @BeforeAll
  static void removeBundles() throws IOException {
    for (String part : List.of("bin", "lib", "bundles", "optional")) {
      Workspace.copy(Workspace.HOME.resolve(part), home.resolve(part));
    }
    List<Path> jars = Workspace.list(home.resolve("bundles"), REMOVED);
    assertEquals(11, jars.size());
    for (Path jar : jars) {
      Files.delete(jar);
    }
  }

  @Test
  void solvesAndWritesItsOwnFiles() throws IOException {
    String volume =
        "[[output.volume]]\nx = [0.02, 0.03]\ny = [0, 0.01]\nz = [0, 0.01]\npoints = [3, 3, 3]\n[solver]";
    Outcome outcome = sonobem("solve", ball("[solver]", volume), "-o", "out").expect(0);
    Path out = folder.resolve("out");
    JsonNode run = Cases.firstRun(out);
    Cases.assertMatchesSeries(run);
    assertFalse(run.has("bodies") || run.has("focus"), run::toString);
    assertEquals(2, Cases.values(out.resolve("probes.csv")).size());
    assertTrue(Files.exists(out.resolve("volume0-0.vti")));
    assertFalse(outcome.out().contains("report.html"), outcome::toString);
  }

  @Test
  void refusesAMeshFile() throws IOException {
    Files.writeString(folder.resolve("x.stl"), "solid\nendsolid\n");
    String file = ball("shape = \"sphere\"\nradius = 0.01", "mesh = \"x.stl\"");
    sonobem("solve", file).expect(2).says("org.sonobem.meshformats");
    sonobem("mesh", "x.stl", "-o", "y.stl").expect(2).says("org.sonobem.meshformats");
  }

  @Test
  void refusesAPulse() throws IOException {
    String file = ball("frequency = 38000", "pulse = {centre = 20000, cycles = 3}");
    sonobem("solve", file).expect(2).says("pulse is an unknown key", "install that bundle");
    sonobem("check", file).expect(2).says("pulse is an unknown key", "install that bundle");
  }

  @Test
  void refusesACorrectedArray() throws IOException {
    String array =
        """
        type = "array"
        position = [-0.05, 0, 0]
        grid = [2, 1]
        pitch = 0.01
        element_radius = 0.002
        focus = [0.03, 0, 0]
        correct = true""";
    sonobem("solve", ball("type = \"plane\"", array)).expect(2).says("the key correct of");
  }

  @Test
  void refusesAnElasticSolid() throws IOException {
    sonobem("solve", ball("\"bone\"", "\"cortical-bone\"")).expect(2).says("org.sonobem.elastic");
  }

  /** Writes the ball's case with one text in place of another. */
  private String ball(String text, String replacement) throws IOException {
    Path file = folder.resolve(Cases.ball(folder));
    return Files.writeString(file, Files.readString(file).replace(text, replacement)).toString();
  }

  private Outcome sonobem(String... arguments) {
    Stream<String> script = Stream.of("sh", home.resolve("bin/sonobem").toString());
    return Program.of(folder, Stream.concat(script, Stream.of(arguments)).toArray(String[]::new))
        .run();
  }
}
