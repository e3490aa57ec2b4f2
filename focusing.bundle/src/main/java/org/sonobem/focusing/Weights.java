package org.sonobem.focusing;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.InputException;
import org.sonobem.api.Job;
import org.sonobem.api.LimitException;
import org.sonobem.api.Text;
import org.sonobem.api.Thinning;
import org.sonobem.api.Vec3;
import org.sonobem.api.field.IncidentField;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.linalg.DenseLu;
import org.sonobem.linalg.DenseMatrix;
import org.sonobem.linalg.Vectors;

/**
 * The complex weights of an array that make some foci equally loud at the least cost, after Ebbini
 * and Cain's pseudoinverse. The cost is the array's own power, and that which falls on what is
 * spared.
 */
final class Weights {

  /** One percent more of the array's power costs as much as so many percent on what is spared. */
  private static final double THRIFT = 0.25;

  private static final int MOST_PLACES = 6000;
  private static final int MOST_ELEMENTS = 4096;
  private static final int SWEEPS = 100;

  /** Foci that the array cannot tell apart must not leave it singular. */
  private static final double DAMPING = 1e-9;

  /** A focus that misses its pressure by this share cannot be had. */
  private static final double MISSED = 0.01;

  private final List<ComplexVector> rows;
  private final Job job;

  /** With each element's pressure at each focus. */
  Weights(List<ComplexVector> pressures, Job job) {
    rows = pressures.stream().map(Reciprocity::conjugate).toList();
    this.job = job;
  }

  /** The largest is one. */
  ComplexVector plain() {
    ComplexVector weights = through(rows);
    Vectors.scale(weights, 1 / largest(weights));
    return weights;
  }

  /**
   * For the same pressure at the foci, with the elements' own fields standing for the sound on some
   * surfaces.
   */
  ComplexVector sparing(Mesh spared, List<IncidentField> elements) {
    if (elements.size() > MOST_ELEMENTS) {
      throw new LimitException(
          "spare takes at most "
              + Text.count(MOST_ELEMENTS)
              + " elements. Use fewer, or leave it out");
    }
    List<Integer> triangles =
        Thinning.evenly(IntStream.range(0, spared.triangleCount()).boxed().toList(), MOST_PLACES);
    double[] places = Vec3.flatten(triangles.stream().map(spared::centroid).toList());
    List<ComplexVector> fields =
        elements.stream().map(it -> new ComplexVector(triangles.size())).toList();
    job.forEach(
        fields.size(),
        (i, worker) -> {
          elements.get(i).evaluate(places, fields.get(i), null);
          IntStream.range(0, triangles.size())
              .forEach(
                  at ->
                      fields
                          .get(i)
                          .set(
                              at,
                              fields
                                  .get(i)
                                  .get(at)
                                  .multiply(Math.sqrt(spared.area(triangles.get(at))))));
        });
    ComplexVector plain = plain();
    double price = THRIFT * Math.pow(sum(fields, plain).norm() / plain.norm(), 2);
    DenseLu cost = DenseLu.of(products(fields, fields, price), job);
    ComplexVector weights = through(rows.stream().map(cost::solve).toList());
    Vectors.scale(weights, Vectors.dot(rows.get(0), plain).abs());
    return weights;
  }

  static double largest(ComplexVector weights) {
    return IntStream.range(0, weights.size())
        .mapToDouble(i -> weights.get(i).abs())
        .max()
        .orElseThrow();
  }

  /** The sum of some beams that gives each focus 1 Pa, with the phases there that cost least. */
  private ComplexVector through(List<ComplexVector> beams) {
    DenseLu coupling =
        DenseLu.of(
            products(rows, beams, DAMPING * Vectors.dot(rows.get(0), beams.get(0)).abs()), job);
    ComplexVector wanted = new ComplexVector(rows.size());
    // Equal phases may be a saddle of the cost.
    IntStream.range(0, rows.size()).forEach(i -> wanted.set(i, Complex.ofCis(i * (double) i)));
    List<ComplexVector> inverse =
        IntStream.range(0, rows.size())
            .mapToObj(
                i -> {
                  ComplexVector unit = new ComplexVector(rows.size());
                  unit.re()[i] = 1;
                  return coupling.solve(unit);
                })
            .toList();
    for (int step = 0; rows.size() > 1 && step < SWEEPS * rows.size(); step++) {
      int focus = step % rows.size();
      wanted.set(focus, Complex.ZERO);
      wanted.set(focus, Complex.ofCis(Vectors.dot(inverse.get(focus), wanted).negate().arg()));
    }
    ComplexVector weights = sum(beams, coupling.solve(wanted));
    if (!rows.stream().allMatch(row -> Math.abs(Vectors.dot(row, weights).abs() - 1) < MISSED)) {
      throw new InputException(
          "the array cannot make all the foci of optimise equally loud. Take fewer, or move them apart and within its reach");
    }
    return weights;
  }

  /** Of each of the first with each of the second, and a number added to the diagonal. */
  private DenseMatrix products(
      List<ComplexVector> first, List<ComplexVector> second, double added) {
    DenseMatrix products = new DenseMatrix(first.size());
    job.forEach(
        first.size(),
        (column, worker) ->
            IntStream.range(0, first.size())
                .forEach(
                    row ->
                        products
                            .column(column)
                            .set(
                                row,
                                Vectors.dot(first.get(row), second.get(column))
                                    .add(row == column ? added : 0))));
    return products;
  }

  private static ComplexVector sum(List<ComplexVector> terms, ComplexVector factors) {
    ComplexVector sum = new ComplexVector(terms.get(0).size());
    IntStream.range(0, terms.size())
        .forEach(i -> Vectors.addScaled(sum, factors.get(i), terms.get(i)));
    return sum;
  }
}
