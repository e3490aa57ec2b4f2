package org.sonobem.geometry.remesh;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.sonobem.api.InputException;
import org.sonobem.api.LimitException;
import org.sonobem.api.Text;
import org.sonobem.api.Vec3;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.mesh.Sizing;
import org.sonobem.api.mesh.Spot;
import org.sonobem.geometry.mesh.Triangles;

/**
 * How fine a mesh is to be.
 *
 * @param size the length of an edge where the surface is flat
 * @param turn the angle in radians that the normal may turn along an edge
 * @param scale by how much the sizes for curvature and sources exceed the usual ones
 * @param relative whether each place's size is instead that many times its given elements
 * @param tagSizes smaller sizes for the triangles of some tags
 * @param spots smaller sizes at some places
 */
public record Resolution(
    double size,
    double turn,
    double scale,
    boolean relative,
    Map<Integer, Double> tagSizes,
    List<Spot> spots) {
  static final long MOST_TRIANGLES = 30_000_000;

  /** Gives a sphere about 360 vertices. */
  private static final double AUTOMATIC_TURN = 0.2;

  private static final double EXPLICIT_TURN = 0.6;
  private static final int BYTES_A_TRIANGLE = 400;

  /** The resolution for a body of the given area. */
  public static Resolution of(double area, double size, Sizing sizing, double scale) {
    if (!(size > 0)) {
      throw new InputException("the element size must be positive, not " + size);
    }
    double turn = sizing == Sizing.AUTOMATIC ? AUTOMATIC_TURN * scale : EXPLICIT_TURN;
    // However flat its faces, a body gets at least the triangles of a sphere.
    double flat = Math.min(size, turn * Math.sqrt(area / (4 * Math.PI)));
    return new Resolution(flat, turn, scale, false, Map.of(), List.of());
  }

  /** For elements that are everywhere so many times as large as the body's own. */
  static Resolution relativeTo(Mesh body, double scale) {
    double size = scale * BodyStatistics.of(body).elementSize();
    return new Resolution(size, EXPLICIT_TURN, scale, true, Map.of(), List.of());
  }

  Resolution withTurn(double angle) {
    return new Resolution(size, angle, scale, relative, tagSizes, spots);
  }

  public Resolution withSpots(List<Spot> places) {
    return new Resolution(size, turn, scale, relative, tagSizes, places);
  }

  /**
   * How far a place lies beyond a crop, in elements of the full size; negative if there is no crop.
   */
  double beyondCrop(Vec3 place) {
    return spots.isEmpty() || spots.get(0).radius() == 0
        ? -1
        : (spots.get(0).place().distanceTo(place) - spots.get(0).radius()) / size;
  }

  public double triangles(double area) {
    return area / (Triangles.UNIT_AREA * size * size);
  }

  /** Refuses a mesh of so many triangles, if need be, before it is made. */
  public void requireRoomFor(double triangles) {
    long most = Math.min(MOST_TRIANGLES, Runtime.getRuntime().maxMemory() / BYTES_A_TRIANGLE);
    if (!(triangles <= most)) {
      throw new LimitException(
          String.format(
              Locale.ROOT,
              "elements of size %s would take about %.2g triangles, and the limit%s is %,d. Are the"
                  + " body's lengths in millimetres? Then set its unit; if not, use larger elements"
                  + " or a lower frequency.",
              Text.number(size),
              triangles,
              most < MOST_TRIANGLES ? " in this memory" : "",
              most));
    }
  }
}
