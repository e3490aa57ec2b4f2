package org.sonobem.operators.potential;

import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.sonobem.api.Job;
import org.sonobem.api.Vec3;
import org.sonobem.api.field.PotentialRequest;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.linalg.BoxTree.Node;
import org.sonobem.operators.potential.Facet.Spot;

/**
 * Moves points that lie on a surface a hair into the request's region. The double layer jumps
 * there, so rounding must not decide the side.
 */
final class SurfaceLimit {
  /** In radii of the triangle. */
  private static final double ON_SURFACE = 2e-6;

  /** In widths of the triangle. */
  private static final double LIFT = 1e-7;

  /** So far from the edges, in lifts, that a lifted point clears the neighbours of a sharp fold. */
  private static final double MARGIN = 100;

  /** In radii of the triangle: gradients are taken no nearer, where there is room. */
  private static final double CLEARANCE = 0.17;

  private static final int BATCH = 1024;

  private record Contact(int triangle, Spot spot, double distance) {}

  private final SurfaceQuadrature surface;
  private final int firstEnclosing;
  private final int endEnclosing;

  SurfaceLimit(SurfaceQuadrature surface, PotentialRequest request) {
    this.surface = surface;
    List<Mesh> meshes = request.surfaces();
    int enclosing = request.enclosing().orElse(0);
    firstEnclosing = meshes.stream().limit(enclosing).mapToInt(Mesh::triangleCount).sum();
    endEnclosing =
        firstEnclosing
            + (request.enclosing().isPresent() ? meshes.get(enclosing).triangleCount() : 0);
  }

  /** A copy of the points with none on the surface. */
  double[] lifted(double[] points, Job job) {
    return moved(
        points,
        job,
        point -> {
          Contact contact = contact(surface.root, point, ON_SURFACE, null);
          return contact == null ? point : lift(point, contact);
        });
  }

  /** A copy of lifted points, with those near the surface moved away from it. */
  double[] cleared(double[] points, Job job) {
    return moved(points, job, this::clear);
  }

  /** Empty balls round both ends cover each step, so none crosses a surface. */
  private Vec3 clear(Vec3 start) {
    Vec3 point = start;
    Contact contact = contact(surface.root, point, CLEARANCE, null);
    while (contact != null) {
      Facet facet = surface.facets[contact.triangle()];
      double distance = contact.distance();
      double step = Math.min(1.5 * distance, CLEARANCE * facet.radius() - distance);
      if (!(step > 0.05 * distance)) {
        break;
      }
      Vec3 moved = point.minus(facet.from(point, contact.spot()).times(step / distance));
      contact = contact(surface.root, moved, CLEARANCE, null);
      if (contact != null && contact.distance() < 1.01 * distance) {
        break;
      }
      point = moved;
    }
    return point;
  }

  private static double[] moved(double[] points, Job job, UnaryOperator<Vec3> move) {
    double[] moved = points.clone();
    int count = points.length / 3;
    job.forEach(
        (count + BATCH - 1) / BATCH,
        (batch, worker) -> {
          for (int i = batch * BATCH; i < Math.min(count, (batch + 1) * BATCH); i++) {
            Vec3 point = move.apply(new Vec3(points[3 * i], points[3 * i + 1], points[3 * i + 2]));
            moved[3 * i] = point.x();
            moved[3 * i + 1] = point.y();
            moved[3 * i + 2] = point.z();
          }
        });
    return moved;
  }

  /** The nearest of the triangles that are within so many of their radii. */
  private @Nullable Contact contact(Node node, Vec3 point, double within, @Nullable Contact known) {
    Contact best = known;
    if (Math.sqrt(surface.tree.squaredGap(node.number(), point))
        > (1.01 + within) * surface.largestRadius(node)) {
      return best;
    }
    for (Node child : node.children()) {
      best = contact(child, point, within, best);
    }
    for (int i = node.from(); node.isLeaf() && i < node.to(); i++) {
      Facet facet = surface.facets[i];
      if (facet.area() > 0
          && facet.centroid().distanceTo(point) <= (1.01 + within) * facet.radius()) {
        Spot spot = facet.nearest(point);
        double distance = facet.from(point, spot).length();
        if (distance <= Math.max(within * facet.radius(), rounding(point))
            && (best == null || distance < best.distance())) {
          best = new Contact(i, spot, distance);
        }
      }
    }
    return best;
  }

  private Vec3 lift(Vec3 point, Contact contact) {
    Facet facet = surface.facets[contact.triangle()];
    double width = facet.area() / facet.radius();
    double height = Math.max(LIFT * width, rounding(point));
    double inwards = Math.min(1, MARGIN * height / width);
    int triangle = surface.tree.item(contact.triangle());
    double side = triangle >= firstEnclosing && triangle < endEnclosing ? -1 : 1;
    Vec3 step =
        facet
            .from(point, contact.spot())
            .times(1 - inwards)
            .plus(facet.centroid().minus(point).times(inwards))
            .plus(facet.normal().times(side * height));
    return point.plus(step);
  }

  private static double rounding(Vec3 point) {
    return 16 * Math.ulp(point.length());
  }
}
