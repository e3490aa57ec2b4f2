package org.sonobem.studies;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.sonobem.api.InputException;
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
    int limit = limitIsDefault ? MOST_ITERATIONS : options.maxIterations();
    return Case.builder(exterior)
        .frequency(frequency)
        .bodies(bodies)
        .source(Source.plane(direction))
        .mesh(MeshOptions.builder().remesh(MeshOptions.Remesh.NEVER).build())
        .solver(options.toBuilder().formulation(SolverOptions.AUTO).maxIterations(limit).build())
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
    return meshOf(bench, Body.of(shape, Medium.WATER).elementSize(elementSize).build());
  }

  /** A mesh among this package's resources. Formats read files, so it passes through one. */
  static Mesh shipped(Workbench bench, String name) {
    try (InputStream packed = Objects.requireNonNull(Cases.class.getResourceAsStream(name))) {
      Path file = Files.createTempFile("sonobem-", name);
      try {
        Files.write(file, packed.readAllBytes());
        return meshOf(bench, Body.of(file, Medium.WATER).name(name).build());
      } finally {
        Files.deleteIfExists(file);
      }
    } catch (IOException e) {
      throw new InputException(
          "cannot unpack the mesh "
              + name
              + " ("
              + e
              + "). Make room in the temporary folder, or set java.io.tmpdir to another",
          e);
    }
  }

  private static Mesh meshOf(Workbench bench, Body body) {
    return bench.bodies(scattering(bench, Medium.WATER, 1, DIAGONAL, List.of(body))).get(0).mesh();
  }
}
