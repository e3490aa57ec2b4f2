package org.sonobem.itest.felix;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.sonobem.api.Monitor;
import org.sonobem.api.Vec3;
import org.sonobem.api.model.Body;
import org.sonobem.api.model.Case;
import org.sonobem.api.model.Medium;
import org.sonobem.api.model.SolverOptions;
import org.sonobem.api.model.Source;
import org.sonobem.api.simulation.Result;
import org.sonobem.api.simulation.Simulation;
import org.sonobem.api.simulation.Verdict;
import org.sonobem.api.solver.LinearSolver;
import org.sonobem.conformance.LayeredSphere;
import org.sonobem.conformance.Spheres;

/** A small case, and the truth about it. */
final class Fixtures {
  static final double RADIUS = 0.01;
  static final double FREQUENCY = 38_000;

  private static final Vec3 DIRECTION = new Vec3(1, 0, 0);

  private Fixtures() {}

  /** A ball of bone in water. */
  static Case ball(String formulation) {
    return Case.builder(Medium.WATER)
        .frequency(FREQUENCY)
        .body(Body.of(Spheres.mesh(RADIUS, 5), Medium.BONE).build())
        .source(Source.plane(DIRECTION))
        .solver(SolverOptions.builder().formulation(formulation).build())
        .build();
  }

  static void assertMatchesSeries(Result result, double frequency) {
    double exact =
        LayeredSphere.in(Medium.WATER.density(), Medium.WATER.wavenumber(frequency))
            .layer(RADIUS, Medium.BONE.density(), Medium.BONE.wavenumber(frequency))
            .planeWave(DIRECTION)
            .targetStrength();
    assertEquals(Verdict.TRUSTED, result.verdict());
    assertEquals(exact, result.runs().get(0).targetStrength().orElseThrow(), 0.1);
  }

  /** The service of the moment: one that was injected would outlive a restart of the engine. */
  static Simulation simulation(BundleContext context) {
    return context.getService(context.getServiceReference(Simulation.class));
  }

  static Bundle bundle(BundleContext context, String name) {
    return Stream.of(context.getBundles())
        .filter(bundle -> name.equals(bundle.getSymbolicName()))
        .findAny()
        .orElseThrow();
  }

  /** Runs an action once, when the solver first reports. */
  static Monitor whileSolving(Runnable action) {
    AtomicBoolean done = new AtomicBoolean();
    return new Monitor() {
      @Override
      public void progress(String phase, double fraction, String detail) {
        if (phase.contains(LinearSolver.PHASE) && !done.getAndSet(true)) {
          action.run();
        }
      }
    };
  }
}
