package org.sonobem.engine.study;

import java.util.List;
import java.util.function.Function;
import org.apache.commons.numbers.complex.Complex;
import org.sonobem.api.Monitor;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.model.Case;
import org.sonobem.api.model.SolverOptions;
import org.sonobem.api.simulation.MeshedBody;
import org.sonobem.api.simulation.Run;
import org.sonobem.api.simulation.Workbench;
import org.sonobem.engine.operators.OperatorCache;
import org.sonobem.engine.registry.Toolkit;
import org.sonobem.engine.session.Session;
import org.sonobem.engine.solve.Candidate;
import org.sonobem.engine.solve.Formulated;
import org.sonobem.engine.solve.Preparation;
import org.sonobem.engine.solve.Setup;
import org.sonobem.engine.solve.Sweep;
import org.sonobem.linalg.ConditionNumber;
import org.sonobem.linalg.DenseMatrix;
import org.sonobem.linalg.Eigenvalues;

/** A workbench: one session, whose cache keeps operators between cases. */
public final class DefaultWorkbench implements Workbench {
  private final Session session;
  private final SolverOptions options;
  private final OperatorCache cache;
  private final StrongForms strongForms;

  public DefaultWorkbench(Session session, SolverOptions options) {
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
    withSetup(
        problem,
        setup -> {
          List<Formulated> systems =
              formulations.stream().map(name -> formulated(name, setup)).toList();
          return Comparison.assembleFor(
              systems, setup.tools(), session.programBytes(), cache, session);
        });
  }

  @Override
  public List<Run> solve(Case problem) {
    return session.perform(
        () -> {
          try (Sweep sweep = new Sweep(problem, session, cache)) {
            sweep.requireFits();
            return sweep.evaluate(sweep.solve(run -> {}), problem.output(), false);
          }
        });
  }

  @Override
  public List<Complex> eigenvalues(Case problem) {
    return withSetup(problem, setup -> Eigenvalues.of(matrix(setup), session.job()));
  }

  @Override
  public List<Complex> eigenvalues(Mesh mesh, List<Factor> product) {
    return session.perform(
        () ->
            Eigenvalues.of(
                strongForms.matrix(
                    mesh, product, Toolkit.select(session.registry(), options, monitor())),
                session.job()));
  }

  @Override
  public List<Complex> accumulationPoints(Case problem) {
    return withSetup(
        problem,
        setup ->
            formulated(problem.solver().formulation(), setup)
                .candidate()
                .plugin()
                .call(it -> it.accumulationPoints(setup.problem())));
  }

  @Override
  public double conditionNumber(Case problem) {
    return withSetup(problem, setup -> ConditionNumber.of(matrix(setup), session.job()));
  }

  @Override
  public void close() {
    cache.close();
    session.close();
  }

  private DenseMatrix matrix(Setup setup) {
    return strongForms.matrix(
        formulated(setup.tools().options().formulation(), setup), setup.tools());
  }

  private Formulated formulated(String name, Setup setup) {
    return Formulated.of(setup.problem(), Candidate.forName(name, setup.problem(), session).get(0));
  }

  private <R> R withSetup(Case problem, Function<Setup, R> work) {
    return session.perform(
        () ->
            work.apply(
                new Preparation(problem, session, cache).setup(problem.frequencies().get(0))));
  }
}
