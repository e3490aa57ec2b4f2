package org.sonobem.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.sonobem.engine.Fixtures.scene;
import static org.sonobem.engine.Fixtures.sphere;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.Monitor;
import org.sonobem.api.model.Case;
import org.sonobem.api.model.Medium;
import org.sonobem.api.model.SolverOptions;
import org.sonobem.api.simulation.Run;

class ConvergenceTest {
  private final Engine engine = Fixtures.engine();

  @Test
  void theErrorFallsWithTheSquareOfTheElementSize() {
    double coarse = new Truth(solve(4, SolverOptions.DEFAULT)).surfaceError();
    double fine = new Truth(solve(8, SolverOptions.DEFAULT)).surfaceError();
    assertEquals(2, Math.log(coarse / fine) / Math.log(2), 0.15);
  }

  @Test
  void theVectorAndScalarKernelsAgree() {
    Run vector = solve(4, SolverOptions.builder().kernel("vector").build());
    Run scalar = solve(4, SolverOptions.builder().kernel("scalar").build());
    assertEquals(List.of("vector", "scalar"), List.of(vector.kernel(), scalar.kernel()));
    ComplexVector pressure = scalar.traces().get(0).dirichlet();
    assertEquals(
        0, vector.traces().get(0).dirichlet().distanceTo(pressure) / pressure.norm(), 1e-8);
  }

  private Run solve(int divisions, SolverOptions options) {
    Case problem =
        scene(Medium.WATER, 2, sphere(1, divisions, Medium.BONE).build()).solver(options).build();
    return engine.solve(problem, Monitor.SILENT).runs().get(0);
  }
}
