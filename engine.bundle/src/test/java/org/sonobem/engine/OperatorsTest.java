package org.sonobem.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sonobem.engine.Fixtures.assertFails;
import static org.sonobem.engine.Fixtures.assertMentions;
import static org.sonobem.engine.Fixtures.scene;
import static org.sonobem.engine.Fixtures.small;
import static org.sonobem.engine.Fixtures.sphere;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.commons.numbers.complex.Complex;
import org.junit.jupiter.api.Test;
import org.sonobem.api.LimitException;
import org.sonobem.api.Monitor;
import org.sonobem.api.Vec3;
import org.sonobem.api.model.Body;
import org.sonobem.api.model.Case;
import org.sonobem.api.model.Medium;
import org.sonobem.api.model.SolverOptions;
import org.sonobem.api.model.Source;
import org.sonobem.api.operator.Backend;
import org.sonobem.api.operator.BoundaryOperator;
import org.sonobem.api.operator.OperatorRequest;
import org.sonobem.api.simulation.Chart;
import org.sonobem.api.simulation.Result;
import org.sonobem.api.simulation.Run;
import org.sonobem.api.simulation.Table;
import org.sonobem.api.simulation.Workbench;
import org.sonobem.engine.registry.Registry;
import org.sonobem.engine.session.Limits;

class OperatorsTest {
  private final CountingBackend backend = new CountingBackend("counting", null);
  private final Engine engine = Fixtures.engine(backend);

  @Test
  void translatedCopiesShareTheirInteriorAndAllSourcesShareAll() {
    Case problem =
        scene(Medium.WATER, 1, at(0, Medium.BONE), at(3, Medium.BONE), at(6.1, Medium.FAT))
            .source(Source.point(new Vec3(0, 4, 0)))
            .solver(backend.named().formulation("pmchwt").build())
            .build();
    List<Run> runs = engine.solve(problem, Monitor.SILENT).runs();

    assertEquals(
        List.of(276, 92, 92),
        backend.assembled.stream().map(OperatorRequest::vertexCount).toList());
    assertEquals(4 * 3 + 4 * 9, runs.get(0).operatorCount());
    runs.forEach(run -> assertEquals(0, run.selfCheck(), 0.005));
  }

  @Test
  void aFormulationGetsOnlyTheOperatorsThatItNeeds() {
    engine.solve(
        small().solver(backend.named().formulation("hc-neumann").build()).build(), Monitor.SILENT);
    assertEquals(
        List.of(
            Set.of(BoundaryOperator.V, BoundaryOperator.T),
            Set.of(BoundaryOperator.D, BoundaryOperator.T)),
        backend.assembled.stream()
            .filter(it -> it.vertexCount() == 92)
            .map(OperatorRequest::operators)
            .toList());
  }

  @Test
  void aComparisonAssemblesEachRegionOnce() {
    Result result = engine.compare(small().solver(backend.named().build()).build(), Monitor.SILENT);

    // Two formulations also solve on a rougher mesh, for their error estimates.
    assertEquals(2, backend.assembled.stream().filter(it -> it.vertexCount() == 92).count());
    assertEquals(6, result.runs().stream().map(Run::formulation).distinct().count());
    Table table = result.tables().get(0);
    table
        .rows()
        .forEach(
            row -> assertEquals(0, (Double) row.get(table.columns().indexOf("difference")), 0.02));
  }

  @Test
  void aWorkbenchReusesOperatorsBetweenMaterials() {
    SolverOptions options = backend.named().formulation("calderon-pmchwt").build();
    try (Workbench bench = engine.open(options, Monitor.SILENT)) {
      for (Medium medium : List.of(Medium.BONE, Medium.FAT, Medium.of(1e4, Medium.BONE.speed()))) {
        Run run = bench.solve(scene(Medium.WATER, 1, at(0, medium)).solver(options).build()).get(0);
        assertEquals(0, new Truth(run).surfaceError(), 0.03);
      }
    }
    assertEquals(
        3,
        backend.assembled.stream().filter(it -> it.vertexCount() == 92).count(),
        "water, the speed of bone, and fat");
  }

