package org.sonobem.engine.study;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.Monitor;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.model.Case;
import org.sonobem.api.model.SolverOptions;
import org.sonobem.api.simulation.MeshedBody;
import org.sonobem.api.simulation.Plan;
import org.sonobem.api.simulation.Run;
import org.sonobem.api.simulation.SolutionStore;
import org.sonobem.api.simulation.Workbench;
import org.sonobem.engine.frequency.Preparation;
import org.sonobem.engine.operators.OperatorCache;
import org.sonobem.engine.registry.Plugin;
import org.sonobem.engine.registry.Toolkit;
import org.sonobem.engine.remote.Workers;
import org.sonobem.engine.resume.Fingerprint;
import org.sonobem.engine.resume.StoredSweeps;
import org.sonobem.engine.session.Session;
import org.sonobem.engine.sweep.Sweep;
import org.sonobem.engine.system.Candidate;
import org.sonobem.engine.system.Formulated;
import org.sonobem.engine.system.Setup;
import org.sonobem.linalg.ConditionNumber;
import org.sonobem.linalg.DenseMatrix;
import org.sonobem.linalg.Eigenvalues;

/** A workbench: one session, whose cache keeps operators between cases. */
public final class DefaultWorkbench implements Workbench {
  private static final int DIGITS = 16;

  private final Session session;
  private final SolverOptions options;
  private final OperatorCache cache;
  private final StrongForms strongForms;

  private final Map<List<String>, Workers> connections = new HashMap<>();

  /** Where an experiment keeps what it finds: a small result folder for each case. */
  private final @Nullable Path steps;

  /**
   * An assembly that waits for the first step which is not stored. It gives each formulation's
   * share of its time.
   */
  private @Nullable DoubleSupplier postponed;

  private double assemblyShare;

  /** With a folder, it stores each step there. */
  public DefaultWorkbench(Session session, SolverOptions options, @Nullable Path folder) {
    steps = folder == null ? null : folder.resolve("steps");
    this.session = session;
    this.options = options;
    this.cache = new OperatorCache(session, true);
    this.strongForms = new StrongForms(session, cache, session.programBytes());
  }

  @Override
  public SolverOptions options() {
    return options;
  }

  @Override
  public Monitor monitor() {
    return session.journal();
  }

  @Override
  public List<MeshedBody> bodies(Case problem) {
    return withSetup(problem, setup -> setup.scene().bodies());
  }

  @Override
  public void prepare(Case problem, List<String> formulations) {
    assemblyShare = 0;
    postponed = null;
    DoubleSupplier assembly =
        () -> {
          Case first = problem.toBuilder().frequency(problem.frequencies().get(0)).build();
          Setup setup =
              first.solver().cluster().isEmpty() ? withSetup(first, it -> it) : spread(first);
          List<Formulated> systems =
              formulations.stream().map(name -> formulated(name, setup)).toList();
          return Comparison.assembleFor(
                  systems, setup.tools(), session.programBytes(), cache, session)
              / Math.max(1, systems.size());
        };
    if (steps == null) {
      session.perform(assembly::getAsDouble);
    } else {
      postponed = assembly;
    }
  }

  @Override
  public List<Run> solve(Case problem) {
    return session.perform(
        () -> {
          try (Sweep sweep = Sweep.sharing(problem, session, cache, connections)) {
            Plan plan = sweep.requireFits();
            if (steps == null) {
              return sweep.evaluate(sweep.solve(run -> {}), problem.output(), false);
            }
            String print = Fingerprint.of(sweep.preparation(), plan.formulation(), session);
            Path place = steps.resolve(stepName("solve", print));
            try (StoredSweeps stored = new StoredSweeps(problem, place, false, session)) {
              SolutionStore.Session store = stored.resume(sweep, plan);
              if (store.runs().size() < plan.runs()) {
                catchUp();
              }
              double share = assemblyShare / plan.runs();
              sweep.solve(run -> store.save(Comparison.charged(run, share)));
              return sweep.evaluate(store.runs(), problem.output(), false);
            }
          }
        });
  }

