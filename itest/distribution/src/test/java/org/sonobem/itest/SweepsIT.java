package org.sonobem.itest;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Whole jobs, as a user runs them. */
class SweepsIT {
  @TempDir Path here;

  /** With these keys of the output. */
  static String adaptive(Path folder, String name, String output) throws IOException {
    Path file =
        folder.resolve(
            Cases.ball(
                folder,
                name,
                "{ from = 10000, to = 50000, step = 500 }",
                0.002,
                "[sweep]\nadaptive = true"));
    Files.writeString(file, Files.readString(file).replace("[output]", "[output]\n" + output));
    return name + ".toml";
  }

  @Test
  @Tag("slow")
  void anAdaptiveSweepIsStoredAndGivesTheSameFieldsAgain() throws IOException {
    String file = adaptive(here, "ball", "surfaces = false\nbalances = false");
    Program.sonobem(here, "solve", file, "-o", "out")
        .run()
        .expect(0)
        .prints("interpolated")
        .says("for its 81 frequencies");
    Path out = here.resolve("out");
    JsonNode runs = Cases.runs(out);
    runs.forEach(Cases::assertMatchesSeries);
    assertFalse(runs.get(1).get("solved").asBoolean() || runs.get(1).has("bodies"));
    assertEquals(81, Cases.rows(out.resolve("target_strength.csv")).size());
    assertEquals(List.of(), Workspace.list(out, "surface.*"));
    assertTrue(Workspace.list(out.resolve("solution"), "run.*").size() < 16);

    Program.sonobem(here, "field", "out", "--case", file, "-o", "again").run().expect(0);
    for (String table : List.of("probes.csv", "far_field.csv", "target_strength.csv")) {
      Cases.assertSameValues(out.resolve(table), here.resolve("again").resolve(table), 1e-6);
    }

    Files.delete(out.resolve("solution/run-000002.bin"));
    Program.sonobem(here, "field", "out", "--case", file, "-o", "part")
        .run()
        .expect(0)
        .says("repeat the solve command");
    Program.sonobem(here, "solve", file, "-o", "out").run().expect(0).says("Resumed");
    assertFalse(
        Program.sonobem(here, "field", "out", "--case", file, "-o", "mended")
            .run()
            .expect(0)
            .err()
            .contains("warning"));
  }

  @Test
  @Tag("slow")
  void aWatchedCaseIsSolvedAgainOnEachSaveWithItsOperatorsKept() throws IOException {
    Path file = here.resolve(Cases.ball(here));
    Path points = Files.writeString(here.resolve("points.csv"), "0,0,0.03\n");
    String text = Files.readString(file).replaceFirst("probes = .*", "probes = \"points.csv\"");
    Files.writeString(file, text);
    try (Running watch =
        Program.sonobem(here, "solve", "ball.toml", "--watch", "-o", "out").start()) {
      watch.awaitOutput("Results are in");
      Files.writeString(file, text.replace("bone", "bonne"));
      watch.await("the refusal", () -> watch.errors().contains("bonne"));
      Files.writeString(file, text.replace("direction = [1, 0, 0]", "direction = [0, 1, 0]"));
      watch.awaitOutput("Results are in");
      assertEquals(1, Cases.firstRun(here.resolve("out")).get("direction").get(1).asDouble());
      Files.writeString(points, "0,0,0.03\n0,0,0.04\n0,0,0.05\n");
      watch.awaitOutput("Results are in");
      assertEquals(3, Cases.rows(here.resolve("out/probes.csv")).size());
      assertEquals(1, watch.errors().lines().filter("assembling"::equals).count(), watch::toString);
    }
  }
}
