package org.sonobem.geometry;

import java.util.Locale;
import java.util.Optional;
import org.sonobem.api.Job;
import org.sonobem.api.Text;
import org.sonobem.api.mesh.Mesh;

/** Remeshes a body until the result is sound, and warns of what that cost. */
final class Remesher {
  private static final int ATTEMPTS = 6;

  /** The facets of a file show its curvature no better than this, in radians. */
  private static final double FINEST_TURN = 0.3;

  private static final double VOLUME_WARNING = 0.005;
  private static final double DETAIL_WARNING = 0.5;
  private static final int DETAIL_SAMPLES = 50_000;

  private Remesher() {}

  static Mesh remesh(Mesh body, Resolution resolution, Job job) {
    double area = body.area();
    resolution.requireRoomFor(resolution.triangles(area));
    // A slender body needs elements below its thickness, however long the wavelength.
    double turn = Math.max(resolution.turn(), FINEST_TURN);
    double slender = turn * 2 * body.volume() / area;
    double size = resolution.size();
    double smallest = Math.max(size / 20, Math.min(size / 3, slender));
    Mesh result = remesh(body, new Resolution(size, turn), smallest, job);
    warnOfLosses(body, result, size, job);
    return result;
  }

  /** Curvature brings the size no lower than {@code smallest}. */
  static Mesh remesh(Mesh body, Resolution resolution, double smallest, Job job) {
    TightSpots spots = new TightSpots();
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
      // A wall that is thin all over would only cross at the next spot.
      double size = resolution.size() * Math.pow(0.8, Math.max(0, attempt - 1));
      Resolution tried = new Resolution(size, resolution.turn());
      Optional<Mesh> result =
          new RemeshAttempt(body, tried, Math.min(smallest, size), spots, job).run();
      if (result.isPresent()) {
        return result.get();
      }
    }
    return subdivided(body, resolution, job);
  }

  /** The last resort: splitting alone leaves the surface exactly as it was. */
  private static Mesh subdivided(Mesh body, Resolution resolution, Job job) {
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
    Batches.forEach(
        gaps.length, job, i -> gaps[i] = tree.nearest(body.vertex(i * stride)).distance());
    int worst = 0;
    for (int i = 1; i < gaps.length; i++) {
      worst = gaps[i] > gaps[worst] ? i : worst;
    }
    if (gaps[worst] > DETAIL_WARNING * size) {
      job.monitor()
          .warning(
              "remeshing lost a thin detail that stood out by "
                  + Text.number(gaps[worst])
                  + " at "
                  + Text.point(body.vertex(worst * stride))
                  + ". If it matters, use smaller elements.");
    }
  }
}
