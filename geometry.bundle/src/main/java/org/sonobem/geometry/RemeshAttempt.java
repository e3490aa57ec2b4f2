package org.sonobem.geometry;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.sonobem.api.Job;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.geometry.Relaxation.Projection;

/**
 * Isotropic remeshing: rounds of splitting long edges, collapsing short ones, flipping and
 * smoothing, after Botsch and Kobbelt. A round at most doubles or halves the local count, so the
 * work is linear in the larger of the two meshes.
 */
final class RemeshAttempt {
  private static final int MOST_ROUNDS = 80;
  private static final int POLISHING_ROUNDS = 4;
  private static final int PINNING_PASSES = 4;

  /** The sizes are settled when a round changes under this share of the vertices. */
  private static final double SETTLED = 0.08;

  private final Mesh body;
  private final Resolution resolution;
  private final TightSpots spots;
  private final Job job;
  private final EditableMesh mesh;
  private final Original original;
  private final Edits edits;
  private final SizeField sizes;
  private final Relaxation relaxation;

  /** Curvature brings the size no lower than {@code smallest}. */
  RemeshAttempt(Mesh body, Resolution resolution, double smallest, TightSpots spots, Job job) {
    this.body = body;
    this.resolution = resolution;
    this.job = job;
    mesh = new EditableMesh(body, resolution.size());
    Creases.mark(mesh, 1.5 * smallest, job);
    original = new Original(body, mesh);
    edits = new Edits(mesh);
    sizes = new SizeField(mesh, resolution, smallest, spots);
    this.spots = spots;
    relaxation = new Relaxation(mesh, edits, original);
  }

  /** The new mesh; or, if it crosses itself, nothing, and the places join the tight spots. */
  Optional<Mesh> run() {
    job.monitor().progress("remeshing", 0, "");
    mesh.compact();
    approachSizes();
    polish();
    // Restoring the volume may itself push a thin part through, so crossing vertices stay put.
    BitSet pinned = new BitSet();
    int pinnedBefore = -1;
    for (int pass = 0; pass < PINNING_PASSES && pinned.cardinality() > pinnedBefore; pass++) {
      pinnedBefore = pinned.cardinality();
      Mesh result = VolumeKeeper.restore(mesh, original, body.volume(), pinned, job);
      List<Crossings.Pair> crossings = Crossings.within(result, job);
      if (crossings.isEmpty()) {
        job.monitor().progress("remeshing", 1, "");
        return Optional.of(result);
      }
      for (Crossings.Pair pair : crossings) {
        for (int corner = 0; corner < 3; corner++) {
          pinned.set(result.corner(pair.first(), corner));
          pinned.set(result.corner(pair.second(), corner));
        }
      }
    }
    spots.add(mesh, pinned);
    return Optional.empty();
  }

  private void approachSizes() {
    int fewest = Integer.MAX_VALUE;
    int roundsWithoutGain = 0;
    for (int round = 0; round < MOST_ROUNDS && roundsWithoutGain < 4; round++) {
      sizes.update(job);
      int before = mesh.vertexCount();
      int changes = edits.collapseShort();
      changes += edits.splitLong();
      resolution.requireRoomFor(mesh.edgeCount() / 3.0);
      settle(Projection.COARSE);
      if (changes < SETTLED * before && (round > 0 || changes == 0) && isNearlyEven()) {
        return;
      }
      boolean steady = Math.abs(mesh.vertexCount() - before) < SETTLED * before / 4;
      roundsWithoutGain = steady && changes >= 0.9 * fewest ? roundsWithoutGain + 1 : 0;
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
        // An edge across a thin wall is short for good.
        boolean canGo =
            mesh.vertexCrease(mesh.from(edge)) == EditableMesh.SMOOTH
                || mesh.edgeCrease(edge) != EditableMesh.SMOOTH;
        uneven += canGo && stretch < Edits.SHORT / 3 ? 1 : 0;
      }
    }
    return uneven <= mesh.edgeCount() / 1000;
  }

  private void polish() {
    for (int round = 0; round < POLISHING_ROUNDS; round++) {
      job.monitor().progress("remeshing", 0.5 + 0.4 * round / POLISHING_ROUNDS, "");
      if (round < POLISHING_ROUNDS - 2 && Density.correct(mesh, edits) > 0) {
        settle(Projection.NONE);
      }
      if (round < POLISHING_ROUNDS - 1) {
        edits.collapseShort();
        edits.splitLong();
      }
      settle(round == POLISHING_ROUNDS - 1 ? Projection.ALL : Projection.NONE);
    }
    edits.flipAll();
  }

  private void settle(Projection projection) {
    job.checkCancelled();
    mesh.compact();
    edits.flipAll();
    relaxation.relax(projection, job);
  }
}
