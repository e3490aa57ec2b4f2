package org.sonobem.formulations;

import java.util.Set;
import org.apache.commons.numbers.complex.Complex;
import org.sonobem.api.formulation.Operator;
import org.sonobem.api.formulation.Space;
import org.sonobem.api.formulation.Surface;

/** Gives an impenetrable surface one unknown, whose traces meet its boundary condition exactly. */
final class Walls {
  private Walls() {}

  /**
   * From one function u on every surface to (φ, ψ). A nearly soft wall has ψ = Lu, and any other
   * surface φ = u, which keeps a combined-field equation near the identity. A penetrable surface
   * gets no ψ from here.
   */
  static Operator traces(Space space, Operator dirichletToNeumann) {
    Set<Surface> soft = Set.copyOf(space.where(Walls::isNearlySoft).surfaces());
    Operator phi = Operator.diagonal(space, s -> soft.contains(s) ? 0 : 1);
    Operator psi = dirichletToNeumann.scaled(s -> soft.contains(s) ? 1 : 0);
    Operator other = Operator.complexDiagonal(space, s -> otherTrace(s, soft.contains(s)));
    return Operator.column(phi.plus(other.times(psi)), psi.plus(other.times(phi)));
  }

  /** The trace that the condition gives, over the one that is chosen. */
  private static Complex otherTrace(Surface surface, boolean soft) {
    return surface
        .condition()
        .map(
            c ->
                soft
                    ? c.neumann().divide(c.dirichlet()).negate()
                    : c.dirichlet().divide(c.neumann()).negate())
        .orElse(Complex.ZERO);
  }

  /** Whether |ψ/φ| lies, on a logarithmic scale, nearer the mesh's largest wavenumber than κ. */
  private static boolean isNearlySoft(Surface surface) {
    double middle = Math.sqrt(Osrc.wavenumber(surface).abs() * Osrc.meshWavenumber(surface));
    return surface
        .condition()
        .filter(c -> c.dirichlet().abs() > middle * c.neumann().abs())
        .isPresent();
  }
}
