package org.sonobem.geometry.remesh;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.IntSupplier;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sonobem.api.IntList;
import org.sonobem.api.Job;
import org.sonobem.api.Vec3;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.geometry.mesh.Crossings;
import org.sonobem.geometry.mesh.EditableMesh;
import org.sonobem.geometry.mesh.Meshes;
import org.sonobem.geometry.mesh.TriangleTree;
import org.sonobem.geometry.remesh.Relaxation.Projection;

/**
 * Isotropic remeshing: rounds of splitting long edges, collapsing short ones, flipping and
 * smoothing (Botsch and Kobbelt, "A remeshing approach to multiresolution modeling", 2004). A round
 * at most doubles or halves the local count, so the work is linear in the larger of the two meshes.
 */
final class RemeshAttempt {
  private static final int MOST_ROUNDS = 80;
  private static final int POLISHING_ROUNDS = 4;
  private static final int MENDING_PASSES = 16;

  /** Faults are mended one by one in up to this share of the triangles, and a few more. */
  private static final double MOST_MENDED = 0.03;

  private static final int FEW = 20;

  /** The sizes are settled when a round changes under this share of the vertices. */
  private static final double SETTLED = 0.08;

  /** Does a round of edits, and returns its number of changes. */
  private interface Rounds {
    int run(IntSupplier round);
  }

  private final VolumeKeeper volume;
  private final Resolution resolution;
  private final Surroundings around;
  private final Predicate<Vec3> fixed;
  private final Job job;
  private final EditableMesh mesh;

  private final EdgeEdits edits;
  private final SizeField sizes;
  private final Relaxation relaxation;

  RemeshAttempt(Remesher task, Surroundings around, @Nullable DeviationLimit limit) {
    this.around = around;
    resolution = task.resolution();
    job = task.job();
    TriangleTree body = task.body();
    job.monitor().progress("remeshing", 0, "");
    mesh = new EditableMesh(body.mesh(), resolution.size());
    boolean rough = Creases.mark(mesh, 1.5 * task.smallest(), limit, job);
    fixed = task::isFixed;
    fixedVertices().stream().forEach(vertex -> mesh.setVertexCrease(vertex, EditableMesh.CORNER));
    ReferenceSurface original = new ReferenceSurface(body, task.exact(), mesh);
    volume = new VolumeKeeper(original, task.enclosure(), task.enclosure().volume(body.mesh()));
    edits = new EdgeEdits(mesh, limit, fixed, job);
    sizes = new SizeField(mesh, task, rough, around, limit);
    relaxation = new Relaxation(mesh, edits, original);
  }

  /** The new mesh, unless it crosses anything in more places than can be mended. */
  Optional<Mesh> run() {
    shape(IntSupplier::getAsInt);
    // Restoring the volume may itself push a thin part through, so crossing vertices stay put.
    BitSet pinned = fixedVertices();
    int most = (int) (MOST_MENDED * mesh.edgeCount() / 3) + FEW;
    int fewest = most;
    for (int pass = 1; pass <= MENDING_PASSES; pass++) {
      Mesh result = volume.restore(mesh, pinned, job);
      int[] faulty = faulty(result);
      if (faulty.length == 0) {
        return Optional.of(result);
      }
      fewest = Math.min(fewest, faulty.length);
      // Splitting cures a sag, but only multiplies the triangles of a fold.
      if (faulty.length > Math.min(most, 3 * fewest) || !mesh.isWhole()) {
        break;
      }
      mend(faulty, pinned);
    }
    return Optional.empty();
  }

  /** As {@link #run}, but sure to succeed: it keeps the given triangles wherever it must. */
  Mesh runWithRollback() {
    shape(new Rollback(mesh, edits, this::faulty)::run);
    BitSet pinned = fixedVertices();
    for (int pass = 1; pass <= MENDING_PASSES; pass++) {
      Mesh result = volume.restore(mesh, pinned, job);
      int[] faulty = faulty(result);
      if (faulty.length == 0) {
        return result;
      }
      Arrays.stream(Meshes.cornersOf(result.corners(), faulty)).forEach(pinned::set);
    }
    return mesh.toMesh();
  }

  private BitSet fixedVertices() {
    BitSet vertices = new BitSet();
    IntStream.range(0, mesh.vertexCount())
        .filter(vertex -> fixed.test(mesh.position(vertex)))
        .forEach(vertices::set);
    return vertices;
  }

