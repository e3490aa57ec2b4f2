package org.sonobem.sweeps;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sonobem.api.LimitException;
import org.sonobem.api.Monitor;
import org.sonobem.api.Vec3;
import org.sonobem.api.mesh.Mirror;
import org.sonobem.api.mesh.Shape;
import org.sonobem.api.model.Body;
import org.sonobem.api.model.Case;
import org.sonobem.api.model.Material;
import org.sonobem.api.model.Medium;
import org.sonobem.api.model.MeshOptions;
import org.sonobem.api.model.Output;
import org.sonobem.api.model.Pulse;
import org.sonobem.api.model.SolverOptions;
import org.sonobem.api.model.Source;
import org.sonobem.api.simulation.Plan;
import org.sonobem.api.simulation.Result;
import org.sonobem.api.simulation.Run;
import org.sonobem.conformance.CaseTableConformance;
import org.sonobem.conformance.LayeredSphere;
import org.sonobem.conformance.SeriesSolution;
import org.sonobem.conformance.WorkflowConformance;
import org.sonobem.engine.CountingBackend;
import org.sonobem.engine.Engine;
import org.sonobem.engine.Fixtures;
import org.sonobem.engine.MemoryStore;
import org.sonobem.engine.Sounds;

class AdaptiveSweepTest {
  private static final Body BONE = Fixtures.sphere(1, 4, Medium.BONE).build();

  /** Returns the largest distance. */
  private static double assertWithinItsErrorOfAPlainSweep(Case problem, Result result) {
    double largest = 0;
    for (Run truth : Sounds.solve(Sweeps.plain(problem, 7)).runs()) {
      Run run = Sweeps.counterpart(truth, result);
      assertEquals(
          0,
          Sweeps.distance(run, truth),
          2 * run.interpolationError().orElse(0) + 1e-4,
          run.frequency() + " Hz");
      largest = Math.max(largest, Sweeps.distance(run, truth));
    }
    return largest;
  }

  @Test
  void aFewSolvesGiveTheSeriesAtEveryFrequencyWithinItsBars() {
    Case problem =
        Sweeps.of(0.05, 3, 150, Body.of(new Shape.Sphere(1), Medium.BONE).build())
            .mesh(MeshOptions.DEFAULT)
            .accuracy(0.01)
            .build();
    Result result = Sounds.solve(problem.toBuilder());

    assertEquals(problem.frequencies(), result.runs().stream().map(Run::frequency).toList());
    assertEquals(
        IntStream.range(0, 150).boxed().toList(), result.runs().stream().map(Run::index).toList());
    assertTrue(Sweeps.solvedShare(result) < 0.13, result.notices()::toString);
    assertEquals(List.of(), result.warnings());
    for (Run run : result.runs()) {
      SeriesSolution truth =
          LayeredSphere.in(Medium.WATER.density(), Medium.WATER.wavenumber(run.frequency()))
              .layer(1, Medium.BONE.density(), Medium.BONE.wavenumber(run.frequency()))
              .planeWave(Fixtures.ALONG_X);
      assertEquals(
          0,
          Sounds.error(run, truth::farField),
          Math.min(0.01, 3 * run.errorEstimate().orElseThrow()));
      assertEquals(
          truth.targetStrength(),
          run.targetStrength().orElseThrow(),
          1.5 * run.targetStrengthError().orElseThrow());
    }
  }

  /** Its far field is a ten-thousandth of its traces at the low end. */
  @Test
  void aFaintSmallBodyFarFromTheOriginKeepsItsDigits() {
    Body drop = Fixtures.sphere(1, 4, Medium.FAT).translate(new Vec3(300, 0, 0)).build();
    Case problem = Sweeps.of(0.02, 2, 120, drop).build();
    Result result = Sounds.solve(problem.toBuilder());
    assertTrue(Sweeps.solvedShare(result) < 0.2, result.notices()::toString);
    assertEquals(0, assertWithinItsErrorOfAPlainSweep(problem, result), 2e-3);
  }

