package org.sonobem.itest.felix;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.FrameworkUtil;
import org.osgi.service.cm.Configuration;
import org.osgi.service.cm.ConfigurationAdmin;
import org.osgi.test.common.annotation.InjectBundleContext;
import org.osgi.test.common.annotation.InjectService;
import org.sonobem.api.LimitException;
import org.sonobem.api.Monitor;
import org.sonobem.api.PluginException;
import org.sonobem.api.simulation.Plan;
import org.sonobem.api.simulation.Result;
import org.sonobem.api.simulation.Simulation;

/** What a host application does to the bundles: it configures, stops and starts them. */
class LifecycleTest {
  @InjectBundleContext BundleContext context;

  @Test
  void limitsComeFromConfigurationAdmin(@InjectService ConfigurationAdmin admin) throws Exception {
    Configuration limits = admin.getConfiguration("org.sonobem.engine", "?");
    try {
      limits.update(FrameworkUtil.asDictionary(Map.of("threads", "3", "memory", "1 GB")));
      await(() -> plan().filter(p -> p.threads() == 3 && p.availableBytes() < 1.1e9).isPresent());
      assertEquals(3, solve(Monitor.SILENT).runs().get(0).threads());

      limits.update(FrameworkUtil.asDictionary(Map.of("memory", "1 MB")));
      await(() -> plan().isEmpty());
      assertThrows(LimitException.class, () -> solve(Monitor.SILENT));
    } finally {
      limits.delete();
      await(() -> plan().isPresent());
    }
  }

  @Test
  void stoppedBundlesLeaveNoThreadsAndStartAgain() throws Exception {
    Set<Thread> before = Thread.getAllStackTraces().keySet();
    solve(Monitor.SILENT);
    List<Bundle> bundles =
        Stream.of(context.getBundles())
            .filter(bundle -> bundle.getSymbolicName().matches("org\\.sonobem\\.\\w+"))
            .toList();
    try {
      for (Bundle bundle : bundles) {
        bundle.stop();
      }
      assertNull(context.getServiceReference(Simulation.class));
      for (Thread thread : Thread.getAllStackTraces().keySet()) {
        if (!before.contains(thread) || thread.getName().startsWith("sonobem")) {
          // A pool reports its end just before its last thread has gone.
          thread.join(10_000);
          assertFalse(thread.isAlive(), thread + " is left");
        }
      }
    } finally {
      for (Bundle bundle : bundles) {
        bundle.start();
      }
    }
    Fixtures.assertMatchesSeries(solve(Monitor.SILENT), Fixtures.FREQUENCY);
  }

  @Test
  void stoppingABundleInTheMiddleOfASolveEndsItCleanlyOrLetsItFinish() throws Exception {
    Bundle solvers = Fixtures.bundle(context, "org.sonobem.solver");
    // Not on the solving thread: an engine that loses its last solver waits for its simulations.
    Thread stopper = new Thread(() -> stop(solvers));
    Runnable stopSolvers =
        () -> {
          stopper.start();
          await(() -> !stopper.isAlive() || context.getServiceReference(Simulation.class) == null);
        };
    try {
      Fixtures.assertMatchesSeries(solve(Fixtures.whileSolving(stopSolvers)), Fixtures.FREQUENCY);
    } catch (CancellationException | PluginException ended) {
      assertTrue(ended.getMessage().matches(".*(cancelled|gmres).*"), ended.getMessage());
    } finally {
      stopper.join();
      int state = solvers.getState();
      solvers.start();
      assertEquals(Bundle.RESOLVED, state, "it never stopped");
    }
    Fixtures.assertMatchesSeries(solve(Monitor.SILENT), Fixtures.FREQUENCY);
  }

  private Result solve(Monitor monitor) {
    return Fixtures.simulation(context).solve(Fixtures.ball("pmchwt"), monitor);
  }

  /** The ball's plan, if it fits. */
  private Optional<Plan> plan() {
    try {
      Plan plan = Fixtures.simulation(context).check(Fixtures.ball("pmchwt"), Monitor.SILENT);
      return plan.overLimit().isPresent() ? Optional.empty() : Optional.of(plan);
    } catch (LimitException refusedEarly) {
      return Optional.empty();
    }
  }

  /** Waits for what another thread does, such as Configuration Admin's. */
  private static void await(BooleanSupplier condition) {
    for (int attempt = 0; !condition.getAsBoolean(); attempt++) {
      assertTrue(attempt < 1200, "waited in vain");
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(50));
    }
  }

  private static void stop(Bundle bundle) {
    try {
      bundle.stop();
    } catch (BundleException e) {
      throw new AssertionError(e);
    }
  }
}
