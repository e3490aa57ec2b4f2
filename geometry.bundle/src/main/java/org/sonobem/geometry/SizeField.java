package org.sonobem.geometry;

import static org.sonobem.geometry.EditableMesh.CORNER;
import static org.sonobem.geometry.EditableMesh.SMOOTH;

import org.sonobem.api.Job;
import org.sonobem.api.Vec3;

/**
 * Sets the size wanted at each vertex from curvature. That is measured on the mesh being made, not
 * on the original, so that neither a scan's noise nor a CAD export's slivers count.
 */
final class SizeField {
  /** How fast the size may grow with distance. */
  private static final double GRADING = 0.3;

  private final EditableMesh mesh;
  private final Resolution resolution;
  private final double smallest;
  private final TightSpots spots;

  SizeField(EditableMesh mesh, Resolution resolution, double smallest, TightSpots spots) {
    this.spots = spots;
    this.mesh = mesh;
    this.resolution = resolution;
    this.smallest = smallest;
  }

  void update(Job job) {
    double[] normals = new double[3 * mesh.vertexCount()];
    Batches.forEach(
        mesh.vertexCount(),
        job,
        vertex -> {
          Vec3 sum = mesh.areaVectorAround(vertex);
          double scale = 1 / Math.max(sum.length(), Double.MIN_NORMAL);
          normals[3 * vertex] = scale * sum.x();
          normals[3 * vertex + 1] = scale * sum.y();
          normals[3 * vertex + 2] = scale * sum.z();
        });
    Batches.forEach(
        mesh.vertexCount(),
        job,
        vertex -> {
          double size = resolution.turn() / curvature(vertex, normals);
          double bounded = Math.max(smallest, Math.min(resolution.size(), size));
          mesh.setSize(vertex, spots.limit(mesh.position(vertex), bounded, GRADING));
        });
    grade();
  }

  /** Lowers sizes until none is much above its neighbours'. */
  private void grade() {
    int count = mesh.vertexCount();
    for (int step = 0; step < 2 * count; step++) {
      int vertex = step < count ? step : 2 * count - 1 - step;
      if (mesh.size(vertex) < resolution.size()) {
        for (int edge = mesh.leaving(vertex); edge >= 0; edge = mesh.around(edge)) {
          double allowed = mesh.size(vertex) + GRADING * mesh.length(edge);
          if (allowed < mesh.size(mesh.to(edge))) {
            mesh.setSize(mesh.to(edge), allowed);
          }
        }
      }
    }
  }

  /** The root mean square of the curvature over all directions. */
  private double curvature(int vertex, double[] normals) {
    if (mesh.vertexCrease(vertex) != SMOOTH) {
      return mesh.vertexCrease(vertex) == CORNER ? 0 : creaseCurvature(vertex) / Math.sqrt(2);
    }
    double turns = 0;
    double lengths = 0;
    for (int edge = mesh.leaving(vertex); edge >= 0; edge = mesh.around(edge)) {
      int other = mesh.to(edge);
      if (mesh.vertexCrease(other) == SMOOTH) {
        for (int axis = 0; axis < 3; axis++) {
          double turn = normals[3 * vertex + axis] - normals[3 * other + axis];
          turns += turn * turn;
        }
        lengths += Triangles.squaredDistance(mesh.position(vertex), mesh.position(other));
      }
    }
    return lengths > 0 ? Math.sqrt(turns / lengths) : 0;
  }

  private double creaseCurvature(int vertex) {
    Vec3 bend = Vec3.ZERO;
    double length = 0;
    for (int edge = mesh.leaving(vertex); edge >= 0; edge = mesh.around(edge)) {
      if (mesh.edgeCrease(edge) != SMOOTH) {
        bend = bend.plus(mesh.position(mesh.to(edge)).minus(mesh.position(vertex)).unit());
        length += mesh.length(edge) / 2;
      }
    }
    return bend.length() / length;
  }
}
