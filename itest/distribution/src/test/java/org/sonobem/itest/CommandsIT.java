package org.sonobem.itest;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The unpacked archive, as a user runs it. */
class CommandsIT {
  @TempDir Path here;

  @Test
  void theZipHoldsWhatTheTarHoldsAndRunsThroughALink() throws IOException {
    Program.of(here, "unzip", "-q", Workspace.archive(".zip").toString()).run().expect(0);
    Path home = here.resolve(Workspace.HOME.getFileName());
    for (Path file : Workspace.files(home)) {
      assertEquals(-1, Files.mismatch(file, Workspace.HOME.resolve(home.relativize(file))));
    }
    for (String name :
        List.of("bin/sonobem.cmd", "plugins", "LICENSE", "NOTICE", "karaf/features.xml")) {
      assertTrue(Files.exists(home.resolve(name)), name);
    }
    Path link =
        Files.createSymbolicLink(
            here.resolve("link"), here.relativize(home.resolve("bin/sonobem")));
    assertEquals(
        new Outcome(0, "sonobem " + Workspace.VERSION + "\n", ""),
        Program.of(here, link.toString(), "--version").run());
  }

  @Test
  void solvesOnTheVectorKernelAndLogsPlainLines() throws IOException {
    String file = Cases.ball(here, "a $ball (1)", "38000", 0.0025, "");
    Outcome outcome = Program.sonobem(here, "solve", file).run().expect(0).prints("trusted");
    assertTrue(outcome.err().lines().count() < 30, outcome.err());
    assertFalse(outcome.err().matches("(?s).*(\r|\u001b|WARNING).*"), outcome.err());

    Path results = here.resolve("a $ball (1)-results");
    JsonNode run = Cases.firstRun(results);
    Cases.assertMatchesSeries(run);
    assertEquals("vector", run.get("kernel").asText());
    assertEquals(Runtime.getRuntime().availableProcessors(), run.get("threads").asInt());
    assertTrue(Files.exists(results.resolve("report.html")));
  }

  @Test
  void takesTheScalarKernelWithANoticeWhenTheModuleIsAbsent() throws IOException {
    Program.sonobem(here, "solve", Cases.ball(here), "-o", "out")
        .with("JAVA_OPTS", "--limit-modules=java.se,jdk.unsupported")
        .run()
        .expect(0)
        .says("scalar");
    JsonNode run = Cases.firstRun(here.resolve("out"));
    Cases.assertMatchesSeries(run);
    assertEquals("scalar", run.get("kernel").asText());
  }

  @Test
  void solvesQuietlyOnJava25() throws IOException {
    Path jvms = Path.of(System.getProperty("java.home")).getParent();
    List<Path> found = Workspace.list(jvms, ".*\\D25(\\D.*)?");
    found = found.stream().filter(jvm -> Files.exists(jvm.resolve("bin/java"))).toList();
    Assumptions.assumeFalse(found.isEmpty(), "no Java 25 in " + jvms);
    Outcome outcome =
        Program.sonobem(here, "--quiet", "solve", Cases.ball(here), "-o", "out")
            .with("JAVA_HOME", found.get(0).toString())
            .run();
    assertEquals(new Outcome(0, "", ""), outcome);
    JsonNode run = Cases.firstRun(here.resolve("out"));
    Cases.assertMatchesSeries(run);
    assertEquals("vector", run.get("kernel").asText());
  }

  @Test
  void badInputGetsOneMessageAndStatus2() throws IOException {
    String file = Cases.ball(here, "typo", "38000", 0.0025, "tolerence = 1e-5");
    Outcome outcome = Program.sonobem(here, "solve", file).run().expect(2).says(file, "tolerance");
    assertEquals(1, outcome.err().lines().count(), outcome.err());
    assertFalse(Files.exists(here.resolve("typo-results")));
    Program.sonobem(here, "slove").run().expect(2).says("Did you mean \"solve\"?");
  }

  @Test
  void anUnconvergedRunKeepsItsResultsWithStatus3() throws IOException {
    String file = Cases.ball(here, "short", "38000", 0.004, "max_iterations = 2");
    Program.sonobem(here, "solve", file, "--formulation", "pmchwt").run().expect(3).says("warning");
    assertFalse(Cases.firstRun(here.resolve("short-results")).get("converged").asBoolean());
  }

  @Test
  void theUsersHeapAndCollectorWinAndTooLargeACaseGetsStatus4() throws IOException {
    String file = Cases.ball(here, "large", "38000", 0.0006, "");
    String inherited = System.getenv().getOrDefault("JAVA_TOOL_OPTIONS", "");
    Program.sonobem(here, "solve", file, "--backend", "dense")
        .with("JAVA_TOOL_OPTIONS", inherited + " -Xmx200m -XX:+UseSerialGC")
        .run()
        .expect(4)
        .says("MB");
  }

  /** In one shell, to pay for one start. */
  @Test
  void theOtherVerbsWork() throws IOException {
    Cases.ball(here);
    Files.writeString(here.resolve("points.csv"), "x,y,z\n0,0,0.03\n0.002,0,0\n");
    Files.writeString(
        here.resolve("corner.obj"),
        "v 0 0 0\nv 30 0 0\nv 0 30 0\nv 0 0 30\nf 1 2 3\nf 1 2 4\nf 1 4 3\nf 2 3 4\n");
    Program.sonobem(here, "shell")
        .run(
            "check ball.toml",
            "mesh corner.obj --unit mm --size 5 -o corner.msh",
            "check corner.msh",
            "solve ball.toml -o solved --threads 1",
            "field solved --probes points.csv -o again",
            "compare ball.toml --formulation muller,calderon-pmchwt",
            "plugins | grep gmres",
            "reproduce nothing || echo reproduce gave $status",
            "help solve")
        .expect(0)
        .prints("elements a wavelength", "memory", "4.5e-6", "org.sonobem.solver")
        .prints("reproduce gave 2", "--formulation")
        .says("outward");
    assertEquals(1, Cases.firstRun(here.resolve("solved")).get("threads").asInt());
    Cases.assertSameValues(
        here.resolve("solved/probes.csv"), here.resolve("again/probes.csv"), 1e-6);
    JsonNode compared = Cases.runs(here.resolve("ball-compare-results"));
    assertEquals(
        List.of("calderon-pmchwt", "muller"),
        compared.findValuesAsText("formulation").stream().sorted().toList());
    compared.forEach(Cases::assertMatchesSeries);
  }
}
