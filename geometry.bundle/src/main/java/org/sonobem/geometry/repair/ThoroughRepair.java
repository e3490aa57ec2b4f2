package org.sonobem.geometry.repair;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.sonobem.api.InputException;
import org.sonobem.api.Text;
import org.sonobem.api.Vec3;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.mesh.Mirrors;
import org.sonobem.api.mesh.RepairedMesh;
import org.sonobem.geometry.mesh.EdgeTable;
import org.sonobem.geometry.mesh.Meshes;
import org.sonobem.geometry.mesh.Rays;
import org.sonobem.geometry.mesh.TriangleTree;
import org.sonobem.geometry.mesh.Triangles;
import org.sonobem.geometry.repair.Pieces.SoupPiece;

/**
 * Closes all holes of a soup, and keeps the surface of the union of what it then encloses, after
 * Zhou et al., "Mesh arrangements for solid geometry", 2016.
 */
final class ThoroughRepair {
  /** The tolerances tried in turn, as multiples of the first. */
  private static final double[] TOLERANCES = {1, 0.1, 7, 0.003, 40};

  /** The first tolerance is at most this share of a large part's thickness, and of most edges. */
  private static final double FINEST_DETAIL = 0.02;

  /** The most of the given area that may be left outside the bodies as sheets. */
  private static final double MOST_LOST = 0.05;

  /** Surface within this share of the mesh's size of a body is not lost. */
  private static final double NEAR = 0.005;

  /** A cavity between united parts is filled if it has less than this share of their volume. */
  private static final double SMALL_CAVITY = 1e-3;

  /** A grid does not resolve a part of fewer cells. */
  private static final int FEW_CELLS = 64;

  private static final int SAMPLES = 4000;
  private static final long BYTES_A_TRIANGLE = 300;

  private final String name;
  private final Mesh raw;
  private final Soup soup;
  private final RepairLog log;
  private final Mesh given;
  private final Arrangement.PairBudget budget = new Arrangement.PairBudget();

  ThoroughRepair(String name, Mesh raw, Soup soup, RepairLog log) {
    this.name = name;
    this.raw = raw;
    this.soup = soup;
    this.log = log;

    given = soup.compact();
  }

  /** Whether a soup that was refused is more than sheets. */
  static boolean mayHelp(Soup soup) {
    int[] mates = soup.mates();
    return new Pieces(soup, mates).all.stream().anyMatch(p -> !p.open() && !p.isEmpty())
        || Manifold.has(mates, EdgeTable.BRANCHED)
        || Holes.exist(soup, mates);
  }

  RepairedMesh run() {
    Repair.requireMemory(name, raw.triangleCount(), BYTES_A_TRIANGLE);
    closeHoles();
    double tolerance = tolerance();
    WindingWeights.assign(soup, tolerance);
    for (int i = 0; i < TOLERANCES.length && !budget.isSpent(); i++) {
      Soup trial = soup.copy();
      RepairLog notes = log.copy();
      if (!unite(trial, TOLERANCES[i] * tolerance, notes)) {
        continue;
      }
      if (trial.triangleCount() == 0) {
        throw sheet(given.centroid(0), 1);
      }
      BodyExtraction finishing = new BodyExtraction(trial, notes);
      if (finishing.mend(trial.mates()) && finishing.partsAreApart()) {
        return outcome(finishing, notes, 0);
      }
    }
    return resample();
  }

  private void closeHoles() {
    int[] mates = new Seams(soup, Seams.WIDE).close(given.bounds().diameter(), log);
    if (Manifold.has(mates, EdgeTable.OPEN)) {
      log.reshape("closed %s", Holes.closeAll(soup, mates), "hole", "holes");
    }
  }

  private double tolerance() {
    double tolerance = BodyExtraction.SIX_DIGITS * Triangles.scale(given.bounds());
    Pieces pieces = new Pieces(soup, soup.mates());
    double whole = pieces.area();
    for (SoupPiece piece : pieces.all) {
      if (piece.area() > MOST_LOST * whole && !piece.open() && !piece.isEmpty()) {
        tolerance = Math.min(tolerance, FINEST_DETAIL * piece.thickness());
      }
    }
    double edge = Math.sqrt(given.area() / given.triangleCount());
    return Math.max(
        Math.min(tolerance, FINEST_DETAIL * edge), 1e-9 * Triangles.scale(given.bounds()));
  }

