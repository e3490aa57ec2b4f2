package org.sonobem.sources;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.commons.numbers.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.Job;
import org.sonobem.api.Vec3;
import org.sonobem.api.field.IncidentField;
import org.sonobem.api.field.Potentials;
import org.sonobem.linalg.BoxTree;
import org.sonobem.linalg.CrossApproximation;
import org.sonobem.linalg.Phases;
import org.sonobem.linalg.Vectors;

/**
 * The field of many faces at many points. Seen from a compact cluster of points, the faces sound
 * like a few dozen monopoles on them. Those are fitted to the true field at the pivots of a cross
 * approximation, and serve only if they also give it, and its gradient, at other points.
 */
final class EquivalentMonopoles implements IncidentField {
  /** Of the field's size in the cluster. The samples are held to a tighter tolerance. */
  private static final double TOLERANCE = 1e-6;

  private static final double SAMPLE_TOLERANCE = 1e-8;
  private static final int FEWEST_POINTS = 192;
  private static final int MOST_SAMPLES = 560;
  private static final int HIGHEST_RANK = 185;
  private static final int CHECKS = 8;

  private final IncidentField exact;
  private final Complex wavenumber;
  private final List<Vec3> sites;

  /** The sites must be spread all over the faces. */
  EquivalentMonopoles(IncidentField exact, Complex wavenumber, List<Vec3> sites) {
    this.exact = exact;
    this.wavenumber = wavenumber;
    this.sites = spread(sites);
  }

  @Override
  public double clearance(Vec3 point) {
    return exact.clearance(point);
  }

  @Override
  public void evaluate(double[] points, ComplexVector pressure, @Nullable ComplexVector gradient) {
    if (points.length < 3 * FEWEST_POINTS) {
      exact.evaluate(points, pressure, gradient);
      return;
    }
    BoxTree tree = new BoxTree(points, points, FEWEST_POINTS, Job.serial());
    fill(tree, tree.nodes(BoxTree.ROOT), pressure, gradient);
  }

  private void fill(
      BoxTree tree, BoxTree.Node node, ComplexVector pressure, @Nullable ComplexVector gradient) {
    List<Vec3> points = IntStream.range(node.from(), node.to()).mapToObj(tree::centre).toList();
    boolean gradients = gradient != null;
    Optional<Potentials.Samples> found =
        node.isLeaf() ? Optional.of(exactly(points, gradients)) : fitted(points, gradients);
    if (found.isEmpty()) {
      node.children().forEach(child -> fill(tree, child, pressure, gradient));
      return;
    }
    for (int i = 0; i < points.size(); i++) {
      int index = tree.item(node.from() + i);
      pressure.set(index, found.get().pressure().get(i));
      for (int axis = 0; gradient != null && axis < 3; axis++) {
        gradient.set(3 * index + axis, found.get().gradient().get(3 * i + axis));
      }
    }
  }

  /** Empty if the monopoles would be too many or too inexact. */
  private Optional<Potentials.Samples> fitted(List<Vec3> points, boolean gradients) {
    List<Vec3> samples = spread(points);
    double[] atSamples = Vec3.flatten(samples);
    double[] atSites = Vec3.flatten(sites);
    CrossApproximation cross =
        new CrossApproximation(
            samples.size(),
            row -> waves(samples.get(row), atSites, new double[sites.size()]),
            sites.size(),
            column -> waves(sites.get(column), atSamples, new double[samples.size()]),
            SAMPLE_TOLERANCE);
    if (!cross.converge(Math.min(HIGHEST_RANK, samples.size() / 3)) || cross.rank() == 0) {
      return Optional.empty();
    }
    List<Vec3> pivots = Arrays.stream(cross.pivotRows()).mapToObj(samples::get).toList();
    ComplexVector strengths = cross.solver().apply(exactly(pivots, false).pressure());
    List<Vec3> monopoles = Arrays.stream(cross.pivotColumns()).mapToObj(sites::get).toList();
    // A fit is worst on the rim of its cluster.
    List<Vec3> checks =
        IntStream.range(0, CHECKS)
            .mapToObj(i -> Vec3.onSphere(i, CHECKS))
            .map(way -> Collections.max(points, Comparator.comparingDouble(way::dot)))
            .toList();
    Potentials.Samples wanted = exactly(checks, true);
    Potentials.Samples reached = sum(monopoles, strengths, checks, true);
    boolean fits =
        reached.pressure().distanceTo(wanted.pressure()) <= TOLERANCE * wanted.pressure().norm()
            && reached.gradient().distanceTo(wanted.gradient())
                <= 10 * TOLERANCE * wanted.gradient().norm();
    return fits ? Optional.of(sum(monopoles, strengths, points, gradients)) : Optional.empty();
  }

