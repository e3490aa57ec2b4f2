package org.sonobem.geometry.bodies;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.sonobem.api.Job;
import org.sonobem.api.Vec3;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.mesh.Relief;
import org.sonobem.api.mesh.Shape;
import org.sonobem.api.model.Body;
import org.sonobem.geometry.mesh.EdgeTable;
import org.sonobem.geometry.mesh.ParallelLoop;
import org.sonobem.geometry.mesh.TriangleTree;
import org.sonobem.geometry.mesh.Triangles;
import org.sonobem.geometry.shapes.ShapeSurface;
import org.sonobem.linalg.Recent;

/** Measures how the surface of a part lies over a mesh that was made from it. */
final class Reliefs {
  /** Exact for the square of a parabola's height: two orbits, each a coordinate and a weight. */
  private static final double[][] ORBITS = {
    {0.445948490915965, 0.223381589678011}, {0.091576213509771, 0.109951743655322}
  };

  /** Beyond this cosine the given surface is too steep to be a height over the mesh. */
  private static final double STEEP = 0.5;

  /** The roughness of parallel folds, over their spacing and squared angle: ζ(3)/4π³. */
  private static final double OF_FOLDS = 0.00969;

  /**
   * The nearest point of the given surface, with its normal and the folds round its triangle.
   *
   * @param area of that triangle
   */
  private record Foot(Vec3 point, Vec3 normal, double folds, double area) {}

  /** By the given mesh and the made one, for so many of their triangles. */
  private static final Recent<List<Mesh>, Relief> MEASURED = new Recent<>(400_000);

  private Reliefs() {}

  /**
   * A mesh is turned if it faces the other way than its part, as that of a fluid in a solid does.
   */
  static Relief of(Part part, Mesh mesh, boolean turned, Job job) {
    if (part.origin() instanceof Body.FromShape) {
      return part.shape() instanceof Shape.Box
          ? Relief.NONE
          : ofShape(part, mesh, turned ? -1 : 1, job);
    }

    Mesh given = turned ? part.mesh().reversed() : part.mesh();
    return given.equals(mesh)
        ? part.body().relief()
        : MEASURED.get(
            List.of(given, mesh),
            given.triangleCount() + mesh.triangleCount(),
            () -> between(given, mesh, job));
  }

  private static Relief between(Mesh given, Mesh mesh, Job job) {
    Vec3[] normals = normals(given);
    TriangleTree tree = new TriangleTree(given, job);
    double[] folds = folds(given, normals);
    double[][] measured =
        measured(
            mesh,
            (point, normal) -> {
              // The far side of a thin wall may be the nearer one.
              TriangleTree.Nearest nearest =
                  tree.nearest(point, Double.POSITIVE_INFINITY, it -> normals[it].dot(normal) > 0);
              int found = nearest.triangle();
              return found < 0
                  ? new Foot(point, normal, 0, 1)
                  : new Foot(nearest.point(), normals[found], folds[found], given.area(found));
            },
            job);
    addOverhangs(given, normals, mesh, measured, job);
    return new Relief(measured[0], measured[1], measured[2]);
  }

  private static Relief ofShape(Part part, Mesh mesh, double side, Job job) {
    ShapeSurface surface = new ShapeSurface(part.shape());
    Vec3 centre = part.body().translate();

    double[][] measured =
        measured(
            mesh,
            (point, normal) -> {
              Vec3 own = point.times(1 / part.scale()).minus(centre);
              Vec3 nearest = surface.onto(own, normal);
              return new Foot(
                  nearest.plus(centre).times(part.scale()),
                  surface.normal(nearest, normal.times(side)).times(side),
                  0,
                  1);
            },
            job);
    return new Relief(measured[0], measured[1], measured[2]);
  }

  /** The arrays of a relief. */
  private static double[][] measured(Mesh mesh, BiFunction<Vec3, Vec3, Foot> feet, Job job) {
    double[][] measured = new double[3][mesh.triangleCount()];
    ParallelLoop.forEach(
        mesh.triangleCount(),
        job,
        triangle -> {
          Vec3 normal = mesh.normal(triangle);
          Vec3 sum = mesh.centroid(triangle).times(3);
          double mean = 0;
          double square = 0;
          double slopes = 0;
          for (double[] orbit : ORBITS) {
            for (int corner = 0; corner < 3; corner++) {
              Vec3 point =
                  sum.times(orbit[0]).plus(mesh.position(triangle, corner).times(1 - 3 * orbit[0]));
              Foot foot = feet.apply(point, normal);
              double height = foot.point.minus(point).dot(normal);
              mean += orbit[1] * height;
              square += orbit[1] * height * height;
              slopes += orbit[1] * Triangles.squaredDistance(foot.normal, normal);
              measured[2][triangle] +=
                  orbit[1] * foot.folds * Math.min(1, mesh.area(triangle) / foot.area);
            }
          }
          measured[0][triangle] = mean;
          measured[1][triangle] = Math.sqrt(Math.max(0, square - mean * mean) * slopes);
        });
    return measured;
  }

  /** Fins and slots that the mesh lacks have hardly a volume, yet they stand in the sound's way. */
  private static void addOverhangs(
      Mesh given, Vec3[] normals, Mesh mesh, double[][] measured, Job job) {
    TriangleTree tree = new TriangleTree(mesh, job);
    Vec3[] own = normals(mesh);
    int[] under = new int[normals.length];
    double[] volumes = new double[normals.length];
    ParallelLoop.forEach(
        normals.length,
        job,
        triangle -> {
          Vec3 centroid = given.centroid(triangle);
          TriangleTree.Nearest nearest = tree.nearest(centroid);
          under[triangle] = nearest.triangle();
          IntPredicate alike = it -> own[it].dot(normals[triangle]) > STEEP;
          if (!alike.test(nearest.triangle())
              && tree.nearest(centroid, 2 * nearest.distance(), alike).triangle() < 0) {
            volumes[triangle] = given.area(triangle) * nearest.distance();
          }
        });
    for (int triangle = 0; triangle < under.length; triangle++) {
      measured[1][under[triangle]] += volumes[triangle] / mesh.area(under[triangle]);
    }
  }

  /** For each triangle, the roughness of the folds round it. Creases are kept, and do not count. */
  private static double[] folds(Mesh mesh, Vec3[] normals) {
    int[] mates = EdgeTable.mates(mesh.corners(), mesh.vertexCount());
    double[] folds = new double[normals.length];
    for (int edge = 0; edge < mates.length; edge++) {
      if (mates[edge] >= 0 && normals[edge / 3].dot(normals[mates[edge] / 3]) > STEEP) {
        double length =
            mesh.position(edge / 3, edge % 3).distanceTo(mesh.position(edge / 3, (edge + 1) % 3));
        double width = 2 * Math.min(mesh.area(edge / 3), mesh.area(mates[edge] / 3)) / length;
        folds[edge / 3] +=
            OF_FOLDS
                * Triangles.squaredDistance(normals[edge / 3], normals[mates[edge] / 3])
                * length
                * width
                * width
                / (2 * mesh.area(edge / 3));
      }
    }
    return folds;
  }

  private static Vec3[] normals(Mesh mesh) {
    return IntStream.range(0, mesh.triangleCount()).mapToObj(mesh::normal).toArray(Vec3[]::new);
  }
}
