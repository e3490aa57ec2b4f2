package org.sonobem.geometry.shapes;

import java.util.Arrays;
import org.sonobem.api.Vec3;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.mesh.Shape;
import org.sonobem.geometry.mesh.Meshes;

/**
 * Makes up for the sag of a curved shape's facets where it arises. Scaling a mesh to the true
 * volume does that on a sphere, but it leaves a slender ellipsoid too long and too thin.
 */
public final class Sag {
  private static final int PASSES = 2;

  /** Of a vertex's shortest edge, so that no triangle turns over at a sharp tip. */
  private static final double LONGEST_MOVE = 0.15;

  private Sag() {}

  /**
   * The mesh, moved along the normals until the shape lies as much over it as under it. It keeps
   * the true volume.
   */
  public static Mesh removed(Shape.Ellipsoid shape, Mesh mesh) {
    ShapeSurface surface = new ShapeSurface(shape);
    double[] shortest = Meshes.edgesAtVertices(mesh, Math::min);
    Mesh moved = mesh;
    for (int pass = 0; pass < PASSES; pass++) {
      double[] heights = meanHeights(surface, moved);
      double[] coordinates = moved.coordinates();
      for (int vertex = 0; vertex < heights.length; vertex++) {
        double most = LONGEST_MOVE * shortest[vertex];
        Vec3 step =
            surface
                .normal(surface.nearest(moved.vertex(vertex)), Vec3.ZERO)
                .times(Math.max(-most, Math.min(most, heights[vertex])));
        for (int axis = 0; axis < 3; axis++) {
          coordinates[3 * vertex + axis] += step.get(axis);
        }
      }
      moved = new Mesh(coordinates, mesh.corners(), mesh.tags());
    }
    return moved.transformed(Math.cbrt(shape.volume() / moved.volume()), Vec3.ZERO);
  }

  /** Of the surface over the triangles round each vertex, from the middles of their edges. */
  private static double[] meanHeights(ShapeSurface surface, Mesh mesh) {
    double[] volumes = new double[mesh.vertexCount()];
    double[] areas = new double[mesh.vertexCount()];
    for (int triangle = 0; triangle < mesh.triangleCount(); triangle++) {
      double height = 0;
      for (int corner = 0; corner < 3; corner++) {
        Vec3 middle =
            mesh.position(triangle, corner)
                .plus(mesh.position(triangle, (corner + 1) % 3))
                .times(0.5);
        height += surface.nearest(middle).minus(middle).dot(mesh.normal(triangle)) / 3;
      }
      for (int corner = 0; corner < 3; corner++) {
        volumes[mesh.corner(triangle, corner)] += mesh.area(triangle) * height;
        areas[mesh.corner(triangle, corner)] += mesh.area(triangle);
      }
    }
    Arrays.setAll(volumes, vertex -> volumes[vertex] / areas[vertex]);
    return volumes;
  }
}
