package org.sonobem.io.mesh;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import org.sonobem.api.Vec3;
import org.sonobem.api.mesh.Mesh;

/** Writes the lines of a mesh file. Numbers read back exactly, in any locale. */
final class TextOutput {
  private static final int CHUNK = 1 << 16;

  private final OutputStream out;
  private final StringBuilder text = new StringBuilder();

  TextOutput(OutputStream out) {
    this.out = out;
  }

  void line(String line) throws IOException {
    text.append(line).append('\n');
    if (text.length() >= CHUNK) {
      flush();
    }
  }

  void point(String prefix, Vec3 point) throws IOException {
    line(prefix + point.x() + ' ' + point.y() + ' ' + point.z());
  }

  /** Writes a triangle's vertex numbers, counted from {@code first}. */
  void corners(String prefix, Mesh mesh, int triangle, int first) throws IOException {
    line(
        prefix
            + (first + mesh.corner(triangle, 0))
            + ' '
            + (first + mesh.corner(triangle, 1))
            + ' '
            + (first + mesh.corner(triangle, 2)));
  }

  void flush() throws IOException {
    out.write(text.toString().getBytes(StandardCharsets.US_ASCII));
    text.setLength(0);
  }
}
