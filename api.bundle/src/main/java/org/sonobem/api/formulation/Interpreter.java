package org.sonobem.api.formulation;

import java.util.List;
import org.apache.commons.numbers.complex.Complex;
import org.osgi.annotation.versioning.ProviderType;
import org.sonobem.api.operator.BoundaryOperator;
import org.sonobem.api.solver.LinearMap;

/**
 * Gives the algebra's leaves a meaning. The engine implements it, to analyse and to compile an
 * {@link Operator}; formulations have no use for it.
 *
 * @param <F> stands for a function on one surface
 */
@ProviderType
public interface Interpreter<F> {
  F zero(Surface surface);

  F sum(F first, F second);

  F scaled(Complex factor, F function);

  /** M⁻¹ times the Galerkin matrix, from and to the region's space. */
  List<F> boundary(Region region, BoundaryOperator operator, List<F> functions);

  /** (M + shift·S)⁻¹ M. */
  F resolvent(Complex shift, F function);

  /** The map, from and to the space of these functions. */
  List<F> mapped(LinearMap map, List<F> functions);

  /** M⁻¹ times the map. */
  List<F> projected(LinearMap map, List<F> functions);
}
