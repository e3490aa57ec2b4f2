package org.sonobem.geometry.remesh;

import static org.sonobem.geometry.mesh.Triangles.next;
import static org.sonobem.geometry.mesh.Triangles.previous;

import org.jspecify.annotations.Nullable;
import org.sonobem.api.Vec3;
import org.sonobem.geometry.mesh.EditableMesh;
import org.sonobem.geometry.mesh.Triangles;

/** Follows the cut through a surface at right angles to an edge. */
final class CrossSection {
  private static final int MOST_STEPS = 200;

  private CrossSection() {}

  /**
   * The angle between the chords from an edge to the points a distance away on either side: 0 on a
   * plane, π round a knife's edge, and also π if the cut closes first.
   */
  static double turn(EditableMesh mesh, int edge, double distance) {
    Vec3 left = chord(mesh, edge, distance);
    Vec3 right = chord(mesh, mesh.mate(edge), distance);
    return left == null || right == null ? Math.PI : Math.acos(-Triangles.cosine(left, right));
  }

  private static @Nullable Vec3 chord(EditableMesh mesh, int start, double distance) {
    Vec3 axis = mesh.vector(start);
    Vec3 origin = mesh.position(mesh.from(start)).plus(axis.times(0.5));
    Vec3 last = Vec3.ZERO;
    // Each edge on the way runs from behind the cut to in front of it.
    int edge = start;
    for (int step = 0; step < MOST_STEPS; step++) {
      boolean apexInFront = mesh.position(mesh.apex(edge)).minus(origin).dot(axis) > 0;
      edge = mesh.mate(apexInFront ? previous(edge) : next(edge));
      Vec3 behind = mesh.position(mesh.from(edge)).minus(origin);
      Vec3 along = mesh.position(mesh.to(edge)).minus(origin).minus(behind);
      Vec3 point = behind.minus(along.times(behind.dot(axis) / along.dot(axis)));
      if (point.length() >= distance) {
        double share = (distance - last.length()) / (point.length() - last.length());
        return last.plus(point.minus(last).times(share));
      }
      if (mesh.isGhost(edge)) {
        return point;
      }
      if (edge == start) {
        break;
      }
      last = point;
    }
    return null;
  }
}
