package org.sonobem.balances;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sonobem.engine.Fixtures.assertFails;
import static org.sonobem.engine.Sounds.UP;
import static org.sonobem.engine.Sounds.asGiven;
import static org.sonobem.engine.Sounds.error;
import static org.sonobem.engine.Sounds.imbalance;
import static org.sonobem.engine.Sounds.meshed;
import static org.sonobem.engine.Sounds.one;
import static org.sonobem.engine.Sounds.solve;
import static org.sonobem.engine.Sounds.trusted;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.numbers.complex.Complex;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sonobem.api.InputException;
import org.sonobem.api.Monitor;
import org.sonobem.api.Vec3;
import org.sonobem.api.field.Parameters;
import org.sonobem.api.mesh.Extent;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.mesh.Shape;
import org.sonobem.api.model.Body;
import org.sonobem.api.model.Case;
import org.sonobem.api.model.Material;
import org.sonobem.api.model.Medium;
import org.sonobem.api.model.Output;
import org.sonobem.api.model.Patch;
import org.sonobem.api.model.SolverOptions;
import org.sonobem.api.model.Source;
import org.sonobem.api.operator.Traces;
import org.sonobem.api.simulation.ErrorBars;
import org.sonobem.api.simulation.MeshedBody;
import org.sonobem.api.simulation.Run;
import org.sonobem.conformance.Spheres;
import org.sonobem.engine.Fixtures;
import org.sonobem.engine.MemoryStore;
import org.sonobem.engine.Truth;
import org.sonobem.linalg.Vectors;

/** Walls that move, and patches. */
class VibrationTest {
  private static final Source PULSE = Source.vibration("ball");
  private static final Patch CAP =
      Patch.of("cap", new Patch.Within(new Extent.Ball(UP, 2 * Math.sin(Math.PI / 12))));

