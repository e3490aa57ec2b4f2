package org.sonobem.geometry.repair;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.sonobem.api.Text;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.mesh.Mirrors;
import org.sonobem.api.mesh.RepairedMesh;
import org.sonobem.geometry.mesh.Crossings;
import org.sonobem.geometry.mesh.Crossings.TrianglePair;
import org.sonobem.geometry.mesh.EdgeTable;
import org.sonobem.geometry.mesh.Meshes;
import org.sonobem.geometry.mesh.SeparatingAxes;
import org.sonobem.geometry.mesh.Stitching;
import org.sonobem.geometry.mesh.Triangles;

/**
 * Makes bodies of a soup that is closed, mending pinches and slivers, or says why it cannot. Every
 * repaired mesh has passed these checks.
 */
final class BodyExtraction {
  /** How far rounding to six digits may move a vertex, as a share of the mesh's scale. */
  static final double SIX_DIGITS = 1e-5;

  /** No sliver is wider than this share of the scale, nor than that of a typical edge. */
  private static final double FOUR_DIGITS = 200 * SIX_DIGITS;

  private static final double THIN = 0.1;
  private static final double WIDENING = 4;

  /** If removing slivers changes a volume by a larger share, they were a thin wall's rim. */
  private static final double MOST_CHANGE = 0.02;

  /** Parts touch if their gap is below this share of the scale: a few roundings of a float. */
  private static final double TOUCHING = 3e-7;

  private final Soup soup;
  private final RepairLog log;
  private List<Mesh> bodies = List.of();
  private String fault = "";

  BodyExtraction(Soup soup, RepairLog log) {
    this.soup = soup;
    this.log = log;
  }

  /** Why {@link #mend} failed, with the remedy and no full stop. */
  String fault() {
    return fault;
  }

  List<Mesh> bodies() {
    return bodies;
  }

  RepairedMesh outcome(Mesh raw) {
    if (log.isReshaped()) {
      log.move(AddedSurface.reach(soup, raw));
    }
    return log.outcome(bodies, raw.bounds().diameter());
  }

  /** Returns whether the soup gave bodies. */
  boolean mend(int[] given) {
    int[] mates = given;
    if (Manifold.has(mates, EdgeTable.BRANCHED)) {
      if (Manifold.has(mates, EdgeTable.OPEN) || !(orientPinched() || dropInnerWalls())) {
        return fail(Manifold.describeBranch(soup, mates));
      }
      new Pinches(soup).mend(soup.mates(), log);
      mates = soup.mates();
    }
    if (Manifold.has(mates, EdgeTable.OPEN)) {
      return fail(Manifold.describeHoles(soup, mates));
    }
    soup.job.checkCancelled();
    Parts parts = new Parts(soup, mates);
    if (parts.fault().isPresent() && Debris.remove(soup, mates, log)) {
      mates = soup.mates();
      parts = new Parts(soup, mates);
    }
    if (parts.fault().isPresent()) {
      return fail(parts.fault().get());
    }
    if (parts.turnOutward(log)) {
      mates = soup.mates();
    }
    soup.job.checkCancelled();
    new Pinches(soup).mend(mates, log);
    Repair.report(soup.job, 0.6, "");
    bodies = parts.bodies();
    Mesh all = bodies.size() == 1 ? bodies.get(0) : Mesh.join(bodies);
    List<TrianglePair> pairs = Crossings.within(all, soup.job, Crossings.showRepair(soup.job));
    if (pairs.isEmpty() && !(log.isReshaped() && flat().findAny().isPresent())) {
      return true;
    }
    fault =
        pairs.isEmpty()
            ? "some triangles have no area. Export the mesh again"
            : describeCrossing(all, pairs.get(0));
    double scale = Triangles.scale(all.bounds());
    double widest =
        Math.min(FOUR_DIGITS * scale, THIN * Math.sqrt(all.area() / all.triangleCount()));
    return Slivers.mayExplain(all, pairs, widest, soup.job)
        && mendSlivers(parts.volumes(), 0.03 * SIX_DIGITS * scale, widest);
  }

