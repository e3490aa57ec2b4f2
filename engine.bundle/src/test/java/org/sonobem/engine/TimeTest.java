package org.sonobem.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.sonobem.api.Monitor;
import org.sonobem.api.mesh.Shape;
import org.sonobem.api.model.Body;
import org.sonobem.api.model.Case;
import org.sonobem.api.model.Material;
import org.sonobem.api.model.Medium;
import org.sonobem.api.model.MeshOptions;
import org.sonobem.api.model.Output;
import org.sonobem.api.model.Plane;
import org.sonobem.api.simulation.Plan;
import org.sonobem.api.simulation.Result;

/** The phases of a solve, and their forecast. */
class TimeTest {
  private static double sum(Map<String, Double> phases) {
    return phases.values().stream().mapToDouble(it -> it).sum();
  }

  @Test
  void everyPhaseHasItsPartOfTheWholeTime() {
    Result result = Fixtures.engine().solve(Fixtures.small().build(), Monitor.SILENT);
    assertEquals(
        "[meshing, planning, sources, assembly, solving, checking, estimating, fields, writing]",
        result.phases().keySet().toString());
    result.phases().forEach((phase, seconds) -> assertTrue(seconds > 0, phase));
    assertEquals(result.seconds(), sum(result.phases()), 1e-9);
  }

  @Test
  void thePlanHasTheSamePhasesAndTheStart() {
    Plan plan = Fixtures.engine().check(Fixtures.small().build(), Monitor.SILENT);
    assertEquals(
        "[starting, meshing, planning, sources, assembly, solving, checking, estimating, fields, writing]",
        plan.phases().keySet().toString());
    plan.phases().forEach((phase, seconds) -> assertTrue(seconds > 0, phase));
    assertEquals(plan.seconds(), sum(plan.phases()), 1e-9);
  }

  @Test
  void aPlaneAddsToTheFieldsAndNotToTheAssembly() {
    Output plane = Output.builder().planes(List.of(Plane.builder(Plane.Axes.XY).build())).build();
    assertTrue(ratio("fields", Fixtures.small().output(plane), Fixtures.small()) > 2);
    assertEquals(1, ratio("assembly", Fixtures.small().output(plane), Fixtures.small()));
  }

  @Test
  void aLowFrequencyCostsLessOnlyIfItsMeshIsSmaller() {
    Case.Builder shape = ball(Material.rigid(), 12);
    Case.Builder file =
        Fixtures.scene(Medium.WATER, 12, Fixtures.sphere(1, 40, Material.rigid()).build());
    assertTrue(ratio("assembly", withLowFrequency(shape), shape) < 1.25);
    assertTrue(ratio("assembly", withLowFrequency(file), file) > 1.35);
  }

  @Test
  void aBubbleIsExpectedToBeRefinedAndADropIsNot() {
    // Files are written once, so the meshes are alike.
    assertEquals(1, ratio("writing", ball(Medium.AIR, 0.01), ball(Medium.FAT, 0.01)));
    // On a mesh that is large enough for the work to count beside the compiling.
    assertTrue(
        ratio(
                "checking",
                ball(Medium.AIR, 0.01).accuracy(1e-4),
                ball(Medium.FAT, 0.01).accuracy(1e-4))
            > 1.3);
  }

  private static Case.Builder ball(Material material, double wavenumber) {
    return Fixtures.scene(Medium.WATER, wavenumber, Body.of(new Shape.Sphere(1), material).build())
        .mesh(MeshOptions.DEFAULT)
        .accuracy(0.01);
  }

  private static Case.Builder withLowFrequency(Case.Builder one) {
    double highest = one.build().frequencies().get(0);
    return one.build().toBuilder().frequencies(List.of(highest / 10, highest));
  }

  /** The machine is measured once, so its speed cancels in a phase that has not begun. */
  private static double ratio(String phase, Case.Builder first, Case.Builder second) {
    Engine engine = Fixtures.engine();
    return Objects.requireNonNull(engine.check(first.build(), Monitor.SILENT).phases().get(phase))
        / Objects.requireNonNull(engine.check(second.build(), Monitor.SILENT).phases().get(phase));
  }
}
