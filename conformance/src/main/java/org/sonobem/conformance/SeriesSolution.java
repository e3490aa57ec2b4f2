package org.sonobem.conformance;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.apache.commons.numbers.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.Vec3;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.operator.Traces;
import org.sonobem.conformance.LayeredSphere.Region;
import org.sonobem.conformance.SphericalWaves.Mix;

/**
 * The exact field of a {@link LayeredSphere} under one source, as a sum of spherical waves. For one
 * fluid sphere under a plane wave it is the series of Anderson, J. Acoust. Soc. Am. 22 (1950), 426.
 */
public final class SeriesSolution {
  private static final int MOST_ORDERS = 20_000;
  private static final double DIGITS = 30;
  private static final double NEARLY_CENTRE = 1e-100;

  private final LayeredSphere sphere;
  private final Vec3 axis;
  private final @Nullable Vec3 source;
  private final int sourceRegion;

  /** By region and order. In the source's region it leaves out the incident field. */
  private final Mix[][] modes;

  private SeriesSolution(LayeredSphere sphere, Vec3 axis, @Nullable Vec3 source, int orders) {
    this.sphere = sphere;
    this.axis = axis;
    this.source = source;
    sourceRegion = source == null ? 0 : sphere.regionAt(source.length());
    modes = new Mix[sphere.regions.size()][orders];
    LayerModes layers = LayerModes.of(sphere, orders);
    Complex k = sphere.regions.get(sourceRegion).wavenumber();
    SphericalWaves atSource =
        source == null
            ? null
            : new SphericalWaves(k, Math.max(source.length(), NEARLY_CENTRE), orders);
    ScaledComplex ik = ScaledComplex.of(k.multiplyImaginary(1));
    for (int n = 0; n < orders; n++) {
      Mix inner = layers.inner()[sourceRegion][n];
      Mix outer = layers.outer()[sourceRegion][n];
      ScaledComplex determinant =
          inner.regular().times(outer.outgoing()).minus(inner.outgoing().times(outer.regular()));
      ScaledComplex weight = ScaledComplex.ONE.times(2 * n + 1).over(determinant);
      ScaledComplex inwards =
          atSource == null ? powerOfI(n) : atSource.at(n, outer).value().times(ik);
      ScaledComplex outwards =
          atSource == null ? ScaledComplex.ZERO : atSource.at(n, inner).value().times(ik);
      for (int region = 0; region < modes.length; region++) {
        Mix mode =
            region > sourceRegion
                ? layers.inner()[region][n].times(inwards)
                : region < sourceRegion
                    ? layers.outer()[region][n].times(outwards)
                    : new Mix(outer.regular().times(outwards), inner.outgoing().times(inwards));
        modes[region][n] = mode.times(weight);
      }
    }
  }

  static SeriesSolution ofPlaneWave(LayeredSphere sphere, Vec3 direction) {
    if (!direction.unit().isFinite()) {
      throw new IllegalArgumentException("not a direction: " + direction);
    }
    return new SeriesSolution(sphere, direction.unit(), null, orders(sphere, 0));
  }

  static SeriesSolution ofPointSource(LayeredSphere sphere, Vec3 position) {
    double distance = position.length();
    if (sphere.regionAt(distance) == sphere.regions.size()) {
      throw new IllegalArgumentException("the source lies in the core");
    }
    double extra = 0;
    for (double radius : sphere.radii()) {
      // On this surface the terms fall like the powers of the ratio of the two radii.
      extra = Math.max(extra, DIGITS / Math.abs(Math.log(distance / radius)));
    }
    Vec3 axis = distance == 0 ? new Vec3(0, 0, 1) : position.unit();
    return new SeriesSolution(sphere, axis, position, orders(sphere, extra));
  }

  /** The total pressure: zero in an impenetrable core. */
  public Complex pressure(Vec3 point) {
    double radius = point.length();
    int region = sphere.regionAt(radius);
    if (region == modes.length) {
      return Complex.ZERO;
    }
    Complex[] values = new Complex[modes[region].length];
    SphericalWaves waves = waves(region, Math.max(radius, NEARLY_CENTRE));
    Arrays.setAll(values, n -> waves.at(n, modes[region][n]).value().toComplex());
    Complex series = legendreSum(values, radius == 0 ? axis : point);
    return region == sourceRegion ? series.add(incident(point)) : series;
  }

  /** The total pressure at points given as x, y and z of each. */
  public ComplexVector pressure(double[] points) {
    return map(points, this::pressure);
  }

  /** The source's own field, as if the fluid round it filled all space. */
  public Complex incident(Vec3 point) {
    Complex k = sphere.regions.get(sourceRegion).wavenumber();
    if (source == null) {
      return k.multiplyImaginary(axis.dot(point)).exp();
    }
    double distance = point.distanceTo(source);
    return k.multiplyImaginary(distance).exp().divide(distance);
  }

