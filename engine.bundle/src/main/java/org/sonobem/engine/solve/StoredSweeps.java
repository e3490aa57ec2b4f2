package org.sonobem.engine.solve;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.sonobem.api.model.Case;
import org.sonobem.api.simulation.Plan;
import org.sonobem.api.simulation.Run;
import org.sonobem.api.simulation.SolutionStore;

/** Holds a result folder while the sweeps of one case are solved into it, one after another. */
public final class StoredSweeps implements AutoCloseable {
  private final Case problem;
  private final Path folder;
  private SolutionStore.@Nullable Session store;

  public StoredSweeps(Case problem, Path folder) {
    this.problem = problem;
    this.folder = folder;
  }

  /** All the runs of a sweep, without their fields. */
  public List<Run> solve(Sweep sweep) {
    // Planned first: a case that is refused must leave the folder as it was.
    Plan plan = sweep.requireFits();
    SolutionStore.Session next = sweep.resume(plan, folder);
    close();
    store = next;
    problem.pulse().ifPresent(next::savePulse);
    return sweep.solve(next::save);
  }

  /** Once the last sweep's fields are evaluated. */
  public void finish() {
    Objects.requireNonNull(store).saveProbes(problem.output().probes());
  }

  @Override
  public void close() {
    if (store != null) {
      store.close();
    }
  }
}
