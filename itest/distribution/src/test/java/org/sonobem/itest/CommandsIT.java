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
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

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
  @Tag("slow")
  void anExperimentTakesTheStepsThatAreStored() throws IOException {
    Program spectra =
        Program.sonobem(here, "reproduce", "spectra", "--quick", "--formulation", "muller");
    spectra.run().expect(0).says("assembling");
    Path file = here.resolve("spectra-results/eigenvalues.csv");
    String table = Files.readString(file);
    assertFalse(spectra.run().expect(0).err().contains("assembling"));
    assertEquals(table, Files.readString(file));
  }

  @Test
  void solvesOnTheVectorKernelAndLogsPlainLines() throws IOException {
    String file = Cases.ball(here, "a $ball (1)", "38000", 0.0025, "");
    Program unaltered = Program.sonobem(here, "solve", file).with("SONOBEM_JAVA_OPTS", "");
    Outcome outcome = unaltered.run().expect(0).prints("trusted");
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
  @Tag("slow")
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
  @Tag("slow")
  void solvesQuietlyOnJava25() throws IOException {
    Path jvms = Path.of(System.getProperty("java.home")).getParent();
    List<Path> found = Workspace.list(jvms, ".*\\D25(\\D.*)?");
    found = found.stream().filter(jvm -> Files.exists(jvm.resolve("bin/java"))).toList();
    String missing = "install Java 25 in " + jvms;
    Assumptions.assumeTrue(!found.isEmpty() || Boolean.parseBoolean(System.getenv("CI")), missing);
    assertFalse(found.isEmpty(), missing);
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

  /** The shell spells the names, since this test's own JVM may be unable to. */
  @ParameterizedTest
  @ValueSource(strings = {"LANG=C", "LANG=xx_YY.UTF-8", "LANG=C.UTF-8 LC_TIME=xx_YY.UTF-8"})
  @Tag("slow")
  void accentedNamesWorkWhateverLocaleIsNamed(String locale) {
    String script =
        """
        unset LC_ALL LC_CTYPE; name=$(printf 'cr\\303\\242ne')
        printf 'OFF 4 4 0 0 0 0 3 0 0 0 3 0 0 0 3\\n3 0 2 1\\n3 0 1 3\\n3 0 3 2\\n3 1 2 3' >$name.off
        env $2 "$1" mesh $name.off -o $name.stl && rm $name.off $name.stl
        """;
    Program.of(here, "sh", "-c", script, "sh", "" + Workspace.HOME.resolve("bin/sonobem"), locale)
        .run()
        .expect(0)
        .prints("4.5", "crâne.stl");
  }

  /** A stand-in for Maven fails, so that its output is shown. */
  @Test
  void theCheckoutsScriptBuildsInALocaleThatHasAccents() throws IOException {
    Program.checkout(here, "locale charmap")
        .with("LC_ALL", "")
        .with("LANG", "xx_YY.ISO-8859-1")
        .run()
        .expect(1)
        .says("UTF-8", "the build failed");
  }

  @Test
  @Tag("slow")
  void anUnconvergedRunKeepsItsResultsWithStatus3() throws IOException {
    String file = Cases.ball(here, "short", "38000", 0.004, "max_iterations = 2");
    Program.sonobem(here, "solve", file, "--formulation", "pmchwt").run().expect(3).says("warning");
    assertFalse(Cases.firstRun(here.resolve("short-results")).get("converged").asBoolean());
  }

  @Test
  @Tag("slow")
  void theUsersHeapAndCollectorWinAndTooLargeACaseGetsStatus4() throws IOException {
    String file = Cases.ball(here, "large", "38000", 0.0006, "");
    String inherited = System.getenv().getOrDefault("JAVA_TOOL_OPTIONS", "");
    Program.sonobem(here, "solve", file, "--backend", "dense")
        .with("JAVA_TOOL_OPTIONS", inherited + " -Xmx200m -XX:+UseSerialGC")
        .run()
        .expect(4)
        .says("MB");
  }

  @Test
  void aMeshFileKeepsTheUnitThatItStates() throws IOException {
    Files.writeString(
        here.resolve("corner.bdf"),
        "DTI,UNITS,1,KG,N,CM,S\nGRID,1\nGRID,2,,3.\nGRID,3,,,3.\nGRID,4,,,,3.\nCTETRA,1,1,1,2,3,4\n");
    Program.sonobem(here, "shell")
        .run(
            "mesh corner.bdf --unit mm -o corner.3mf",
            "mesh corner.3mf -o corner.vtu",
            "check corner.vtu")
        .expect(0)
        .prints("0.03 x 0.03 x 0.03", "4.5e-6");
  }

  @Test
  void aLargeHoleIsClosedOnlyOnRequestAndNoFileIsLost() throws IOException {
    Files.writeString(
        here.resolve("open.obj"),
        "v 0 0 0\nv 3 0 0\nv 0 3 0\nv 0 0 3\nf 1 3 2\nf 1 2 4\nf 1 4 3\n");
    Files.writeString(
        here.resolve("open.toml"),
        """
        frequency = 10
        exterior = "air"
        body = [{ mesh = "open.obj", material = "rigid", repair = "thorough" }]
        source = [{ type = "plane", direction = [1, 0, 0] }]
        """);
    Files.writeString(here.resolve("closed.stl"), "the user's");
    Outcome outcome =
        Program.sonobem(here, "shell")
            .run(
                "check open.obj || echo check gave $status",
                "mesh open.obj --repair thorough -o closed.stl",
                "check open.toml")
            .expect(0)
            .says("repair = \"thorough\"")
            .prints("check gave 2", "4.5", "rigid");
    assertFalse(outcome.out().contains("Rigid["), outcome.out());
    List<Path> kept = Workspace.list(here, "closed.+");
    assertEquals(2, kept.size());
    Path old = kept.get(kept.get(0).endsWith("closed.stl") ? 1 : 0);
    assertEquals("the user's", Files.readString(old));
    outcome.says(old.getFileName().toString());
  }

  /** In one shell, to pay for one start. */
  @Test
  @Tag("slow")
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
