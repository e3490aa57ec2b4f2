package org.sonobem.solver;

import java.util.ArrayList;
import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.sonobem.api.AbstractService;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.Job;
import org.sonobem.api.solver.LinearMap;
import org.sonobem.api.solver.LinearSolver;
import org.sonobem.api.solver.PreparedSolver;
import org.sonobem.api.solver.Solution;
import org.sonobem.api.solver.SolverSettings;

/** Full GMRES. It restarts only when told to, or when its basis would outgrow the memory. */
@Component
public sealed class Gmres extends AbstractService implements LinearSolver permits RestartedGmres {
  /** The shortest cycle that is worth running. */
  private static final int MIN_LENGTH = 50;

  /** Right-hand sides wait their turn rather than cut each other's cycles to less than this. */
  private static final int SHARED_LENGTH = 250;

  /** Earlier leaders are dropped if they take more of the memory, for the bases need it. */
  private static final double KEPT_SHARE = 0.05;

  private final int usualRestart;

  public Gmres() {
    this("gmres", "GMRES without restarts, as far as the memory allows", Integer.MAX_VALUE);
  }

  Gmres(String name, String description, int usualRestart) {
    super(name, description);
    this.usualRestart = usualRestart;
  }

  @Override
  public long estimateBytes(int size, int rightHandSides, SolverSettings settings) {
    return GmresCycle.bytes(size, Math.min(MIN_LENGTH, wantedLength(size, settings)))
        + 16L * size * rightHandSides;
  }

  @Override
  public List<Solution> solve(
      LinearMap matrix, List<ComplexVector> rightHandSides, SolverSettings settings, Job job) {
    return prepare(matrix).solve(rightHandSides, settings, job);
  }

  /**
   * It keeps the solutions of its {@link Leaders}, which spare later batches some of theirs. For
   * very many sources it turns to a factorisation.
   */
  @Override
  public PreparedSolver prepare(LinearMap matrix) {
    List<Leaders.Solved> kept = new ArrayList<>();
    return new FactorisingLater(
        matrix,
        (rightHandSides, settings, job) -> solve(matrix, rightHandSides, settings, kept, job));
  }

  @Override
  public long keptBytes(int size, int rightHandSides) {
    return rightHandSides < Leaders.FEWEST ? 0 : 32L * size * rightHandSides;
  }

  private List<Solution> solve(
      LinearMap matrix,
      List<ComplexVector> rightHandSides,
      SolverSettings settings,
      List<Leaders.Solved> kept,
      Job job) {
    int size = matrix.size();
    int wanted = wantedLength(size, settings);
    long memory = settings.memoryBytes() - 16L * size * rightHandSides.size();
    kept.removeIf(it -> it.residual() > settings.tolerance());
    if (32L * size * kept.size() > KEPT_SHARE * memory) {
      kept.clear();
    }
    memory -= 32L * size * kept.size();
    long fitting = memory / GmresCycle.bytes(size, Math.min(SHARED_LENGTH, wanted));
    int width =
        (int) Math.max(1, Math.min(fitting, Math.min(Lockstep.MAX_WIDTH, rightHandSides.size())));
    int length = longestCycle(size, wanted, memory / width);
    Lockstep lockstep = new Lockstep(matrix, settings, width, job);
    List<Solution> solutions = lockstep.solve(rightHandSides, kept, b -> new GmresCycle(b, length));
    for (int leader : lockstep.leaders()) {
      Solution found = solutions.get(leader);
      if (found.converged()) {
        ComplexVector side = rightHandSides.get(leader).copy();
        kept.add(new Leaders.Solved(side, found.vector().copy(), found.residual()));
      }
    }
    // The oldest are the furthest from where a sweep goes next.
    kept.subList(0, Math.max(0, kept.size() - rightHandSides.size())).clear();
    if (length < wanted && solutions.stream().anyMatch(s -> s.iterations() > length)) {
      job.monitor()
          .notice(
              "GMRES restarted every "
                  + length
                  + " iterations to stay within the memory limit; with more memory it needs"
                  + " fewer iterations");
    }
    return solutions;
  }

  private int wantedLength(int size, SolverSettings settings) {
    return Math.min(
        Math.min(size, settings.maxIterations()), settings.restart().orElse(usualRestart));
  }

  private static int longestCycle(int size, int wanted, long memory) {
    int length = Math.min(MIN_LENGTH, wanted);
    while (length < wanted && GmresCycle.bytes(size, length + 1) <= memory) {
      length++;
    }
    return length;
  }
}
