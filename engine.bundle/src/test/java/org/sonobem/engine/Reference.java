package org.sonobem.engine;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.complex.Complex;
import org.sonobem.api.Job;
import org.sonobem.api.Monitor;
import org.sonobem.api.Vec3;
import org.sonobem.api.mesh.Geometry;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.model.Body;
import org.sonobem.api.model.Case;
import org.sonobem.api.model.MeshOptions;
import org.sonobem.api.model.SolverOptions;
import org.sonobem.api.operator.Quadrature;
import org.sonobem.api.simulation.Fields;
import org.sonobem.api.simulation.Result;
import org.sonobem.api.simulation.Run;
import org.sonobem.conformance.SeriesSolution;
import org.sonobem.geometry.DefaultGeometry;

/**
 * The true values of one run: from a series, or from a solution on a much finer mesh.
 *
 * @param targetStrength NaN if the source is no plane wave
 */
record Reference(
    List<Complex> farField,
    List<Complex> probes,
    double targetStrength,
    int vertices,
    double selfCheck) {
  private static final int MARGIN = 3;

  static Reference of(Run run) {
    return new Reference(
        run.fields().farField().stream().map(Fields.FarField::amplitude).toList(),
        run.fields().probes().stream().map(Fields.Probe::pressure).toList(),
        run.targetStrength().orElse(Double.NaN),
        run.vertices(),
        run.selfCheck());
  }

  /** For a run on concentric spheres. */
  static Reference series(Run run) {
    SeriesSolution series = new Truth(run).series();
    return new Reference(
        run.fields().farField().stream().map(it -> series.farField(it.direction())).toList(),
        run.fields().probes().stream().map(it -> series.pressure(it.point())).toList(),
        run.direction()
            .map(it -> 20 * Math.log10(series.farField(it.times(-1)).abs()))
            .orElse(Double.NaN),
        Integer.MAX_VALUE,
        0);
  }

  /** For each run of a scene. They take minutes, so they are kept until the next clean build. */
  static List<Reference> solved(Engine engine, CalibrationScenes.Scene scene, int vertices) {
    Path file =
        Path.of("target/references", scene.name().replaceAll("[^\\w.]+", "_") + "-" + vertices);
    try {
      if (!Files.exists(file)) {
        Result result = engine.solve(finer(engine, scene.problem(), vertices), Monitor.SILENT);
        Files.createDirectories(file.getParent());
        Files.write(file, result.runs().stream().map(run -> of(run).line()).toList());
      }
      int directions = scene.problem().output().farField().size();
      return Files.readAllLines(file).stream().map(line -> parsed(line, directions)).toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The larger of the relative errors of a run's far field and of its probes. */
  double error(Run run) {
    Reference found = of(run);
    return Math.max(error(found.farField, farField), error(found.probes, probes));
  }

  /** Whether it is so much better than a run that their difference is that run's error. */
  boolean judges(Run run) {
    return vertices > 1.5 * run.vertices() && error(run) > MARGIN * selfCheck;
  }

  /**
   * The case on meshes of about so many vertices in all, with rows along their sharp edges. Shapes
   * are drawn evenly, and the triangles of a mesh are cut, at least in four.
   */
  static Case finer(Engine engine, Case problem, int vertices) {
    double each = vertices / (double) problem.bodies().size();
    List<Body> finer = new ArrayList<>();
    for (Body body : problem.bodies()) {
      Mesh mesh;
      if (body.origin() instanceof Body.FromMesh given) {
        long parts = Math.max(2, Math.round(Math.sqrt(each / given.mesh().vertexCount())));
        mesh = TestMeshes.divided(given.mesh(), (int) parts).transformed(1, body.translate());
      } else {
        double area = ((Body.FromShape) body.origin()).shape().area();
        Body even = body.toBuilder().elementSize(Math.sqrt(2 / Math.sqrt(3) * area / each)).build();
        // With an accuracy, an ellipsoid's mesh follows its surface more closely.
        Case alone = Fixtures.scene(problem.exterior(), 1, even).accuracy(0.01).build();
        mesh = engine.check(alone, Monitor.SILENT).bodies().get(0).mesh();
      }
      Geometry geometry = new DefaultGeometry();
      mesh = geometry.lined(mesh, Job.serial());
      if (body.sheet()) {
        mesh = geometry.lined(mesh.reversed(), Job.serial()).reversed();
      }
      finer.add(body.toBuilder().origin(new Body.FromMesh(mesh)).translate(Vec3.ZERO).build());
    }
    return problem.toBuilder()
        .bodies(finer)
        .mesh(MeshOptions.builder().remesh(MeshOptions.Remesh.NEVER).build())
        .solver(
            SolverOptions.builder()
                .tolerance(1e-6)
                .compressionTolerance(1e-4)
                .quadrature(Quadrature.COARSE)
                .build())
        .build();
  }

  private String line() {
    return Stream.concat(
            Stream.of(targetStrength, (double) vertices, selfCheck),
            Stream.concat(farField.stream(), probes.stream())
                .flatMap(it -> Stream.of(it.getReal(), it.getImaginary())))
        .map(String::valueOf)
        .collect(Collectors.joining(" "));
  }

  private static Reference parsed(String line, int directions) {
    double[] numbers = Stream.of(line.split(" ")).mapToDouble(Double::parseDouble).toArray();
    List<Complex> values =
        IntStream.range(1, numbers.length / 2)
            .mapToObj(i -> Complex.ofCartesian(numbers[2 * i + 1], numbers[2 * i + 2]))
            .toList();
    return new Reference(
        values.subList(0, directions),
        values.subList(directions, values.size()),
        numbers[0],
        (int) numbers[1],
        numbers[2]);
  }

  private static double error(List<Complex> found, List<Complex> exact) {
    double distance =
        IntStream.range(0, exact.size())
            .mapToDouble(i -> found.get(i).subtract(exact.get(i)).norm())
            .sum();
    return Math.sqrt(distance / exact.stream().mapToDouble(Complex::norm).sum());
  }
}
