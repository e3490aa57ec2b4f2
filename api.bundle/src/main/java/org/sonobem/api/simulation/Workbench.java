package org.sonobem.api.simulation;

import java.util.List;
import org.apache.commons.numbers.complex.Complex;
import org.osgi.annotation.versioning.ProviderType;
import org.sonobem.api.Monitor;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.model.Case;
import org.sonobem.api.model.SolverOptions;
import org.sonobem.api.operator.BoundaryOperator;

/**
 * A session for studies. It keeps the operators that it assembles, as memory allows, and uses them
 * again wherever the meshes, the wavenumber and the accuracy are the same: for another formulation,
 * another density or another source. Not thread-safe.
 */
@ProviderType
public interface Workbench extends AutoCloseable {
  /** One operator in strong form: the inverse mass matrix times its Galerkin matrix. */
  record Factor(BoundaryOperator operator, Complex wavenumber) {}

  /** The options that the session was opened with, for the cases of a study to start from. */
  SolverOptions options();

  /** Hears of the progress, and collects notices and warnings for the result. */
  Monitor monitor();

  /** The bodies as they would be solved at the first frequency. */
  List<MeshedBody> bodies(Case problem);

  /**
   * Assembles, in one pass, the operators that all these formulations need at the first frequency.
   * Without it, a region is assembled again when a later formulation needs more operators.
   */
  void prepare(Case problem, List<String> formulations);

  /** As {@link Simulation#solve(Case, Monitor)}, with the runs numbered from 0. */
  List<Run> solve(Case problem);

  /** The eigenvalues of the case's formulation, in strong form, at its first frequency. */
  List<Complex> eigenvalues(Case problem);

  /** The eigenvalues of a product of operators on one closed mesh, leftmost factor first. */
  List<Complex> eigenvalues(Mesh mesh, List<Factor> product);

  /** Where the case's formulation says that its eigenvalues gather. */
  List<Complex> accumulationPoints(Case problem);

  /** The 2-norm condition number of the matrix of {@link #eigenvalues(Case)}. */
  double conditionNumber(Case problem);

  /** Frees the operators and ends the threads. */
  @Override
  void close();
}
