package org.sonobem.studies;

import java.util.List;
import org.sonobem.api.Vec3;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.mesh.Shape;
import org.sonobem.api.model.Body;
import org.sonobem.api.model.Case;
import org.sonobem.api.model.Medium;
import org.sonobem.api.model.MeshOptions;
import org.sonobem.api.model.SolverOptions;
import org.sonobem.api.model.Source;
import org.sonobem.api.simulation.Workbench;

/** Builds the cases of the experiments. */
final class Cases {
  static final Vec3 DIAGONAL = new Vec3(1, 1, 1);

  /** The paper's slowest solve takes 4,690. */
  private static final int MOST_ITERATIONS = 6000;

  private Cases() {}

  /** A plane wave on meshes that stay as they are. */
  static Case scattering(
      Workbench bench, Medium exterior, double frequency, Vec3 direction, List<Body> bodies) {
    SolverOptions options = bench.options();
    boolean limitIsDefault = options.maxIterations() == SolverOptions.DEFAULT.maxIterations();
    return Case.builder(exterior)
        .frequency(frequency)
        .bodies(bodies)
        .source(Source.plane(direction))
        .mesh(MeshOptions.builder().remesh(MeshOptions.Remesh.NEVER).build())
        .solver(
            options.toBuilder()
                .formulation(SolverOptions.AUTO)
                .maxIterations(limitIsDefault ? MOST_ITERATIONS : options.maxIterations())
                .build())
        .build();
  }

  /** One body in water, with the wave along (1, 1, 1). */
  static Case inWater(Workbench bench, Mesh mesh, Medium inside, double frequency) {
    return scattering(
        bench, Medium.WATER, frequency, DIAGONAL, List.of(Body.of(mesh, inside).build()));
  }

  static Case solvedBy(String formulation, Case problem) {
    return problem.toBuilder()
        .solver(problem.solver().toBuilder().formulation(formulation).build())
        .build();
  }

  /** The unit sphere with about this many vertices. */
  static Mesh unitSphere(Workbench bench, int vertices) {
    Shape sphere = new Shape.Sphere(1);
    // Equilateral triangles, two for each vertex.
    return mesh(bench, sphere, Math.sqrt(2 * sphere.area() / (Math.sqrt(3) * vertices)));
  }

  static Mesh mesh(Workbench bench, Shape shape, double elementSize) {
    Body body = Body.of(shape, Medium.WATER).elementSize(elementSize).build();
    return bench.bodies(scattering(bench, Medium.WATER, 1, DIAGONAL, List.of(body))).get(0).mesh();
  }
}
