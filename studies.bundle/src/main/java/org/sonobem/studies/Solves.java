package org.sonobem.studies;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sonobem.api.LimitException;
import org.sonobem.api.Text;
import org.sonobem.api.model.Case;
import org.sonobem.api.simulation.Run;
import org.sonobem.api.simulation.Workbench;

/** Solves cases with several formulations on shared operators, and announces each run. */
final class Solves {
  private final Workbench bench;
  private final List<String> formulations;
  private final List<Run> runs = new ArrayList<>();
  private double assemblySeconds;

  private final int cases;
  private int done;

  Solves(Workbench bench, int cases) {
    this.cases = cases;
    this.bench = bench;
    this.formulations = Paper.formulations(bench, Paper.WITH_COMBINED);
  }

  /**
   * One run for each formulation, with an equal share of the assembly's time. One that does not fit
   * in memory costs no finished run.
   */
  List<Run> solve(String label, Case problem) {
    long start = System.nanoTime();
    bench.prepare(problem, formulations);
    double shared = (System.nanoTime() - start) * 1e-9;
    assemblySeconds += shared;
    double share = shared / formulations.size();
    int first = runs.size();
    for (String formulation : formulations) {
      double fraction = done++ / ((double) cases * formulations.size());
      bench.monitor().progress("solves", fraction, label + ", " + formulation);
      try {
        Run run = bench.solve(Cases.solvedBy(formulation, problem)).get(0);
        Run.Seconds own = run.seconds();
        Run.Seconds seconds =
            new Run.Seconds(own.assembly() + share, own.solve(), own.total() + share);
        runs.add(run.toBuilder().index(runs.size()).source(label).seconds(seconds).build());
        assemblySeconds += own.assembly();
        bench.monitor().notice(summary(label, run));
      } catch (LimitException e) {
        if (runs.isEmpty()) {
          throw e;
        }
        bench.monitor().warning(label + ": " + formulation + " is left out: " + e.getMessage());
      }
    }
    return List.copyOf(runs.subList(first, runs.size()));
  }

  /**
   * The iterations until the solver's own estimate of the residual met the tolerance, as the paper
   * counts. Ours then checks the true residual, and goes on if that is too large. Empty if it never
   * did.
   */
  Optional<Integer> toTolerance(Run run) {
    List<Double> history = run.history();
    double tolerance = bench.options().tolerance();
    return IntStream.range(0, history.size())
        .filter(i -> history.get(i) <= tolerance)
        .mapToObj(i -> i + 1)
        .findFirst()
        .or(() -> Optional.of(run.iterations()).filter(count -> run.converged()));
  }

  List<Run> runs() {
    return List.copyOf(runs);
  }

  /** Of all the runs together. */
  double assemblySeconds() {
    return assemblySeconds;
  }

  private String summary(String label, Run run) {
    return Paper.text(
        "%s, %s: %d iterations (%s), residual %.1e, self-check %.2g (%s), %d operators, %d products an iteration, solved in %.1f s.",
        label,
        run.formulation(),
        run.iterations(),
        toTolerance(run).map(count -> count + " to the tolerance").orElse("not converged"),
        run.residual(),
        run.selfCheck(),
        Text.word(run.verdict()),
        run.operatorCount(),
        run.productCount(),
        run.seconds().solve());
  }
}
