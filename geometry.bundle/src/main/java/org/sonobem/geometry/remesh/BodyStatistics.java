package org.sonobem.geometry.remesh;

import java.util.Locale;
import java.util.Optional;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.mesh.MeshStatistics;
import org.sonobem.api.mesh.Sizing;

/**
 * The statistics of a body, and whether they suit an element size.
 *
 * @param sliverShare the share of the triangles that have a very small angle
 */
public record BodyStatistics(
    double shortestEdge,
    double meanEdge,
    double longestEdge,
    double elementSize,
    double smallestAngle,
    int genus,
    double sliverShare)
    implements MeshStatistics {
  private static final double SLIVER_DEGREES = 10;
  private static final double MOST_SLIVERS = 0.1;
  private static final double COARSEST = 1.15;
  private static final double LONGEST = 2.5;
  private static final int FEWEST_TRIANGLES = 150;

  /** A mesh of up to this many triangles solves in seconds, so it is not worth coarsening. */
  private static final int CHEAP = 10_000;

  private static final double MOST_SURPLUS = 4;

  public static BodyStatistics of(Mesh body) {
    double shortest = Double.POSITIVE_INFINITY;
    double longest = 0;
    double sum = 0;
    double weighted = 0;
    double weights = 0;
    double smallestSine = 1;
    double sliverSine = Math.sin(Math.toRadians(SLIVER_DEGREES));
    int slivers = 0;
    int count = body.triangleCount();
    for (int triangle = 0; triangle < count; triangle++) {
      double a = body.position(triangle, 0).distanceTo(body.position(triangle, 1));
      double b = body.position(triangle, 1).distanceTo(body.position(triangle, 2));
      double c = body.position(triangle, 2).distanceTo(body.position(triangle, 0));
      double area = body.area(triangle);
      double least = Math.min(a, Math.min(b, c));
      double sine = 2 * area * least / (a * b * c);
      shortest = Math.min(shortest, least);
      longest = Math.max(longest, Math.max(a, Math.max(b, c)));
      sum += (a + b + c) / 3;
      weighted += area * (a + b + c) / 3;
      weights += area;
      smallestSine = Math.min(smallestSine, sine);
      slivers += sine < sliverSine ? 1 : 0;
    }
    return new BodyStatistics(
        shortest,
        sum / count,
        longest,
        weighted / weights,
        Math.toDegrees(Math.asin(smallestSine)),
        (2 - body.vertexCount() + count / 2) / 2,
        slivers / (double) count);
  }

  public static Optional<String> whyUnfit(Mesh body, double size) {
    double area = body.area();
    double surplus =
        body.triangleCount() / Resolution.of(area, size, Sizing.AUTOMATIC, 1).triangles(area);
    Optional<String> poor = whyPoor(body, size);
    return poor.isEmpty() && body.triangleCount() > CHEAP && surplus > MOST_SURPLUS
        ? because("it has %.0f times as many triangles as the wavelength needs", surplus)
        : poor;
  }

  /** As {@link #whyUnfit}, where too many triangles are no fault. */
  public static Optional<String> whyPoor(Mesh body, double size) {
    BodyStatistics measures = of(body);
    int count = body.triangleCount();
    if (measures.elementSize > COARSEST * size) {
      return because("its elements are %.1f times as large as wanted", measures.elementSize / size);
    }
    if (measures.longestEdge > LONGEST * size) {
      return because("its longest edge is %.1f times the size wanted", measures.longestEdge / size);
    }
    if (count < FEWEST_TRIANGLES) {
      return Optional.of("its " + count + " triangles are too few to resolve the field");
    }
    if (measures.sliverShare > MOST_SLIVERS) {
      return because("%.0f%% of its triangles are slivers", 100 * measures.sliverShare);
    }
    return Optional.empty();
  }

  private static Optional<String> because(String format, double figure) {
    return Optional.of(String.format(Locale.ROOT, format, figure));
  }
}
