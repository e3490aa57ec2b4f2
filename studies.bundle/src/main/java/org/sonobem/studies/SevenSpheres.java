package org.sonobem.studies;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.osgi.service.component.annotations.Component;
import org.sonobem.api.AbstractService;
import org.sonobem.api.Vec3;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.model.Body;
import org.sonobem.api.model.Case;
import org.sonobem.api.model.Medium;
import org.sonobem.api.simulation.Chart;
import org.sonobem.api.simulation.Experiment;
import org.sonobem.api.simulation.Result;
import org.sonobem.api.simulation.Run;
import org.sonobem.api.simulation.Workbench;

/** Iterations for a row of seven spheres of fat, bone and iron in water. */
@Component
public final class SevenSpheres extends AbstractService implements Experiment {
  /**
   * A row of the paper's table.
   *
   * @param materials a letter for each sphere
   * @param iterations in the order of {@link Paper#FORMULATIONS}
   */
  private record Published(String materials, List<Integer> iterations) {}

  private static final List<Published> PUBLISHED =
      List.of(
          new Published("fffffff", List.of(95, 442, 36, 36, 19)),
          new Published("bbbbbbb", List.of(84, 119, 340, 302, 184)),
          new Published("iiiiiii", List.of(70, 505, 348, 335, 204)),
          new Published("fffbfff", List.of(105, 648, 98, 96, 53)),
          new Published("fffifff", List.of(102, 666, 110, 103, 67)),
          new Published("bbfffbb", List.of(119, 845, 258, 232, 142)),
          new Published("iifffii", List.of(115, 985, 292, 282, 183)));

  /** From Gmsh, with its vertices on the sphere. Bempp-cl's counts are known for it. */
  private static final String SPHERE = "sphere-1585.msh.gz";

  private static final int QUICK_VERTICES = 92;
  private static final Map<Character, Medium> MATERIALS =
      Map.of('f', Medium.FAT, 'b', Medium.BONE, 'i', Medium.IRON);
  private static final double SPACING = 3;

  public SevenSpheres() {
    super("seven-spheres", "iterations for seven spheres of fat, bone and iron in water");
  }

  @Override
  public Result run(Workbench bench, boolean quick) {
    double frequency = quick ? 400 : 2353;
    int count = quick ? 4 : PUBLISHED.size();
    Mesh sphere = quick ? Cases.unitSphere(bench, QUICK_VERTICES) : Cases.shipped(bench, SPHERE);
    Solves solves = new Solves(bench, count);
    TableRows rows = new TableRows("seven-spheres", "Iterations beside the paper's");
    Curves curves = new Curves();
    for (Published row : PUBLISHED.subList(0, count)) {
      List<Body> bodies = bodies(row.materials(), sphere);
      Case problem = Cases.scattering(bench, Medium.WATER, frequency, Cases.DIAGONAL, bodies);
      solves
          .solve(row.materials(), problem)
          .forEach(run -> note(run, solves.toTolerance(run), row, rows, curves));
    }
    return Paper.result(
            "Seven spheres in water",
            quick,
            Paper.text(
                "Seven unit spheres lie 3 m apart on the x axis, each of fat (f), bone (b) or iron (i). A plane wave of %.0f Hz travels along (1, 1, 1). They have %,d vertices in all; the paper's have 11,270, at 2353 Hz.",
                frequency, 7 * sphere.vertexCount()),
            Paper.text(
                "All runs share one exterior operator and one interior operator for each material. Assembly took %.1f s in all. Operators and products an iteration are counted as the paper does.",
                solves.assemblySeconds()))
        .runs(solves.runs())
        .tables(List.of(rows.table()))
        .charts(List.of(chart(curves)))
        .build();
  }

  private static List<Body> bodies(String materials, Mesh sphere) {
    return IntStream.range(0, materials.length())
        .mapToObj(
            j ->
                Body.of(sphere, Objects.requireNonNull(MATERIALS.get(materials.charAt(j))))
                    .name("sphere " + (j + 1))
                    .translate(new Vec3(SPACING * j, 0, 0))
                    .build())
        .toList();
  }

  private static void note(
      Run run, Optional<Integer> toTolerance, Published row, TableRows rows, Curves curves) {
    int column = Paper.FORMULATIONS.indexOf(run.formulation());
    Optional<Integer> paper =
        column < 0 ? Optional.empty() : Optional.of(row.iterations().get(column));
    if (paper.isPresent() && toTolerance.isPresent()) {
      curves.add(run.formulation(), Chart.Style.POINTS, paper.get(), toTolerance.get());
    }
    rows.row()
        .put("materials", row.materials())
        .put("formulation", run.formulation())
        .put("iterations", run.iterations())
        .put("iterations_to_tolerance", toTolerance)
        .put("paper_iterations", paper)
        .put(
            "difference_percent",
            paper.flatMap(count -> toTolerance.map(ours -> 100.0 * (ours - count) / count)))
        .put("self_check", run.selfCheck())
        .put("verdict", run.verdict())
        .put("operators", run.operatorCount())
        .put("products", run.productCount())
        .put("solve_seconds", run.seconds().solve());
  }

  private static Chart chart(Curves curves) {
    curves.add("equal counts", Chart.Style.LINE, 10, 10);
    curves.add("equal counts", Chart.Style.LINE, 1000, 1000);
    return curves.chart(
        "Our iterations against the paper's",
        new Chart.Axis("iterations in the paper", true),
        new Chart.Axis("our iterations", true));
  }
}
