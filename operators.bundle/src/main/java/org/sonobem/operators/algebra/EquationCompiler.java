package org.sonobem.operators.algebra;

import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.sonobem.api.core.Discretiser;
import org.sonobem.api.core.SystemPlan;
import org.sonobem.api.formulation.Equation;
import org.sonobem.api.formulation.Problem;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.mesh.Mirrors;

/** The built-in {@link Discretiser}. */
@Component
public final class EquationCompiler implements Discretiser {
  private final SurfaceFactors.Kept kept = new SurfaceFactors.Kept();

  @Override
  public SystemPlan plan(Problem problem, Equation equation) {
    return new CompiledEquation(problem, equation, kept);
  }

  @Override
  public Boundary boundary(List<Mesh> surfaces, int enclosing, Mirrors mirrors) {
    return new MergedBoundary(surfaces, enclosing, mirrors);
  }
}
