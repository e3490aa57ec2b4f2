package org.sonobem.conformance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.complex.Complex;
import org.sonobem.api.Vec3;
import org.sonobem.api.model.ElasticMedium;
import org.sonobem.api.model.Material;
import org.sonobem.api.model.Medium;

/**
 * The series for the plane wave e^(ik d·x) on concentric spheres about the origin, of solids and
 * fluids, welded where two solids meet. Immutable. See Faran, J. Acoust. Soc. Am. 23 (1951), 405,
 * and Goodman and Stern, J. Acoust. Soc. Am. 34 (1962), 338.
 */
public final class ElasticSphere {
  /**
   * A material out to a radius. The innermost may be rigid or soft.
   *
   * @param radius in metres
   */
  public record Layer(double radius, Material material) {}

  /** One radial function of one layer's longitudinal or shear potential. */
  private record Wave(int layer, boolean shear, boolean outgoing) {}

  private static final Wave INCIDENT = new Wave(0, false, false);

  private final List<Layer> layers = new ArrayList<>();
  private final double frequency;
  private final Vec3 direction;
  private final List<Map<Wave, ScaledComplex>> amplitudes = new ArrayList<>();

  /** With the layers from the outside in, and a frequency in Hz. */
  public ElasticSphere(Medium exterior, List<Layer> inside, double frequency, Vec3 direction) {
    this.frequency = frequency;
    this.direction = direction.unit();
    layers.add(new Layer(Double.POSITIVE_INFINITY, exterior));
    for (Layer layer : inside) {
      Layer outer = layers.get(layers.size() - 1);
      if (!outer.material.isPenetrable()
          || !(layer.radius > 0 && layer.radius < outer.radius)
          || layer.material.kind() == Material.Kind.IMPEDANCE) {
        throw new IllegalArgumentException(
            "radii must fall from the outside in, and only a rigid or soft core may come last: "
                + layer);
      }
      layers.add(layer);
    }
    double size = exterior.wavenumber(frequency).abs() * inside.get(0).radius;
    for (int order = 0; order < size + 6 * Math.cbrt(size) + 10; order++) {
      amplitudes.add(solve(order));
    }
  }

  /** F, in metres, towards a unit direction. */
  public Complex farField(Vec3 towards) {
    Complex sum = Complex.ZERO;
    Complex turn = Complex.I.negate();
    for (int order = 0; order < amplitudes.size(); order++) {
      Complex amplitude =
          Objects.requireNonNull(amplitudes.get(order).get(new Wave(0, false, true))).toComplex();
      sum = sum.add(amplitude.multiply(turn).multiply(legendre(order, towards.dot(direction))[0]));
      turn = turn.multiplyImaginary(-1);
    }
    return sum.multiply(inertia(0)).divide(medium(INCIDENT).wavenumber(frequency));
  }

  /** Minus a third of the stress's trace, at a point inside other than the centre. */
  public Complex pressure(Vec3 point) {
    int layer = layerAt(point);
    Complex sum = Complex.ZERO;
    for (int order = 0; order < amplitudes.size(); order++) {
      for (Map.Entry<Wave, ScaledComplex> term : amplitudes.get(order).entrySet()) {
        if (term.getKey().layer == layer && !term.getKey().shear) {
          RadialSolution radial = radial(term.getKey(), order, point.length());
          Complex value = radial.value().times(term.getValue()).toComplex();
          sum = sum.add(value.multiply(legendre(order, point.unit().dot(direction))[0]));
        }
      }
    }
    Complex k = medium(new Wave(layer, false, false)).wavenumber(frequency);
    return sum.multiply(
        modulus(layer).multiply(k).multiply(k).multiply(-4.0 / 3).add(inertia(layer)));
  }

  /** Its component along an axis, at such a point. */
  public Complex displacement(Vec3 point, Vec3 axis) {
    double cosine = point.unit().dot(direction);
    Vec3 across = direction.minus(point.unit().times(cosine));
    Complex sum = Complex.ZERO;
    for (int order = 0; order < amplitudes.size(); order++) {
      double[] angular = legendre(order, cosine);
      for (Map.Entry<Wave, ScaledComplex> term : amplitudes.get(order).entrySet()) {
        if (term.getKey().layer == layerAt(point)) {
          Complex[] state = state(term.getKey(), order, point.length(), term.getValue());
          sum =
              sum.add(state[0].multiply(angular[0] * point.unit().dot(axis)))
                  .add(state[1].multiply(angular[1] * across.dot(axis)));
        }
      }
    }
    return sum;
  }

  private Map<Wave, ScaledComplex> solve(int order) {
    Map<Wave, ScaledComplex> scales = new LinkedHashMap<>();
    for (int place = 0; place < 4 * layers.size(); place++) {
      Wave wave = new Wave(place / 4, place % 4 >= 2, place % 2 == 1);
      if (layers.get(wave.layer).material.isPenetrable()
          && (!wave.shear || (order > 0 && isSolid(wave.layer)))
          && (wave.outgoing ? wave.layer + 1 < layers.size() : wave.layer > 0)) {
        scales.put(
            wave, scale(wave, order, layers.get(wave.layer + (wave.outgoing ? 1 : 0)).radius));
      }
    }
    List<Wave> waves = List.copyOf(scales.keySet());
    ScaledComplex unit = scale(INCIDENT, order, layers.get(1).radius);
    scales.put(INCIDENT, unit);
    List<Complex[]> rows = new ArrayList<>();
    for (int surface = 1; surface < layers.size(); surface++) {
      double radius = layers.get(surface).radius;
      for (int part : conditions(surface, order)) {
        List<Complex> row = new ArrayList<>();
        for (Map.Entry<Wave, ScaledComplex> term : scales.entrySet()) {
          int side = term.getKey().layer - surface;
          row.add(
              side == 0 || side == -1
                  ? state(term.getKey(), order, radius, term.getValue())[part].multiply(
                      2 * side + 1)
                  : Complex.ZERO);
        }
        rows.add(row.toArray(Complex[]::new));
      }
    }
    eliminate(rows);
    ScaledComplex incident =
        ScaledComplex.of(Complex.I.pow(order).multiply(-(2 * order + 1) / inertia(0))).over(unit);
    Map<Wave, ScaledComplex> found = new LinkedHashMap<>();
    for (Wave wave : waves) {
      Complex share = rows.get(found.size())[waves.size()];
      found.put(
          wave,
          Objects.requireNonNull(scales.get(wave)).times(ScaledComplex.of(share)).times(incident));
    }
    return found;
  }

