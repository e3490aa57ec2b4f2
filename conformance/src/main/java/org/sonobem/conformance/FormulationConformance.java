package org.sonobem.conformance;

import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.complex.Complex;
import org.sonobem.api.InputException;
import org.sonobem.api.Monitor;
import org.sonobem.api.Vec3;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.model.Case;
import org.sonobem.api.model.Output;
import org.sonobem.api.model.SolverOptions;
import org.sonobem.api.operator.Traces;
import org.sonobem.api.simulation.Fields;
import org.sonobem.api.simulation.Run;
import org.sonobem.api.simulation.Simulation;
import org.sonobem.api.simulation.Verdict;

/** Checks a formulation against series solutions, through a {@link Simulation} that has it. */
public final class FormulationConformance {
  /** 362 vertices a sphere. */
  private static final int DIVISIONS = 6;

  private static final double TOLERANCE = 0.015;

  /** Halving the elements should quarter the error. */
  private static final double LEAST_GAIN = 2.5;

  private static final int POINTS = 24;

  private FormulationConformance() {}

  /**
   * Fails unless the formulation converges, has no failed self-check and is within 1.5% of the
   * series on every scene that it takes, and its error falls as it should with the size of the
   * elements. It may refuse the scenes that are not {@link SphereScene#isRequired required}.
   *
   * @return the largest relative error on each scene that it took
   */
  public static Map<SphereScene, Double> check(Simulation simulation, String formulation) {
    Map<SphereScene, Double> errors = new EnumMap<>(SphereScene.class);
    for (SphereScene scene : SphereScene.values()) {
      try {
        errors.put(scene, check(simulation, formulation, scene));
      } catch (InputException refusal) {
        Expect.that(!scene.isRequired(), scene + " is refused: " + refusal.getMessage());
      }
    }
    SphereScene scene = SphereScene.BONE_IN_WATER;
    double coarse =
        Collections.max(
            errors(scene, solve(simulation, formulation, scene, DIVISIONS / 2)).values());
    Expect.atMost(
        Objects.requireNonNull(errors.get(scene)),
        coarse / LEAST_GAIN,
        "the error after halving the elements of " + scene);
    return errors;
  }

  /**
   * Checks one scene: the surface pressure, the far field, and probes outside and inside.
   *
   * @return the largest of those relative errors
   * @throws InputException if the formulation refuses the scene
   */
  public static double check(Simulation simulation, String formulation, SphereScene scene) {
    Run run = solve(simulation, formulation, scene, DIVISIONS);
    Expect.that(run.converged(), "it does not converge on " + scene);
    Map<String, Double> errors = errors(scene, run);
    errors.forEach(
        (what, error) -> Expect.atMost(error, TOLERANCE, "the error of " + what + " on " + scene));
    Expect.that(
        run.verdict() != Verdict.FAILED,
        "the self-check fails on " + scene + ": " + run.warnings());
    return Collections.max(errors.values());
  }

  private static Run solve(
      Simulation simulation, String formulation, SphereScene scene, int divisions) {
    List<Vec3> probes = Stream.of(1.6, 0.8, 0.3).flatMap(r -> spread(r).stream()).toList();
    Case problem =
        scene
            .toCase(divisions)
            .solver(SolverOptions.builder().formulation(formulation).build())
            .output(Output.builder().probes(probes).farField(spread(1)).build())
            .build();
    return simulation.solve(problem, Monitor.SILENT).runs().get(0);
  }

  private static Map<String, Double> errors(SphereScene scene, Run run) {
    SeriesSolution truth = scene.truth();
    Mesh surface = run.bodies().get(0).mesh();
    Traces exact = truth.traces(0, surface);
    Traces found = run.traces().get(0);
    Map<String, Double> errors = new LinkedHashMap<>();
    if (scene != SphereScene.SOFT) {
      errors.put(
          "the surface pressure",
          found.dirichlet().distanceTo(exact.dirichlet()) / exact.dirichlet().norm());
    }
    errors.put(
        "the far field",
        error(
            run.fields().farField(),
            Fields.FarField::amplitude,
            far -> truth.farField(far.direction())));
    List<Fields.Probe> probes = run.fields().probes();
    Function<Fields.Probe, Complex> series = probe -> truth.pressure(probe.point());
    errors.put(
        "the pressure outside", error(probes.subList(0, POINTS), Fields.Probe::pressure, series));
    errors.put(
        "the pressure inside",
        error(probes.subList(POINTS, probes.size()), Fields.Probe::pressure, series));
    return errors;
  }

  private static <T> double error(
      List<T> samples, Function<T, Complex> found, Function<T, Complex> exact) {
    double wrong = 0;
    double size = 0;
    for (T sample : samples) {
      Complex expected = exact.apply(sample);
      wrong += found.apply(sample).subtract(expected).norm();
      size += expected.norm();
    }
    Expect.that(!samples.isEmpty(), "the run has no fields");
    // Inside an impenetrable body both are zero.
    return wrong == 0 ? 0 : Math.sqrt(wrong / size);
  }

  private static List<Vec3> spread(double radius) {
    return IntStream.range(0, POINTS)
        .mapToObj(i -> Vec3.onSphere(i, POINTS).times(radius))
        .toList();
  }
}