  @Test
  void theEigenvaluesOfAProductWithTwoWavenumbersGatherAtAQuarter() {
    try (Workbench bench = engine.open(SolverOptions.DEFAULT, Monitor.SILENT)) {
      List<Complex> eigenvalues =
          bench.eigenvalues(
              bench.bodies(small().build()).get(0).mesh(),
              List.of(
                  new Workbench.Factor(BoundaryOperator.V, Complex.ofCartesian(1, 0)),
                  new Workbench.Factor(BoundaryOperator.D, Complex.ofCartesian(0.5, 0))));
      assertEquals(92, eigenvalues.size());
      assertTrue(
          eigenvalues.stream().filter(value -> value.subtract(0.25).abs() < 0.05).count() > 80);
    }
  }

  @Test
  void aSpectrumHasEigenvaluesAtTheDeclaredPoint() {
    Case problem = small().solver(Fixtures.formulation("calderon-pmchwt")).build();
    Result result = engine.spectrum(problem, Monitor.SILENT);

    double r = Medium.BONE.density() / Medium.WATER.density();
    double point = 0.5 + r / 4 + 1 / (4 * r);
    List<Chart.Series> series = result.charts().get(0).series();
    assertEquals(List.of(point), series.get(1).x());
    assertTrue(series.get(0).x().stream().filter(x -> Math.abs(x - point) < 0.15).count() > 150);
    try (Workbench bench = engine.open(problem.solver(), Monitor.SILENT)) {
      List<Double> sizes = bench.eigenvalues(problem).stream().map(Complex::abs).toList();
      double condition = result.runs().get(0).conditionNumber().orElseThrow();
      assertTrue(condition >= Collections.max(sizes) / Collections.min(sizes));
      assertEquals(condition, bench.conditionNumber(problem), 1e-3 * condition);
    }
  }

  @Test
  void autoTakesTheLeastWorkThatFits() {
    Registry registry =
        Fixtures.registry(
            new CountingBackend("quick", new Backend.Estimate(20_000_000, 1)),
            new CountingBackend("lean", new Backend.Estimate(1, 1e30)));
    Engine choosing = new Engine(registry);
    assertEquals("quick", choosing.check(small().build(), Monitor.SILENT).backend());

    choosing.limit(Limits.of(Map.of("memory", "35 MB")));
    assertEquals("lean+quick", choosing.check(small().build(), Monitor.SILENT).backend());
  }

  @Test
  void aCaseThatCannotFitEndsBeforeAssembly() {
    Case problem =
        scene(Medium.WATER, 1, sphere(1, 8, Medium.BONE).build())
            .solver(backend.named().build())
            .build();
    engine.limit(Limits.of(Map.of("memory", "10 MB")));

    assertMentions(
        engine.check(problem, Monitor.SILENT).overLimit().orElseThrow(), "10 MB is available");
    assertFails(
        LimitException.class,
        () -> engine.solve(problem, Monitor.SILENT),
        "operators",
        "backend = \"auto\"");
    assertEquals(List.of(), backend.assembled);
  }

  @Test
  void manySourcesAreSolvedInBatchesThatFit() {
    Case problem =
        small().sources(Fixtures.points(1, 20).stream().map(Source::plane).toList()).build();
    engine.limit(Limits.of(Map.of("memory", "5 MB")));
    List<Run> runs = engine.solve(problem, Monitor.SILENT).runs();

    assertEquals(20, runs.size());
    runs.forEach(run -> assertEquals(0, new Truth(run).surfaceError(), 0.03));
  }

  private static Body at(double x, Medium medium) {
    return sphere(1, 3, medium).translate(new Vec3(x, 0, 0)).build();
  }
}
