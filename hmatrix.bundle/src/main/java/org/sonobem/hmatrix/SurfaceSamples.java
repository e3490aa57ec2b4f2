package org.sonobem.hmatrix;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.sonobem.api.Vec3;
import org.sonobem.api.mesh.Mesh;

/**
 * Points on a cluster's triangles, each as far as can be from those before. Distance counts the
 * normals too, so that both faces and the rim of a thin plate get their share. Thread-safe.
 */
final class SurfaceSamples {
  /** A point and the normal there. */
  record Sample(Vec3 position, Vec3 normal) {}

  /** Up to so many triangles, each offers a point near each corner instead of its centre. */
  private static final int FEW_TRIANGLES = 400;

  private static final double NORMAL_WEIGHT = 0.15;

  private final Mesh mesh;
  private final int[] triangles;
  private final int pointsPerTriangle;
  private final double normalLength;
  private final List<Sample> chosen = new ArrayList<>();
  private float[] candidates = {};
  private float[] distances = {};
  private int farthest;

  SurfaceSamples(Mesh mesh, int[] triangles, double diameter) {
    this.mesh = mesh;
    this.triangles = triangles;
    pointsPerTriangle = triangles.length <= FEW_TRIANGLES ? 3 : 1;
    normalLength = NORMAL_WEIGHT * diameter;
  }

  int capacity() {
    return pointsPerTriangle * triangles.length;
  }

  synchronized Sample get(int index) {
    if (chosen.isEmpty()) {
      listCandidates();
    }
    while (chosen.size() <= index) {
      chosen.add(candidate(farthest));
      farthest = updateDistances(6 * farthest);
    }
    return chosen.get(index);
  }

  private Sample candidate(int index) {
    int triangle = triangles[index / pointsPerTriangle];
    Vec3 centre = mesh.centroid(triangle);
    Vec3 position =
        pointsPerTriangle == 1
            ? centre
            : centre.times(0.4).plus(mesh.position(triangle, index % 3).times(0.6));
    return new Sample(position, mesh.normal(triangle));
  }

  private void listCandidates() {
    candidates = new float[6 * capacity()];
    distances = new float[capacity()];
    Arrays.fill(distances, Float.POSITIVE_INFINITY);
    Vec3 origin = mesh.centroid(triangles[0]);
    for (int index = 0; index < capacity(); index++) {
      Sample sample = candidate(index);
      for (int axis = 0; axis < 3; axis++) {
        candidates[6 * index + axis] =
            (float) ((sample.position().get(axis) - origin.get(axis)) / normalLength);
        candidates[6 * index + 3 + axis] = (float) sample.normal().get(axis);
      }
    }
  }

  /** Returns the candidate that is now farthest from all chosen ones. */
  private int updateDistances(int last) {
    int best = 0;
    float most = 0;
    for (int index = 0; index < distances.length; index++) {
      float squared = 0;
      for (int axis = 0; axis < 6; axis++) {
        float difference = candidates[6 * index + axis] - candidates[last + axis];
        squared += difference * difference;
      }
      if (squared < distances[index]) {
        distances[index] = squared;
      }
      if (distances[index] > most) {
        most = distances[index];
        best = index;
      }
    }
    return best;
  }
}
