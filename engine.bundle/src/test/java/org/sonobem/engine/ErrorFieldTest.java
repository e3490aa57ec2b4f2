package org.sonobem.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sonobem.api.AbstractService;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.Job;
import org.sonobem.api.Monitor;
import org.sonobem.api.PluginException;
import org.sonobem.api.Vec3;
import org.sonobem.api.analysis.ErrorEstimator;
import org.sonobem.api.field.PotentialRequest;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.mesh.Mirror;
import org.sonobem.api.mesh.Mirrors;
import org.sonobem.api.mesh.Relief;
import org.sonobem.api.mesh.Shape;
import org.sonobem.api.model.Body;
import org.sonobem.api.model.Case;
import org.sonobem.api.model.Material;
import org.sonobem.api.model.Medium;
import org.sonobem.api.model.Output;
import org.sonobem.api.model.Source;
import org.sonobem.api.operator.Traces;
import org.sonobem.api.simulation.Fields;
import org.sonobem.api.simulation.Run;
import org.sonobem.api.simulation.Scene;
import org.sonobem.engine.registry.Registry;
import org.sonobem.kernel.ScalarKernel;
import org.sonobem.operators.potential.LayerPotentials;

/** The error fields of the built-in estimator, against series and identities. */
class ErrorFieldTest {
  private static final Output SAMPLES = Output.builder().farField(Fixtures.points(1, 60)).build();
  private static final Material RIGID = Material.rigid();

  private final Engine engine = Fixtures.engine();

  /** Seeded balls of random media and sizes. Adding the error field must leave far less error. */
  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4})
  void correctsTheFarFieldOfABall(long seed) {
    Random random = new Random(seed);
    Medium inside =
        Medium.of(1025 * Math.pow(6, random.nextDouble(-1, 1)), random.nextDouble(1200, 3000));
    Run run = solve(ball(Medium.WATER, random.nextDouble(2, 3.5), inside));
    Truth truth = new Truth(run);
    assertEquals(1, run.errorEstimate().orElseThrow() / truth.farFieldError(), 0.4);
    ComplexVector change = farFieldOfError(run);
    ComplexVector missed = new ComplexVector(change.size());
    for (int i = 0; i < change.size(); i++) {
      Fields.FarField found = run.fields().farField().get(i);
      missed.set(i, truth.series().farField(found.direction()).subtract(found.amplitude()));
    }
    assertTrue(
        missed.distanceTo(change) < 0.5 * missed.norm(),
        missed.distanceTo(change) / missed.norm() + " is left");
  }

  @Test
  void growsAtABubblesResonance() {
    Run run = solve(ball(Medium.WATER, 0.0136, Medium.AIR));
    double size =
        Math.sqrt(run.fields().farField().stream().mapToDouble(it -> it.amplitude().norm()).sum());
    assertEquals(1, farFieldOfError(run).norm() / size / new Truth(run).farFieldError(), 0.4);
  }

  @Test
  void seesTheAreaOfAPulsatingBallsFacets() {
    Body body = Body.of(new Shape.Sphere(1), RIGID).name("ball").elementSize(0.3).build();
    Run run = solve(scene(Medium.AIR, 1, body).sources(List.of(Source.vibration("ball"))));
    double exact = Medium.AIR.density() * Medium.AIR.speed() / Math.sqrt(2);
    double error = Math.abs(run.fields().farField().get(0).amplitude().abs() / exact - 1);
    assertEquals(1, run.errorEstimate().orElseThrow() / error, 0.3);
  }

  @Test
  void isThatOfTheWholeBodyBesideAMirror() {
    Mesh whole =
        TestMeshes.revolved(
            ring(0, -0.4), ring(0.5, -0.4), ring(0.6, 0), ring(0.5, 0.4), ring(0, 0.4));
    Mesh half = whole.where(triangle -> whole.tag(triangle) >= 2);
    Mirrors ground = new Mirrors(List.of(new Mirror(2, true, 0, false)));
    Run alone = solve(scene(Medium.AIR, 3, Body.of(whole.tagged(it -> 0), RIGID).build()));
    Run mirrored =
        solve(scene(Medium.AIR, 3, Body.of(half.tagged(it -> 0), RIGID).build()).mirrors(ground));
    assertEquals(
        1, mirrored.errorEstimate().orElseThrow() / alone.errorEstimate().orElseThrow(), 0.15);
  }

  @Test
  void isSilentOnASheetThatIsSeenEdgeOn() {
    Mesh disc = TestMeshes.revolved(ring(0, 0), ring(0.6, 0));
    Run run = solve(scene(Medium.AIR, 3, Body.of(disc, RIGID).sheet(true).build()));
    assertTrue(farFieldOfError(run).norm() < 1e-4, "it radiates " + farFieldOfError(run).norm());
  }

  @Test
  void givesWayToARoughSolveWhereAFormulationTakesNoInnerSources() {
    Run run = solve(ball(Medium.WATER, 2, Medium.BONE).solver(Fixtures.formulation("hc-neumann")));
    assertEquals(List.of(), run.errorTraces());
    assertEquals(1.2, run.errorEstimate().orElseThrow() / new Truth(run).farFieldError(), 0.7);
  }

  @Test
  void anEstimatorThatGivesNonsenseIsNamed() {
    List<Object> services = Fixtures.core();
    services.add(0, new Nonsense());
    Engine broken = new Engine(Registry.of(services));
    Fixtures.assertFails(
        PluginException.class,
        () -> broken.solve(Fixtures.small().build(), Monitor.SILENT),
        "error estimator \"nonsense\"",
        "do not fit");
  }

  private static final class Nonsense extends AbstractService implements ErrorEstimator {
    Nonsense() {
      super("nonsense", "gives no traces");
    }

    @Override
    public List<List<Traces>> errorFields(
        Scene scene,
        List<Relief> relief,
        List<List<Traces>> solutions,
        Response response,
        Job job) {
      return List.of(List.of());
    }
  }

  private static ComplexVector farFieldOfError(Run run) {
    PotentialRequest request =
        new PotentialRequest(
            List.of(run.bodies().get(0).mesh()),
            run.exterior().wavenumber(run.frequency()),
            new ScalarKernel());
    return new LayerPotentials()
        .farField(request, run.errorTraces(), Vec3.flatten(SAMPLES.farField()), Job.serial())
        .get(0);
  }

  private Run solve(Case.Builder problem) {
    return engine.solve(problem.build(), Monitor.SILENT).runs().get(0);
  }

  private static double[] ring(double radius, double height) {
    return new double[] {radius, height, 0.2};
  }

  private static Case.Builder ball(Medium exterior, double wavenumber, Material material) {
    return scene(
        exterior, wavenumber, Body.of(new Shape.Sphere(1), material).elementSize(0.3).build());
  }

  private static Case.Builder scene(Medium exterior, double wavenumber, Body body) {
    return Fixtures.scene(exterior, wavenumber, body).output(SAMPLES);
  }
}
