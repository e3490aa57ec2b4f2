package org.sonobem.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.sonobem.api.Monitor;
import org.sonobem.api.Vec3;
import org.sonobem.api.field.Parameters;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.model.Body;
import org.sonobem.api.model.Case;
import org.sonobem.api.model.Material;
import org.sonobem.api.model.Medium;
import org.sonobem.api.model.MeshOptions;
import org.sonobem.api.model.Patch;
import org.sonobem.api.model.Source;
import org.sonobem.api.simulation.Result;
import org.sonobem.hmatrix.HierarchicalBackend;
import org.sonobem.hmatrix.compress.HybridCompressor;

/** Where an accuracy puts its vertices, before the first solve and after it. */
class RefinementTest {
  private final Engine engine = Fixtures.engine(new HierarchicalBackend(), new HybridCompressor());

  @Test
  void aMeshThatIsFarTooFineIsCoarsenedHoweverFewItsVertices() {
    assertTrue(planned(Fixtures.sphere(1, 12, Material.rigid()).build()).vertexCount() < 300);
  }

  @Test
  void aMeshThatIsAboutRightIsKept() {
    assertEquals(162, planned(Fixtures.sphere(1, 4, Material.rigid()).build()).vertexCount());
  }

  @Test
  void coarseningKeepsTheDetailRoundAPatchThatVibrates() {
    List<double[]> profile = new ArrayList<>();
    for (int i = 0; i <= 40; i++) {
      double angle = Math.PI * i / 40;
      double radius = 1 + 0.05 * Math.cos(12 * angle);
      profile.add(new double[] {radius * Math.sin(angle), -radius * Math.cos(angle), 0.08});
    }
    Body ribbed = pole(TestMeshes.revolved(profile.toArray(double[][]::new)), 0);
    Mesh mesh =
        planned(
            ribbed,
            Source.of(
                "vibration",
                Parameters.of(Map.of("body", "wall", "patch", "pole", "velocity", 1.0))));
    assertTrue(
        count(mesh, it -> it.z() < -0.5) > 2 * count(mesh, it -> it.z() > 0.5), mesh::toString);
    assertTrue(mesh.vertexCount() < 1500, mesh::toString);
  }

  /** A ball with a well, at the well's resonance. */
  @Tag("slow")
  @Test
  void aSecondSolveRefinesWhereTheErrorComesFrom() {
    Mesh block =
        TestMeshes.revolved(
            new double[] {0, -0.6, 0.16},
            new double[] {0.6, -0.6, 0.16},
            new double[] {0.6, 0.6, 0.16},
            new double[] {0.12, 0.6, 0.1},
            new double[] {0.12, -0.2, 0.1},
            new double[] {0, -0.2, 0.1});
    Case problem =
        problem(Body.of(block.tagged(it -> 0), Material.rigid()).build())
            .frequency(96)
            .accuracy(0.045)
            .build();

    Mesh first = engine.check(problem, Monitor.SILENT).bodies().get(0).mesh();
    Result result = engine.solve(problem, Monitor.SILENT);
    Mesh last = result.runs().get(0).bodies().get(0).mesh();
    Predicate<Vec3> inWell = it -> Math.hypot(it.x(), it.y()) < 0.2 && it.z() > -0.3;
    Predicate<Vec3> below = it -> it.z() < -0.3;
    double there = count(last, inWell) / count(first, inWell);
    assertTrue(there > 1.3 * count(last, below) / count(first, below), result.notices()::toString);
  }

  private static Body pole(Mesh mesh, int tag) {
    return Body.of(mesh, Material.rigid())
        .name("wall")
        .patch(Patch.of("pole", new Patch.Tags(Set.of(tag))))
        .build();
  }

  private static double count(Mesh mesh, Predicate<Vec3> where) {
    return IntStream.range(0, mesh.vertexCount()).mapToObj(mesh::vertex).filter(where).count();
  }

  private Mesh planned(Body body, Source... sources) {
    Case.Builder problem = problem(body);
    if (sources.length > 0) {
      problem.sources(List.of(sources));
    }
    return engine.check(problem.build(), Monitor.SILENT).bodies().get(0).mesh();
  }

  private static Case.Builder problem(Body body) {
    return Fixtures.scene(Medium.AIR, 2, body).mesh(MeshOptions.DEFAULT).accuracy(0.03);
  }
}
