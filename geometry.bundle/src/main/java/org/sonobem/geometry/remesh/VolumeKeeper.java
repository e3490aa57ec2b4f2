package org.sonobem.geometry.remesh;

import java.util.BitSet;
import org.sonobem.api.Job;
import org.sonobem.api.Vec3;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.geometry.mesh.EditableMesh;
import org.sonobem.geometry.mesh.Meshes;
import org.sonobem.geometry.mesh.ParallelLoop;
import org.sonobem.geometry.mesh.Triangles;

/**
 * Gives a remeshed body its volume back. Flat triangles with their corners on a curved surface cut
 * across it, so each vertex moves by as much as its triangles miss; flat faces stay where they are.
 */
record VolumeKeeper(ReferenceSurface original, Enclosure enclosure, double volume) {
  /** A small triangle misses a curved surface on average by this share of the gap at its centre. */
  private static final double MEAN_GAP = 0.75;

  private static final double MEAN_CHORD_GAP = 2.0 / 3;

  private static final double EXACT = 1e-12;

  /** The mesh, which must be compact, with the volume or as near as is safe. */
  Mesh restore(EditableMesh editable, BitSet pinned, Job job) {
    Mesh mesh = editable.toMesh();
    if (editable.isWhole()
        && !mesh.isTagged()
        && volume > 0
        && Math.abs(enclosure.volume(mesh) - volume) <= EXACT * volume) {
      return mesh;
    }
    Vec3[] gaps = new Vec3[mesh.triangleCount()];
    ParallelLoop.forEach(
        gaps.length,
        job,
        triangle -> {
          Vec3 centre = mesh.centroid(triangle);
          double radius = (editable.length(3 * triangle) + editable.length(3 * triangle + 1)) / 4;
          gaps[triangle] =
              original.ontoSurface(centre, mesh.normal(triangle), radius).minus(centre);
        });
    double[] fitted = mesh.coordinates();
    double[] outward = new double[fitted.length];
    ParallelLoop.forEach(
        mesh.vertexCount(),
        job,
        vertex -> {
          if (pinned.get(vertex) || !editable.position(vertex).isFinite()) {
            return;
          }
          Vec3 shift =
              editable.isOnRim(vertex) || editable.twin(vertex) != vertex
                  ? Vec3.ZERO
                  : meanGap(editable, vertex, gaps);
          Vec3 widening = borderGap(editable, vertex);
          int edge = editable.leaving(vertex);
          int weight =
              editable.isGhost(edge) ? 0 : enclosure.weight().applyAsInt(editable.tag(edge / 3));
          double side = Math.signum(weight * shift.dot(editable.areaVectorAround(vertex)));
          for (int axis = 0; axis < 3; axis++) {
            fitted[3 * vertex + axis] += shift.get(axis) + widening.get(axis);
            outward[3 * vertex + axis] = side * shift.get(axis);
          }
        });
    return scaledOutward(Meshes.moved(mesh, fitted), outward);
  }

  /** The edges of a curved rim or border cut across it too, and would lose area within it. */
  private Vec3 borderGap(EditableMesh mesh, int vertex) {
    Vec3 sum = Vec3.ZERO;
    double lengths = 0;
    Vec3 free = new Vec3(1, 1, 1);
    for (int edge = mesh.leaving(vertex); edge >= 0; edge = mesh.around(edge)) {
      if (mesh.isBorder(edge)) {
        Vec3 middle = Triangles.midpoint(mesh.position(vertex), mesh.position(mesh.to(edge)));
        double length = mesh.length(edge);
        sum =
            sum.plus(
                original
                    .ontoCrease(middle, mesh.edgeCrease(edge), length)
                    .minus(middle)
                    .times(length));
        lengths += length;
        for (int axis = 0; axis < 3; axis++) {
          // An edge in a mirror must stay there.
          free = mesh.isRim(edge) && mesh.vector(edge).get(axis) == 0 ? free.with(axis, 0) : free;
        }
      }
    }
    if (lengths == 0) {
      return Vec3.ZERO;
    }
    Vec3 gap = sum.times(MEAN_CHORD_GAP / lengths);
    if (mesh.isOnRim(vertex)) {
      return new Vec3(free.x() * gap.x(), free.y() * gap.y(), free.z() * gap.z());
    }
    Vec3 normal = mesh.areaVectorAround(vertex).unit();
    return gap.minus(normal.times(gap.dot(normal)));
  }

  private static Vec3 meanGap(EditableMesh mesh, int vertex, Vec3[] gaps) {
    if (mesh.vertexCrease(vertex) == EditableMesh.CORNER) {
      return Vec3.ZERO;
    }
    Vec3 sum = Vec3.ZERO;
    double weights = 0;
    boolean onCrease = mesh.vertexCrease(vertex) != EditableMesh.SMOOTH;
    for (int edge = mesh.leaving(vertex); edge >= 0; edge = mesh.around(edge)) {
      // On a crease the curved side decides, however narrow it is beside a flat one.
      double weight = (onCrease ? gaps[edge / 3] : mesh.areaVector(edge)).length();
      sum = sum.plus(gaps[edge / 3].times(weight));
      weights += weight;
    }
    return weights > 0 ? sum.times(MEAN_GAP / weights) : Vec3.ZERO;
  }

  /** Finds, by the secant method, the share of the outward shifts that makes the volume exact. */
  private Mesh scaledOutward(Mesh fitted, double[] outward) {
    Mesh mesh = fitted;
    double lastShare = 0;
    double lastError = enclosure.volume(mesh) - volume;
    double share = lastError < 0 ? 0.1 : -0.1;
    for (int step = 0; step < 6 && Math.abs(lastError) > EXACT * volume; step++) {
      double[] moved = fitted.coordinates();
      for (int i = 0; i < moved.length; i++) {
        moved[i] += share * outward[i];
      }
      mesh = Meshes.moved(fitted, moved);
      double error = enclosure.volume(mesh) - volume;
      if (error == lastError) {
        break;
      }
      double better = share - error * (share - lastShare) / (error - lastError);
      lastShare = share;
      lastError = error;
      share = Math.max(-2, Math.min(2, better));
    }
    return mesh;
  }
}
