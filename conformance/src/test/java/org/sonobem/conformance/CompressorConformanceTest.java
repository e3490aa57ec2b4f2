package org.sonobem.conformance;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.operator.Compressor;
import org.sonobem.api.operator.FarBlock;
import org.sonobem.api.operator.LowRank;

class CompressorConformanceTest {
  private enum Fault {
    NONE,
    TOO_LOOSE,
    ABSOLUTE_TOLERANCE,
    CONJUGATES,
    TRANSPOSES,
    STOPS_AT_A_ZERO_ROW,
    KEEPS_EVERYTHING
  }

  /** Cross approximation with full pivoting. */
  private record FullCross(Fault fault) implements Compressor {
    @Override
    public String name() {
      return "full-cross";
    }

    @Override
    public LowRank compress(FarBlock block, double tolerance) {
      int columns = block.columnCount();
      int[] allRows = IntStream.range(0, block.rowCount()).toArray();
      int[] allColumns = IntStream.range(0, columns).toArray();
      Matrix rest = new Matrix(allRows.length, columns, block.entries(allRows, allColumns));
      double goal =
          switch (fault) {
            case TOO_LOOSE -> 10 * tolerance * rest.entries().norm();
            case ABSOLUTE_TOLERANCE -> tolerance;
            case KEEPS_EVERYTHING -> 0;
            default -> tolerance * rest.entries().norm();
          };
      List<ComplexVector> left = new ArrayList<>();
      List<ComplexVector> right = new ArrayList<>();
      boolean givesUp = fault == Fault.STOPS_AT_A_ZERO_ROW && block.row(0).norm() == 0;
      while (!givesUp && rest.entries().norm() > goal && left.size() < columns) {
        int pivot = largest(rest.entries());
        ComplexVector down = rest.part(allRows, new int[] {pivot % columns});
        ComplexVector across = rest.part(new int[] {pivot / columns}, allColumns);
        for (int j = 0; j < columns; j++) {
          across.set(j, across.get(j).divide(rest.entries().get(pivot)));
        }
        for (int i = 0; i < rest.entries().size(); i++) {
          Complex term = down.get(i / columns).multiply(across.get(i % columns));
          rest.entries().set(i, rest.entries().get(i).subtract(term));
        }
        for (int j = 0; fault == Fault.CONJUGATES && j < columns; j++) {
          across.set(j, across.get(j).conj());
        }
        left.add(down);
        right.add(across);
      }
      return fault == Fault.TRANSPOSES ? new LowRank(right, left) : new LowRank(left, right);
    }

    private static int largest(ComplexVector entries) {
      int best = 0;
      for (int i = 0; i < entries.size(); i++) {
        best = entries.get(i).norm() > entries.get(best).norm() ? i : best;
      }
      return best;
    }
  }

  @Test
  void aSoundCompressorPasses() {
    CompressorConformance.check(new FullCross(Fault.NONE));
  }

  @ParameterizedTest
  @CsvSource({
    "TOO_LOOSE, the error on",
    "ABSOLUTE_TOLERANCE, tiny entries",
    "CONJUGATES, the error on",
    "TRANSPOSES, the sizes",
    "STOPS_AT_A_ZERO_ROW, are zero",
    "KEEPS_EVERYTHING, the rank"
  })
  void eachFaultIsNamed(Fault fault, String cause) {
    String message =
        assertThrows(AssertionError.class, () -> CompressorConformance.check(new FullCross(fault)))
            .getMessage();
    assertTrue(message.contains(cause), message);
  }
}
