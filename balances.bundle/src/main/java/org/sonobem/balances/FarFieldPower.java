package org.sonobem.balances;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.complex.Complex;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.Vec3;
import org.sonobem.api.mesh.Mirrors;
import org.sonobem.linalg.SphereRule;
import org.sonobem.linalg.SphericalBessel;
import org.sonobem.linalg.Vectors;

/**
 * ∫ |F|² over the directions that lead into no mirror, for surfaces however far apart. It is a sum
 * of squares, so it keeps the digits that the optical theorem loses on a weak scatterer.
 *
 * <p>Each cluster's far field is smooth about its own centre. Between two clusters the phase e^(−ik
 * d·c) is cut to the degree of their product, which changes no integral: see Chew et al., Fast and
 * Efficient Algorithms in Computational Electromagnetics, on the addition theorem.
 */
final class FarFieldPower {
  /** A peak within this share of its bound is the highest, to 0.1 dB. */
  private static final double NEARLY = 0.98;

  private final Layers whole;
  private final Mirrors mirrors;
  private final List<Vec3> centres;

  /** Each about its own centre. */
  private final List<Layers> clusters;

  private final int degree;
  private final SphereRule rule;

  /** By cluster, then wave. */
  private final List<List<ComplexVector>> fields;

  private FarFieldPower(Layers whole, Mirrors mirrors, List<Layers> clusters) {
    this.whole = whole;
    this.mirrors = mirrors;
    centres = clusters.stream().map(it -> it.bounds().centre()).toList();
    int own = clusters.stream().mapToInt(Layers::degree).max().orElseThrow();
    degree = isOne() ? own : 2 * own;
    rule = SphereRule.of(degree, isOne() ? mirrors : Mirrors.NONE);
    this.clusters = clusters.stream().map(Layers::centred).toList();
    fields = this.clusters.stream().map(it -> it.farField(rule.directions())).toList();
  }

  /**
   * Of some surfaces and their images; empty if it would cost more than the solve. The far field of
   * an absorbing medium is taken about their middle.
   */
  static Optional<FarFieldPower> of(Layers layers, Mirrors mirrors) {
    Layers whole = layers.withImages(mirrors);
    return Optional.of(Clusters.of(whole))
        .filter(clusters -> !clusters.isEmpty())
        .map(clusters -> new FarFieldPower(whole, mirrors, clusters));
  }

  /** For each wave. */
  double[] integrals() {
    return integrals(fields);
  }

  /** For all the waves sounding together. */
  double integralOfSum() {
    List<List<ComplexVector>> sums = new ArrayList<>();
    for (List<ComplexVector> own : fields) {
      ComplexVector sum = new ComplexVector(own.get(0).size());
      own.forEach(wave -> Vectors.addScaled(sum, Complex.ONE, wave));
      sums.add(List.of(sum));
    }
    return integrals(sums)[0];
  }

  private double[] integrals(List<List<ComplexVector>> fields) {
    double[][] rows = new double[centres.size()][];
    whole
        .field()
        .job()
        .forEach(rows.length, (cluster, worker) -> rows[cluster] = row(fields, cluster));
    return IntStream.range(0, fields.get(0).size())
        .mapToDouble(
            wave ->
                Stream.of(rows).mapToDouble(row -> row[wave]).sum()
                    / (isOne() ? 1 : mirrors.imageCount()))
        .toArray();
  }