  private Potentials.Samples exactly(List<Vec3> points, boolean gradients) {
    Potentials.Samples field = zeros(points.size());
    exact.evaluate(Vec3.flatten(points), field.pressure(), gradients ? field.gradient() : null);
    return field;
  }

  private Potentials.Samples sum(
      List<Vec3> monopoles, ComplexVector strengths, List<Vec3> points, boolean gradients) {
    Potentials.Samples field = zeros(points.size());
    double[] places = Vec3.flatten(points);
    double[] distances = new double[points.size()];
    for (int i = 0; i < monopoles.size(); i++) {
      ComplexVector wave = waves(monopoles.get(i), places, distances);
      Vectors.scale(wave, strengths.get(i));
      Vectors.addScaled(field.pressure(), Complex.ONE, wave);
      if (gradients) {
        addGradients(monopoles.get(i), places, distances, wave, field.gradient());
      }
    }
    return field;
  }

  private void addGradients(
      Vec3 monopole,
      double[] places,
      double[] distances,
      ComplexVector wave,
      ComplexVector gradient) {
    double[] origin = {monopole.x(), monopole.y(), monopole.z()};
    for (int i = 0; i < distances.length; i++) {
      double inverse = 1 / distances[i];
      double radial = -(wavenumber.getImaginary() + inverse) * inverse;
      double turning = wavenumber.getReal() * inverse;
      double re = wave.re()[i] * radial - wave.im()[i] * turning;
      double im = wave.im()[i] * radial + wave.re()[i] * turning;
      for (int axis = 0; axis < 3; axis++) {
        gradient.re()[3 * i + axis] += re * (places[3 * i + axis] - origin[axis]);
        gradient.im()[3 * i + axis] += im * (places[3 * i + axis] - origin[axis]);
      }
    }
  }

  /** e^(ikr) / r from one point to others. It fills in the distances. */
  private ComplexVector waves(Vec3 from, double[] places, double[] distances) {
    for (int i = 0; i < distances.length; i++) {
      double x = places[3 * i] - from.x();
      double y = places[3 * i + 1] - from.y();
      double z = places[3 * i + 2] - from.z();
      distances[i] = Math.sqrt(x * x + y * y + z * z);
    }
    ComplexVector waves = new ComplexVector(distances.length);
    Phases.exp(wavenumber, distances, distances.length, waves);
    for (int i = 0; i < distances.length; i++) {
      double inverse = 1 / distances[i];
      waves.re()[i] *= inverse;
      waves.im()[i] *= inverse;
    }
    return waves;
  }

  private static Potentials.Samples zeros(int count) {
    return new Potentials.Samples(new ComplexVector(count), new ComplexVector(3 * count));
  }

  /** One point at random from each of some equal parts of a list. */
  private static List<Vec3> spread(List<Vec3> points) {
    int count = Math.min(MOST_SAMPLES, points.size());
    SplittableRandom random = new SplittableRandom(count);
    return LongStream.range(0, count)
        .mapToObj(
            i ->
                points.get(
                    (int)
                        random.nextLong(
                            i * points.size() / count, (i + 1) * points.size() / count)))
        .toList();
  }
}
