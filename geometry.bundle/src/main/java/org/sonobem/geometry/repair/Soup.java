package org.sonobem.geometry.repair;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.sonobem.api.Job;
import org.sonobem.api.Vec3;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.geometry.mesh.EdgeTable;
import org.sonobem.geometry.mesh.Meshes;
import org.sonobem.geometry.mesh.Triangles;
import org.sonobem.linalg.Coincidence;

/**
 * Triangles on their way from a file to a closed surface, with the steps that tidy them. Each knows
 * its tag; its source, the triangle of the file that it is a piece of; and its weight: by how much
 * the winding number is higher behind it than before it.
 */
final class Soup {
  /** The source of a triangle that the file did not have. */
  static final int ADDED = -1;

  /** A triangle has no area if its height is below this share of its longest edge. */
  static final double FLAT = 1e-7;

  private static final int POLL = 1 << 12;

  /** Holds the first vertices; its triangles are stale. */
  private Mesh base;

  /** The job of the repair that this soup is in. */
  final Job job;

  private final List<Vec3> added = new ArrayList<>();
  private int[] corners;
  private int[] tags;
  private int[] sources;
  private int[] weights;

  /** How many triangles {@link #dropUselessTriangles} has dropped, of each kind. */
  int degenerate;

  int duplicates;

  /** Every step over all triangles ends if the job is cancelled. */
  Soup(Mesh raw, Job job) {
    this.job = job;
    base = raw;
    corners = raw.corners();
    tags = raw.tags();
    sources = IntStream.range(0, raw.triangleCount()).toArray();
    weights = new int[sources.length];
    Arrays.fill(weights, 1);
  }

  Soup copy() {
    Soup copy = new Soup(compact(), job);
    copy.sources = sources.clone();
    copy.weights = weights.clone();
    return copy;
  }

  int vertexCount() {
    return base.vertexCount() + added.size();
  }

  int triangleCount() {
    return sources.length;
  }

  Vec3 vertex(int vertex) {
    int first = base.vertexCount();
    return vertex < first ? base.vertex(vertex) : added.get(vertex - first);
  }

  /** Where a half-edge starts. */
  Vec3 start(int edge) {
    return vertex(corners[edge]);
  }

  Vec3 end(int edge) {
    return start(Triangles.next(edge));
  }

  /** The third corner of a half-edge's triangle. */
  Vec3 apex(int edge) {
    return start(Triangles.previous(edge));
  }

  Vec3 areaVector(int triangle) {
    poll(triangle);
    return Triangles.areaVector(start(3 * triangle), end(3 * triangle), apex(3 * triangle));
  }

  /** Twice the area of a polygon's largest shadow, along that shadow's normal. */
  Vec3 areaVector(int[] polygon) {
    Vec3 origin = vertex(polygon[0]);
    Vec3 sum = Vec3.ZERO;
    for (int i = 2; i < polygon.length; i++) {
      sum = sum.plus(Triangles.areaVector(origin, vertex(polygon[i - 1]), vertex(polygon[i])));
    }
    return sum;
  }

  int addVertex(Vec3 position) {
    added.add(position);
    return vertexCount() - 1;
  }

  /** The live array. */
  int[] corners() {
    return corners;
  }

  /** The live array. */
  int[] tags() {
    return tags;
  }

  int source(int triangle) {
    return sources[triangle];
  }

  int weight(int triangle) {
    return weights[triangle];
  }

  void setWeight(int triangle, int weight) {
    weights[triangle] = weight;
  }

  /** Swaps a triangle's last two corners. */
  void turn(int triangle) {
    int second = corners[3 * triangle + 1];
    corners[3 * triangle + 1] = corners[3 * triangle + 2];
    corners[3 * triangle + 2] = second;
  }

