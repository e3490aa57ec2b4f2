package org.sonobem.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sonobem.engine.Fixtures.assertFails;
import static org.sonobem.engine.Fixtures.assertMentions;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sonobem.api.InputException;
import org.sonobem.api.Monitor;
import org.sonobem.api.Vec3;
import org.sonobem.api.mesh.Shape;
import org.sonobem.api.model.Body;
import org.sonobem.api.model.Case;
import org.sonobem.api.model.Material;
import org.sonobem.api.model.Medium;
import org.sonobem.api.model.MeshOptions;
import org.sonobem.api.model.Output;
import org.sonobem.api.model.SolverOptions;
import org.sonobem.api.simulation.Plan;
import org.sonobem.api.simulation.Result;
import org.sonobem.api.simulation.Run;
import org.sonobem.engine.session.Limits;
import org.sonobem.hmatrix.HierarchicalBackend;
import org.sonobem.hmatrix.compress.HybridCompressor;

/** A case's accuracy, and every run's error estimate. {@link ErrorCalibration} has many more. */
class AccuracyTest {
  private static final Output SAMPLES =
      Output.builder().probes(Fixtures.points(1.7, 20)).farField(Fixtures.points(1, 60)).build();

  private final Engine engine = Fixtures.engine(new HierarchicalBackend(), new HybridCompressor());

  @ParameterizedTest
  @ValueSource(doubles = {0.03, 0.003})
  void isMetWithoutGoingFarBeyond(double accuracy) {
    Result result = solve(ball(Medium.AIR, 4, Material.rigid()).accuracy(accuracy));

    Run run = result.runs().get(0);
    double error = new Truth(run).farFieldError();
    assertTrue(error < accuracy && error > accuracy / 8, "error " + error);
    assertEquals(1.3, run.errorEstimate().orElseThrow() / error, 0.55);
    assertEquals(List.of(), result.warnings());
  }

  @Test
  void aSolveThatMissesItIsRefinedFromTheLastSolution() {
    Result result = solve(shell(2, Medium.BONE, 0.97).accuracy(0.03));

    assertMentions(String.join(" ", result.notices()), "solved again");
    List<Double> history = result.runs().get(0).history();
    assertTrue(history.get(0) < 0.05, "residuals " + history);
  }

  @Test
  void theResultIsKeptIfAFinerMeshDoesNotFit() {
    Case.Builder problem = shell(4, Medium.IRON, 0.99).accuracy(0.03);
    engine.limit(Limits.of(Map.of("memory", "100 MB")));
    Plan plan = engine.check(problem.build(), Monitor.SILENT);
    engine.limit(new Limits(OptionalInt.empty(), OptionalLong.of(plan.totalBytes() + 1000)));

    Result result = solve(problem);

    assertEquals(
        plan.bodies().stream().mapToInt(it -> it.mesh().vertexCount()).sum(),
        result.runs().get(0).vertices());
    assertMentions(String.join(" ", result.warnings()), "asks for 3%", "does not fit", "MB");
  }

  @Test
  void settingsThatTheCaseNamesWin() {
    Body coarse = Body.of(new Shape.Sphere(1), Material.rigid()).elementSize(0.3).build();
    SolverOptions named = SolverOptions.builder().tolerance(1e-9).build();
    Case.Builder problem =
        ball(Medium.AIR, 3, Material.rigid()).bodies(List.of(coarse)).solver(named);
    int vertices = solve(problem).runs().get(0).vertices();

    Result result = solve(problem.accuracy(0.001));

    assertEquals(vertices, result.runs().get(0).vertices());
    assertTrue(result.runs().get(0).residual() < 1e-9);
    assertMentions(String.join(" ", result.warnings()), "own settings win");
  }

  @Test
  void theEstimateSeesEdgesThatTheSelfCheckMisses() {
    Body cube = Body.of(new Shape.Box(new Vec3(1, 1, 1)), Material.rigid()).build();
    Case.Builder problem = ball(Medium.AIR, 3, Material.rigid()).bodies(List.of(cube));

    Run plain = solve(problem).runs().get(0);
    Run lined = solve(problem.accuracy(0.003)).runs().get(0);

    double error = Truth.farFieldError(plain, lined);
    assertTrue(error > 3 * plain.selfCheck(), "error " + error);
    assertEquals(1, plain.errorEstimate().orElseThrow() / error, 0.5);
  }

  /**
   * The gas has a mode at ka = 4.4934, which this mesh moves by about as much as these distances.
   */
  @ParameterizedTest
  @ValueSource(doubles = {4.484, 4.490, 4.497, 4.503, 4.51, 4.52})
  void theEstimateHoldsBesideAResonanceThatTheMeshMoves(double inside) {
    double wavenumber = inside * Medium.AIR.speed() / Medium.WATER.speed();
    Body bubble = Body.of(new Shape.Sphere(1), Medium.AIR).elementSize(0.35).build();

    Run run =
        solve(ball(Medium.WATER, wavenumber, Medium.AIR).bodies(List.of(bubble))).runs().get(0);

    double ratio = run.errorEstimate().orElseThrow() / new Truth(run).farFieldError();
    assertEquals(2, ratio, 0.8);
  }

  @Test
  void onlyAPlanWithoutAnAccuracyOffersOne() {
    Case.Builder problem = ball(Medium.WATER, 20, Medium.BONE);

    Plan usual = engine.check(problem.build(), Monitor.SILENT);
    Plan asked = engine.check(problem.accuracy(0.01).build(), Monitor.SILENT);

    assertMentions(usual.alternative().orElseThrow(), "accuracy = 0.01", "3,400 vertices");
    assertEquals(3400, asked.bodies().get(0).mesh().vertexCount(), 200);
    assertEquals(Optional.empty(), asked.alternative());
    assertTrue(asked.seconds() < usual.seconds() / 2);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1e-5, 1, Double.NaN})
  void isRefusedOutsideItsRange(double accuracy) {
    assertFails(InputException.class, () -> Fixtures.small().accuracy(accuracy), "0.0001 to 0.1");
  }

  private Result solve(Case.Builder problem) {
    return engine.solve(problem.build(), Monitor.SILENT);
  }

  private static Case.Builder ball(Medium exterior, double wavenumber, Material material) {
    return Fixtures.scene(exterior, wavenumber, Body.of(new Shape.Sphere(1), material).build())
        .mesh(MeshOptions.DEFAULT)
        .output(SAMPLES);
  }

  /** So thin a wall needs a finer mesh than its wavelength asks for. */
  private static Case.Builder shell(double wavenumber, Medium wall, double inner) {
    return ball(Medium.WATER, wavenumber, wall)
        .body(Body.of(new Shape.Sphere(inner), Medium.WATER).build());
  }
}
