package org.sonobem.formulations;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.numbers.complex.Complex;
import org.sonobem.api.formulation.Operator;
import org.sonobem.api.formulation.Space;
import org.sonobem.api.formulation.Surface;

/**
 * The on-surface radiation operator L ≈ √(−Δ − k²) and its inverse N, from a Padé approximation of
 * √(1 + X) with a rotated branch cut, where X = Δ/κ². Both are written in partial fractions over
 * the same poles, so that their sparse solves are independent of each other.
 */
final class Osrc {
  private static final int ORDER = 4;
  private static final double BRANCH_ANGLE = Math.PI / 3;

  /** The term residue / (1 + pole·X). */
  private record Fraction(Complex residue, Complex pole) {}

  private final Space space;
  private final List<Fraction> fractions = new ArrayList<>();
  private final Complex atInfinity;

  Osrc(Space space) {
    this.space = space;
    Complex turn = Complex.ofCis(-BRANCH_ANGLE);
    Complex z = turn.subtract(1);
    Complex constant = Complex.ofCis(BRANCH_ANGLE / 2);
    for (int j = 1; j <= ORDER; j++) {
      double angle = j * Math.PI / (2 * ORDER + 1);
      double a = 2 * Math.pow(Math.sin(angle), 2) / (2 * ORDER + 1);
      double b = Math.pow(Math.cos(angle), 2);
      Complex denominator = z.multiply(b).add(1);
      Complex weight =
          Complex.ofCis(-BRANCH_ANGLE / 2).multiply(a).divide(denominator).divide(denominator);
      Complex pole = turn.multiply(b).divide(denominator);
      // A X / (1 + B X) = A/B − (A/B) / (1 + B X)
      fractions.add(new Fraction(weight.divide(pole).negate(), pole));
      constant =
          constant
              .add(Complex.ofCis(BRANCH_ANGLE / 2).multiply(z).multiply(a).divide(denominator))
              .add(weight.divide(pole));
    }
    atInfinity = constant;
  }

  /** κ: the outer wavenumber, but no less than the static problem calls for. */
  static double wavenumber(Surface surface) {
    return Math.max(surface.outside().wavenumber().abs(), 2 / surface.radius());
  }

  /** L = −iκ √(1 + X). */
  Operator dirichletToNeumann() {
    Operator root = Operator.identity(space).times(atInfinity);
    for (Fraction fraction : fractions) {
      root = root.plus(resolvent(fraction.pole).times(fraction.residue));
    }
    return Operator.complexDiagonal(space, s -> Complex.ofCartesian(0, -wavenumber(s))).times(root);
  }

  /** N = √(1 + X) / (1 + X) / (−iκ). */
  Operator neumannToDirichlet() {
    Operator inverseRoot = Operator.zero(space, space);
    Complex residueAtOne = atInfinity;
    for (Fraction fraction : fractions) {
      // 1 / ((1 + X)(1 + B X)) = (1 / (1 + X) − B / (1 + B X)) / (1 − B)
      Complex share = fraction.residue.divide(fraction.pole.subtractFrom(1));
      residueAtOne = residueAtOne.add(share);
      inverseRoot =
          inverseRoot.minus(resolvent(fraction.pole).times(share.multiply(fraction.pole)));
    }
    return Operator.complexDiagonal(space, s -> Complex.ofCartesian(0, 1 / wavenumber(s)))
        .times(inverseRoot.plus(resolvent(Complex.ONE).times(residueAtOne)));
  }

  /** 1 / (1 + pole·X), with κ damped so that grazing waves stay regular. */
  private Operator resolvent(Complex pole) {
    return Operator.resolvent(
        space,
        surface -> {
          double kappa = wavenumber(surface);
          double radius = surface.radius();
          Complex damped = Complex.ofCartesian(kappa, 0.4 * Math.cbrt(kappa / (radius * radius)));
          return pole.divide(damped.multiply(damped)).negate();
        });
  }
}
