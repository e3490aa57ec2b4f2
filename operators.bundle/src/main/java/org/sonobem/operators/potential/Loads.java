package org.sonobem.operators.potential;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.InputException;
import org.sonobem.api.Job;
import org.sonobem.api.Vec3;
import org.sonobem.api.field.IncidentField;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.operator.Traces;
import org.sonobem.linalg.BoxTree;
import org.sonobem.operators.potential.Facet.Spot;
import org.sonobem.operators.quadrature.TriangleRule;

/**
 * Integrates incident fields and their normal derivatives against the basis functions of a mesh.
 */
final class Loads {
  /**
   * Triangles that lie together: an array takes far less time for each point of a large cluster.
   */
  private static final int BATCH = 512;

  /** A source nearer to a triangle than this, in its radii, lies on it. */
  private static final double SMALLEST_PIECE = 1e-7;

  /** A part of a triangle, and where its corners lie in that triangle. */
  private record Piece(int triangle, Facet shape, Spot[] corners, TriangleRule rule) {}

  private final Mesh mesh;
  private final PotentialRules rules;
  private final Piece[] wholes;
  private final BoxTree order;

  Loads(Mesh mesh, PotentialRules rules) {
    this.mesh = mesh;
    this.rules = rules;
    wholes = new Piece[mesh.triangleCount()];
    Spot[] corners = {Spot.onEdge(0, 0), Spot.onEdge(1, 0), Spot.onEdge(2, 0)};
    for (int triangle = 0; triangle < wholes.length; triangle++) {
      Facet facet = Facet.of(mesh, triangle);
      wholes[triangle] = new Piece(triangle, facet, corners, rules.distant(facet.radius()).rule());
    }
    double[] centroids = Vec3.flatten(Stream.of(wholes).map(it -> it.shape().centroid()).toList());
    order = new BoxTree(centroids, centroids, BATCH / 8, Job.serial());
  }

  Traces of(IncidentField field, Job job) {
    // By corner first, so that no two threads add to one vertex.
    Traces byCorner =
        new Traces(new ComplexVector(3 * wholes.length), new ComplexVector(3 * wholes.length));
    job.forEach(
        (wholes.length + BATCH - 1) / BATCH,
        (batch, worker) -> {
          List<Piece> pieces = new ArrayList<>();
          Consumer<Piece> queue =
              piece -> {
                pieces.add(piece);
                if (pieces.size() == BATCH) {
                  job.checkCancelled();
                  integrate(field, pieces, byCorner);
                  pieces.clear();
                }
              };
          for (int i = batch * BATCH; i < Math.min(wholes.length, (batch + 1) * BATCH); i++) {
            refine(field, wholes[order.item(i)], queue);
          }
          integrate(field, pieces, byCorner);
        });
    return new Traces(byVertex(byCorner.dirichlet()), byVertex(byCorner.neumann()));
  }

  private void refine(IncidentField field, Piece piece, Consumer<Piece> pieces) {
    Facet shape = piece.shape();
    double clearance = field.clearance(shape.centroid());
    TriangleRule rule =
        clearance == Double.POSITIVE_INFINITY ? piece.rule() : rules.at(shape.radius(), clearance);
    if (rule != null) {
      pieces.accept(new Piece(piece.triangle(), shape, piece.corners(), rule));
      return;
    }
    if (shape.radius() <= SMALLEST_PIECE * wholes[piece.triangle()].shape().radius()) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "a source touches a surface at (%.6g, %.6g, %.6g); move it off the surface",
              shape.centroid().x(),
              shape.centroid().y(),
              shape.centroid().z()));
    }
    int longest = 0;
    for (int corner = 1; corner < 3; corner++) {
      longest = shape.edge(corner).length() > shape.edge(longest).length() ? corner : longest;
    }
    int next = (longest + 1) % 3;
    refine(field, halved(piece, longest, next), pieces);
    refine(field, halved(piece, next, longest), pieces);
  }

  /** The half of a piece with one corner moved halfway to another. */
  private static Piece halved(Piece piece, int moved, int towards) {
    Vec3[] at = piece.shape().corners().clone();
    at[moved] = at[moved].plus(at[towards]).times(0.5);
    Spot[] spots = piece.corners().clone();
    Spot p = spots[moved];
    Spot q = spots[towards];
    spots[moved] = new Spot((p.a() + q.a()) / 2, (p.b() + q.b()) / 2, (p.c() + q.c()) / 2);
    Facet shape = Facet.of(piece.shape().vertices(), at[0], at[1], at[2]);
    return new Piece(piece.triangle(), shape, spots, piece.rule());
  }

  private void integrate(IncidentField field, List<Piece> pieces, Traces byCorner) {
    int count = pieces.stream().mapToInt(piece -> piece.rule().size()).sum();
    if (count == 0) {
      return;
    }
    double[] points = new double[3 * count];
    int filled = 0;
    for (Piece piece : pieces) {
      Vec3[] at = piece.shape().corners();
      for (int q = 0; q < piece.rule().size(); q++) {
        points[filled++] = piece.rule().interpolate(q, at[0].x(), at[1].x(), at[2].x());
        points[filled++] = piece.rule().interpolate(q, at[0].y(), at[1].y(), at[2].y());
        points[filled++] = piece.rule().interpolate(q, at[0].z(), at[1].z(), at[2].z());
      }
    }
    ComplexVector pressure = new ComplexVector(count);
    ComplexVector gradient = new ComplexVector(3 * count);
    field.evaluate(points, pressure, gradient);
    int point = 0;
    for (Piece piece : pieces) {
      Vec3 normal = wholes[piece.triangle()].shape().normal();
      Spot[] spots = piece.corners();
      for (int q = 0; q < piece.rule().size(); q++, point++) {
        double slopeRe = along(normal, gradient.re(), point);
        double slopeIm = along(normal, gradient.im(), point);
        for (int corner = 0; corner < 3; corner++) {
          double basis =
              piece
                  .rule()
                  .interpolate(q, spots[0].get(corner), spots[1].get(corner), spots[2].get(corner));
          double weight = piece.shape().area() * piece.rule().weight(q) * basis;
          int at = 3 * piece.triangle() + corner;
          byCorner.dirichlet().re()[at] += weight * pressure.re()[point];
          byCorner.dirichlet().im()[at] += weight * pressure.im()[point];
          byCorner.neumann().re()[at] += weight * slopeRe;
          byCorner.neumann().im()[at] += weight * slopeIm;
        }
      }
    }
  }

  private static double along(Vec3 normal, double[] gradient, int point) {
    return normal.x() * gradient[3 * point]
        + normal.y() * gradient[3 * point + 1]
        + normal.z() * gradient[3 * point + 2];
  }

  private ComplexVector byVertex(ComplexVector byCorner) {
    ComplexVector load = new ComplexVector(mesh.vertexCount());
    for (int i = 0; i < byCorner.size(); i++) {
      int vertex = mesh.corner(i / 3, i % 3);
      load.re()[vertex] += byCorner.re()[i];
      load.im()[vertex] += byCorner.im()[i];
    }
    return load;
  }
}
