package org.sonobem.api.simulation;

import java.nio.file.Path;
import java.util.List;
import org.osgi.annotation.versioning.ProviderType;
import org.sonobem.api.Monitor;
import org.sonobem.api.model.Case;
import org.sonobem.api.model.Output;
import org.sonobem.api.model.SolverOptions;

/**
 * Solves cases. Several calls may run at once, each on its caller's thread and on threads that end
 * with it.
 *
 * <p>A call fails with a {@link org.sonobem.api.SonobemException} whose message is meant for the
 * user, or with a {@link java.util.concurrent.CancellationException} once its monitor cancels. A
 * result that cannot be trusted is no failure: see {@link Result#verdict()}. Every notice, repair
 * and warning of a result has also gone to the monitor.
 */
@ProviderType
public interface Simulation {
  /** Solves in memory, and writes nothing. */
  Result solve(Case problem, Monitor monitor);

  /**
   * Solves into a folder: takes the runs of this same case that are stored there, stores each new
   * run as it ends, and then writes the result files.
   */
  Result solve(Case problem, Path folder, Monitor monitor);

  /**
   * Solves one task of a {@link Cluster}: a case of one frequency whose meshes are final, and are
   * used as they are. Returns a run for each source, without fields.
   *
   * @deprecated Only Sonobem's workers may call it: it neither repairs nor vets the meshes. Use
   *     {@link #solve(Case, Monitor)}.
   */
  @Deprecated(since = "1.1")
  List<Run> solveTask(Case task, Monitor monitor);

  /**
   * For the workers of a {@link Cluster}: the values of each of the task's runs. Others call {@link
   * #field}.
   */
  List<FieldTask.Values> evaluateTask(FieldTask task, Monitor monitor);

  /** Validates, meshes and plans without assembling. A case too large is told by the plan. */
  Plan check(Case problem, Monitor monitor);

  /**
   * Evaluates new points from the solution stored in a folder, without solving or writing. Warns of
   * points nearer to a surface than it was {@linkplain MeshedBody#moved() moved}.
   *
   * @param options give the threads, and a kernel in place of the one that solved
   */
  Result field(Path folder, Output output, SolverOptions options, Monitor monitor);

  /** Solves the first frequency and source with each formulation named, or with all that can. */
  Result compare(Case problem, Monitor monitor);

  /** As {@link #compare}, with the eigenvalues and the condition number of each formulation. */
  Result spectrum(Case problem, Monitor monitor);

  /** Runs the {@link Experiment} of this name, with the services and accuracy of the options. */
  Result reproduce(String name, boolean quick, SolverOptions options, Monitor monitor);

  /**
   * The same, but it stores each step below a folder, and takes those that it finds there. It
   * writes no results.
   */
  Result reproduce(String name, boolean quick, SolverOptions options, Path folder, Monitor monitor);

  /** Opens a session in which operators are reused between cases. The caller closes it. */
  Workbench open(SolverOptions options, Monitor monitor);

  /**
   * Until the returned action is run, keeps the operators of the last case of a few frequencies,
   * for a next one with the same bodies. They take half of the memory at most.
   */
  Runnable keepOperators();

  /** Writes a result with every {@link ResultWriter}, and returns the files written. */
  List<Path> write(Result result, Path folder, Monitor monitor);

  /** The registered services, by kind and then by name. */
  List<ServiceInfo> services();
}
