package org.sonobem.conformance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.Random;
import org.apache.commons.numbers.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sonobem.api.Vec3;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.operator.Traces;

class SeriesSolutionTest {
  private static final Vec3 X = new Vec3(1, 0, 0);

  private static Complex real(double value) {
    return Complex.ofCartesian(value, 0);
  }

  private static void assertClose(Complex expected, Complex actual, double relative) {
    assertEquals(0, expected.subtract(actual).abs(), relative * expected.abs(), actual.toString());
  }

  /** Values from Jech et al., J. Acoust. Soc. Am. 138, 3742, doi:10.1121/1.4937607. */
  @Test
  void meetsPublishedTargetStrengthsAt38Kilohertz() {
    double omega = 2 * Math.PI * 38e3;
    LayeredSphere sea = LayeredSphere.in(1026.8, real(omega / 1477.3));
    Complex gas = real(omega / 345);
    assertEquals(-49.09, sea.rigidCore(0.01).planeWave(X).targetStrength(), 0.011);
    assertEquals(-45.00, sea.softCore(0.01).planeWave(X).targetStrength(), 0.011);
    assertEquals(-44.99, sea.layer(0.01, 1.24, gas).planeWave(X).targetStrength(), 0.011);
    LayeredSphere weak = sea.layer(0.01, 1028.9, real(omega / 1480.3));
    assertEquals(-94.13, weak.planeWave(X).targetStrength(), 0.011);
    LayeredSphere shell = sea.layer(0.01, 1070, real(omega / 1570)).layer(0.009, 1.24, gas);
    assertEquals(-45.78, shell.planeWave(X).targetStrength(), 0.011);
  }

  @Test
  void tendsToRayleighScatteringAtLowFrequency() {
    double k = 1e-5;
    double density = 3;
    double speed = 2;
    SeriesSolution small =
        LayeredSphere.in(1, real(k)).layer(1, density, real(k / speed)).planeWave(X);
    double monopole = (1 / (density * speed * speed) - 1) / 3;
    double dipole = (density - 1) / (2 * density + 1);
    assertClose(real(k * k * (monopole + dipole)), small.farField(X), 1e-8);
    assertClose(real(k * k * (monopole - dipole)), small.farField(X.times(-1)), 1e-8);
    assertClose(real(-1), LayeredSphere.in(1, real(k)).softCore(1).planeWave(X).farField(X), 1e-4);
  }

  @Test
  void tendsToAMirrorAtHighFrequency() {
    LayeredSphere air = LayeredSphere.in(1.2, real(2000));
    Complex mirror = Complex.ofPolar(0.5, -4000);
    assertClose(mirror.negate(), air.softCore(1).planeWave(X).farField(X.times(-1)), 1e-3);
    // Z = 3ρc reflects half the pressure.
    LayeredSphere lined = air.impedanceCore(1, real(3 * 1.2 * 340), 2000 * 340 / (2 * Math.PI));
    assertClose(mirror.multiply(0.5), lined.planeWave(X).farField(X.times(-1)), 2e-3);
  }

  @ParameterizedTest
  @CsvSource({"1e-4, 0", "3.141592653589793, 0", "7, 2", "150, 0"})
  void layersOfTheExteriorMediumLeaveEverySourceAlone(double re, double im) {
    Complex k = Complex.ofCartesian(re, im);
    LayeredSphere nothing = LayeredSphere.in(5, k).layer(1, 5, k).layer(0.4, 5, k);
    for (SeriesSolution solution :
        List.of(
            nothing.planeWave(new Vec3(1, 2, -2)),
            nothing.pointSource(new Vec3(0, 1.5, 0)),
            nothing.pointSource(new Vec3(0.4, 0.4, 0.4)),
            nothing.pointSource(new Vec3(0.1, 0, 0.1)))) {
      for (Vec3 point : List.of(Vec3.ZERO, X.times(0.7), new Vec3(0, -1, 0), new Vec3(2, 1, 0))) {
        assertClose(solution.incident(point), solution.pressure(point), 1e-9);
      }
    }
  }