  private static Body.Builder ball(Material material) {
    return Body.of(new Shape.Sphere(1), material).name("ball");
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.01, Math.PI})
  void spheresMatchTheirSeries(double k) {
    assertSpheresMatch(k);
  }

  @Tag("slow")
  @Test
  void soTheyDoAtTwentyRadians() {
    assertSpheresMatch(20);
  }

  private static void assertSpheresMatch(double k) {
    List<Run> runs =
        trusted(
            meshed(Medium.AIR, k, ball(Material.rigid()).patch(CAP).build())
                .sources(List.of(PULSE, PULSE.with("direction", UP), PULSE.with("patch", "cap"))));
    List<IntToDoubleFunction> modes =
        List.of(l -> l == 0 ? 1 : 0, l -> l == 1 ? 1 : 0, VibratingSphere::cap);

    for (Run run : runs) {
      VibratingSphere series = new VibratingSphere(k, modes.get(run.index()));
      Run.Radiation radiation = run.radiation().orElseThrow();
      assertEquals(0, error(run, series::farField), 0.003);
      assertEquals(1, radiation.power() / series.power(), 0.004);
      assertTrue(
          powerBar(run) > 0 && powerBar(run) < 0.02 * series.power(),
          () -> "bar " + powerBar(run) / series.power() + " of run " + run.index());
    }
    assertEquals(
        k * k / (1 + k * k),
        runs.get(0).radiation().orElseThrow().efficiency(),
        0.004 * Math.min(1, k * k));
    assertEquals(0, runs.get(0).radiation().orElseThrow().directivityIndex().orElseThrow(), 0.02);
    assertEquals(
        10 * Math.log10(3),
        runs.get(1).radiation().orElseThrow().directivityIndex().orElseThrow(),
        0.02);
  }

  @Test
  void thePowersBarFollowsFromTheErrorField() {
    Run run =
        one(
            asGiven(Medium.AIR, 1, Fixtures.sphere(1, 3, Material.rigid()).name("ball").build())
                .sources(List.of(PULSE)));
    ErrorBars rule = ErrorBars.of(run).orElseThrow();
    double power = run.radiation().orElseThrow().power();

    for (Complex share : List.of(Complex.ofCartesian(-0.02, 0), Complex.ofCartesian(0, 0.02))) {
      Traces error =
          new Traces(run.traces().get(0).dirichlet().copy(), run.traces().get(0).neumann().copy());
      Vectors.scale(error.dirichlet(), share);
      Vectors.scale(error.neumann(), share);
      MemoryStore store = new MemoryStore();
      store.save(run.toBuilder().errorTraces(List.of(error)).build());
      Run again =
          Fixtures.engine(store)
              .field(Path.of("stored"), Output.NONE, SolverOptions.DEFAULT, Monitor.SILENT)
              .runs()
              .get(0);

      assertEquals(
          run.radiation().orElseThrow().power(),
          again.radiation().orElseThrow().power(),
          1e-6 * power);
      assertEquals(rule.bar(share.add(1).norm() - 1, 0.04, 2), powerBar(again) / power, 1e-6);
    }
  }

  private static double powerBar(Run run) {
    return (Double) Objects.requireNonNull(run.values().get("radiated_power_error_w"));
  }

  @Test
  void anImpedanceWallGivesWayToItsOwnPressure() {
    Complex z = Complex.ofCartesian(300, 200);
    Material table =
        new Material.ImpedanceTable(
            List.of(0.0, 340 / Math.PI),
            List.of(new Material.Impedance(Complex.ZERO), new Material.Impedance(z.multiply(2))));
    Run run =
        one(
            asGiven(Medium.AIR, 1, Fixtures.sphere(1, 5, table).name("ball").build())
                .sources(List.of(PULSE)));
    Complex radiating = Complex.ofCartesian(0, -1.225 * 340).divide(Complex.ofCartesian(1, -1));

    VibratingSphere rigid = new VibratingSphere(1, l -> l == 0 ? 1 : 0);
    assertEquals(
        0, error(run, way -> rigid.farField(way).multiply(z.divide(z.add(radiating)))), 0.004);
  }

  @Test
  void samplesOfAModeStandForIt() {
    List<Vec3> places = Fixtures.points(1, 300);
    List<List<Double>> normal =
        places.stream().map(at -> List.of(at.x(), at.y(), at.z(), at.z(), 0.0)).toList();
    List<List<Double>> whole =
        places.stream()
            .map(at -> List.of(at.x(), at.y(), at.z(), 0.0, 0.0, 0.0, 0.0, 1.0, 0.0))
            .toList();
    Function<List<List<Double>>, Source> sampled =
        rows -> Source.of("vibration", Parameters.of(Map.of("body", "ball", "velocities", rows)));
    Case.Builder problem =
        asGiven(Medium.AIR, 1, Fixtures.sphere(1, 5, Material.rigid()).name("ball").build());

    for (Run run : trusted(problem.sources(List.of(sampled.apply(normal), sampled.apply(whole))))) {
      assertEquals(0, error(run, new VibratingSphere(1, l -> l == 1 ? 1 : 0)::farField), 0.006);
    }
    assertFails(
        InputException.class,
        () -> solve(problem.sources(List.of(sampled.apply(normal.subList(0, 100))))),
        "no sample within",
        "name a patch");
  }

  /**
   * A volume velocity Q gives at a point what a source of Q there gives on average over the patch.
   */
  @Test
  void aPatchAndAPointSourceMayChangePlaces() {
    Vec3 point = new Vec3(1.2, 0.9, -0.7);
    Patch felt =
        Patch.of("felt", new Patch.Within(new Extent.Box(new Vec3(0.5, -2, -2), new Vec3(2, 2, 0))))
            .with(Material.impedance(400, 100));
    List<Run> runs =
        trusted(
            meshed(Medium.AIR, 2, ball(Material.rigid()).patch(CAP).patch(felt).build())
                .sources(List.of(PULSE.with("patch", "cap"), Source.point(point)))
                .output(Output.builder().probes(List.of(point.times(1.000001))).build()));
    MeshedBody body = runs.get(1).bodies().get(0);
    Complex integral = Complex.ZERO;
    for (int i = 0; i < 3 * body.mesh().triangleCount(); i++) {
      if (body.zone(i / 3).patches().contains("cap")) {
        integral =
            integral.add(
                runs.get(1)
                    .traces()
                    .get(0)
                    .dirichlet()
                    .get(body.mesh().corner(i / 3, i % 3))
                    .multiply(body.mesh().area(i / 3) / 3));
      }
    }
    Complex expected = integral.multiplyImaginary(-2 * 340 * 1.225 / (4 * Math.PI));

    assertEquals(
        0,
        runs.get(0).fields().probes().get(0).pressure().divide(expected).subtract(1).abs(),
        0.002);
  }

  @Test
  @Tag("slow")
  void aSoftPatchKeepsReciprocityAndEnergy() {
    Body body = ball(Material.rigid()).patch(CAP.with(Material.soft())).build();

    assertEquals(0, imbalance(meshed(Medium.AIR, Math.PI, body), Math.PI), 0.004);
  }

  @Test
  void patchesThatCoverABodyAreItsMaterial() {
    Mesh mesh = Spheres.mesh(1, 4).tagged(triangle -> triangle % 2);
    for (double z : new double[] {3, 500}) {
      Patch even = Patch.of("even", new Patch.Tags(Set.of(0))).with(Material.impedance(z, 1));
      Patch odd = Patch.of("odd", new Patch.Tags(Set.of(1))).with(Material.impedance(z, 1.000001));
      Run patched =
          one(
              asGiven(
                  Medium.AIR, 1.5, Body.of(mesh, Material.rigid()).patch(even).patch(odd).build()));

      assertEquals(
          0,
          Truth.farFieldError(
              patched,
              one(asGiven(Medium.AIR, 1.5, Body.of(mesh, Material.impedance(z, 1)).build()))),
          1e-5);
    }
  }

  @Test
  void faultsAreNamed() {
    Function<Body.Builder, Case.Builder> of =
        body -> meshed(Medium.AIR, 1, body.build()).sources(List.of(PULSE));
    Patch far = Patch.of("far", new Patch.Within(new Extent.Ball(UP.times(3), 1)));
    Material table =
        new Material.ImpedanceTable(List.of(1e3), List.of(new Material.Impedance(Complex.ONE)));

    assertFails(
        InputException.class,
        () -> solve(of.apply(ball(Material.soft()))),
        "cannot be made to vibrate");
    assertFails(
        InputException.class,
        () -> solve(of.apply(ball(Medium.WATER))),
        "cannot be made to vibrate");
    assertFails(
        InputException.class,
        () -> solve(of.apply(ball(Material.rigid()).name("bell"))),
        "'body'",
        "bell");
    assertFails(
        InputException.class,
        () -> solve(of.apply(ball(Material.rigid())).sources(List.of(PULSE.with("patch", "cap")))),
        "[[body.patch]]");
    assertFails(
        InputException.class,
        () -> solve(of.apply(ball(Material.rigid()).patch(far))),
        "\"far\" holds none");
    assertFails(
        InputException.class, () -> solve(of.apply(ball(table))), "\"ball\"", "Extend the table");
    assertFails(InputException.class, () -> ball(Medium.WATER).patch(CAP).build(), "sound enters");
  }
}
