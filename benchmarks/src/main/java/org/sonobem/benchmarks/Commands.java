package org.sonobem.benchmarks;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.sonobem.api.Vec3;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.mesh.Shape;

/** Times whole commands through {@code ./sonobem}, from a cold start. */
record Commands(Bench bench, Optional<Peer> peer) {
  private static final double COARSE_SIZE = 0.05;
  private static final int UNTRUSTWORTHY = 3;

  void solve() throws IOException, InterruptedException {
    Path folder = scratch();
    Path statue = Bench.ROOT.resolve("benchmarks/cases/statue-large.toml");
    String time = time("solve", statue.toString(), "-o", folder.toString());
    Bench.print("solve, large statue: %s; results in %s", time, folder);
  }

  void mesh() throws IOException, InterruptedException {
    Path folder = scratch();
    Path scan = folder.resolve("scan.stl");
    Path result = folder.resolve("result.msh");
    for (int triangles : new int[] {250_000, 1_000_000}) {
      double edge = Math.sqrt(16 * Math.PI / Math.sqrt(3) / triangles);
      Mesh mesh = scan(edge);
      Bench.FILES.write(List.of(mesh), scan);
      for (double size : new double[] {COARSE_SIZE, 1.3 * edge}) {
        String time =
            time("mesh", scan.toString(), "-o", result.toString(), "--size", Double.toString(size));
        int made = Bench.FILES.read(result).mesh().triangleCount();
        Bench.print("mesh, %d to %d triangles: %s", mesh.triangleCount(), made, time);
      }
    }
    Files.delete(scan);
    Files.delete(result);
  }

  /** A lumpy unit ball whose vertices are off by up to a tenth of an edge. */
  private Mesh scan(double edge) {
    Mesh ball = Bench.GEOMETRY.mesh(new Shape.Sphere(1), edge, bench.job());
    double[] coordinates = ball.coordinates();
    Random random = new Random(1);
    for (int vertex = 0; vertex < ball.vertexCount(); vertex++) {
      Vec3 point = ball.vertex(vertex);
      double radius = 1 + 0.1 * Math.sin(3 * point.x()) * Math.cos(4 * point.y() + point.z());
      for (int axis = 0; axis < 3; axis++) {
        coordinates[3 * vertex + axis] =
            radius * point.get(axis) + edge * random.nextDouble(-0.1, 0.1);
      }
    }
    return new Mesh(coordinates, ball.corners());
  }

  /** A fresh folder; the launcher's build is done here, so that it is not timed. */
  static Path scratch() throws IOException, InterruptedException {
    run("--version");
    return Files.createTempDirectory(Bench.ROOT.resolve("benchmarks/target"), "run");
  }

  private String time(String... arguments) throws IOException, InterruptedException {
    long start = System.nanoTime();
    run(arguments);
    return Peer.compare(Bench.secondsSince(start), peer);
  }

  /**
   * Returns the standard output. Results that are not to be trusted take their time all the same.
   */
  static String run(String... arguments) throws IOException, InterruptedException {
    List<String> command =
        Stream.concat(Stream.of(Bench.ROOT.resolve("sonobem").toString()), Arrays.stream(arguments))
            .toList();
    Path messages = Bench.ROOT.resolve("benchmarks/target/messages.txt");
    Process process = new ProcessBuilder(command).redirectError(messages.toFile()).start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    if (process.waitFor() != 0 && process.exitValue() != UNTRUSTWORTHY) {
      throw new IOException(String.join(" ", command) + " failed:\n" + Files.readString(messages));
    }
    return output;
  }
}
