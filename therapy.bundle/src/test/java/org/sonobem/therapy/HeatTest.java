package org.sonobem.therapy;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.sonobem.engine.Fixtures.assertFails;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.sonobem.api.AbstractService;
import org.sonobem.api.InputException;
import org.sonobem.api.Monitor;
import org.sonobem.api.Vec3;
import org.sonobem.api.field.Emitter;
import org.sonobem.api.field.IncidentField;
import org.sonobem.api.field.Parameters;
import org.sonobem.api.field.Propagation;
import org.sonobem.api.field.SourceType;
import org.sonobem.api.mesh.Shape;
import org.sonobem.api.model.Body;
import org.sonobem.api.model.Case;
import org.sonobem.api.model.Medium;
import org.sonobem.api.model.Source;
import org.sonobem.api.model.Thermal;
import org.sonobem.api.simulation.Run;
import org.sonobem.engine.Fixtures;
import org.sonobem.engine.Sounds;

class HeatTest {

  private static final double FREQUENCY = 5e5;
  private static final double SIGMA = 2e-3;
  private static final double CAPACITY = 1000 * 3600;
  private static final double DIFFUSIVITY = 0.5 / CAPACITY;

  /** In W/m³, at the centre. */
  private static final double HEATING = 4e6;

  /** An amplitude whose square is a Gaussian, round a centre that is none of the grid's points. */
  private static final class Gaussian extends AbstractService implements SourceType, Emitter {

    private static final Vec3 CENTRE = new Vec3(4e-4, 3e-4, -2e-4);

    Gaussian() {
      super("gaussian", "a heat source");
    }

    @Override
    public Set<String> keys() {
      return Set.of();
    }

    @Override
    public List<Emitter> expand(Parameters parameters) {
      return List.of(this);
    }

    @Override
    public String label() {
      return name();
    }

    @Override
    public List<Vec3> sites(double spacing) {
      return List.of(new Vec3(4, 4, 4).times(SIGMA), new Vec3(-4, -4, -4).times(SIGMA));
    }

    @Override
    public IncidentField field(Propagation medium) {
      double peak = Math.sqrt(HEATING * 1000 * 1500 / medium.wavenumber().getImaginary());
      return (points, pressure, gradient) ->
          Arrays.setAll(
              pressure.re(),
              i ->
                  peak
                      * Math.exp(
                          -Math.pow(
                                  CENTRE.distanceTo(
                                          new Vec3(
                                              points[3 * i], points[3 * i + 1], points[3 * i + 2]))
                                      / SIGMA,
                                  2)
                              / 4));
    }
  }

  private static Run gaussian(double perfusion, Map<String, ?> protocol) {
    Medium tissue = new Medium(1000, 1500, 5, 1).withThermal(new Thermal(0.5, 3600, perfusion, 1));
    return Fixtures.engine(new Gaussian())
        .solve(
            Case.builder(tissue)
                .frequency(FREQUENCY)
                .source(Source.of("gaussian", Parameters.of(Map.of())))
                .table("sonication", Parameters.of(protocol))
                .build(),
            Monitor.SILENT)
        .runs()
        .get(0);
  }

  /** At the centre, so long after the full power was switched on. */
  private static double rise(double seconds, double perfusion) {
    if (seconds <= 0 || perfusion == 0) {
      return HEATING
          / CAPACITY
          * SIGMA
          * SIGMA
          / DIFFUSIVITY
          * (1 - 1 / Math.sqrt(1 + 2 * DIFFUSIVITY * Math.max(0, seconds) / (SIGMA * SIGMA)));
    }
    return HEATING
        / CAPACITY
        * Values.integral(
            age ->
                Math.exp(-age * perfusion * Pennes.BLOOD / CAPACITY)
                    * Math.pow(1 + 2 * DIFFUSIVITY * age / (SIGMA * SIGMA), -1.5),
            0,
            seconds,
            200);
  }

  private static void assertFollows(Run run, DoubleUnaryOperator rise, double hottestAt) {
    Parameters found = Values.tissue(run, "exterior");
    double exact = rise.applyAsDouble(hottestAt);
    assertEquals(exact, found.number("temperature_rise_c"), 0.012 * exact);
    Parameters check = Values.of(run, "heat");
    assertEquals(
        exact,
        found.number("temperature_rise_c"),
        2 * exact * (check.number("grid_error") + check.number("step_error")),
        "the estimate");
    DoubleUnaryOperator rate =
        time -> Math.pow(rise.applyAsDouble(time) > 6 ? 2 : 4, rise.applyAsDouble(time) - 6) / 60;
    // An error in the dose is worth that many degrees.
    assertEquals(
        0,
        Math.log(found.number("cem43_min") / Values.integral(rate, 0, 4 * hottestAt, 2000))
            / Math.log(2),
        0.015 * exact);
  }