  /** Leaves the surface of the union as a manifold, or returns false. */
  private boolean unite(Soup trial, double tolerance, RepairLog notes) {
    if (!Arrangement.make(trial, tolerance, budget)) {
      return false;
    }
    Repair.report(soup.job, 0, "uniting parts");
    SpaceCells cells = new SpaceCells(trial, tolerance);
    if (!cells.areConsistent()) {
      return false;
    }
    cells.keepBoundary();
    if (trial.triangleCount() == 0) {
      return true;
    }
    BitSet whole = new BitSet();
    BitSet cut = new BitSet();
    for (int t = 0; t < trial.triangleCount(); t++) {
      if (trial.source(t) != Soup.ADDED) {
        (AddedSurface.isSource(trial, t, raw) ? whole : cut).set(trial.source(t));
      }
    }
    long gone =
        IntStream.range(0, soup.triangleCount())
            .map(soup::source)
            .filter(source -> source != Soup.ADDED && !whole.get(source) && !cut.get(source))
            .distinct()
            .count();
    notes.reshape("cut %s where surfaces met", cut.cardinality(), "triangle", "triangles");
    notes.reshape("removed %s", (int) gone, "inner or loose triangle", "inner or loose triangles");
    new Pinches(trial).mend(trial.mates(), notes);
    double cavity = SMALL_CAVITY * trial.compact().volume();
    int filled = Debris.removeParts(trial, part -> part.volume() < 0 && part.volume() > -cavity);
    notes.reshape("filled %s", filled, "trapped cavity", "trapped cavities");
    Slivers.remove(trial, t -> !AddedSurface.isSource(trial, t, raw), tolerance);
    return true;
  }

  private RepairedMesh resample() {
    VoxelRepair grid = new VoxelRepair(soup);
    grid.run(soup.job);
    double crumb = FEW_CELLS * Math.pow(grid.spacing, 3);
    Debris.removeParts(soup, part -> Math.abs(part.volume()) < crumb);
    log.reshape(
        "rebuilt the surface as %s on a grid of "
            + Text.number(grid.spacing)
            + ", which rounds its edges, since it was too tangled to cut",
        soup.triangleCount(),
        "triangle",
        "triangles");
    BodyExtraction finishing = new BodyExtraction(soup, log);
    if (soup.triangleCount() == 0 || !finishing.mend(soup.mates())) {
      throw new InputException(
          name
              + ": the surface is too tangled to cut, and encloses nothing thicker than "
              + Text.number(grid.spacing, 2)
              + ". Export the body as one solid.");
    }
    return outcome(finishing, log, 2 * grid.spacing);
  }

  private RepairedMesh outcome(BodyExtraction finishing, RepairLog notes, double near) {
    noteLoss(finishing.bodies(), Math.max(near, NEAR * given.bounds().diameter()), notes);
    return finishing.outcome(raw);
  }

  /** Samples the given surface evenly for points that are neither in nor near a body. */
  private void noteLoss(List<Mesh> bodies, double near, RepairLog notes) {
    TriangleTree tree = new TriangleTree(Mesh.join(bodies), soup.job);
    int[] owners = Meshes.owners(bodies);
    Rays rays = new Rays(tree, 0);
    double step = given.area() / SAMPLES;
    double ahead = step / 2;
    int lost = 0;
    double farthest = 0;
    Vec3 place = Vec3.ZERO;
    for (int t = 0; t < given.triangleCount(); t++) {
      for (ahead -= given.area(t); ahead < 0; ahead += step) {
        soup.job.checkCancelled();
        Vec3 point = given.centroid(t);
        double distance = tree.nearest(point).distance();
        if (distance <= farthest && distance <= near) {
          continue;
        }
        if (rays.holders(point, owners, triangle -> true, Mirrors.NONE).isEmpty()) {
          lost += distance > near ? 1 : 0;
          place = distance > farthest ? point : place;
          farthest = Math.max(farthest, distance);
        }
      }
    }
    double share = lost / (double) SAMPLES;
    if (share > MOST_LOST) {
      throw sheet(place, share);
    }
    if (share > 0) {
      notes.note(
          "left out open sheets with "
              + Text.percent(share)
              + " of the area, as at "
              + Text.point(place));
    }
    notes.move(farthest);
  }

  private InputException sheet(Vec3 place, double share) {
    return new InputException(
        name
            + ": "
            + (share < 1 ? Math.round(100 * share) + "% of the surface" : "the surface")
            + " is an open sheet that encloses nothing, as at "
            + Text.point(place)
            + ". Set `sheet = true`, close it with a [[mirror]], or repair it: give it a thickness, or delete it.");
  }
}
