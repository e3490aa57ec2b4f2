package org.sonobem.operators.potential;

import static org.sonobem.operators.potential.FloatCloudLoops.LANES;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.numbers.complex.Complex;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.Job;
import org.sonobem.api.operator.Traces;

/**
 * Sums fields in single precision, hat by hat. What each hat gives at a few targets is found once,
 * so a further field costs only two products for each vertex and target.
 */
final class HatRows {
  /** So many vertices' rows stay in the first-level cache, and their sum keeps its digits. */
  private static final int STRETCH = 128;

  /** Adds what the hats give at some targets, one in each lane, to rows of zeros. */
  interface Filler {
    void fill(int firstTarget, float[] rows);
  }

  private HatRows() {}

  /**
   * The field of each pair of traces at all targets.
   *
   * @param monopole the factor of ψ
   * @param dipole that of φ
   */
  static List<ComplexVector> sum(
      List<Traces> traces, Complex monopole, Complex dipole, int targets, Filler filler, Job job) {
    int vertices = traces.get(0).dirichlet().size();
    float[][] strengths = new float[traces.size()][4 * vertices];
    double[] units = new double[traces.size()];
    job.forEach(
        units.length,
        (field, worker) ->
            units[field] = narrow(traces.get(field), monopole, dipole, strengths[field]));
    List<ComplexVector> sums = traces.stream().map(it -> new ComplexVector(targets)).toList();
    float[][] spaces = new float[job.threads()][0];
    job.forEach(
        (targets + LANES - 1) / LANES,
        (group, worker) -> {
          float[] rows =
              spaces[worker].length > 0 ? spaces[worker] : new float[HatLoops.ROW * vertices];
          spaces[worker] = rows;
          Arrays.fill(rows, 0);
          filler.fill(group * LANES, rows);
          add(rows, strengths, units, group * LANES, sums);
        });
    return sums;
  }

  private static void add(
      float[] rows, float[][] strengths, double[] units, int first, List<ComplexVector> sums) {
    float[] part = new float[2 * LANES];
    int vertices = rows.length / HatLoops.ROW;
    int lanes = Math.min(LANES, sums.get(0).size() - first);
    for (int from = 0; from < vertices; from += STRETCH) {
      for (int field = 0; field < units.length; field++) {
        HatLoops.dot(rows, strengths[field], from, Math.min(vertices, from + STRETCH), part);
        double[] re = sums.get(field).re();
        double[] im = sums.get(field).im();
        for (int lane = 0; lane < lanes; lane++) {
          re[first + lane] += units[field] * part[lane];
          im[first + lane] += units[field] * part[LANES + lane];
        }
      }
    }
  }

  /** Returns their unit, for strengths may lie outside the range of a float. */
  private static double narrow(Traces traces, Complex monopole, Complex dipole, float[] strengths) {
    double unit =
        Math.max(
            FloatCloudSum.LEAST_UNIT,
            monopole.abs() * traces.neumann().norm() + dipole.abs() * traces.dirichlet().norm());
    narrow(traces.neumann(), monopole.divide(unit), strengths, 0);
    narrow(traces.dirichlet(), dipole.divide(unit), strengths, 2);
    return unit;
  }

  private static void narrow(ComplexVector values, Complex factor, float[] strengths, int at) {
    double[] re = values.re();
    double[] im = values.im();
    for (int i = 0; i < re.length; i++) {
      strengths[4 * i + at] = (float) (factor.getReal() * re[i] - factor.getImaginary() * im[i]);
      strengths[4 * i + at + 1] =
          (float) (factor.getReal() * im[i] + factor.getImaginary() * re[i]);
    }
  }
}