  /**
   * The total pressure and its radial derivative just outside a surface, in the directions of a
   * mesh's vertices.
   *
   * @param surface counted from the outside in, from 0
   */
  public Traces traces(int surface, Mesh mesh) {
    double radius = sphere.radii()[surface];
    SphericalWaves waves = waves(surface, radius);
    Complex[] values = new Complex[modes[surface].length];
    Complex[] slopes = new Complex[values.length];
    for (int n = 0; n < values.length; n++) {
      RadialSolution radial = waves.at(n, modes[surface][n]);
      values[n] = radial.value().toComplex();
      slopes[n] = radial.slope().toComplex();
    }
    ComplexVector dirichlet = new ComplexVector(mesh.vertexCount());
    ComplexVector neumann = new ComplexVector(mesh.vertexCount());
    for (int vertex = 0; vertex < mesh.vertexCount(); vertex++) {
      Vec3 point = mesh.vertex(vertex).unit().times(radius);
      boolean lit = surface == sourceRegion;
      dirichlet.set(vertex, legendreSum(values, point).add(lit ? incident(point) : Complex.ZERO));
      neumann.set(vertex, legendreSum(slopes, point).add(lit ? radialSlope(point) : Complex.ZERO));
    }
    return new Traces(dirichlet, neumann);
  }

  /** F(d), where the exterior field less that of an exterior source tends to F e^(ikr) / r. */
  public Complex farField(Vec3 direction) {
    ScaledComplex ik = ScaledComplex.of(sphere.regions.get(0).wavenumber().multiplyImaginary(1));
    Complex[] terms = new Complex[modes[0].length];
    Arrays.setAll(terms, n -> modes[0][n].outgoing().over(powerOfI(n).times(ik)).toComplex());
    return legendreSum(terms, direction);
  }

  /** The far field in directions given as x, y and z of each. */
  public ComplexVector farField(double[] directions) {
    return map(directions, this::farField);
  }

  /** The backscatter of a plane wave, 20 log₁₀(|F| / 1 m), in dB. */
  public double targetStrength() {
    if (source != null) {
      throw new IllegalStateException("target strength is defined for plane waves only");
    }
    return 20 * Math.log10(farField(axis.times(-1)).abs());
  }

  private Complex radialSlope(Vec3 point) {
    Complex ik = sphere.regions.get(sourceRegion).wavenumber().multiplyImaginary(1);
    if (source == null) {
      return incident(point).multiply(ik).multiply(axis.dot(point.unit()));
    }
    Vec3 ray = point.minus(source);
    return incident(point)
        .multiply(ik.subtract(1 / ray.length()))
        .multiply(ray.unit().dot(point.unit()));
  }

  private SphericalWaves waves(int region, double radius) {
    Complex k = sphere.regions.get(region).wavenumber();
    return new SphericalWaves(k, radius, modes[region].length);
  }

  private Complex legendreSum(Complex[] terms, Vec3 towards) {
    double cosine = axis.dot(towards.unit());
    double lower = 0;
    double legendre = 1;
    double re = 0;
    double im = 0;
    for (int n = 0; n < terms.length; n++) {
      re += legendre * terms[n].getReal();
      im += legendre * terms[n].getImaginary();
      double higher = ((2 * n + 1) * cosine * legendre - n * lower) / (n + 1);
      lower = legendre;
      legendre = higher;
    }
    return Complex.ofCartesian(re, im);
  }

  private static int orders(LayeredSphere sphere, double extra) {
    double size = 0;
    double[] radii = sphere.radii();
    List<Region> regions = sphere.regions;
    for (int i = 0; i < radii.length; i++) {
      Region inside = regions.get(Math.min(i + 1, regions.size() - 1));
      double k = Math.max(regions.get(i).wavenumber().abs(), inside.wavenumber().abs());
      size = Math.max(size, k * radii[i]);
    }
    double orders = size + 10 * Math.cbrt(size) + 10 + extra;
    if (!(orders <= MOST_ORDERS)) {
      throw new IllegalArgumentException(
          "the series is too long: the sphere is too large or the source too near a surface");
    }
    return (int) orders;
  }

  private static ScaledComplex powerOfI(int n) {
    double sign = n % 4 < 2 ? 1 : -1;
    return n % 2 == 0 ? new ScaledComplex(sign, 0, 0) : new ScaledComplex(0, sign, 0);
  }

  private static ComplexVector map(double[] points, Function<Vec3, Complex> function) {
    ComplexVector values = new ComplexVector(points.length / 3);
    for (int i = 0; i < values.size(); i++) {
      values.set(i, function.apply(new Vec3(points[3 * i], points[3 * i + 1], points[3 * i + 2])));
    }
    return values;
  }
}
