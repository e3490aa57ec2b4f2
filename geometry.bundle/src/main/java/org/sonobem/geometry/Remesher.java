package org.sonobem.geometry;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.sonobem.api.Job;
import org.sonobem.api.mesh.Mesh;

/**
 * Isotropic remeshing: rounds of splitting long edges, collapsing short ones, flipping and
 * smoothing, after Botsch and Kobbelt. A round at most doubles or halves the local count, so the
 * work is linear in the larger of the two meshes.
 */
final class Remesher {
  private static final int MOST_ROUNDS = 80;
  private static final int POLISHING_ROUNDS = 4;
  private static final int RETRIES = 6;

  /** The sizes are settled when a round changes under this share of the vertices. */
  private static final double SETTLED = 0.08;

  /** The facets of a file show its curvature no better than this, in radians. */
  private static final double FINEST_TURN = 0.3;

  private static final double VOLUME_WARNING = 0.005;
  private static final double DETAIL_WARNING = 0.5;
  private static final int DETAIL_SAMPLES = 50_000;

  private final Mesh body;
  private final Resolution resolution;
  private final Job job;
  private final EditableMesh mesh;
  private final Original original;
  private final Edits edits;
  private final SizeField sizes;
  private final Relaxation relaxation;

  /** Curvature brings the size no lower than {@code smallest}. */
  Remesher(Mesh body, Resolution resolution, double smallest, Job job) {
    this.body = body;
    this.resolution = resolution;
    this.job = job;
    mesh = new EditableMesh(body, resolution.size());
    Creases.mark(mesh, 1.5 * smallest, job);
    original = new Original(body, mesh);
    edits = new Edits(mesh);
    sizes = new SizeField(mesh, resolution, smallest);
    relaxation = new Relaxation(mesh, edits, original);
  }

  static Mesh remesh(Mesh body, Resolution resolution, Job job) {
    double area = body.area();
    resolution.requireRoomFor(resolution.triangles(area));
    // A slender body needs elements below its thickness, however long the wavelength.
    double turn = Math.max(resolution.turn(), FINEST_TURN);
    double slender = turn * 2 * body.volume() / area;
    double size = resolution.size();
    double smallest = Math.max(size / 20, Math.min(size / 3, slender));
    Mesh result = new Remesher(body, new Resolution(size, turn), smallest, job).run();
    warnOfLosses(body, result, size, job);
    return result;
  }

  Mesh run() {
    job.monitor().progress("remeshing", 0, "");
    mesh.compact();
    double volume = body.volume();
    for (int attempt = 0; attempt <= RETRIES; attempt++) {
      approachSizes(attempt == 0);
      polish();
      Mesh result = VolumeKeeper.restore(mesh, original, volume, job);
      List<Crossings.Pair> crossings = Crossings.within(result, job);
      if (crossings.isEmpty()) {
        job.monitor().progress("remeshing", 1, "");
        return result;
      }
      refineAt(crossings);
      // A wall that is thin all over would only cross at the next spot.
      for (int vertex = 0; attempt > 0 && vertex < mesh.vertexCount(); vertex++) {
        mesh.setSize(vertex, 0.8 * mesh.size(vertex));
      }
    }
    return subdivided();
  }

  private void approachSizes(boolean followCurvature) {
    int fewest = Integer.MAX_VALUE;
    int roundsWithoutGain = 0;
    for (int round = 0; round < MOST_ROUNDS && roundsWithoutGain < 4; round++) {
      if (followCurvature) {
        sizes.update(job);
      }
      int before = mesh.vertexCount();
      int changes = edits.collapseShort();
      changes += edits.splitLong();
      resolution.requireRoomFor(mesh.edgeCount() / 3.0);
      settle(false);
      if (changes < SETTLED * before && (round > 0 || changes == 0) && isNearlyEven()) {
        return;
      }
      boolean steady = Math.abs(mesh.vertexCount() - before) < SETTLED * before / 4;
      roundsWithoutGain = steady && changes > 0.9 * fewest ? roundsWithoutGain + 1 : 0;
      fewest = steady ? Math.min(fewest, changes) : Integer.MAX_VALUE;
    }
  }

  /** A few huge triangles, or a small dense patch, would not show in the share of changes. */
  private boolean isNearlyEven() {
    int uneven = 0;
    for (int edge = 0; edge < mesh.edgeCount(); edge++) {
      if (mesh.isLeading(edge)) {
        double stretch = mesh.stretch(edge);
        if (stretch > 2 * Edits.LONG) {
          return false;
        }
        uneven += stretch < Edits.SHORT / 3 ? 1 : 0;
      }
    }
    return uneven <= mesh.edgeCount() / 1000;
  }

  private void polish() {
    for (int round = 0; round < POLISHING_ROUNDS; round++) {
      job.monitor().progress("remeshing", 0.5 + 0.4 * round / POLISHING_ROUNDS, "");
      if (round < POLISHING_ROUNDS - 2 && Density.correct(mesh, edits) > 0) {
        settle(false);
      }
      if (round < POLISHING_ROUNDS - 1) {
        edits.collapseShort();
        edits.splitLong();
      }
      settle(round == POLISHING_ROUNDS - 1);
    }
    edits.flipAll();
  }

  private void settle(boolean exact) {
    job.checkCancelled();
    mesh.compact();
    edits.flipAll();
    relaxation.relax(exact, job);
  }

  /** Walls that are closer than the triangles' sag cross; smaller triangles sag less. */
  private void refineAt(List<Crossings.Pair> crossings) {
    crossings.stream()
        .flatMapToInt(pair -> IntStream.of(pair.first(), pair.second()))
        .flatMap(triangle -> IntStream.range(3 * triangle, 3 * triangle + 3))
        .map(mesh::from)
        .distinct()
        .forEach(vertex -> mesh.setSize(vertex, mesh.size(vertex) / 2));
    sizes.grade();
  }

  /** The last resort: splitting alone leaves the surface exactly as it was. */
  private Mesh subdivided() {
    job.monitor()
        .warning(
            "remeshing made the surface cross itself at a very thin wall or gap, so its triangles"
                + " were only subdivided. The mesh may be uneven and larger than needed.");
    EditableMesh copy = new EditableMesh(body, resolution.size() / Edits.LONG * 1.2);
    Edits splits = new Edits(copy);
    while (splits.splitLong() > 0) {
      job.checkCancelled();
      resolution.requireRoomFor(copy.edgeCount() / 3.0);
    }
    return copy.toMesh();
  }

  private static void warnOfLosses(Mesh body, Mesh result, double size, Job job) {
    double change = result.volume() / body.volume() - 1;
    if (Math.abs(change) > VOLUME_WARNING) {
      job.monitor()
          .warning(
              String.format(
                  Locale.ROOT,
                  "remeshing changed a body's volume by %.1f%%. Use smaller elements.",
                  100 * change));
    }
    TriangleTree tree = new TriangleTree(result);
    int stride = 1 + body.vertexCount() / DETAIL_SAMPLES;
    double[] gaps = new double[body.vertexCount() / stride];
    Loops.forEach(
        gaps.length, job, i -> gaps[i] = tree.nearest(body.vertex(i * stride)).distance());
    int worst = 0;
    for (int i = 1; i < gaps.length; i++) {
      worst = gaps[i] > gaps[worst] ? i : worst;
    }
    if (gaps[worst] > DETAIL_WARNING * size) {
      job.monitor()
          .warning(
              "remeshing lost a thin detail that stood out by "
                  + Words.length(gaps[worst])
                  + " at "
                  + Words.place(body.vertex(worst * stride))
                  + ". If it matters, use smaller elements.");
    }
  }
}
