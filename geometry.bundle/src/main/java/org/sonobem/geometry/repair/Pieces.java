package org.sonobem.geometry.repair;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.sonobem.api.IntList;
import org.sonobem.api.Vec3;
import org.sonobem.api.mesh.Bounds;
import org.sonobem.geometry.mesh.EdgeTable;

/** The sets of a soup's triangles that hang together by edges with exactly two triangles. */
final class Pieces {
  /** A piece encloses nothing if its volume is below this share of its area to the power 1.5. */
  private static final double EMPTY = 1e-10;

  /**
   * One of the sets.
   *
   * @param volume negative if most of the area faces inward; it means little if the piece is open
   * @param open whether some edge has no second triangle
   * @param twist a half-edge where the piece's two sides join, or -1
   */
  record SoupPiece(int[] triangles, double area, double volume, boolean open, int twist) {
    boolean isEmpty() {
      return Math.abs(volume) <= EMPTY * area * Math.sqrt(area);
    }

    /** Whether each of its edges has just two triangles. */
    boolean standsAlone(int[] mates) {
      return Arrays.stream(triangles)
          .allMatch(t -> mates[3 * t] >= 0 && mates[3 * t + 1] >= 0 && mates[3 * t + 2] >= 0);
    }

    /** That of a plate with this area and volume. */
    double thickness() {
      return 2 * Math.abs(volume) / area;
    }
  }

  private final Soup soup;
  final List<SoupPiece> all = new ArrayList<>();
  private final int[] owners;
  private final byte[] signs;

  Pieces(Soup soup, int[] mates) {
    this.soup = soup;
    owners = new int[soup.triangleCount()];
    signs = new byte[owners.length];
    for (int seed = 0; seed < signs.length; seed++) {
      if (signs[seed] == 0) {
        all.add(spread(seed, mates));
      }
    }
  }

  int owner(int triangle) {
    return owners[triangle];
  }

  SoupPiece of(int triangle) {
    return all.get(owners[triangle]);
  }

  /** 1 if the triangle runs as most of its piece does, and -1 if not. */
  int sign(int triangle) {
    return signs[triangle];
  }

  double area() {
    return all.stream().mapToDouble(SoupPiece::area).sum();
  }

  double diameter(SoupPiece piece) {
    return Arrays.stream(piece.triangles())
        .flatMap(t -> Arrays.stream(soup.corners(), 3 * t, 3 * t + 3))
        .mapToObj(vertex -> new Bounds(soup.vertex(vertex), soup.vertex(vertex)))
        .reduce(Bounds::union)
        .orElseThrow()
        .diameter();
  }

  /** Signs the triangles connected to a seed by whether they run as it does. */
  private SoupPiece spread(int seed, int[] mates) {
    int[] corners = soup.corners();
    IntList found = new IntList();
    found.add(seed);
    signs[seed] = 1;
    boolean open = false;
    int twist = -1;
    for (int i = 0; i < found.size(); i++) {
      int triangle = found.get(i);
      soup.poll(triangle);
      owners[triangle] = all.size();
      for (int edge = 3 * triangle; edge < 3 * triangle + 3; edge++) {
        if (mates[edge] < 0) {
          open |= mates[edge] == EdgeTable.OPEN;
          continue;
        }
        int neighbour = mates[edge] / 3;
        int sign = corners[edge] == corners[mates[edge]] ? -signs[triangle] : signs[triangle];
        if (signs[neighbour] == 0) {
          signs[neighbour] = (byte) sign;
          found.add(neighbour);
        } else if (signs[neighbour] != sign && twist < 0) {
          twist = edge;
        }
      }
    }
    return measured(found.toArray(), open, twist);
  }

  private SoupPiece measured(int[] triangles, boolean open, int twist) {
    Vec3 origin = soup.start(3 * triangles[0]);
    double volume = 0;
    double area = 0;
    double agreement = 0;
    for (int triangle : triangles) {
      Vec3 normal = soup.areaVector(triangle);
      double own = normal.length() / 2;
      volume += signs[triangle] * normal.dot(soup.start(3 * triangle).minus(origin)) / 6;
      area += own;
      agreement += soup.source(triangle) == Soup.ADDED ? 0 : signs[triangle] * own;
    }
    if (agreement < 0) {
      volume = -volume;
      for (int triangle : triangles) {
        signs[triangle] = (byte) -signs[triangle];
      }
    }
    return new SoupPiece(triangles, area, volume, open, twist);
  }
}