  @Test
  void centralSourceInASoftWalledBallIsAStandingWave() {
    double k = 2.5;
    SeriesSolution ball =
        LayeredSphere.in(1e-12, real(1)).layer(1, 1, real(k)).pointSource(Vec3.ZERO);
    assertClose(real(Math.sin(k * 0.7) / (0.3 * Math.sin(k))), ball.pressure(X.times(0.3)), 1e-10);
  }

  @Test
  void randomLosslessLayersConserveEnergyAndAreReciprocal() {
    Random random = new Random(4);
    for (int trial = 0; trial < 20; trial++) {
      double k = Math.pow(10, 2 * random.nextDouble() - 1);
      double[] densities = random.doubles(2, -4, 4).map(power -> Math.pow(10, power)).toArray();
      LayeredSphere sphere =
          LayeredSphere.in(1, real(k))
              .layer(1, densities[0], real(k * (0.1 + 4 * random.nextDouble())))
              .layer(0.6, densities[1], real(k * (0.1 + 4 * random.nextDouble())))
              .rigidCore(0.2);
      SeriesSolution plane = sphere.planeWave(new Vec3(0, 0, 1));
      double meanSquare = Math.pow(plane.farField(Spheres.points(1, 4000)).norm(), 2) / 4000;
      double extinction = plane.farField(new Vec3(0, 0, 1)).getImaginary() / k;
      assertEquals(extinction, meanSquare, 1e-4 * extinction);
      Vec3 outside = new Vec3(1, 1, 0.5);
      Vec3 inside = new Vec3(-0.3, 0.1, 0.2);
      assertClose(
          sphere.pointSource(outside).pressure(inside),
          sphere.pointSource(inside).pressure(outside).multiply(densities[1]),
          1e-9);
    }
  }

  @Test
  void aVeryLossyShellHidesItsCore() {
    LayeredSphere shell = LayeredSphere.in(1, real(5)).layer(1, 2, Complex.ofCartesian(900, 2000));
    assertClose(
        shell.planeWave(X).farField(X), shell.softCore(0.5).planeWave(X).farField(X), 1e-12);
  }

  @Test
  void tracesAreThePressureAndItsSlopeJustOutside() {
    LayeredSphere sphere =
        LayeredSphere.in(1, real(3)).layer(1, 4, Complex.ofCartesian(2, 0.2)).softCore(0.5);
    Mesh mesh = Spheres.mesh(1, 1);
    for (SeriesSolution solution :
        List.of(
            sphere.planeWave(X),
            sphere.pointSource(X.times(2)),
            sphere.pointSource(X.times(0.7)))) {
      for (int surface = 0; surface < 2; surface++) {
        Traces traces = solution.traces(surface, mesh);
        Vec3 normal = mesh.vertex(5).unit();
        Complex near = solution.pressure(normal.times(1 - 0.5 * surface + 1e-12));
        Complex far = solution.pressure(normal.times(1 - 0.5 * surface + 1e-6));
        assertEquals(0, near.subtract(traces.dirichlet().get(5)).abs(), 1e-9);
        assertClose(far.subtract(near).divide(1e-6), traces.neumann().get(5), 1e-4);
      }
    }
  }

  @Test
  void meshesAreClosedOutwardAndOfTheRightSize() {
    Mesh mesh = Spheres.mesh(2, 5);
    assertEquals(252, mesh.vertexCount());
    assertEquals(500, mesh.triangleCount());
    assertEquals(32 * Math.PI / 3, mesh.volume(), 1e-10);
    assertEquals(16 * Math.PI, mesh.area(), 0.2);
    assertEquals(2, Spheres.inscribed(2, 5).vertex(17).length(), 1e-14);
  }

  @Test
  void refusesWhatItCannotSum() {
    LayeredSphere rigid = LayeredSphere.in(1, real(1)).rigidCore(1);
    assertThrows(IllegalArgumentException.class, () -> rigid.layer(0.5, 1, real(1)));
    assertThrows(IllegalArgumentException.class, () -> rigid.pointSource(X));
    assertThrows(IllegalArgumentException.class, () -> rigid.pointSource(Vec3.ZERO));
    assertThrows(IllegalArgumentException.class, () -> rigid.planeWave(Vec3.ZERO));
  }
}
