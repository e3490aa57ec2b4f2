package org.sonobem.benchmarks;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.operator.BoundaryOperator;

/** Bempp-cl's time for dense V, K and D on the small statue, called B, and its products. */
record Peer(double seconds, Products products) {
  /** Empty unless {@code BEMPP_PYTHON} names a Python with Bempp-cl. */
  static Optional<Peer> measure(Bench bench) throws IOException, InterruptedException {
    String python = System.getenv("BEMPP_PYTHON");
    if (python == null) {
      return Optional.empty();
    }
    Mesh mesh = bench.statue("small");
    Path folder = Files.createDirectories(Bench.ROOT.resolve("benchmarks/target/peer"));
    write(folder.resolve("vertices"), mesh.coordinates());
    write(
        folder.resolve("vectors"),
        Products.vectors(mesh.vertexCount()).stream().flatMapToDouble(Arrays::stream).toArray());
    ByteBuffer corners = ByteBuffer.allocate(3 * Integer.BYTES * mesh.triangleCount());
    corners.asIntBuffer().put(mesh.corners());
    Files.write(folder.resolve("corners"), corners.array());
    String script = Bench.ROOT.resolve("benchmarks/time_bempp.py").toString();
    String wavenumber = Double.toString(Bench.SMALL_WAVENUMBER);
    Process process =
        new ProcessBuilder(python, script, folder.toString(), wavenumber)
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    List<String> lines = process.inputReader(StandardCharsets.UTF_8).lines().toList();
    if (process.waitFor() != 0) {
      throw new IOException("Bempp-cl did not run. Check BEMPP_PYTHON, or unset it.");
    }
    double seconds = Double.parseDouble(lines.get(lines.size() - 2));
    Bench.print("B = %.1f s (%s)", seconds, lines.get(lines.size() - 1));
    Map<BoundaryOperator, List<ComplexVector>> products = new EnumMap<>(BoundaryOperator.class);
    for (BoundaryOperator operator : Products.OPERATORS) {
      products.put(operator, read(folder.resolve(operator.name()), mesh.vertexCount()));
    }
    return Optional.of(new Peer(seconds, new Products(products)));
  }

  /** A time in seconds, and as a multiple of B if that is known. */
  static String compare(double seconds, Optional<Peer> peer) {
    return String.format(Locale.ROOT, "%.2f s", seconds)
        + peer.map(bempp -> String.format(Locale.ROOT, " = %.3f B", seconds / bempp.seconds()))
            .orElse("");
  }

  private static void write(Path file, double[] values) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * values.length);
    bytes.asDoubleBuffer().put(values);
    Files.write(file, bytes.array());
  }

  private static List<ComplexVector> read(Path file, int size) throws IOException {
    DoubleBuffer values = ByteBuffer.wrap(Files.readAllBytes(file)).asDoubleBuffer();
    List<ComplexVector> vectors = new ArrayList<>();
    while (values.hasRemaining()) {
      ComplexVector vector = new ComplexVector(size);
      values.get(vector.re()).get(vector.im());
      vectors.add(vector);
    }
    return vectors;
  }
}
