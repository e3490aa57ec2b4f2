package org.sonobem.engine.sweep;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.sonobem.api.LimitException;
import org.sonobem.api.model.Case;
import org.sonobem.api.simulation.Run;
import org.sonobem.api.simulation.SolutionStore;
import org.sonobem.engine.budget.Footprint;
import org.sonobem.engine.frequency.Preparation;
import org.sonobem.engine.frequency.Refinement;
import org.sonobem.engine.frequency.Task;
import org.sonobem.engine.operators.OperatorCache;
import org.sonobem.engine.session.Session;
import org.sonobem.engine.solve.Checkpointer;
import org.sonobem.engine.solve.Guesses;
import org.sonobem.engine.system.Setup;

/**
 * Solves frequencies in this process, and again with finer meshes those that miss the accuracy.
 *
 * @param store for the checkpoints of long solves
 */
record LocalSweep(
    Case problem,
    Preparation preparation,
    Session session,
    OperatorCache cache,
    Footprint footprint,
    Optional<SolutionStore.Session> store) {
  void solve(Task task) {
    // Meshing must not find the operators of the last frequency in its way.
    cache.makeRoom(footprint.held());
    Guesses guesses =
        new Guesses(
            task.isRefined(problem),
            store.map(it -> new Checkpointer(it, session, task.frequency())).orElse(null));
    if (task.isRefined(problem)) {
      solveAccurately(task, guesses).forEach(task.keep());
      return;
    }
    Setup setup = preparation.setup(task.frequency(), task.level());
    preparation
        .solver(setup, footprint, guesses)
        .solve(preparation.candidates(setup), task.sources(), task.keep());
  }

  private List<Run> solveAccurately(Task task, Guesses guesses) {
    Refinement refinement =
        new Refinement(preparation, session, task.frequency(), problem.accuracy().orElseThrow());
    List<Run> solved;
    do {
      solved = new ArrayList<>();
      try {
        Setup setup = preparation.setup(task.frequency(), refinement.level());
        Footprint room = footprint;
        if (refinement.hasResult()) {
          room = preparation.footprint(setup);
          preparation.budget(setup, room).requireFits(setup);
        }
        preparation
            .solver(setup, room, guesses)
            .solve(preparation.candidates(setup), task.sources(), solved::add);
      } catch (LimitException e) {
        refinement.abandon(e);
        break;
      } finally {
        cache.makeRoom(footprint.held());
      }
    } while (refinement.continuesAfter(solved));
    return refinement.result();
  }
}
