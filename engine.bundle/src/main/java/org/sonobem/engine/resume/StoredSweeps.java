package org.sonobem.engine.resume;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sonobem.api.Text;
import org.sonobem.api.Vec3;
import org.sonobem.api.model.Case;
import org.sonobem.api.simulation.Plan;
import org.sonobem.api.simulation.Run;
import org.sonobem.api.simulation.SolutionStore;
import org.sonobem.engine.scene.Excitation;
import org.sonobem.engine.session.Session;
import org.sonobem.engine.sweep.RunTable;
import org.sonobem.engine.sweep.Samples;
import org.sonobem.engine.sweep.Sweep;

/**
 * Holds a result folder while the sweeps of one case are solved into it, and takes over every run
 * that it has already.
 */
public final class StoredSweeps implements AutoCloseable {
  /** Ends the fingerprint of a case that may grow, lest a plain sweep take it for its own. */
  private static final String OPEN_ENDED = "e";

  /** Ends that of an interpolated sweep, whose runs are stored in the order of solving. */
  private static final String SAMPLED = "a";

  private final Case problem;
  private final Path folder;
  private final boolean openEnded;
  private final Session session;
  private SolutionStore.@Nullable Session store;

  /** Those of the first sweep, which the later ones keep. */
  private String setting = "";

  private String sources = "";
  private String label = "";

  public StoredSweeps(Case problem, Path folder, boolean openEnded, Session session) {
    this.problem = problem;
    this.folder = folder;
    this.openEnded = openEnded;
    this.session = session;
  }

  /** All the runs so far, without their fields. */
  public List<Run> solve(Sweep sweep) {
    // Planned first: a case that is refused must leave the folder as it was.
    SolutionStore.Session opened = resume(sweep, sweep.requireFits());
    List<Run> runs = sweep.solve(opened::save);
    if (sweep.samples().isPresent()) {
      int each = sweep.preparation().sources();
      opened.saveListed(
          IntStream.range(0, runs.size() / each)
              .mapToObj(i -> runs.get(i * each))
              .map(it -> new SolutionStore.Listed(it.frequency(), it.bodies()))
              .toList());
    }
    return runs;
  }

  /** Opens the case's place in the store, which stays open until the next sweep's is. */
  public SolutionStore.Session resume(Sweep sweep, Plan plan) {
    Optional<Samples> samples = sweep.samples();
    if (store == null) {
      setting = Fingerprint.ofSetting(sweep.preparation(), plan.formulation(), session);
      sources = Fingerprint.ofSources(sweep.problem());
      label =
          samples.isPresent()
              ? Fingerprint.ofRange(sweep.problem()) + SAMPLED
              : Fingerprint.ofFrequencies(sweep.problem()) + (openEnded ? OPEN_ENDED : "");
    }
    boolean first = store == null;
    int runCount = samples.isPresent() ? 0 : sweep.table().size();
    SolutionStore.Session next =
        session
            .registry()
            .stores
            .best()
            .call(it -> it.open(folder, setting + sources + label, runCount, session.journal()));
    close();
    store = next;
    next.saveListed(List.of());
    next.saveTables(problem.tables());
    Predicate<Run> review = new MeshReview(sweep.problem(), sweep.preparation(), session);
    if (samples.isEmpty()) {
      restore(sweep, review, next);
    } else if (first) {
      restore(samples.get(), Set.copyOf(sweep.problem().frequencies()), review, next);
    }
    sweep.checkpointTo(next);
    return next;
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

  private void restore(Sweep sweep, Predicate<Run> review, SolutionStore.Session opened) {
    RunTable table = sweep.table();
    int known = table.solved();
    List<Vec3> probes = problem.output().probes();
    // Meshing every frequency again is slow, and needless if the probes are known to be the same.
    boolean sameProbes =
        session.registry().stores.best().call(it -> it.probes(folder)).equals(Optional.of(probes));
    List<Run> stored = opened.runs().stream().filter(run -> run.index() < table.size()).toList();
    stored.stream()
        .filter(run -> !table.has(run.index()) && table.places(run).contains(run.index()))
        .filter(run -> sameProbes || review.test(run))
        .forEach(table::put);
    if (table.solved() == stored.size()) {
      opened.saveProbes(probes);
    } else {
      opened.forgetProbes();
    }
    if (table.solved() < table.size()) {
      // What a workflow found for a source does not show which of its keys were the user's.
      boolean complete =
          sweep.preparation().excitations().stream().allMatch(Excitation::isComplete);
      opened.earlierRuns(
          complete ? setting : setting + sources,
          earlier -> table.atAllStrengths(earlier).forEach(run -> adopt(run, table, review)));
    }
    if (table.solved() > known) {
      tell(table.runs(), table.solved() + " of " + table.size());
    }
  }

  private void restore(
      Samples samples, Set<Double> wanted, Predicate<Run> review, SolutionStore.Session opened) {
    opened.runs().forEach(samples::restore);
    if (opened.runs().isEmpty()) {
      opened.earlierRuns(
          setting,
          earlier -> {
            session.job().checkCancelled();
            // The other runs of a band are taken only with the meshes of its first.
            boolean shares = earlier.meshedFor().orElse(earlier.frequency()) != earlier.frequency();
            if ((earlier.meshedFor().isPresent() || wanted.contains(earlier.frequency()))
                && samples.lacks(earlier)
                && (shares || review.test(earlier))) {
              Run run = samples.placed(earlier);
              opened.save(run);
              samples.restore(run);
            }
          });
    }
    opened.saveProbes(problem.output().probes());
    if (!samples.solved().isEmpty()) {
      tell(samples.solved(), Text.count(samples.solved().size()));
    }
  }

  private void tell(List<Run> resumed, String count) {
    session.journal().notice("Resumed: " + count + " runs were already stored.");
    resumed.forEach(run -> run.warnings().forEach(session.journal()::warning));
  }

  /**
   * A run depends on no frequency and no source but its own, so one of another case serves as well.
   */
  private void adopt(Run earlier, RunTable table, Predicate<Run> usable) {
    session.job().checkCancelled();
    for (int index : table.places(earlier)) {
      if (!table.has(index) && usable.test(earlier)) {
        Run run = earlier.toBuilder().index(index).build();
        Objects.requireNonNull(store).save(run);
        table.put(run);
      }
    }
  }
}
