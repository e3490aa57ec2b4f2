package org.sonobem.sweeps;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.sonobem.api.ComplexVector;

/**
 * Two rational functions for the same samples.
 *
 * @param best that of the lowest degree which reaches the samples' noise
 * @param other that of a neighbouring degree. Where the two differ, neither can be believed
 */
record Fit(Rational best, Rational other) {
  /** A misfit within this factor of the least that any degree has is noise. */
  private static final double NOISE = 1.5;

  /** No band takes so many samples more than twice its degree, so lower degrees are not tried. */
  private static final int SPARE = 12;

  /** Beyond this degree, only some are tried. */
  private static final int EVERY_DEGREE = 40;

  /**
   * Of the first samples of a Gram matrix, three or more.
   *
   * @param scales what the error at each sample is multiplied by
   * @param enough a misfit at which the degree is raised no further
   */
  static Fit of(double[] nodes, Gram gram, double[] scales, double enough) {
    List<Rational> fits = new ArrayList<>();
    List<Double> misfits = new ArrayList<>();
    for (int degree = Math.max(0, (nodes.length - SPARE) / 2);
        degree < nodes.length - 1;
        degree += 1 + degree / EVERY_DEGREE) {
      Rational fit = Rational.of(nodes, gram, scales, degree);
      double squares = 0;
      for (int i = 0; i < nodes.length; i++) {
        ComplexVector miss = fit.at(nodes[i]);
        miss.re()[i] -= 1;
        squares += Math.pow(scales[i] * gram.norm(miss), 2);
      }
      fits.add(fit);
      misfits.add(Math.sqrt(squares / (nodes.length - degree - 1)));
      if (misfits.size() > 1 && misfits.get(misfits.size() - 2) <= enough) {
        break;
      }
    }
    double noise = Math.max(enough, NOISE * Collections.min(misfits));
    int best =
        IntStream.range(0, fits.size()).filter(i -> misfits.get(i) <= noise).findFirst().orElse(0);
    return new Fit(fits.get(best), fits.get(best + 1 < fits.size() ? best + 1 : best - 1));
  }
}
