package org.sonobem.geometry;

import java.util.ArrayList;
import java.util.List;
import org.sonobem.api.InputException;
import org.sonobem.api.Text;
import org.sonobem.api.Vec3;

/** The connected parts of a closed soup, whose triangles it turns outward. */
final class Parts {
  /** A part encloses nothing if its volume is below this share of its area to the power 1.5. */
  private static final double EMPTY = 1e-10;

  private final Soup soup;
  private final String name;
  private final List<int[]> triangles = new ArrayList<>();
  private int turnedTriangles;
  private int invertedParts;

  Parts(Soup soup, int[] mates, String name) {
    this.soup = soup;
    this.name = name;
    int[] corners = soup.corners();
    byte[] signs = new byte[corners.length / 3];
    for (int seed = 0; seed < signs.length; seed++) {
      if (signs[seed] == 0) {
        int[] part = spread(seed, mates, signs);
        turnOutward(part, signs);
        triangles.add(part);
      }
    }
  }

  /** The triangles of each part. */
  List<int[]> triangles() {
    return triangles;
  }

  /** Triangles turned in parts of mixed orientation. */
  int turnedTriangles() {
    return turnedTriangles;
  }

  /** Parts that were wholly inside out. */
  int invertedParts() {
    return invertedParts;
  }

  /** Signs the triangles connected to a seed by whether they run as it does. */
  private int[] spread(int seed, int[] mates, byte[] signs) {
    int[] corners = soup.corners();
    IntList part = new IntList();
    part.add(seed);
    signs[seed] = 1;
    for (int i = 0; i < part.size(); i++) {
      int triangle = part.get(i);
      for (int edge = 3 * triangle; edge < 3 * triangle + 3; edge++) {
        int neighbour = mates[edge] / 3;
        int sign = corners[edge] == corners[mates[edge]] ? -signs[triangle] : signs[triangle];
        if (signs[neighbour] == 0) {
          signs[neighbour] = (byte) sign;
          part.add(neighbour);
        } else if (signs[neighbour] != sign) {
          throw new InputException(
              name
                  + ": the surface is one-sided, so it has no inside; its two sides join near "
                  + Text.point(soup.vertex(corners[edge]))
                  + ". Rebuild it as a solid.");
        }
      }
    }
    return part.toArray();
  }

  private void turnOutward(int[] part, byte[] signs) {
    int[] corners = soup.corners();
    Vec3 origin = soup.vertex(corners[3 * part[0]]);
    double volume = 0;
    double area = 0;
    for (int triangle : part) {
      Vec3 first = soup.vertex(corners[3 * triangle]);
      Vec3 normal =
          Triangles.areaVector(
              first,
              soup.vertex(corners[3 * triangle + 1]),
              soup.vertex(corners[3 * triangle + 2]));
      volume += signs[triangle] * normal.dot(first.minus(origin)) / 6;
      area += normal.length() / 2;
    }
    if (Math.abs(volume) <= EMPTY * area * Math.sqrt(area)) {
      throw new InputException(
          name
              + ": the part at "
              + Text.point(origin)
              + " encloses no volume: it is flat, or intersects itself. Give it a thickness, or"
              + " delete it.");
    }
    int turned = 0;
    for (int triangle : part) {
      if (signs[triangle] * volume < 0) {
        int second = corners[3 * triangle + 1];
        corners[3 * triangle + 1] = corners[3 * triangle + 2];
        corners[3 * triangle + 2] = second;
        turned++;
      }
    }
    if (turned == part.length) {
      invertedParts++;
    } else {
      turnedTriangles += turned;
    }
  }
}
