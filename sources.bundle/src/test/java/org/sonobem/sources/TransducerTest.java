package org.sonobem.sources;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.commons.numbers.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.Vec3;
import org.sonobem.api.field.IncidentField;
import org.sonobem.api.field.Parameters;
import org.sonobem.api.field.Propagation;
import org.sonobem.api.field.SourceType;
import org.sonobem.kernel.ScalarKernel;
import org.sonobem.linalg.GaussRule;

class TransducerTest {
  private static final double K = 2 * Math.PI * 1e6 / 1500;
  private static final Vec3 Z = new Vec3(0, 0, 1);
  private static final Vec3 TILTED = new Vec3(1, -2, 2).unit();

  static IncidentField field(SourceType type, Complex k, Map<String, ?> values) {
    Parameters parameters = Parameters.of(values);
    parameters.requireKnown(type.keys());
    return type.expand(parameters).get(0).field(new Propagation(1e6, 1000, k, new ScalarKernel()));
  }

  static Complex at(IncidentField field, Vec3 point) {
    ComplexVector pressure = new ComplexVector(1);
    field.evaluate(new double[] {point.x(), point.y(), point.z()}, pressure, null);
    return pressure.get(0);
  }

  static void assertClose(Complex expected, Complex actual, double error) {
    assertEquals(0, expected.subtract(actual).abs(), error, expected + " against " + actual);
  }

