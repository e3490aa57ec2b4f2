package org.sonobem.studies;

import java.time.Duration;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;
import org.sonobem.api.AbstractService;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.Vec3;
import org.sonobem.api.model.Body;
import org.sonobem.api.model.Case;
import org.sonobem.api.model.Medium;
import org.sonobem.api.simulation.Experiment;
import org.sonobem.api.simulation.Result;
import org.sonobem.api.simulation.Run;
import org.sonobem.api.simulation.Table;
import org.sonobem.api.simulation.Workbench;

/** A basalt statue in air: the paper's large benchmark. */
@Component
public final class Statue extends AbstractService implements Experiment {

  /** The paper's figures for its own scan, on 20 cores. */
  private record Published(int iterations, Duration assembly, Duration solve) {
    Published(int iterations, String assembly, String solve) {
      this(iterations, Duration.parse("PT" + assembly), Duration.parse("PT" + solve));
    }
  }

  private static final Map<String, Published> PUBLISHED =
      Map.of(
          Paper.HC_NEUMANN, new Published(1852, "36M6S", "21M5S"),
          Paper.HC_DIRICHLET, new Published(4668, "36M5S", "1H22M52S"),
          Paper.PMCHWT, new Published(4690, "55M5S", "1H53M36S"),
          Paper.MULLER, new Published(4690, "55M5S", "2H1M43S"),
          Paper.CALDERON, new Published(4081, "55M5S", "2H46M55S"));

  public Statue() {
    super("statue", "iterations and times for a basalt statue in air, 35,000 vertices");
  }

  @Override
  public Result run(Workbench bench, boolean quick) {
    String mesh = quick ? "statue-small.msh.gz" : "statue-large.msh.gz";
    double frequency = quick ? 1030 : 3477;
    Body statue = Body.of(Cases.shipped(bench, mesh), Medium.BASALT).name("statue").build();
    Solves solves = new Solves(bench, 1);
    Case problem =
        Cases.scattering(bench, Medium.AIR, frequency, new Vec3(1, 1, -1), List.of(statue));
    List<Run> runs = solves.solve("statue", problem);
    return Paper.result(
            "A basalt statue in air",
            quick,
            Paper.text(
                "A plane wave of %.0f Hz travels along (1, 1, -1) onto a statue of %,d vertices. The formulations share their operators, which took %.1f s to assemble on %d threads. Operators and products an iteration are counted as the paper does. The difference is that of the surface pressure from the run with the best self-check.",
                frequency, runs.get(0).vertices(), solves.assemblySeconds(), runs.get(0).threads()),
            "The paper solves a scan of 35,447 vertices at 3477 Hz on 20 cores. Our statue is a union of ellipsoids of the same extent, so the iteration counts differ.")
        .runs(runs)
        .tables(List.of(table(solves)))
        .build();
  }

  private static Table table(Solves solves) {
    TableRows rows = new TableRows("statue", "Iterations and times beside the paper's");
    Comparator<Run> merit = Comparator.comparing(Run::verdict).thenComparingDouble(Run::selfCheck);
    ComplexVector best = Collections.min(solves.runs(), merit).traces().get(0).dirichlet();
    for (Run run : solves.runs()) {
      Optional<Published> paper = Optional.ofNullable(PUBLISHED.get(run.formulation()));
      rows.row()
          .put("formulation", run.formulation())
          .put("iterations", run.iterations())
          .put("iterations_to_tolerance", solves.toTolerance(run))
          .put("paper_iterations", paper.map(Published::iterations))
          .put("residual", run.residual())
          .put("self_check", run.selfCheck())
          .put("difference", run.traces().get(0).dirichlet().distanceTo(best) / best.norm())
          .put("verdict", run.verdict())
          .put("operators", run.operatorCount())
          .put("products", run.productCount())
          .put("shared_assembly_seconds", solves.assemblySeconds())
          .put("paper_assembly_seconds", paper.map(it -> it.assembly().toSeconds()))
          .put("solve_seconds", run.seconds().solve())
          .put("paper_solve_seconds", paper.map(it -> it.solve().toSeconds()));
    }
    return rows.table();
  }
}