  @Test
  void aBubbleHasMinnaertsResonanceAndItsQ() {
    double minnaert =
        Math.sqrt(3 * Medium.AIR.density() / Medium.WATER.density())
            * Medium.AIR.speed()
            / Medium.WATER.speed();
    Case problem =
        Sweeps.of(
                0.002, 0.1, 400, Body.of(new Shape.Sphere(1), Medium.AIR).elementSize(0.25).build())
            .build();
    Result result = Sounds.solve(problem.toBuilder());

    assertTrue(Sweeps.solvedShare(result) < 0.04, result.notices()::toString);
    assertArrayEquals(
        new double[] {minnaert * Medium.WATER.speed() / (2 * Math.PI)},
        Sweeps.resonances(result, "frequency_hz"),
        0.004);
    assertArrayEquals(new double[] {1 / minnaert}, Sweeps.resonances(result, "q"), 0.3);
  }

  @Test
  void aRigidBallHasNoResonance() {
    assertArrayEquals(
        new double[0],
        Sweeps.resonances(
            Sounds.solve(Sweeps.of(0.1, 4, 80, Fixtures.sphere(1, 4, Material.rigid()).build())),
            "q"));
  }

  @Test
  void powersProbesAndMaterialsAreThoseOfEachFrequency() {
    List<Double> ends = Sweeps.hertz(0.1, 3, 2);
    Material lining =
        new Material.ImpedanceTable(
            ends,
            List.of(
                new Material.Impedance(Complex.ofCartesian(1e6, 3e6)),
                new Material.Impedance(Complex.ofCartesian(4e6, -1e6))));
    Case problem =
        Sweeps.of(
                0.2,
                2,
                50,
                Fixtures.sphere(1, 3, lining).build(),
                Fixtures.sphere(0.5, 3, Material.rigid())
                    .name("driver")
                    .translate(new Vec3(0, 0, 2.5))
                    .build())
            .sources(List.of(Source.plane(Sounds.SLANT), Source.vibration("driver")))
            .mirror(new Mirror(2, true, -2, false))
            .output(
                Output.builder().farField(Sounds.ABOVE).probes(List.of(new Vec3(2, 1, 0))).build())
            .build();
    Result result = Sounds.solve(problem.toBuilder());

    assertTrue(Sweeps.solvedShare(result) < 0.5, result.notices()::toString);
    for (Run truth : Sounds.solve(Sweeps.plain(problem, 7)).runs()) {
      Run run = Sweeps.counterpart(truth, result);
      assertEquals(truth.bodies(), run.bodies());
      assertEquals(0, Sweeps.distance(run, truth), 2e-3);
      assertEquals(
          0,
          run.fields()
              .probes()
              .get(0)
              .pressure()
              .divide(truth.fields().probes().get(0).pressure())
              .subtract(1)
              .abs(),
          2e-3);
      assertEquals(1, absorbed(run) / absorbed(truth), 2e-3);
      assertEquals(truth.radiation().isPresent(), run.radiation().isPresent());
      truth
          .radiation()
          .ifPresent(
              it -> assertEquals(1, run.radiation().orElseThrow().power() / it.power(), 2e-3));
    }
  }

  private static double absorbed(Run run) {
    return (Double)
        ((Map<?, ?>) ((List<?>) run.values().get("bodies")).get(0)).get("absorbed_power_w");
  }

  @Test
  void whereItDoesNotPayEveryFrequencyIsSolvedAsInAPlainSweep() {
    Case problem = Sweeps.of(0.5, 2, 6, BONE).build();
    Result result = Sounds.solve(problem.toBuilder());
    for (Run truth : Sounds.solve(Sweeps.plain(problem, 1)).runs()) {
      assertEquals(
          truth.fields().farField(), Sweeps.counterpart(truth, result).fields().farField());
    }
  }