  /** The largest |F|² of the first wave; empty if it hides among too many narrow lobes. */
  OptionalDouble peak() {
    // No direction is louder than all the clusters in phase.
    LoudestDirection bound =
        LoudestDirection.of(
            ways -> inPhase(clusters.stream().map(it -> it.first().farField(ways)).toList()),
            rule.directions(),
            inPhase(fields),
            rule.spacing(),
            degree);
    if (isOne()) {
      return OptionalDouble.of(bound.loudness());
    }
    Layers centred = whole.first().centred();
    Function<List<Vec3>, double[]> pattern = ways -> inPhase(List.of(centred.farField(ways)));
    // A row or a sheet of sources in phase is likeliest to face along an axis.
    List<Vec3> starts = new ArrayList<>(List.of(bound.direction()));
    IntStream.range(0, 6).forEach(i -> starts.add(Vec3.ZERO.with(i / 2, 1 - 2 * (i % 2))));
    double peak =
        DoubleStream.of(1, 0.2, 0.04)
            .map(
                reach ->
                    LoudestDirection.of(
                            pattern,
                            starts,
                            pattern.apply(starts),
                            reach * rule.spacing(),
                            whole.degree())
                        .loudness())
            .max()
            .orElseThrow();
    if (peak >= NEARLY * bound.loudness()) {
      return OptionalDouble.of(peak);
    }
    return Clusters.isAffordableAsOne(whole)
        ? new FarFieldPower(whole.first(), mirrors, List.of(whole.first())).peak()
        : OptionalDouble.empty();
  }

  /** (Σ |F|)² over some clusters' far fields of the first wave, in each direction. */
  private static double[] inPhase(List<List<ComplexVector>> fields) {
    return IntStream.range(0, fields.get(0).get(0).size())
        .mapToDouble(i -> fields.stream().mapToDouble(it -> it.get(0).get(i).abs()).sum())
        .map(sum -> sum * sum)
        .toArray();
  }

  private boolean isOne() {
    return centres.size() == 1;
  }

  /** A cluster's terms with itself and with the earlier ones, for each wave. */
  private double[] row(List<List<ComplexVector>> fields, int cluster) {
    List<ComplexVector> own = fields.get(cluster);
    double[] sums = own.stream().mapToDouble(rule::power).toArray();
    double[][] directions = new double[3][];
    Arrays.setAll(
        directions, axis -> rule.directions().stream().mapToDouble(it -> it.get(axis)).toArray());
    for (int other = 0; other < cluster; other++) {
      ComplexVector phases = phases(centres.get(cluster).minus(centres.get(other)), directions);
      for (int wave = 0; wave < sums.length; wave++) {
        ComplexVector first = own.get(wave);
        ComplexVector second = fields.get(other).get(wave);
        for (int i = 0; i < phases.size(); i++) {
          double re = first.re()[i] * second.re()[i] + first.im()[i] * second.im()[i];
          double im = first.im()[i] * second.re()[i] - first.re()[i] * second.im()[i];
          sums[wave] += 2 * rule.weights()[i] * (re * phases.re()[i] - im * phases.im()[i]);
        }
      }
    }
    return sums;
  }

  /** Σ (2l + 1) (−i)ˡ jₗ(k|c|) Pₗ(d·c / |c|) up to the degree, in each direction d. */
  private ComplexVector phases(Vec3 offset, double[][] directions) {
    int size = directions[0].length;
    double length = Math.max(offset.length(), Double.MIN_NORMAL);
    Vec3 way = offset.times(1 / length);
    double[] bessel =
        SphericalBessel.regular(
                Complex.ofCartesian(Math.max(1e-30, whole.wavenumber().getReal() * length), 0),
                degree)
            .re();
    double[] cosines = new double[size];
    double[] lower = new double[size];
    double[] legendre = new double[size];
    for (int i = 0; i < size; i++) {
      cosines[i] =
          way.x() * directions[0][i] + way.y() * directions[1][i] + way.z() * directions[2][i];
      legendre[i] = 1;
    }
    ComplexVector phases = new ComplexVector(size);
    for (int l = 0; l <= degree; l++) {
      double[] part = l % 2 == 0 ? phases.re() : phases.im();
      double factor = ((l + 1) % 4 < 2 ? 1 : -1) * (2 * l + 1) * bessel[l];
      double rising = (2.0 * l + 1) / (l + 1);
      double falling = l / (l + 1.0);
      for (int i = 0; i < size; i++) {
        double value = legendre[i];
        part[i] += factor * value;
        legendre[i] = rising * cosines[i] * value - falling * lower[i];
        lower[i] = value;
      }
    }
    return phases;
  }
}
