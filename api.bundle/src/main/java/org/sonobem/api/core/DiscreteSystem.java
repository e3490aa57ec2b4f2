package org.sonobem.api.core;

import java.util.List;
import java.util.Map;
import org.osgi.annotation.versioning.ProviderType;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.Job;
import org.sonobem.api.field.Deformation;
import org.sonobem.api.formulation.Region;
import org.sonobem.api.operator.Traces;
import org.sonobem.api.solver.LinearMap;

/**
 * The matrix of an equation in strong form, with its right-hand sides and its traces. Several jobs
 * may use it at once.
 */
@ProviderType
public interface DiscreteSystem extends LinearMap {
  /**
   * What sounds in one run, as Galerkin loads at the vertices.
   *
   * @param incident ∫ g v and ∫ h v, on the surfaces of each region where an incident field sounds
   * @param vibrations ∫ ψ₀ v, by the index of each surface that moves
   */
  record Loads(Map<Region, Traces> incident, Map<Integer, ComplexVector> vibrations) {
    public Loads(Map<Region, Traces> incident) {
      this(incident, Map.of());
    }
  }

  /**
   * One solution on the surfaces.
   *
   * @param traces of the total field, on the outer side of each of the problem's surfaces
   * @param deformations on each of its solids' surfaces
   */
  record State(List<Traces> traces, List<Deformation> deformations) {
    public boolean isFinite() {
      return traces.stream()
              .allMatch(it -> Double.isFinite(it.dirichlet().norm() + it.neumann().norm()))
          && deformations.stream()
              .allMatch(it -> Double.isFinite(it.displacement().norm() + it.traction().norm()));
    }
  }

  List<ComplexVector> rightHandSides(List<Loads> loads, Job job);

  List<State> states(List<ComplexVector> solutions, List<Loads> loads, Job job);
}