  @Override
  public List<Complex> eigenvalues(Case problem) {
    return ofMatrix("eigenvalues", problem, matrix -> Eigenvalues.of(matrix, session.job()));
  }

  @Override
  public List<Complex> eigenvalues(Mesh mesh, List<Factor> product) {
    return session.perform(
        () -> {
          Toolkit tools = Toolkit.select(session.registry(), options, monitor());
          return Eigenvalues.of(strongForms.matrix(mesh, product, tools), session.job());
        });
  }

  @Override
  public List<Complex> accumulationPoints(Case problem) {
    return withSetup(
        problem,
        it -> Comparison.accumulationPoints(formulated(problem.solver().formulation(), it), it));
  }

  @Override
  public double conditionNumber(Case problem) {
    Function<DenseMatrix, List<Complex>> condition =
        matrix -> List.of(Complex.ofCartesian(ConditionNumber.of(matrix, session.job()), 0));
    return ofMatrix("condition", problem, condition).get(0).getReal();
  }

  @Override
  public void close() {
    cache.close();
    connections.values().forEach(workers -> workers.session().close());
    session.close();
  }

  private void catchUp() {
    DoubleSupplier assembly = postponed;
    postponed = null;
    if (assembly != null) {
      assemblyShare = assembly.getAsDouble();
    }
  }

  private Setup spread(Case problem) {
    try (Sweep sweep = Sweep.sharing(problem, session, cache, connections)) {
      sweep.plan(false);
      return sweep.setup();
    }
  }

  /** Matrices are formed in this process, so they gain nothing from operators on workers. */
  private List<Complex> ofMatrix(
      String kind, Case problem, Function<DenseMatrix, List<Complex>> work) {
    return session.perform(
        () -> {
          Preparation preparation = new Preparation(problem, session, cache);
          Setup setup = preparation.setup(problem.frequencies().get(0));
          Formulated system = formulated(setup.tools().options().formulation(), setup);
          Supplier<List<Complex>> found =
              () -> {
                if (problem.solver().cluster().isEmpty()) {
                  catchUp();
                }
                return work.apply(strongForms.matrix(system, setup.tools()));
              };
          if (steps == null) {
            return found.get();
          }
          String print = Fingerprint.of(preparation, system.candidate().name(), session);
          return remembered(steps, kind, print, found);
        });
  }

  private Formulated formulated(String name, Setup setup) {
    return Formulated.of(
        setup.problem(), Candidate.forName(name, setup.problem(), session).get(0), session);
  }

  private <R> R withSetup(Case problem, Function<Setup, R> work) {
    return session.perform(
        () ->
            work.apply(
                new Preparation(problem, session, cache).setup(problem.frequencies().get(0))));
  }

  /** The numbers that are stored, or else those that the work finds. */
  private List<Complex> remembered(
      Path steps, String kind, String fingerprint, Supplier<List<Complex>> work) {
    Path place = steps.resolve(stepName(kind, fingerprint));
    Plugin<SolutionStore> stores = session.registry().stores.best();
    try (SolutionStore.Session store =
        stores.call(it -> it.open(place, fingerprint, 1, session.journal()))) {
      List<ComplexVector> stored = store.checkpoint(kind);
      if (!stored.isEmpty()) {
        return IntStream.range(0, stored.get(0).size()).mapToObj(stored.get(0)::get).toList();
      }
      List<Complex> found = work.get();
      ComplexVector vector = new ComplexVector(found.size());
      IntStream.range(0, found.size()).forEach(i -> vector.set(i, found.get(i)));
      store.saveCheckpoint(kind, List.of(vector));
      return found;
    }
  }

  private static String stepName(String kind, String fingerprint) {
    return kind + "-" + fingerprint.substring(0, DIGITS);
  }
}
