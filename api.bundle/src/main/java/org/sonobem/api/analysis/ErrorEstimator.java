package org.sonobem.api.analysis;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.osgi.annotation.versioning.ConsumerType;
import org.osgi.annotation.versioning.ProviderType;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.Feature;
import org.sonobem.api.Job;
import org.sonobem.api.NamedService;
import org.sonobem.api.mesh.Relief;
import org.sonobem.api.operator.Traces;
import org.sonobem.api.simulation.Scene;

/**
 * Estimates how far solutions are from the true ones, with the operators that gave them. The one
 * with the highest ranking that takes a scene is used. If none does, or the formulation refuses
 * sources inside bodies, the scene is solved again on a rougher mesh.
 */
@ConsumerType
public interface ErrorEstimator extends NamedService {
  /**
   * One right-hand side, as Galerkin loads at the vertices.
   *
   * @param incident ∫ g v and ∫ h v of an incident field, on the whole boundary of any regions that
   *     fluids fill
   * @param vibrations ∫ ψ v of a flux through some of the {@link Response#movable} walls, by body
   */
  record Loads(Map<Integer, Traces> incident, Map<Integer, ComplexVector> vibrations) {}

  /** The system that was solved, for other right-hand sides. */
  @ProviderType
  interface Response {
    /**
     * The traces on the outer side of each body, for each set of loads.
     *
     * @param tolerance the relative residual that is enough
     */
    List<List<Traces>> to(List<Loads> loads, double tolerance);

    /** The bodies that may vibrate, which takes operators that a rigid wall does not need. */
    Set<Integer> movable();

    /** The relative error that compression and quadrature leave in the operators. */
    double noise();
  }

  /**
   * For each solution, its error field: the true traces less the solved ones, on each body. Only
   * what those radiate need be right, and not their values on the surface.
   *
   * @param relief that of each body
   * @param solutions for each, the traces on the outer side of each body
   */
  List<List<Traces>> errorFields(
      Scene scene, List<Relief> relief, List<List<Traces>> solutions, Response response, Job job);

  /**
   * For each triangle of each body, how much of one solution's error comes from it, in any unit.
   * The default is none, and a mesh is then refined everywhere alike.
   */
  default List<double[]> origins(Scene scene, List<Relief> relief, List<Traces> solution, Job job) {
    return List.of();
  }

  /** What it can take beyond the scenes of version 1.0.0. It is given no others. */
  default Set<Feature> features() {
    return Set.of();
  }
}