  private void shape(Rounds rounds) {
    mesh.compact();
    approachSizes(rounds);
    for (int round = 0; round < POLISHING_ROUNDS; round++) {
      job.monitor().progress("remeshing", 0.5 + 0.4 * round / POLISHING_ROUNDS, "");
      int left = POLISHING_ROUNDS - 1 - round;
      rounds.run(() -> polish(left));
    }
  }

  private int[] faulty(Mesh result) {
    IntStream crossing =
        Crossings.within(result, job).stream()
            .flatMapToInt(pair -> IntStream.of(pair.first(), pair.second()));
    return IntStream.concat(crossing, Arrays.stream(around.trespassers(result, job)))
        .distinct()
        .toArray();
  }

  /**
   * Pins triangles to the given surface, and splits those that were pinned, to bring them nearer.
   */
  private void mend(int[] faulty, BitSet pinned) {
    BitSet before = (BitSet) pinned.clone();
    int count = mesh.vertexCount();
    IntList toSplit = new IntList();
    for (int triangle : faulty) {
      boolean wasPinned = true;
      for (int edge = 3 * triangle; edge < 3 * triangle + 3; edge++) {
        wasPinned &= before.get(mesh.from(edge));
        pinned.set(mesh.from(edge));
      }
      if (wasPinned && !edits.isFixed(mesh.longest(triangle))) {
        toSplit.add(mesh.longest(triangle));
      }
    }
    for (int edge : toSplit.toArray()) {
      if (mesh.from(edge) < count && mesh.to(edge) < count) {
        mesh.split(edge);
        pinned.set(mesh.vertexCount() - 1);
        relaxation.project(mesh.vertexCount() - 1);
      }
    }
  }

  private void approachSizes(Rounds rounds) {
    int fewest = Integer.MAX_VALUE;
    int roundsWithoutGain = 0;
    for (int round = 0; round < MOST_ROUNDS && roundsWithoutGain < 4; round++) {
      job.monitor().progress("remeshing", 0.5 * round / (round + 4), "");
      sizes.update(job);
      int before = mesh.vertexCount();
      int changes = rounds.run(this::resize);
      if (changes < SETTLED * before && (round > 0 || changes == 0) && isNearlyEven()) {
        return;
      }
      boolean steady = Math.abs(mesh.vertexCount() - before) < SETTLED * before / 4;
      boolean stalled = changes >= 0.9 * fewest || changes < SETTLED * before / 4;
      roundsWithoutGain = steady && stalled ? roundsWithoutGain + 1 : 0;
      fewest = steady ? Math.min(fewest, changes) : Integer.MAX_VALUE;
    }
  }

  private int resize() {
    int changes = edits.collapseShort() + edits.splitLong();
    resolution.requireRoomFor(mesh.edgeCount() / 3.0);
    settle(Projection.COARSE);
    return changes;
  }

  /** A few huge triangles, or a small dense patch, would not show in the share of changes. */
  private boolean isNearlyEven() {
    int uneven = 0;
    for (int edge = 0; edge < mesh.edgeCount(); edge++) {
      if (edits.isEditable(edge)) {
        double stretch = mesh.stretch(edge);
        if (stretch > 2 * EdgeEdits.LONG) {
          return false;
        }
        // An edge across a thin wall is short for good.
        boolean canGo =
            mesh.vertexCrease(mesh.from(edge)) == EditableMesh.SMOOTH
                || mesh.edgeCrease(edge) != EditableMesh.SMOOTH;
        uneven += canGo && stretch < EdgeEdits.SHORT / 3 ? 1 : 0;
      }
    }
    return uneven <= mesh.edgeCount() / 1000;
  }

  private int polish(int roundsLeft) {
    int changes = roundsLeft > 1 ? TriangleQuota.correct(mesh, edits) : 0;
    if (changes > 0) {
      settle(Projection.NONE);
    }
    if (roundsLeft > 0) {
      changes += edits.collapseShort() + edits.splitLong();
      settle(Projection.NONE);
    } else {
      settle(Projection.ALL);
      edits.flipAll();
    }
    return changes;
  }

  private void settle(Projection projection) {
    job.checkCancelled();
    mesh.compact();
    edits.flipAll();
    relaxation.relax(projection, job);
  }
}
