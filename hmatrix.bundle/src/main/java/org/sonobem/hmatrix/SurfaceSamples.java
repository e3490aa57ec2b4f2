package org.sonobem.hmatrix;

import java.util.Arrays;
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

  /** Replaced when it grows, so that those that are chosen can be read without a lock. */
  private volatile Sample[] chosen = {};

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

  /** At least so many of the first samples. */
  Sample[] first(int count) {
    Sample[] known = chosen;
    return known.length >= count ? known : grown(count);
  }

  private synchronized Sample[] grown(int count) {
    int known = chosen.length;
    if (known == 0) {
      listCandidates();
    }
    Sample[] samples = Arrays.copyOf(chosen, Math.max(known, count));
    for (int index = known; index < count; index++) {
      samples[index] = candidate(farthest);
      farthest = updateDistances(6 * farthest);
    }
    chosen = samples;
    return samples;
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
    float[] all = candidates;
    float[] least = distances;
    float[] own = Arrays.copyOfRange(all, last, last + 6);
    int best = 0;
    float most = 0;
    for (int index = 0, at = 0; index < least.length; index++, at += 6) {
      float x = all[at] - own[0];
      float y = all[at + 1] - own[1];
      float z = all[at + 2] - own[2];
      float squared = x * x + y * y + z * z;
      // Most candidates are nearer to an earlier sample by their places alone.
      if (squared < least[index]) {
        x = all[at + 3] - own[3];
        y = all[at + 4] - own[4];
        z = all[at + 5] - own[5];
        least[index] = Math.min(least[index], squared + x * x + y * y + z * z);
      }
      if (least[index] > most) {
        most = least[index];
        best = index;
      }
    }
    return best;
  }
}