  /** The parts of the state that are continuous at a layer's outer surface. */
  private int[] conditions(int inner, int order) {
    Material.Kind kind = layers.get(inner).material.kind();
    boolean solid = order > 0 && isSolid(inner - 1);
    boolean[] holds = {
      kind != Material.Kind.SOFT,
      solid && (isSolid(inner) || kind == Material.Kind.RIGID),
      kind != Material.Kind.RIGID,
      kind != Material.Kind.RIGID && (solid || (order > 0 && isSolid(inner)))
    };
    return IntStream.range(0, 4).filter(part -> holds[part]).toArray();
  }

  /** The radial and the polar displacement, then the same of the traction. */
  private Complex[] state(Wave wave, int order, double radius, ScaledComplex amplitude) {
    RadialSolution radial = radial(wave, order, radius).times(amplitude);
    Complex value = radial.value().toComplex().divide(radius);
    Complex slope = radial.slope().toComplex();
    double degree = order * (order + 1.0);
    Complex stiffness = modulus(wave.layer).multiply(2 / radius);
    Complex inertial = value.multiply(-inertia(wave.layer) * radius);
    Complex twist = stiffness.multiply(slope.subtract(value));
    return wave.shear
        ? new Complex[] {
          value.multiply(degree),
          value.add(slope),
          twist.multiply(degree),
          inertial.add(stiffness.multiply(value.multiply(degree - 1).subtract(slope)))
        }
        : new Complex[] {
          slope,
          value,
          inertial.add(stiffness.multiply(value.multiply(degree).subtract(slope.multiply(2)))),
          twist
        };
  }

  private RadialSolution radial(Wave wave, int order, double radius) {
    return new SphericalWaves(medium(wave).wavenumber(frequency), radius, order + 1)
        .at(order, wave.outgoing ? SphericalWaves.Mix.OUTGOING : SphericalWaves.Mix.REGULAR);
  }

  /** A power of two that brings a wave to about one at a radius. */
  private ScaledComplex scale(Wave wave, int order, double radius) {
    RadialSolution radial = radial(wave, order, radius);
    return new ScaledComplex(
        1, 0, -Math.max(radial.value().exponent(), radial.slope().times(radius).exponent()));
  }

  private Medium medium(Wave wave) {
    Material material = layers.get(wave.layer).material;
    if (!isSolid(wave.layer)) {
      return (Medium) material;
    }
    return wave.shear
        ? ((ElasticMedium) material).shear()
        : ((ElasticMedium) material).longitudinal();
  }

  private Complex modulus(int layer) {
    return isSolid(layer)
        ? ((ElasticMedium) layers.get(layer).material).shearModulus(frequency)
        : Complex.ZERO;
  }

  /** ρω². */
  private double inertia(int layer) {
    return medium(new Wave(layer, false, false)).density() * Math.pow(2 * Math.PI * frequency, 2);
  }

  private boolean isSolid(int layer) {
    return layers.get(layer).material.kind() == Material.Kind.ELASTIC;
  }

  private int layerAt(Vec3 point) {
    return (int) layers.stream().filter(layer -> layer.radius > point.length()).count() - 1;
  }

  /** Gauss and Jordan, on rows that are scaled alike, for they come in metres and in pascals. */
  private static void eliminate(List<Complex[]> rows) {
    for (Complex[] row : rows) {
      double size = Stream.of(row).mapToDouble(Complex::abs).max().orElseThrow();
      Arrays.setAll(row, i -> row[i].divide(size));
    }
    for (int pivot = 0; pivot < rows.size(); pivot++) {
      int column = pivot;
      rows.subList(pivot, rows.size()).sort(Comparator.comparingDouble(row -> -row[column].abs()));
      Complex[] lead = rows.get(pivot);
      Complex divisor = lead[pivot];
      Arrays.setAll(lead, i -> lead[i].divide(divisor));
      for (int other = 0; other < rows.size(); other++) {
        Complex[] row = rows.get(other);
        Complex factor = other == pivot ? Complex.ZERO : row[pivot];
        Arrays.setAll(row, i -> row[i].subtract(factor.multiply(lead[i])));
      }
    }
  }

  /** Pₙ and its derivative. */
  private static double[] legendre(int order, double cosine) {
    double lower = 0;
    double value = 1;
    double slope = 0;
    for (int n = 1; n <= order; n++) {
      slope = n * value + cosine * slope;
      double next = ((2 * n - 1) * cosine * value - (n - 1) * lower) / n;
      lower = value;
      value = next;
    }
    return new double[] {value, slope};
  }
}
