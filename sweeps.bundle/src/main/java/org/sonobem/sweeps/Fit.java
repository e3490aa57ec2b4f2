package org.sonobem.sweeps;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.Job;
import org.sonobem.linalg.DenseLu;
import org.sonobem.linalg.DenseMatrix;
import org.sonobem.linalg.Vectors;

/**
 * A rational fit to sampled vectors, by the set-valued AAA algorithm of Lietaert et al., IMA J.
 * Numer. Anal. 42 (2022) 1087. It needs only their inner products.
 *
 * @param best the one of the lowest degree that reaches the samples' noise
 * @param other one of a neighbouring degree. Where the two differ, neither can be believed
 */
record Fit(Rational best, Rational other) {
  /** A misfit within this factor of the least that any degree has is noise. */
  private static final double NOISE = 3;

  private static final int INVERSE_ITERATIONS = 12;
  private static final double SHIFT = 1e-15;

  /**
   * Of the first samples of a Gram matrix, three or more.
   *
   * @param scales what the error at each sample is multiplied by
   * @param enough a misfit at which the degree is raised no further
   */
  static Fit of(double[] nodes, Gram gram, double[] scales, double enough) {
    List<Integer> support = new ArrayList<>(List.of(0));
    List<Rational> fits = new ArrayList<>();
    List<Double> misfits = new ArrayList<>();
    while (support.size() < nodes.length) {
      Rational fit = new Rational(nodes, weights(nodes, gram, scales, support));
      int worst = -1;
      double most = -1;
      for (int i = 0; i < nodes.length; i++) {
        if (!support.contains(i)) {
          ComplexVector miss = fit.at(nodes[i]);
          miss.re()[i] -= 1;
          double misfit = scales[i] * gram.norm(miss);
          if (!(misfit <= most)) {
            worst = i;
            most = misfit;
          }
        }
      }
      fits.add(fit);
      misfits.add(most);
      support.add(worst);
      if (misfits.size() > 2 && misfits.get(misfits.size() - 2) <= enough) {
        break;
      }
    }
    double noise = Math.max(enough, NOISE * Collections.min(misfits.subList(1, misfits.size())));
    int best =
        IntStream.range(1, fits.size())
            .filter(i -> misfits.get(i) <= noise)
            .findFirst()
            .orElse(fits.size() - 1);
    return new Fit(fits.get(best), fits.get(best + 1 < fits.size() ? best + 1 : best - 1));
  }

  /** Those that leave the least linearised misfit at the other samples. */
  private static ComplexVector weights(
      double[] nodes, Gram gram, double[] scales, List<Integer> support) {
    DenseMatrix normal = loewnerSquared(nodes, gram, scales, support);
    int size = support.size();
    double[] lengths =
        IntStream.range(0, size)
            .mapToDouble(j -> Math.sqrt(normal.column(j).re()[j]))
            .map(it -> it > 0 ? it : 1)
            .toArray();
    for (int j = 0; j < size; j++) {
      ComplexVector column = normal.column(j);
      for (int i = 0; i < size; i++) {
        column.set(i, column.get(i).divide(lengths[i] * lengths[j]));
      }
      column.re()[j] += SHIFT * size;
    }
    DenseLu factors = DenseLu.of(normal, Job.serial());
    ComplexVector least = Vectors.random(size, new Random(1));
    for (int step = 0; step < INVERSE_ITERATIONS && !factors.isSingular(); step++) {
      least = factors.solve(least);
      Vectors.scale(least, 1 / least.norm());
    }
    ComplexVector weights = new ComplexVector(nodes.length);
    for (int j = 0; j < size; j++) {
      weights.set(support.get(j), least.get(j).divide(lengths[j]));
    }
    return weights;
  }

  /**
   * LᴴL, where L holds the divided differences between each other sample and each of the support.
   */
  private static DenseMatrix loewnerSquared(
      double[] nodes, Gram gram, double[] scales, List<Integer> support) {
    int size = support.size();
    DenseMatrix normal = new DenseMatrix(size);
    for (int row = 0; row < nodes.length; row++) {
      if (support.contains(row)) {
        continue;
      }
      int i = row;
      double[] factors =
          support.stream().mapToDouble(j -> scales[i] / (nodes[i] - nodes[j])).toArray();
      for (int b = 0; b < size; b++) {
        ComplexVector column = normal.column(b);
        Complex common = gram.get(i, i).subtract(gram.get(i, support.get(b)));
        for (int a = 0; a < size; a++) {
          Complex product =
              common
                  .subtract(gram.get(support.get(a), i))
                  .add(gram.get(support.get(a), support.get(b)));
          column.re()[a] += factors[a] * factors[b] * product.getReal();
          column.im()[a] += factors[a] * factors[b] * product.getImaginary();
        }
      }
    }
    return normal;
  }
}