  /** Whether no part comes as near another as rounding may have put it. */
  boolean partsAreApart() {
    if (bodies.size() == 1) {
      return true;
    }
    Mesh all = Mesh.join(bodies);
    double smallest =
        bodies.stream().mapToDouble(body -> body.bounds().diameter()).min().orElseThrow();
    double gap = Math.min(TOUCHING * Triangles.scale(all.bounds()), 1e-5 * smallest);
    return Crossings.between(bodies, gap, soup.job).isEmpty();
  }

  private boolean fail(String why) {
    fault = why;
    return false;
  }

  /** Orients a surface with branched edges, if each of its triangles parts a solid from a void. */
  private boolean orientPinched() {
    Mesh mesh = soup.compact();
    double gap = TOUCHING * Triangles.scale(mesh.bounds());
    int[] cycles = soup.cycles();
    for (int edge = 0; edge < cycles.length; edge++) {
      if (cycles[cycles[edge]] != edge && !SpaceCells.isOpenWheel(soup, cycles, edge)) {
        return false;
      }
    }
    WindingWeights.assign(soup, gap);
    SpaceCells cells = new SpaceCells(soup, gap);
    if (!IntStream.range(0, soup.triangleCount()).allMatch(cells::bounds)) {
      return false;
    }
    log.note("turned %s to face outward", cells.keepBoundary(), "triangle", "triangles");
    return true;
  }

  /** Keeps the outside of volumes that share faces, unless a wall has the outside on both sides. */
  private boolean dropInnerWalls() {
    Mesh mesh = soup.compact();
    Mesh both = Mesh.join(List.of(mesh, mesh.reversed())).tagged(face -> face);
    Stitching stitching = new Stitching(both, Mirrors.NONE);
    int count = mesh.triangleCount();
    int[] outer =
        stitching.surfaces().stream()
            .filter(it -> it.volume() > 0)
            .flatMapToInt(it -> Arrays.stream(it.tags()))
            .toArray();
    BitSet kept = new BitSet();
    Arrays.stream(outer).forEach(face -> kept.set(face % count));
    if (stitching.misfit().isPresent()
        || kept.cardinality() < outer.length
        || !Crossings.within(mesh, soup.job).isEmpty()) {
      return false;
    }
    Arrays.stream(outer).filter(face -> face >= count).forEach(face -> soup.turn(face - count));
    log.note(
        "united its volumes, without the %s of the walls between them",
        soup.keep(kept::get), "triangle", "triangles");
    return true;
  }

  private IntStream flat() {
    return IntStream.range(0, soup.triangleCount()).filter(soup::isFlat);
  }

  /** Removes the slivers where the surface crosses itself, the thinnest first. */
  private boolean mendSlivers(double[] volumes, double thinnest, double widest) {
    int removed = 0;
    BitSet faulty = faulty();
    for (double step = thinnest; !faulty.isEmpty(); step *= WIDENING) {
      int more = Slivers.remove(soup, faulty::get, Math.min(step, widest));
      removed += more;
      faulty = more > 0 ? faulty() : faulty;
      if ((step >= widest && more == 0) || step > WIDENING * WIDENING * widest) {
        return false;
      }
    }
    Parts parts = new Parts(soup, soup.mates());
    double[] kept = parts.volumes();
    if (IntStream.range(0, kept.length)
        .anyMatch(i -> Math.abs(kept[i] / volumes[i] - 1) > MOST_CHANGE)) {
      return false;
    }
    bodies = parts.bodies();
    log.reshape("removed %s where the surface folded", removed, "sliver", "slivers");
    return true;
  }

  private BitSet faulty() {
    BitSet faulty = Crossings.triangles(soup.compact(), triangle -> true, soup.job);
    flat().forEach(faulty::set);
    return faulty;
  }

  private String describeCrossing(Mesh all, TrianglePair pair) {
    int[] owners = Meshes.owners(bodies);
    String place = Text.point(SeparatingAxes.place(all, pair.first(), pair.second()));
    if (owners[pair.first()] == owners[pair.second()]) {
      return "the surface intersects itself near "
          + place
          + ". Remove the self-intersection in a mesh editor";
    }
    return "parts %s and %s overlap or touch near %s. Unite them into one solid, or move them apart"
        .formatted(owners[pair.first()] + 1, owners[pair.second()] + 1, place);
  }
}
