package org.sonobem.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.sonobem.engine.Fixtures.assertFails;
import static org.sonobem.engine.Fixtures.assertMentions;
import static org.sonobem.engine.Fixtures.formulation;
import static org.sonobem.engine.Fixtures.small;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.apache.commons.numbers.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.Job;
import org.sonobem.api.Monitor;
import org.sonobem.api.PluginException;
import org.sonobem.api.formulation.Formulation;
import org.sonobem.api.formulation.Operator;
import org.sonobem.api.model.SolverOptions;
import org.sonobem.api.operator.GreensKernel;
import org.sonobem.api.simulation.Result;
import org.sonobem.api.simulation.ResultWriter;
import org.sonobem.api.simulation.ServiceInfo;
import org.sonobem.api.simulation.Verdict;
import org.sonobem.api.solver.LinearMap;
import org.sonobem.api.solver.LinearSolver;
import org.sonobem.engine.registry.Registry;
import org.sonobem.formulations.Muller;
import org.sonobem.kernel.ScalarKernel;

class PluginFaultsTest {
  @TempDir Path folder;

  /** Sound until it has been called so often; then it throws, or returns NaN. */
  private record FailingKernel(String name, int soundCalls, boolean throwing, AtomicInteger calls)
      implements GreensKernel {
    @Override
    public void evaluate(
        Complex wavenumber, double[] squares, int count, ComplexVector value, ComplexVector slope) {
      new ScalarKernel().evaluate(wavenumber, squares, count, value, slope);
      if (calls.incrementAndGet() > soundCalls) {
        if (throwing) {
          throw new IllegalStateException("burnt out");
        }
        Arrays.fill(value.re(), Double.NaN);
      }
    }
  }

  private record Writer(String name, Function<Path, List<Path>> action) implements ResultWriter {
    @Override
    public List<Path> write(Result result, Path folder, Monitor monitor) {
      return action.apply(folder);
    }
  }

  @Test
  void aFormulationThatThrowsIsNamedAndAutoGoesOnWithoutIt() {
    Engine engine =
        Fixtures.engine(
            new Bidder(
                "broken",
                problem -> {
                  throw new IllegalStateException("no idea");
                }));

    assertFails(
        PluginException.class,
        () -> engine.solve(small().solver(formulation("broken")).build(), Monitor.SILENT),
        "formulation \"broken\"",
        "no idea");
    for (Result result :
        List.of(
            engine.solve(small().build(), Monitor.SILENT),
            engine.compare(small().build(), Monitor.SILENT))) {
      assertEquals(Verdict.TRUSTED, result.verdict());
      assertMentions(String.join("", result.warnings()), "formulation \"broken\"");
    }
  }

  @Test
  void aFormulationThatReturnsNanIsNamed() {
    Engine engine =
        Fixtures.engine(
            new Bidder(
                "nan",
                problem ->
                    new Muller()
                        .equation(problem)
                        .preconditioned(
                            Operator.of(problem.traceSpace(), nans(problem.traceSpace().size())))));
    assertFails(
        PluginException.class,
        () -> engine.solve(small().solver(formulation("nan")).build(), Monitor.SILENT),
        "formulation \"nan\"",
        "NaN");
  }

  @Test
  void aKernelIsNamedThoughABackendCalledIt() {
    Engine engine =
        Fixtures.engine(
            new FailingKernel("throws", 5, true, new AtomicInteger()),
            new FailingKernel("late-nan", 1, false, new AtomicInteger()),
            new FailingKernel("nan", 0, false, new AtomicInteger()));

    assertFails(
        PluginException.class,
        () -> solveWithKernel(engine, "throws"),
        "kernel \"throws\"",
        "burnt out");
    assertFails(
        PluginException.class,
        () -> solveWithKernel(engine, "late-nan"),
        "kernel \"late-nan\"",
        "NaN");
    assertFails(
        PluginException.class, () -> solveWithKernel(engine, "nan"), "kernel \"nan\"", "NaN");
    assertEquals(Verdict.TRUSTED, solveWithKernel(engine, "scalar").verdict());
  }

  @Test
  void aUsedNameStaysWithItsFirstOwner() {
    Formulation usurper =
        new Bidder(
            "muller",
            problem -> {
              throw new IllegalStateException("must not be called");
            });
    Engine engine = Fixtures.engine(usurper);
    Result result = engine.solve(small().solver(formulation("muller")).build(), Monitor.SILENT);

    assertEquals(Verdict.TRUSTED, result.verdict());
    assertMentions(
        String.join("", result.warnings()),
        "org.sonobem.engine",
        "taken by bundle org.sonobem.formulations");
    assertEquals(
        List.of("org.sonobem.engine"),
        engine.services().stream()
            .filter(info -> info.problem().isPresent())
            .map(ServiceInfo::bundle)
            .toList());
  }

  @Test
  void removalInTheMiddleOfASolveEndsItCleanly() {
    CountingBackend backend = new CountingBackend("fleeting", null);
    Registry registry = Fixtures.registry(backend);
    Monitor remover =
        new Monitor() {
          @Override
          public void progress(String phase, double fraction, String detail) {
            if (phase.equals(LinearSolver.PHASE)) {
              registry.backends.remove(backend);
            }
          }
        };
    Engine engine = new Engine(registry);

    assertFails(
        PluginException.class,
        () -> engine.solve(small().solver(backend.named().build()).build(), remover),
        "backend \"fleeting\"",
        "removed");
    assertEquals(Verdict.TRUSTED, engine.solve(small().build(), Monitor.SILENT).verdict());
  }

  @Test
  void oneWritersFailureDoesNotStopTheOthers() {
    List<Path> reached = new ArrayList<>();
    Engine engine =
        Fixtures.engine(
            new Writer(
                "bad",
                path -> {
                  throw new IllegalStateException("no ink");
                }),
            new Writer(
                "good",
                path -> {
                  reached.add(path);
                  return List.of();
                }));
    Result result = Result.builder(Result.Kind.SOLVE, "empty").build();

    assertFails(
        PluginException.class,
        () -> engine.write(result, folder, Monitor.SILENT),
        "result writer \"bad\"",
        "no ink");
    assertEquals(List.of(folder), reached);
  }

  private static Result solveWithKernel(Engine engine, String name) {
    return engine.solve(
        small().solver(SolverOptions.builder().kernel(name).build()).build(), Monitor.SILENT);
  }

  private static LinearMap nans(int size) {
    return new LinearMap() {
      @Override
      public int size() {
        return size;
      }

      @Override
      public void apply(List<ComplexVector> vectors, List<ComplexVector> products, Job job) {
        products.forEach(product -> Arrays.fill(product.re(), Double.NaN));
      }
    };
  }
}
