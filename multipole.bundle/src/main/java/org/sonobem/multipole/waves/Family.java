package org.sonobem.multipole.waves;

import org.apache.commons.numbers.complex.Complex;
import org.sonobem.api.Vec3;
import org.sonobem.multipole.plan.Boxes;
import org.sonobem.multipole.waves.WaveLoops.Links;

/** Gathers the patterns of children into their parent's, and hands a parent's down to them. */
final class Family {
  /** A level's boxes, those of them that are the part's own, and its directions. */
  record Storey(Boxes boxes, Span own, Directions directions) {}

  private final Storey children;
  private final Storey parents;
  private final Directions coarse;
  private final Directions fine;
  private final Resampling up;
  private final Resampling down;

  /** e^(−ik s·c), for the child at c in the first octant. */
  private final Patterns shift;

  /** Patterns, and the numbers of parents, count from a part's first box. */
  Family(Storey children, Storey parents, Complex wavenumber) {
    this.children = children;
    this.parents = parents;
    coarse = children.directions;
    fine = parents.directions;
    up = new Resampling(coarse, fine, false);
    down = new Resampling(coarse, fine, true);
    shift = new Patterns(fine, 1);
    Vec3 centre = new Vec3(1, 1, 1).times(children.boxes.side() / 2);
    for (int i = 0; i < 8 * fine.count(); i++) {
      Complex wave = wavenumber.multiplyImaginary(-fine.direction(i / 8, i % 8).dot(centre)).exp();
      shift.set(0, i % 8, i / 8, wave.getReal(), wave.getImaginary());
    }
  }

  private Span brood(int parent) {
    int box = parents.own.from() + parent;
    return new Span(
        Math.max(children.own.from(), parents.boxes.start(box)),
        Math.min(children.own.to(), parents.boxes.start(box + 1)));
  }

  /** One thread's space. */
  final class Worker {
    private final WaveLoops loops = WaveLoops.fastest();
    private final Directions larger = fine.count() > coarse.count() ? fine : coarse;
    private final Parities from = new Parities(larger);
    private final Parities to = new Parities(larger);
    private final float[] between = Resampling.between(larger);
    private final Patterns one = new Patterns(fine, 1);
    private final Patterns shifted = new Patterns(fine, 1);
    private final Patterns handed = new Patterns(coarse, 1);
    private final Links link = new Links(new int[1], new int[1]);

    /** Overwrites a parent's pattern. */
    void gather(int parent, Patterns ofChildren, Patterns ofParents) {
      Span brood = brood(parent);
      for (int child = brood.from(); child < brood.to(); child++) {
        ofChildren.split(child - children.own.from(), from, loops);
        up.apply(from, to, between, loops);
        one.join(0, to, loops);
        if (child == brood.from()) {
          shift(one, 0, children.boxes.octant(child), ofParents, parent);
        } else {
          shift(one, 0, children.boxes.octant(child), shifted, 0);
          ofParents.add(parent, shifted);
        }
      }
    }

    /** Adds to the patterns of a parent's children. */
    void handDown(int parent, Patterns ofParents, Patterns ofChildren) {
      Span brood = brood(parent);
      for (int child = brood.from(); child < brood.to(); child++) {
        shift(ofParents, parent, children.boxes.octant(child) ^ 7, shifted, 0);
        shifted.split(0, from, loops);
        down.apply(from, to, between, loops);
        handed.join(0, to, loops);
        ofChildren.add(child - children.own.from(), handed);
      }
    }

    private void shift(Patterns source, int box, int octant, Patterns target, int into) {
      link.patterns()[0] = box * WaveLoops.CHUNK;
      link.tables()[0] = octant * WaveLoops.OCTANT;
      int at = into * WaveLoops.CHUNK;
      for (int chunk = 0; chunk < shift.chunks.length; chunk++) {
        float[] phases = shift.chunks[chunk];
        loops.sumProducts(link, 0, 1, phases, source.chunks[chunk], target.chunks[chunk], at);
      }
    }
  }
}
