package org.sonobem.therapy;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.junit.jupiter.api.Test;
import org.sonobem.api.Vec3;
import org.sonobem.api.field.Parameters;
import org.sonobem.api.model.Case;
import org.sonobem.api.model.Medium;
import org.sonobem.api.model.Source;
import org.sonobem.api.simulation.Run;
import org.sonobem.engine.Sounds;

class SpotsTest {

  private static final double FREQUENCY = 5e5;
  private static final Vec3 AXIS = new Vec3(2, -1, 2).unit();

  private static Run solved(Medium medium, Source source) {
    return Sounds.one(
        Case.builder(medium)
            .frequency(FREQUENCY)
            .source(source.with("position", Vec3.ZERO).with("amplitude", 6e4))
            .table("sonication", Parameters.of(Map.of("duration", 20))));
  }

  /**
   * O'Neil's formula for the axis of a bowl 40 mm deep and wide, which holds for a complex
   * wavenumber too.
   */
  private static double onAxis(double z, Medium medium) {
    Complex ik = medium.wavenumber(FREQUENCY).multiplyImaginary(1);
    return 6e4
        * ik.multiply(Math.hypot(z - 0.04 + Math.sqrt(0.0012), 0.02))
            .exp()
            .subtract(ik.multiply(z).exp())
            .abs()
        / Math.abs(1 - z / 0.04);
  }

  private static void assertSpot(Parameters found, Medium medium) {
    double[] axis =
        IntStream.range(0, 5000).mapToDouble(i -> onAxis(0.020005 + i * 1e-5, medium)).toArray();
    int top =
        IntStream.range(0, axis.length)
            .boxed()
            .max(Comparator.comparingDouble(i -> axis[i]))
            .orElseThrow();
    assertEquals(1, found.number("peak_pa") / axis[top], 0.002);
    assertEquals(0, found.vector("position").distanceTo(AXIS.times(0.02 + top * 1e-5)), 1e-4);
    assertEquals(0.02 - top * 1e-5, found.number("offset_m"), 1e-4);
    assertEquals(
        1,
        found.numbers("widths_6db_m")[0]
            / Arrays.stream(axis).filter(it -> it > axis[top] / 2).count()
            / 1e-5,
        0.01);
    assertEquals(
        1,
        found.numbers("widths_3db_m")[0]
            / Arrays.stream(axis).filter(it -> it > axis[top] / Math.sqrt(2)).count()
            / 1e-5,
        0.01);
    assertEquals(1, found.numbers("widths_6db_m")[1] / found.numbers("widths_6db_m")[2], 0.005);
  }

  @Test
  void aBowlsFocusInBrainAndInWaterIsOneils() {
    Run run =
        solved(
            Medium.BRAIN,
            Source.of("bowl", Parameters.of(Map.of("target", AXIS.times(0.04), "radius", 0.02))));
    assertSpot(Values.of(run, "water"), Medium.of(1000, 1500));
    assertSpot(Values.of(run, "target_focus"), Medium.BRAIN);
    assertEquals(
        1,
        Values.of(run, "target").number("pressure_pa") / onAxis(0.04 + 1e-8, Medium.BRAIN),
        0.001);
  }

  @Test
  void aPistonsFocusInWaterIsItsLastCrest() {
    Parameters water =
        Values.of(
            solved(
                Medium.BRAIN,
                Source.of("piston", Parameters.of(Map.of("direction", AXIS, "radius", 0.008)))),
            "water");
    assertEquals(1.2e5, water.number("peak_pa"), 200);
    assertEquals(0.008 * 0.008 / 0.003 - 0.003 / 4, water.vector("position").length(), 2e-4);
  }
}