  private static Complex phase(Complex k, double length) {
    return k.multiplyImaginary(length).exp();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 12})
  void pistonMeetsItsClosedFormOnTheAxis(double attenuation) {
    Complex k = Complex.ofCartesian(K, attenuation);
    Vec3 centre = new Vec3(0.1, 0.2, -0.3);
    IncidentField piston =
        field(
            new PistonType(),
            k,
            Map.of("position", centre, "direction", TILTED, "radius", 0.01, "amplitude", 3));
    for (double z : new double[] {0, 1e-7, 1e-3, 0.02, 0.0667, 1}) {
      Complex expected = phase(k, z).subtract(phase(k, Math.hypot(z, 0.01))).multiply(3);
      assertClose(expected, at(piston, centre.plus(TILTED.times(z))), 1e-8);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 12})
  void bowlMeetsItsClosedFormOnTheAxis(double attenuation) {
    Complex k = Complex.ofCartesian(K, attenuation);
    double length = 0.064;
    double depth = length - Math.sqrt(length * length - 0.032 * 0.032);
    IncidentField bowl =
        field(
            new BowlType(),
            k,
            Map.of(
                "position",
                Vec3.ZERO,
                "direction",
                TILTED,
                "radius",
                0.032,
                "focal_length",
                length));
    for (double z : new double[] {0, 0.002, 0.03, 0.0639, 0.07, 0.5}) {
      Complex expected =
          phase(k, z).subtract(phase(k, Math.hypot(z - depth, 0.032))).divide(1 - z / length);
      assertClose(expected, at(bowl, TILTED.times(z)), 1e-7);
    }
    Complex gain = phase(k, length).multiply(k).multiplyImaginary(-depth);
    assertClose(gain, at(bowl, TILTED.times(length)), 1e-7);
  }

  /** The Rayleigh integral as it is written, over a ring of a cap; flat if the focus is far. */
  private static Complex overTheFace(
      Complex k, double inner, double radius, double length, Vec3 x) {
    GaussRule gauss = new GaussRule(48);
    Complex sum = Complex.ZERO;
    double from = Math.asin(inner / length);
    double span = Math.asin(radius / length) - from;
    for (int i = 0; i < gauss.size(); i++) {
      double polar = from + span * gauss.node(i);
      double ring = length * Math.sin(polar);
      for (int j = 0; j < 160; j++) {
        double turn = 2 * Math.PI * j / 160;
        Vec3 y = new Vec3(ring * Math.cos(turn), ring * Math.sin(turn), ring * Math.tan(polar / 2));
        double area = length * span * gauss.weight(i) * ring * 2 * Math.PI / 160;
        sum = sum.add(phase(k, x.distanceTo(y)).multiply(area / x.distanceTo(y)));
      }
    }
    return sum.multiply(k).multiplyImaginary(-1 / (2 * Math.PI));
  }

  @ParameterizedTest
  @CsvSource({"0.001, 0, 2", "30, 0, 1.5", "20, 1, 1.001", "0.001, 0, 1e12", "30, 0.5, 1e12"})
  void rimIntegralsEqualTheSurfaceIntegralOffTheAxis(double re, double im, double length) {
    Complex k = Complex.ofCartesian(re, im);
    Map<String, Object> values =
        new HashMap<>(
            Map.of("position", Vec3.ZERO, "direction", Z, "radius", 1, "inner_radius", 0.3));
    if (length < 10) {
      values.put("focal_length", length);
    }
    IncidentField field = field(length < 10 ? new BowlType() : new PistonType(), k, values);
    Random random = new Random(1);
    for (int checked = 0; checked < 25; ) {
      double[] xyz = random.doubles(3, -2.5, 2.5).toArray();
      Vec3 point = new Vec3(xyz[0], xyz[1], checked == 0 && length < 10 ? length : xyz[2]);
      double off = length < 10 ? point.distanceTo(Z.times(length)) - length : point.z();
      if (Math.abs(off) > 0.3) {
        assertClose(
            overTheFace(k, 0.3, 1, length, point), at(field, point), 1e-6 * Math.min(1, re));
        checked++;
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"0.001, 0", "25, 0.5"})
  void rectanglesEqualTheSurfaceIntegral(double re, double im) {
    Complex k = Complex.ofCartesian(re, im);
    Map<String, ?> face =
        Map.of(
            "position",
            Vec3.ZERO,
            "direction",
            Z,
            "size",
            List.of(2, 0.6),
            "across",
            new Vec3(0, 1, 5));
    IncidentField piston = field(new PistonType(), k, face);
    IncidentField tiles =
        field(
            new ArrayType(),
            k,
            Map.of(
                "position",
                Vec3.ZERO,
                "direction",
                Z,
                "grid",
                List.of(3, 2),
                "pitch",
                List.of(0.2, 1),
                "element_size",
                List.of(0.2, 1)));
    GaussRule gauss = new GaussRule(64);
    Random random = new Random(3);
    for (int trial = 0; trial < 20; trial++) {
      double[] xyz = random.doubles(3, -1, 1).toArray();
      Vec3 point =
          new Vec3(xyz[0], xyz[1], Math.copySign(0.3, xyz[2]) + xyz[2])
              .times(1 + trial * trial / 9.0);
      Complex sum = Complex.ZERO;
      for (int i = 0; i < 64 * 64; i++) {
        double r =
            point.distanceTo(
                new Vec3(0.6 * gauss.node(i % 64) - 0.3, 2 * gauss.node(i / 64) - 1, 0));
        sum = sum.add(phase(k, r).multiply(1.2 * gauss.weight(i % 64) * gauss.weight(i / 64) / r));
      }
      Complex expected = sum.multiply(k).multiplyImaginary(-1 / (2 * Math.PI));
      assertClose(expected, at(piston, point), 1e-6 * Math.min(1, re));
      // On the face, too, and on the seams between the tiles.
      for (Vec3 other :
          List.of(point, new Vec3(trial % 2 == 0 ? 0.1 : xyz[0], trial % 4 == 0 ? 0 : xyz[1], 0))) {
        assertClose(at(piston, other), at(tiles, other), 2e-6 * Math.min(1, re));
      }
    }
    List<Vec3> sites = new PistonType().expand(Parameters.of(face)).get(0).sites(0.5);
    assertTrue(sites.contains(new Vec3(0.3, -1, 0)) && sites.size() == 15, sites.toString());
  }

  @Test
  void everyGradientIsTheSlopeOfItsPressure() {
    Complex k = Complex.ofCartesian(14, 0.4);
    Vec3 far = new Vec3(3, 3, 3);
    List<IncidentField> fields =
        new ArrayList<>(
            List.of(
                field(new PlaneWaveType(), k, Map.of("direction", TILTED, "phase", 30)),
                field(
                    new PointSourceType(), k, Map.of("position", far, "amplitude", List.of(1, 2))),
                field(
                    new PistonType(), k, Map.of("position", Z, "direction", TILTED, "radius", 0.8)),
                field(
                    new BowlType(),
                    k,
                    Map.of("position", TILTED, "focus", Vec3.ZERO, "radius", 0.7))));
    fields.add(
        field(
            new PistonType(),
            k,
            Map.of("position", Z, "direction", TILTED, "size", List.of(1.2, 0.4))));
    fields.add(IncidentField.sum(List.copyOf(fields)));
    double[] points = new Random(2).doubles(3 * 60, -1.5, 1.5).toArray();
    // At the bowl's focus, on both sides of where its formula changes, and on its axis.
    double[] special = {0, 0, 0, 3e-8, 0, 1e-8, 0, 2e-7, 1e-7, 0.1, -0.2, 0.2};
    System.arraycopy(special, 0, points, 0, special.length);
    for (IncidentField field : fields) {
      ComplexVector gradient = new ComplexVector(points.length);
      field.evaluate(points, new ComplexVector(60), gradient);
      for (int i = 0; i < points.length; i++) {
        Vec3 point = FieldArrays.point(points, i / 3);
        Vec3 step = new Vec3(i % 3 == 0 ? 1e-5 : 0, i % 3 == 1 ? 1e-5 : 0, i % 3 == 2 ? 1e-5 : 0);
        Complex slope =
            at(field, point.plus(step)).subtract(at(field, point.minus(step))).divide(2e-5);
        assertClose(slope, gradient.get(i), 2e-4);
      }
    }
  }

  @Test
  void theFluidMovesWithThePistonAndRestsOnTheBaffle() {
    Complex k = Complex.ofCartesian(K, 5);
    IncidentField piston =
        field(
            new PistonType(),
            k,
            Map.of("position", Vec3.ZERO, "direction", Z, "radius", 0.01, "velocity", 0.2));
    ComplexVector gradient = new ComplexVector(12);
    ComplexVector pressure = new ComplexVector(4);
    piston.evaluate(
        new double[] {0.004, 0, 0, 0, 0.00998, 0, 0.01002, 0, 0, 0.01, 0, 0}, pressure, gradient);
    Complex iOmegaRho = Complex.ofCartesian(0, 2 * Math.PI * 1e6 * 1000);
    assertClose(Complex.ofCartesian(0.2, 0), gradient.get(2).divide(iOmegaRho), 1e-6);
    assertClose(Complex.ofCartesian(0.2, 0), gradient.get(5).divide(iOmegaRho), 1e-6);
    assertClose(Complex.ZERO, gradient.get(8).divide(iOmegaRho), 1e-6);
    assertTrue(pressure.get(3).isFinite());
  }

  private static Map<String, Object> grid(String key, Object value) {
    return Map.of(
        "position",
        Vec3.ZERO,
        "direction",
        Z,
        "grid",
        List.of(8, 4),
        "pitch",
        7e-4,
        "element_radius",
        1e-5,
        key,
        value);
  }

  @Test
  void arrayElementsArriveInPhaseAtTheFocusAndAlongTheBeam() {
    Complex k = Complex.ofCartesian(K, 0);
    Vec3 focus = new Vec3(0.003, -0.002, 0.01);
    double sum = 0;
    for (int i = 0; i < 32; i++) {
      sum += 1 / focus.distanceTo(new Vec3(7e-4 * (i % 8 - 3.5), 7e-4 * (i / 8 - 1.5), 0));
    }
    // A small piston is the monopole −ik a² e^(ikr) / (2r).
    Complex element = k.multiplyImaginary(-1e-10 / 2);
    Complex expected = element.multiply(sum).multiply(phase(k, focus.length()));
    assertClose(
        expected,
        at(field(new ArrayType(), k, grid("focus", focus)), focus),
        1e-4 * expected.abs());
    expected = element.multiply(32.0 / 1000).multiply(phase(k, 1000));
    assertClose(
        expected,
        at(field(new ArrayType(), k, grid("steer", TILTED)), TILTED.times(1000)),
        1e-3 * expected.abs());
  }

  @Test
  void listedElementsArePistonsWithTheirOwnAmplitudeAndPhase() {
    Complex k = Complex.ofCartesian(5, 0);
    Vec3 left = new Vec3(-1, 0, 0);
    Vec3 right = new Vec3(1, 0, 0.5);
    IncidentField array =
        field(
            new ArrayType(),
            k,
            Map.of(
                "elements",
                List.of(left, right),
                "facing",
                Z,
                "element_radius",
                0.4,
                "amplitudes",
                List.of(2, 0.5),
                "phases",
                List.of(0, 90)));
    IncidentField first =
        field(
            new PistonType(),
            k,
            Map.of("position", left, "direction", Z.minus(left), "radius", 0.4));
    IncidentField second =
        field(
            new PistonType(),
            k,
            Map.of("position", right, "direction", Z.minus(right), "radius", 0.4));
    assertClose(
        at(first, TILTED).multiply(2).add(at(second, TILTED).multiplyImaginary(0.5)),
        at(array, TILTED),
        1e-12);
  }

  @Test
  void sitesLieOnTheFaceAndCoverIt() {
    Parameters bowl =
        Parameters.of(
            Map.of(
                "focus",
                Vec3.ZERO,
                "direction",
                Z,
                "focal_length",
                1,
                "radius",
                0.99,
                "inner_radius",
                0.2));
    List<Vec3> sites = new BowlType().expand(bowl).get(0).sites(0.05);
    for (Vec3 site : sites) {
      assertEquals(1, site.length(), 1e-12);
      assertTrue(site.z() < 0 && Math.hypot(site.x(), site.y()) > 0.199);
    }
    for (double polar = Math.asin(0.2); polar < Math.asin(0.99); polar += 0.01) {
      Vec3 point = new Vec3(0.6 * Math.sin(polar), 0.8 * Math.sin(polar), -Math.cos(polar));
      assertTrue(sites.stream().anyMatch(site -> site.distanceTo(point) < 0.05));
    }
  }

  /** One point at a time gets the faces' own integrals; a batch gets monopoles where they fit. */
  @ParameterizedTest
  @CsvSource({"0.04, 0", "0.04, 30", "0.004, 0", "0, 0"})
  void anArrayGivesABatchWhatItGivesEachPoint(double height, double decay) {
    Map<String, Object> keys =
        Map.of(
            "position",
            List.of(0.0, 0.0, 0.0),
            "direction",
            List.of(0.0, 0.0, 1.0),
            "grid",
            List.of(5L, 4L),
            "pitch",
            0.007,
            "element_radius",
            0.003,
            "focus",
            List.of(0.004, 0.0, 0.05));
    IncidentField field = field(new ArrayType(), Complex.ofCartesian(K / 2, decay), keys);
    Random random = new Random(3);
    double[] points = new double[3 * 3000];
    Arrays.setAll(
        points,
        i ->
            i % 3 == 2 ? height + 1e-4 + 0.001 * random.nextDouble() : 0.012 * random.nextDouble());
    ComplexVector pressure = new ComplexVector(points.length / 3);
    ComplexVector gradient = new ComplexVector(points.length);
    field.evaluate(points, pressure, gradient);
    ComplexVector exact = new ComplexVector(pressure.size());
    ComplexVector exactGradient = new ComplexVector(points.length);
    for (int i = 0; i < pressure.size(); i++) {
      ComplexVector one = new ComplexVector(1);
      ComplexVector slope = new ComplexVector(3);
      field.evaluate(Arrays.copyOfRange(points, 3 * i, 3 * i + 3), one, slope);
      exact.put(i, one);
      exactGradient.put(3 * i, slope);
    }
    assertEquals(0, pressure.distanceTo(exact) / exact.norm(), 1e-6);
    assertEquals(0, gradient.distanceTo(exactGradient) / exactGradient.norm(), 1e-5);
  }
}
