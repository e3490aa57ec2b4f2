package org.sonobem.itest;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;

/** Three worker processes with small heaps, which the tests use, and then kill, in turn. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
@Tag("slow")
class ClusterIT {
  static final String SECRET = "a secret for the tests alone";

  private static final String HEAP = "-Xmx96m";

  /** Products with single-precision factors are summed in another order, so 1e-7 is not reached. */
  private static final double SOLVER_NOISE = 1e-6;

  @TempDir static Path here;
  @TempDir static Path elsewhere;

  private static final List<WorkerProcess> WORKERS = new ArrayList<>();

  @BeforeAll
  static void startWorkers() throws IOException {
    WORKERS.add(new WorkerProcess(elsewhere, HEAP));
    for (int more = 0; more < 2; more++) {
      WORKERS.add(new WorkerProcess(elsewhere, HEAP, "--join", WORKERS.get(0).address()));
    }
    Cases.ball(here, "large", "38000", 0.00063, "formulation = \"muller\"");
    Cases.ball(here, "medium", "38000", 0.0012, "formulation = \"pmchwt\"\nbackend = \"hmatrix\"");
    Cases.ball(here, "sweep", "{ from = 20000, to = 42000, step = 2000 }", 0.002, "");
    WORKERS.forEach(WorkerProcess::address);
  }

  @AfterAll
  static void killWorkers() {
    WORKERS.forEach(WorkerProcess::close);
  }

  /** Names the first worker only: the others have joined it. */
  private static Program spread(String name) {
    return Program.sonobem(
            here, "solve", name + ".toml", "-o", name, "--cluster", WORKERS.get(0).address())
        .with("SONOBEM_CLUSTER_SECRET", SECRET)
        .with("JAVA_OPTS", "-Djava.io.tmpdir=. " + HEAP);
  }

  private static void assertAsInOneProcess(String name, double tolerance) throws IOException {
    Program.sonobem(here, "solve", name + ".toml", "-o", name + "-alone").run().expect(0);
    for (String table : List.of("probes.csv", "far_field.csv")) {
      Cases.assertSameValues(
          here.resolve(name + "-alone").resolve(table),
          here.resolve(name).resolve(table),
          tolerance);
    }
  }

  @Test
  @Order(1)
  void aKilledClientsSharesAreFreed() {
    try (Running client = spread("medium").start()) {
      WORKERS.forEach(worker -> worker.running.awaitOutput("assembled in"));
      assertTrue(client.process().isAlive());
    }
    for (WorkerProcess worker : WORKERS) {
      worker.running.awaitOutput("has gone; freed");
      worker.running.awaitOutput("holding 0 MB");
    }
  }

  @Test
  @Order(2)
  void workWithoutTheSecretIsRefused() {
    spread("sweep")
        .with("SONOBEM_CLUSTER_SECRET", "")
        .run()
        .expect(2)
        .says("without its shared secret");
  }

  @Test
  @Order(3)
  void anAdaptiveSweepGoesToTheWorkersInBatches() throws IOException {
    SweepsIT.adaptive(here, "adaptive", "surfaces = false");
    spread("adaptive").run().expect(0).prints("interpolated");
    JsonNode runs = Cases.runs(here.resolve("adaptive"));
    assertEquals(81, runs.size());
    runs.forEach(Cases::assertMatchesSeries);
    WORKERS.forEach(worker -> worker.running.skipOutput());
  }

  @Test
  @Order(3)
  void whatOneHeapRefusesSolvesOnThreeOfTheSameSize() throws IOException {
    Program.sonobem(here, "solve", "large.toml")
        .with("JAVA_OPTS", HEAP)
        .run()
        .expect(4)
        .says("--cluster");
    Outcome outcome = spread("large").run().expect(0);

    JsonNode run = Cases.firstRun(here.resolve("large"));
    Cases.assertMatchesSeries(run);
    List<Double> megabytes =
        Pattern.compile("([\\d.]+) MB \\(\\d+%\\) on ")
            .matcher(outcome.err())
            .results()
            .map(it -> Double.valueOf(it.group(1)))
            .toList();
    double total = run.get("operator_bytes").asDouble() / 1e6;
    assertEquals(3, megabytes.size(), outcome::toString);
    assertEquals(total, megabytes.stream().mapToDouble(it -> it).sum(), 0.01 * total);
    assertTrue(Collections.max(megabytes) <= 0.45 * total, outcome::toString);
    assertFalse((outcome + "" + WORKERS.get(0).running).contains(SECRET));
  }

  @Test
  @Order(3)
  void anExperimentUsesTheWorkersAndResumesWithoutThem() throws IOException {
    String[] words = {
      "reproduce", "seven-spheres", "--quick", "--formulation", "pmchwt,combined", "-o", "seven"
    };
    Program.sonobem(
            here,
            Stream.concat(Stream.of(words), Stream.of("--cluster", WORKERS.get(0).address()))
                .toArray(String[]::new))
        .with("SONOBEM_CLUSTER_SECRET", SECRET)
        .run()
        .expect(0)
        .says("solves", "through the busiest worker");
    String table = Files.readString(here.resolve("seven/seven-spheres.csv"));
    assertFalse(
        Program.sonobem(here, words).run().expect(0).says("Resumed").err().contains("assembling"));
    assertEquals(table, Files.readString(here.resolve("seven/seven-spheres.csv")));
  }

  @Test
  @Order(4)
  void aSpreadSolveSurvivesAKilledWorker() throws IOException {
    try (Running client = spread("medium").start()) {
      client.await("the solver", () -> client.errors().contains("The workers hold"));
      WORKERS.get(2).close();
      client.finish().expect(0).says("Lost worker " + WORKERS.get(2).address());
    }
    assertAsInOneProcess("medium", SOLVER_NOISE);
  }

  @Test
  @Order(5)
  void aSweepSurvivesTheKillingOfTheWorkerThatItNamed() throws IOException {
    try (Running client = spread("sweep").start()) {
      WORKERS.get(0).running.awaitOutput(": solved ");
      WORKERS.get(0).close();
      client.finish().expect(0).says("Lost worker " + WORKERS.get(0).address());
    }
    assertEquals(12, Cases.runs(here.resolve("sweep")).size());
    assertAsInOneProcess("sweep", 1e-7);
  }

  @Test
  @Order(6)
  void withItsLastWorkerKilledASweepStopsAndResumesAlone() throws IOException {
    WorkerProcess last = WORKERS.get(1);
    String file =
        Cases.ball(here, "stopped", "{ from = 50000, to = 59000, step = 1000 }", 0.002, "");
    try (Running client =
        Program.sonobem(here, "solve", file, "--cluster", last.address())
            .with("SONOBEM_CLUSTER_SECRET", SECRET)
            .start()) {
      last.running.awaitOutput("solving 57 kHz");
      last.close();
      client.finish().expect(1).says("every worker was lost", "finished runs are kept");
    }
    Program.sonobem(here, "solve", file).run().expect(0).says("Resumed");
  }
}
