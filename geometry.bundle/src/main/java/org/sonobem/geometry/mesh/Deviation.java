package org.sonobem.geometry.mesh;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiPredicate;
import java.util.function.IntFunction;
import org.sonobem.api.Job;
import org.sonobem.api.Vec3;
import org.sonobem.api.mesh.Mesh;

/**
 * How far a new surface is from the given one: at the given vertices, then at the new vertices and
 * centroids, where flat triangles stray most.
 */
public final class Deviation {
  private final Mesh given;
  private final Mesh made;
  private final double[] distances;
  private int worstGiven;

  public Deviation(TriangleTree original, Mesh made, Job job) {
    this(original, made, 0, job);
  }

  /** The farthest that a surface which replaces nothing is from the given one. */
  public static double ofAdded(TriangleTree original, Mesh added, Job job) {
    return new Deviation(original, added, original.mesh().vertexCount(), job).farthest();
  }

  private Deviation(TriangleTree original, Mesh made, int firstSample, Job job) {
    this.made = made;
    given = original.mesh();
    TriangleTree tree = new TriangleTree(made, job);
    distances = new double[given.vertexCount() + made.vertexCount() + made.triangleCount()];
    IntFunction<TriangleTree> other = i -> i < given.vertexCount() ? tree : original;
    ParallelLoop.forEach(
        distances.length,
        job,
        i -> distances[i] = i < firstSample ? 0 : other.apply(i).nearest(sample(i)).distance());
    for (int i = 1; i < given.vertexCount(); i++) {
      worstGiven = distances[i] > distances[worstGiven] ? i : worstGiven;
    }
  }

  public double farthest() {
    return Arrays.stream(distances).max().orElseThrow();
  }

  /** What nine in ten of the given vertices stay within. */
  public double typical() {
    double[] sorted = Arrays.copyOf(distances, given.vertexCount());
    Arrays.sort(sorted);
    return sorted[(int) (0.9 * sorted.length)];
  }

  /** The farthest that a given vertex is from the new surface. */
  public double lost() {
    return distances[worstGiven];
  }

  public Vec3 placeOfLoss() {
    return sample(worstGiven);
  }

  /** Whether a test holds for any place and the distance that it moved. */
  public boolean anywhere(BiPredicate<Vec3, Double> test, Job job) {
    AtomicBoolean found = new AtomicBoolean();
    ParallelLoop.forEach(
        distances.length,
        job,
        i -> {
          if (!found.get() && test.test(sample(i), distances[i])) {
            found.set(true);
          }
        });
    return found.get();
  }

  private Vec3 sample(int index) {
    int own = index - given.vertexCount();
    if (own < 0) {
      return given.vertex(index);
    }
    return own < made.vertexCount() ? made.vertex(own) : made.centroid(own - made.vertexCount());
  }
}