  @Test
  void itResumesAndFurtherFrequenciesAndFieldsNeedNoSolve(@TempDir Path folder) {
    CountingBackend backend = new CountingBackend("counting", null);
    MemoryStore store = new MemoryStore();
    Engine engine = Fixtures.engine(backend, store);
    Case problem = Sweeps.of(0.5, 2.5, 41, BONE).solver(backend.named().build()).build();
    store.room = 4;
    assertThrows(LimitException.class, () -> engine.solve(problem, folder, Monitor.SILENT));
    Result part = engine.field(folder, problem.output(), SolverOptions.DEFAULT, Monitor.SILENT);
    assertEquals(4, part.runs().size());
    Fixtures.assertMentions(part.warnings().toString(), "repeat the solve command");

    store.room = Integer.MAX_VALUE;
    Result resumed = engine.solve(problem, folder, Monitor.SILENT);
    Result fresh = engine.solve(problem, Monitor.SILENT);
    Result stored = engine.field(folder, problem.output(), SolverOptions.DEFAULT, Monitor.SILENT);
    Fixtures.assertMentions(resumed.notices().toString(), "Resumed: 4 runs");
    assertEquals(41, stored.runs().size());
    for (Run run : fresh.runs()) {
      for (Result other : List.of(resumed, stored)) {
        Run same = other.runs().get(run.index());
        assertEquals(run.solved(), same.solved());
        assertEquals(0, Sweeps.distance(same, run), 1e-9);
      }
    }

    backend.assembled.clear();
    Case denser = problem.toBuilder().frequencies(Sweeps.hertz(0.5, 2.5, 161)).build();
    Result dense = engine.solve(denser, folder, Monitor.SILENT);
    assertEquals(List.of(), backend.assembled);
    assertWithinItsErrorOfAPlainSweep(
        denser.toBuilder().solver(SolverOptions.DEFAULT).build(), dense);
  }

  @Test
  void aFurtherSourceKeepsTheOthersSamples(@TempDir Path folder) {
    Engine engine = Fixtures.engine(new MemoryStore());
    Case one = Sweeps.of(0.5, 2.5, 41, BONE).build();
    Case two =
        one.toBuilder().sources(List.of(Source.plane(Sounds.UP), one.sources().get(0))).build();
    Result first = engine.solve(one, folder, Monitor.SILENT);
    Result second = engine.solve(two, folder, Monitor.SILENT);
    first.runs().stream()
        .filter(Run::solved)
        .forEach(run -> assertSame(run.traces(), Sweeps.counterpart(run, second).traces()));
    assertWithinItsErrorOfAPlainSweep(two, second);
  }

  @Test
  @Tag("slow")
  void aPulseSoundsAsItDoesWithEveryFrequencySolved() {
    Case.Builder problem =
        Fixtures.scene(Medium.WATER, 1, BONE)
            .pulse(Pulse.burst(250, 3).withDuration(0.3))
            .output(Output.builder().probes(List.of(new Vec3(-3, 0, 0))).build());
    double[] exact = Sounds.solve(problem).signals().orElseThrow().records().get(0).pressure();
    Result result = Sounds.solve(problem.table("sweep", Sweeps.ADAPTIVE));
    assertTrue(Sweeps.solvedShare(result) < 0.55, result.notices()::toString);
    assertArrayEquals(exact, result.signals().orElseThrow().records().get(0).pressure(), 2e-4);
  }

  @Test
  void thePlanCountsOnlyTheSolvesThatAreExpected() {
    Case problem = Sweeps.of(0.5, 2.5, 400, BONE).build();
    Engine engine = Fixtures.engine();
    Plan adaptive = engine.check(problem, Monitor.SILENT);
    Plan plain = engine.check(Sweeps.plain(problem, 1).build(), Monitor.SILENT);
    assertEquals(400, adaptive.runs());
    assertTrue(adaptive.phases().get("assembly") < 0.4 * plain.phases().get("assembly"));
  }

  @Test
  void theTableAndTheWorkflowConform() {
    CaseTableConformance.check(new SweepTable(), Sweeps.ADAPTIVE);
    WorkflowConformance.check(
        Fixtures.engine(),
        new AdaptiveSweeps(),
        Sweeps.of(0.5, 1.5, 20, Fixtures.sphere(1, 2, Medium.BONE).build()).build());
  }
}