  /** Replaces all triangles. Each new one is a piece of its parent, or {@link #ADDED}. */
  void replace(int[] newCorners, int[] parents) {
    job.checkCancelled();
    corners = newCorners;
    tags = Arrays.stream(parents).map(t -> t == ADDED ? 0 : tags[t]).toArray();
    sources = Arrays.stream(parents).map(t -> t == ADDED ? ADDED : sources[t]).toArray();
    weights = Arrays.stream(parents).map(t -> t == ADDED ? 1 : weights[t]).toArray();
  }

  /** Keeps the accepted triangles, and returns how many went. */
  int keep(IntPredicate accepted) {
    int before = triangleCount();
    int[] kept = IntStream.range(0, before).filter(accepted).toArray();
    job.checkCancelled();
    if (kept.length < before) {
      replace(Meshes.cornersOf(corners, kept), kept);
    }
    return before - kept.length;
  }

  void append(int[] more, int[] moreTags) {
    int before = triangleCount();
    int[] all = Arrays.copyOf(corners, corners.length + more.length);
    System.arraycopy(more, 0, all, corners.length, more.length);
    replace(all, IntStream.range(0, all.length / 3).map(t -> t < before ? t : ADDED).toArray());
    System.arraycopy(moreTags, 0, tags, before, moreTags.length);
  }

  /** Drops the unused vertices, and returns a mesh with the numbers that then hold. */
  Mesh compact() {
    job.checkCancelled();
    int[] used = usedVertices().stream().toArray();
    int[] numbers = new int[vertexCount()];
    for (int i = 0; i < used.length; i++) {
      numbers[used[i]] = i;
    }
    Arrays.setAll(corners, i -> numbers[corners[i]]);
    base = new Mesh(Meshes.coordinates(used.length, i -> vertex(used[i])), corners, tags);
    added.clear();
    return base;
  }

  int[] mates() {
    job.checkCancelled();
    return EdgeTable.mates(corners, vertexCount());
  }

  /** As {@link EdgeTable#cycles}. */
  int[] cycles() {
    job.checkCancelled();
    return EdgeTable.cycles(corners, vertexCount());
  }

  /** Lets a loop over triangles, edges or vertices be cancelled. */
  void poll(int step) {
    if (step % POLL == 0) {
      job.checkCancelled();
    }
  }

  int usedVertexCount() {
    return usedVertices().cardinality();
  }

  private BitSet usedVertices() {
    BitSet used = new BitSet(vertexCount());
    for (int corner : corners) {
      used.set(corner);
    }
    return used;
  }

  /** Makes one of all the vertices that have the same coordinates. */
  void weldEqualVertices() {
    job.checkCancelled();
    int[] first = Coincidence.vertices(base);
    Arrays.setAll(corners, i -> first[corners[i]]);
  }

  /** Drops triangles without area, and all but the first on the same three vertices. */
  void dropUselessTriangles() {
    degenerate += keep(t -> !isFlat(t));
    BitSet repeats = mergeRepeats();
    duplicates += keep(t -> !repeats.get(t));
  }

  /** Finds the triangles that repeat an earlier one, which gains their weight and a higher tag. */
  BitSet mergeRepeats() {
    job.checkCancelled();
    int[] firsts = Coincidence.triangles(corners);
    BitSet repeats = new BitSet();
    for (int t = 0; t < firsts.length; t++) {
      int first = firsts[t];
      if (first != t) {
        weights[first] += weights[t] * (ascends(3 * t) == ascends(3 * first) ? 1 : -1);
        if (sources[first] == ADDED) {
          sources[first] = sources[t];
          tags[first] = tags[t];
        } else if (sources[t] != ADDED) {
          tags[first] = Math.max(tags[first], tags[t]);
        }
        repeats.set(t);
      }
    }
    return repeats;
  }

  private boolean ascends(int at) {
    return Triangles.ascend(corners[at], corners[at + 1], corners[at + 2]);
  }

  boolean isFlat(int triangle) {
    poll(triangle);
    Vec3 a = start(3 * triangle);
    Vec3 b = start(3 * triangle + 1);
    Vec3 c = start(3 * triangle + 2);
    return Triangles.areaVector(a, b, c).length() <= FLAT * Triangles.longestSquared(a, b, c);
  }
}
