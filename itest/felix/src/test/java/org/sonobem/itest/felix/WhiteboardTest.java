package org.sonobem.itest.felix;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.apache.commons.numbers.complex.Complex;
import org.junit.jupiter.api.Test;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceRegistration;
import org.osgi.test.common.annotation.InjectBundleContext;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.InputException;
import org.sonobem.api.Monitor;
import org.sonobem.api.PluginException;
import org.sonobem.api.formulation.Equation;
import org.sonobem.api.formulation.Formulation;
import org.sonobem.api.formulation.Problem;
import org.sonobem.api.model.Case;
import org.sonobem.api.operator.GreensKernel;
import org.sonobem.api.simulation.Result;
import org.sonobem.api.simulation.ServiceInfo;
import org.sonobem.api.simulation.Simulation;

/** Services that come, go and misbehave. The injected context unregisters them after each test. */
class WhiteboardTest {
  @InjectBundleContext BundleContext context;

  private record Plugin(String name, Function<Problem, Equation> equations) implements Formulation {
    @Override
    public Equation equation(Problem problem) {
      return equations.apply(problem);
    }
  }

  @Test
  void aFormulationIsUsableWhileItIsRegistered() {
    ServiceRegistration<Formulation> plugin = register("newcomer", WhiteboardTest::pmchwt);
    Result result = solve("newcomer", Monitor.SILENT);
    assertEquals("newcomer", result.runs().get(0).formulation());
    Fixtures.assertMatchesSeries(result, Fixtures.FREQUENCY);

    plugin.unregister();
    assertNames(
        "newcomer", assertThrows(InputException.class, () -> solve("newcomer", Monitor.SILENT)));
  }

  @Test
  void oneThatThrowsIsNamedAndTheRestWork() {
    register("thrower", WhiteboardTest::fail);
    PluginException failure =
        assertThrows(PluginException.class, () -> solve("thrower", Monitor.SILENT));
    assertNames("thrower", failure);
    assertNames("out of order", failure);
    Fixtures.assertMatchesSeries(solve("auto", Monitor.SILENT), Fixtures.FREQUENCY);
  }

  @Test
  void aUsedNameStaysWithItsOwner() {
    register("pmchwt", WhiteboardTest::fail);
    Fixtures.assertMatchesSeries(solve("pmchwt", Monitor.SILENT), Fixtures.FREQUENCY);
    List<String> refused =
        Fixtures.simulation(context).services().stream()
            .filter(service -> service.problem().isPresent())
            .map(ServiceInfo::bundle)
            .toList();
    assertEquals(List.of(context.getBundle().getSymbolicName()), refused);
  }

  @Test
  void aKernelThatReturnsNanIsNamed() {
    context.registerService(GreensKernel.class, new NanKernel(), null);
    Case ball = Fixtures.ball("pmchwt");
    Case spoilt =
        ball.toBuilder().solver(ball.solver().toBuilder().kernel("spoilt").build()).build();
    Simulation simulation = Fixtures.simulation(context);
    assertNames(
        "spoilt",
        assertThrows(PluginException.class, () -> simulation.solve(spoilt, Monitor.SILENT)));
  }

  @Test
  void leavingInTheMiddleOfASolveEndsItCleanlyOrLetsItFinish() {
    ServiceRegistration<Formulation> plugin = register("leaver", WhiteboardTest::pmchwt);
    try {
      Result result = solve("leaver", Fixtures.whileSolving(plugin::unregister));
      Fixtures.assertMatchesSeries(result, Fixtures.FREQUENCY);
    } catch (PluginException ended) {
      assertNames("leaver", ended);
    }
    assertThrows(IllegalStateException.class, plugin::getReference, "it never left");
  }

  private ServiceRegistration<Formulation> register(
      String name, Function<Problem, Equation> equations) {
    return context.registerService(Formulation.class, new Plugin(name, equations), null);
  }

  private Result solve(String formulation, Monitor monitor) {
    return Fixtures.simulation(context).solve(Fixtures.ball(formulation), monitor);
  }

  private static Equation pmchwt(Problem problem) {
    return Equation.of(
        problem.outside().calderon().plus(problem.inside().calderon()),
        problem.outside().incident().minus(problem.inside().incident()));
  }

  private static Equation fail(Problem problem) {
    throw new IllegalStateException("out of order");
  }

  private static void assertNames(String word, Exception failure) {
    assertTrue(failure.getMessage().contains(word), failure.getMessage());
  }

  private static final class NanKernel implements GreensKernel {
    @Override
    public String name() {
      return "spoilt";
    }

    @Override
    public void evaluate(
        Complex k, double[] squares, int count, ComplexVector value, ComplexVector slope) {
      Arrays.fill(value.re(), 0, count, Double.NaN);
    }
  }
}
