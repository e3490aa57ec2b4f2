package org.example.rsvd;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.osgi.service.component.annotations.Component;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.operator.Compressor;
import org.sonobem.api.operator.FarBlock;
import org.sonobem.api.operator.LowRank;

/**
 * Finds a block's range from its products with random vectors, then truncates the singular value
 * decomposition of what it found. It reads every entry, so it is slow, but its error is exact.
 */
@Component
public final class RandomisedSvd implements Compressor {
  @Override
  public String name() {
    return "randomised-svd";
  }

  @Override
  public String description() {
    return "randomised SVD of the whole block";
  }

  @Override
  public LowRank compress(FarBlock block, double tolerance) {
    List<ComplexVector> rows = rows(block);
    // The errors of the two steps are orthogonal, so each may take half of the square.
    double allowed = tolerance * tolerance * squaredNorm(rows) / 2;
    List<Term> terms = range(rows, block.columnCount(), allowed);
    Term.orthogonalise(terms);
    terms.sort(Comparator.comparingDouble(Term::squaredNorm).reversed());
    while (!terms.isEmpty() && terms.get(terms.size() - 1).squaredNorm() <= allowed) {
      allowed -= terms.remove(terms.size() - 1).squaredNorm();
    }
    return new LowRank(
        terms.stream().map(Term::left).toList(), terms.stream().map(Term::right).toList());
  }

  /** Takes terms with orthonormal left factors out of the rows, until little enough is left. */
  private static List<Term> range(List<ComplexVector> rows, int columns, double allowed) {
    // A fixed seed makes results repeatable, and a local generator keeps this thread-safe.
    Random random = new Random(1);
    List<Term> terms = new ArrayList<>();
    while (terms.size() < Math.min(rows.size(), columns) && squaredNorm(rows) > allowed) {
      ComplexVector probe = new ComplexVector(columns);
      Arrays.setAll(probe.re(), i -> random.nextGaussian());
      Arrays.setAll(probe.im(), i -> random.nextGaussian());
      ComplexVector left = new ComplexVector(rows.size());
      for (int i = 0; i < rows.size(); i++) {
        left.set(i, Vectors.dot(probe, rows.get(i)));
      }
      Vectors.scale(left, Complex.ONE.divide(left.norm()));

      ComplexVector right = new ComplexVector(columns);
      for (int i = 0; i < rows.size(); i++) {
        Vectors.add(right, left.get(i).conj(), rows.get(i));
      }
      for (int i = 0; i < rows.size(); i++) {
        Vectors.add(rows.get(i), left.get(i).negate(), right);
      }
      terms.add(new Term(left, right));
    }
    return terms;
  }

  private static List<ComplexVector> rows(FarBlock block) {
    int[] rows = IntStream.range(0, block.rowCount()).toArray();
    int[] columns = IntStream.range(0, block.columnCount()).toArray();
    ComplexVector entries = block.entries(rows, columns);
    return IntStream.of(rows)
        .mapToObj(i -> entries.slice(i * columns.length, (i + 1) * columns.length))
        .toList();
  }

  private static double squaredNorm(List<ComplexVector> rows) {
    return rows.stream().mapToDouble(ComplexVector::norm).map(norm -> norm * norm).sum();
  }
}