  @Test
  void aGaussianSourceHasItsClosedFormWithAndWithoutPerfusion() {
    for (double perfusion : new double[] {0, 0.02}) {
      Run run = gaussian(perfusion, Map.of("duration", 60, "duty_cycle", 0.8));
      assertFollows(run, time -> 0.8 * (rise(time, perfusion) - rise(time - 60, perfusion)), 60);
      assertEquals(
          0.8 * HEATING / (2 * 2.5) / 1e4,
          Values.tissue(run, "exterior").number("ispta_w_cm2"),
          0.1);
    }
  }

  @Test
  void trainsAndSlowPulsesAddUp() {
    Run run =
        gaussian(
            0,
            Map.of(
                "duration", 12, "duty_cycle", 0.75, "pulse_rate", 0.25, "repeats", 2, "pause", 5));
    assertFollows(
        run,
        time ->
            DoubleStream.of(0, 4, 8, 17, 21, 25)
                .map(start -> rise(time - start, 0) - rise(time - start - 3, 0))
                .sum(),
        28);
  }

  @Test
  void theDoseIsThatOfSaparetoAndDewey() {
    assertEquals(0.25, Heat.meanRate(42, 42), 1e-12);
    assertEquals(8, Heat.meanRate(46, 46), 1e-12);
    assertEquals(
        Values.integral(it -> Math.pow(it > 43 ? 0.5 : 0.25, 43 - it), 40, 45, 5000) / 5,
        Heat.meanRate(45, 40),
        1e-6);
    Run cool =
        gaussian(0, Map.of("duration", 60, "duty_cycle", 1e-6, "temperature", 41, "cooling", 60));
    assertEquals(2.0 / 16, Values.tissue(cool, "exterior").number("cem43_min"), 1e-5);
  }

  /**
   * A long wave heats a ball evenly, and the ball conducts worse and is perfused less than what is
   * round it.
   */
  @Test
  @Tag("slow")
  void aBallReachesItsSteadyStateAndSoDoesItsSurface() {
    double radius = 0.005;
    Medium ball = new Medium(1000, 1500, 0.02, 0).withThermal(new Thermal(0.3, 1300, 0.005, 0.5));
    Run run =
        Sounds.one(
            Case.builder(Medium.of(1000, 1500).withThermal(new Thermal(0.6, 3600, 0.02, 1)))
                .frequency(1e4)
                .body(Body.of(new Shape.Sphere(radius), ball).name("ball").build())
                .source(Source.plane(new Vec3(1, 1, 0)).with("amplitude", 3e6))
                .table("sonication", Parameters.of(Map.of("duration", 500))));
    double level = 0.5 * 0.02 * 9e12 / 1.5e6 / (0.005 * Pennes.BLOOD);
    double inner = radius * Math.sqrt(0.005 * Pennes.BLOOD / 0.3);
    double outer = 0.6 * (1 + radius * Math.sqrt(0.02 * Pennes.BLOOD / 0.6));
    double within = 0.3 * (inner / Math.tanh(inner) - 1);
    double surface = level * within / (within + outer);
    assertEquals(
        1,
        Values.tissue(run, "ball").number("temperature_rise_c")
            / (level - (level - surface) * inner / Math.sinh(inner)),
        0.01);
    assertEquals(1, Values.tissue(run, "exterior").number("temperature_rise_c") / surface, 0.02);
  }

  @Test
  void nonsenseIsRefusedBeforeAnythingIsSolved() {
    Case.Builder problem =
        Fixtures.small().table("sonication", Parameters.of(Map.of("duration", 1)));
    assertFails(
        InputException.class,
        () ->
            Fixtures.engine()
                .check(
                    problem
                        .bodies(
                            List.of(
                                Fixtures.sphere(1, 3, Medium.BONE.withAttenuation(1, 1))
                                    .name("rib")
                                    .build()))
                        .build(),
                    Monitor.SILENT),
        "rib",
        "conductivity");
    Map.of("duty_cycle", 10, "repeats", 0, "pause", 1, "temperature", 310, "pulse_rate", 0.1)
        .forEach(
            (key, value) ->
                assertFails(
                    InputException.class,
                    () -> Protocol.of(Parameters.of(Map.of("duration", 1, key, value))),
                    key));
  }
}
