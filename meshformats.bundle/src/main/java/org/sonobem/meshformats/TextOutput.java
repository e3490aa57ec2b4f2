package org.sonobem.meshformats;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.sonobem.api.Vec3;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.mesh.PatientAxes;

/** Writes the lines of a mesh file. Numbers read back exactly, in any locale. */
final class TextOutput {
  private static final int CHUNK = 1 << 16;

  final List<Mesh> bodies;

  /** The bodies joined. */
  final Mesh mesh;

  /** For each of its triangles, the number of its body, from 1. */
  final int[] body;

  private final OutputStream out;
  private final PatientAxes axes;
  private final StringBuilder text = new StringBuilder();

  TextOutput(List<Mesh> bodies, PatientAxes axes, OutputStream out) {
    this.bodies = bodies;
    mesh = Mesh.join(bodies);
    body =
        IntStream.range(0, bodies.size())
            .flatMap(i -> IntStream.range(0, bodies.get(i).triangleCount()).map(t -> i + 1))
            .toArray();
    this.out = out;
    this.axes = axes;
  }

  /** The mark of the axes between two texts, or nothing if there are none to state. */
  String mark(String before, String after) {
    return axes == PatientAxes.UNSTATED ? "" : before + "SPACE=" + axes + after;
  }

  void line(String line) {
    text.append(line).append('\n');
    if (text.length() >= CHUNK) {
      flush();
    }
  }

  void lines(int count, IntFunction<String> line) {
    for (int i = 0; i < count; i++) {
      line(line.apply(i));
    }
  }

  /** Writes each vertex on a line. */
  void points(Mesh mesh, String prefix, String suffix) {
    lines(mesh.vertexCount(), vertex -> prefix + point(mesh.vertex(vertex)) + suffix);
  }

  /** Writes each triangle on a line, counting vertices from {@code first}. */
  void triangles(Mesh mesh, String prefix, int first) {
    lines(mesh.triangleCount(), triangle -> prefix + corners(mesh, triangle, first, " "));
  }

  static String point(Vec3 point) {
    return point.x() + " " + point.y() + " " + point.z();
  }

  /** A number of at most so many characters, exact if they allow it. */
  static String fitted(double value, int width) {
    String text = Double.toString(value);
    for (int digits = width - 2; text.length() > width; digits--) {
      boolean plain = Math.abs(value) >= 0.01 && Math.abs(value) < 1e7;
      text = String.format(Locale.ROOT, "%." + digits + (plain ? "f" : "E"), value);
    }
    return text;
  }

  /** A triangle's vertex numbers, counted from {@code first}. */
  static String corners(Mesh mesh, int triangle, int first, String separator) {
    return (first + mesh.corner(triangle, 0))
        + separator
        + (first + mesh.corner(triangle, 1))
        + separator
        + (first + mesh.corner(triangle, 2));
  }

  void flush() {
    try {
      out.write(text.toString().getBytes(StandardCharsets.US_ASCII));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    text.setLength(0);
  }
}
