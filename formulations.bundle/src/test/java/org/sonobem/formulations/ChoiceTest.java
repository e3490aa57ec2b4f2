package org.sonobem.formulations;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sonobem.api.Vec3;
import org.sonobem.api.formulation.BoundaryCondition;
import org.sonobem.api.formulation.Formulation;
import org.sonobem.api.formulation.Problem;
import org.sonobem.api.mesh.Mesh;

class ChoiceTest {
  private static final Mesh TETRAHEDRON =
      new Mesh(
          new double[] {1, 1, 1, 1, -1, -1, -1, 1, -1, -1, -1, 1},
          new int[] {0, 1, 2, 0, 3, 1, 0, 2, 3, 1, 3, 2});
  private static final List<Formulation> ALL =
      List.of(
          new Pmchwt(),
          new Muller(),
          new CalderonPmchwt(),
          new HcNeumann(),
          new HcDirichlet(),
          new OsrcPmchwt(),
          new Combined());

  @ParameterizedTest
  @CsvSource({
    "1.002, 1.002, 4, muller combined calderon-pmchwt",
    "0.89, 0.94, 4, combined muller calderon-pmchwt",
    "1, 2, 4, combined calderon-pmchwt muller",
    "6306, 12, 3.1453, combined calderon-pmchwt muller",
    "6306, 12, 0.5, combined hc-neumann calderon-pmchwt muller",
    "0.0012, 0.23, 0.0136, combined calderon-pmchwt muller",
    "2237, 9.9, 64, combined muller calderon-pmchwt"
  })
  void theRankingFollowsContrastAndSize(double ratio, double speed, double k, String expected) {
    assertEquals(expected, ranking(body(ratio, speed, k).build()));
  }

  @Test
  void aSpeckInAFaintBodyLeavesMullerFirstButABladderDoesNot() {
    for (double scale : new double[] {0.05, 0.5}) {
      Problem problem =
          body(1.002, 1.002, 2)
              .region(0.001, real(9), false)
              .penetrable(TETRAHEDRON.transformed(scale, Vec3.ZERO), 1, 2)
              .build();
      assertTrue(ranking(problem).startsWith(scale < 0.1 ? "muller" : "combined"));
      assertEquals(Optional.of("it cannot take nested bodies"), new HcNeumann().refusal(problem));
    }
  }

  @Test
  void wallsAndInnerSourcesAreRefusedByThoseThatCannotTakeThem() {
    Mesh apart = TETRAHEDRON.transformed(1, new Vec3(5, 0, 0));
    assertEquals(
        "combined", ranking(body(1, 1, 2).impenetrable(apart, 0, BoundaryCondition.SOFT).build()));
    Problem sounding = body(2, 2, 2).region(3, real(1), true).penetrable(apart, 0, 2).build();
    assertEquals(
        List.of("hc-neumann", "hc-dirichlet"),
        ALL.stream().filter(f -> f.refusal(sounding).isPresent()).map(Formulation::name).toList());
  }

  @ParameterizedTest
  @CsvSource({"3, 0.1", "30, 0.1", "1000, 0.1", "30, 0.001"})
  void theRationalRootMeetsItsTolerance(double top, double tolerance) {
    List<Complex> samples =
        IntStream.rangeClosed(0, 300)
            .mapToObj(
                i ->
                    Complex.ofCis(0.3)
                        .negate()
                        .add(Math.pow(Math.pow(1 + top, i / 300.0) - 1, 2))
                        .sqrt())
            .toList();
    RationalRoot root = RationalRoot.along(samples, tolerance, 8);
    for (Complex sample : samples) {
      Complex value = root.constant();
      for (RationalRoot.Fraction term : root.fractions()) {
        value = value.add(term.residue().divide(sample.multiply(sample).subtract(term.pole())));
      }
      assertEquals(0, value.divide(sample).subtract(1).abs(), 1.1 * tolerance);
    }
  }

  private static String ranking(Problem problem) {
    return ALL.stream()
        .filter(f -> f.refusal(problem).isEmpty() && f.suitability(problem).score() > 0)
        .sorted(Comparator.comparingDouble(f -> -f.suitability(problem).score()))
        .map(Formulation::name)
        .collect(Collectors.joining(" "));
  }

  private static Problem.Builder body(double ratio, double speed, double k) {
    return Problem.builder()
        .region(1, real(k), true)
        .region(ratio, real(k / speed), false)
        .penetrable(TETRAHEDRON, 0, 1);
  }

  private static Complex real(double value) {
    return Complex.ofCartesian(value, 0);
  }
}
