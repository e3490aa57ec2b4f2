package org.sonobem.multipole.waves;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.ObjIntConsumer;
import org.apache.commons.numbers.complex.Complex;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.Job;
import org.sonobem.api.operator.CalderonProduct;
import org.sonobem.api.operator.OperatorRequest;
import org.sonobem.api.operator.PointFields;
import org.sonobem.linalg.block.JointLayout.Pole;
import org.sonobem.multipole.plan.Boxes;
import org.sonobem.multipole.plan.Level;
import org.sonobem.multipole.plan.Octree;

/**
 * The part of a Calderón operator that an octree's links carry. A product goes up the tree, across
 * each level and down again; the way down is the transpose of the way up, so the matrix is
 * symmetric. Results do not depend on the number of threads. See Song and Chew, Microw. Opt.
 * Technol. Lett. 10 (1995) 14–19.
 */
public final class PlaneWaves {
  private static final int LEAVES_PER_TASK = 32;

  /** The patterns of all levels, and each thread's space: what one product works in. */
  private final class Pass {
    private final List<Patterns> patterns = new ArrayList<>();
    private final List<float[][]> spares = new ArrayList<>();
    private final Map<Integer, Leaves.Worker> atLeaves = new ConcurrentHashMap<>();
    private final Map<List<Integer>, Family.Worker> inFamilies = new ConcurrentHashMap<>();

    Pass() {
      for (int level = 0; level < boxes.size(); level++) {
        patterns.add(new Patterns(directions.get(level), translations.get(level).patternCount()));
        spares.add(translations.get(level).newSpare());
      }
    }

    void add(CalderonProduct product, double scale, Job job) {
      forEachLeaf(job, (worker, leaf) -> worker.radiate(leaf, product, scale, patterns.get(0)));
      for (int level = 0; level < families.size(); level++) {
        Patterns children = patterns.get(level);
        Patterns parents = patterns.get(level + 1);
        forEachFamily(level, job, (worker, parent) -> worker.gather(parent, children, parents));
      }
      for (int level = 0; level < boxes.size(); level++) {
        translations.get(level).apply(patterns.get(level), spares.get(level), job);
      }
      for (int level = families.size() - 1; level >= 0; level--) {
        Patterns children = patterns.get(level);
        Patterns parents = patterns.get(level + 1);
        forEachFamily(level, job, (worker, parent) -> worker.handDown(parent, parents, children));
      }
      forEachLeaf(job, (worker, leaf) -> worker.receive(leaf, patterns.get(0), 1 / scale, product));
    }

    private void forEachLeaf(Job job, ObjIntConsumer<Leaves.Worker> step) {
      int count = boxes.get(0).count();
      job.forEach(
          (count + LEAVES_PER_TASK - 1) / LEAVES_PER_TASK,
          (task, thread) -> {
            Leaves.Worker worker = atLeaves.computeIfAbsent(thread, key -> leaves.new Worker());
            int from = task * LEAVES_PER_TASK;
            for (int leaf = from; leaf < Math.min(count, from + LEAVES_PER_TASK); leaf++) {
              step.accept(worker, leaf);
            }
          });
    }

    private void forEachFamily(int level, Job job, ObjIntConsumer<Family.Worker> step) {
      Family family = families.get(level);
      job.forEach(
          boxes.get(level + 1).count(),
          (parent, thread) ->
              step.accept(
                  inFamilies.computeIfAbsent(List.of(level, thread), key -> family.new Worker()),
                  parent));
    }
  }

  private final List<Boxes> boxes = new ArrayList<>();
  private final List<Directions> directions = new ArrayList<>();
  private final List<Translations> translations = new ArrayList<>();
  private final List<Family> families = new ArrayList<>();
  private final Leaves leaves;
  private final long bytes;
  private final double length;

  /** Kept from product to product, as the heap would otherwise fill with them. */
  private final Queue<Pass> idle = new ConcurrentLinkedQueue<>();

  public PlaneWaves(
      Octree octree, OperatorRequest request, List<Pole> poles, PointFields fields, Job job) {
    Complex k = request.wavenumber();
    length = 1 / k.abs();
    leaves = new Leaves(octree, request, poles, fields, job);
    for (Level level : octree.levels()) {
      Directions own = new Directions(level.order());
      if (!boxes.isEmpty()) {
        int below = boxes.size() - 1;
        families.add(new Family(boxes.get(below), directions.get(below), level.boxes(), own, k));
      }
      boxes.add(level.boxes());
      directions.add(own);
      translations.add(new Translations(level, own, request, job));
    }
    bytes = leaves.bytes() + octree.levels().stream().mapToLong(Translations::bytes).sum();
  }

  /** What those of an octree will take, with the space for one product at a time. */
  public static long bytes(Octree octree, OperatorRequest request, List<Pole> poles) {
    return Leaves.bytes(octree, request, poles.size())
        + octree.levels().stream().mapToLong(Translations::bytes).sum();
  }

  public long bytes() {
    return bytes;
  }

  /** Adds to the outputs of a product. */
  public void add(CalderonProduct product, Job job) {
    ComplexVector dirichlet = product.dirichletIn();
    ComplexVector neumann = product.neumannIn();
    double size =
        (dirichlet == null ? 0 : dirichlet.norm() / length)
            + (neumann == null ? 0 : neumann.norm());
    if (size > 0 && Double.isFinite(size)) {
      Pass pass = Objects.requireNonNullElseGet(idle.poll(), Pass::new);
      // A power of two, which centres the floats in their range.
      pass.add(product, Math.scalb(1.0, 20 - Math.getExponent(size * length)), job);
      idle.add(pass);
    }
  }
}
