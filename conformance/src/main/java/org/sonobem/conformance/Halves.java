package org.sonobem.conformance;

import java.util.List;
import org.sonobem.api.IntList;
import org.sonobem.api.Vec3;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.mesh.Mirror;
import org.sonobem.api.mesh.Mirrors;

/** A unit ball cut at z = 0, in meshes that share their vertices there and mirror one another. */
public final class Halves {
  private Halves() {}

  /**
   * The open upper hemisphere, with 4·divisions edges round its rim, and half the ball's volume.
   */
  public static Mesh dome(int divisions) {
    return grid(divisions, 1).transformed(scale(divisions), Vec3.ZERO);
  }

  /** The flat disc within the dome's rim, which faces up. */
  public static Mesh disc(int divisions) {
    return grid(divisions, 0).transformed(scale(divisions), Vec3.ZERO);
  }

  /** The dome closed by the disc. Its triangles are not welded along the rim. */
  public static Mesh upper(int divisions) {
    return Mesh.join(List.of(dome(divisions), disc(divisions).reversed()));
  }

  /** The image of a mesh in the plane of the cut. */
  public static Mesh mirrored(Mesh mesh) {
    return new Mirrors(List.of(new Mirror(2, true, 0, false))).mesh(mesh, 1);
  }

  private static double scale(int divisions) {
    Mesh dome = grid(divisions, 1);
    return Math.cbrt(4 * Math.PI / 3 / Mesh.join(List.of(dome, mirrored(dome))).volume());
  }

  /** Ring r has 4r vertices, at even steps of the polar angle, or of the radius if it is flat. */
  private static Mesh grid(int rings, double height) {
    double[] coordinates = new double[3 * vertex(rings + 1, 0)];
    IntList corners = new IntList();
    coordinates[2] = height;
    for (int ring = 1; ring <= rings; ring++) {
      double share = ring / (double) rings;
      double radius = height == 0 ? share : Math.sin(share * Math.PI / 2);
      for (int step = 0; step < 4 * ring; step++) {
        int at = vertex(ring, step);
        coordinates[3 * at] = radius * Math.cos(Math.PI * step / (2 * ring));
        coordinates[3 * at + 1] = radius * Math.sin(Math.PI * step / (2 * ring));
        coordinates[3 * at + 2] = height * Math.sin((1 - share) * Math.PI / 2);
        int inner = step - step / ring;
        corners.add(vertex(ring - 1, inner), at, vertex(ring, step + 1));
        if (step % ring < ring - 1) {
          corners.add(vertex(ring - 1, inner), vertex(ring, step + 1), vertex(ring - 1, inner + 1));
        }
      }
    }
    return new Mesh(coordinates, corners.toArray());
  }

  private static int vertex(int ring, int step) {
    return ring == 0 ? 0 : 1 + 2 * ring * (ring - 1) + step % (4 * ring);
  }
}
