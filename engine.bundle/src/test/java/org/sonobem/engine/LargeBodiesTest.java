package org.sonobem.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sonobem.engine.Fixtures.points;
import static org.sonobem.engine.Fixtures.scene;
import static org.sonobem.engine.Fixtures.sphere;

import org.junit.jupiter.api.Test;
import org.sonobem.api.Monitor;
import org.sonobem.api.model.Case;
import org.sonobem.api.model.Medium;
import org.sonobem.api.model.Output;
import org.sonobem.api.model.SolverOptions;
import org.sonobem.api.operator.Backend;
import org.sonobem.api.operator.Quadrature;
import org.sonobem.api.simulation.Run;
import org.sonobem.api.simulation.Verdict;
import org.sonobem.hmatrix.HierarchicalBackend;
import org.sonobem.hmatrix.compress.HybridCompressor;
import org.sonobem.multipole.MultipoleBackend;

/** Bodies of several wavelengths, which take plane waves and a radiation operator on each side. */
class LargeBodiesTest {
  @Test
  void aBoneBallMatchesItsSeriesInFewIterations() {
    Backend near = new HierarchicalBackend();
    Case problem =
        scene(Medium.WATER, 15.5, sphere(1, 19, Medium.BONE).build())
            .solver(
                SolverOptions.builder()
                    .backend("multipole")
                    .quadrature(Quadrature.COARSE)
                    .tolerance(1e-4)
                    .compressionTolerance(1e-3)
                    .build())
            .output(Output.builder().farField(points(1, 50)).build())
            .build();
    Run run =
        Fixtures.engine(new MultipoleBackend(near), new HybridCompressor())
            .solve(problem, Monitor.SILENT)
            .runs()
            .get(0);

    assertEquals(Verdict.TRUSTED, run.verdict());
    assertEquals(0, new Truth(run).farFieldError(), 0.003);
    assertEquals(0, run.compressionError().orElseThrow(), 1e-3);
    assertTrue(run.iterations() <= 10, "iterations: " + run.iterations());
  }
}
