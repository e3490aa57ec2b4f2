package org.sonobem.multipole.waves;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.IntConsumer;
import java.util.function.IntUnaryOperator;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.complex.Complex;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.Job;
import org.sonobem.api.operator.CalderonProduct;
import org.sonobem.api.operator.Exchange;
import org.sonobem.api.operator.OperatorRequest;
import org.sonobem.api.operator.PointFields;
import org.sonobem.api.operator.Territory;
import org.sonobem.linalg.block.JointLayout.Pole;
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
    private final List<Crossing.Transit> levels =
        crossings.stream().map(Crossing::newTransit).toList();
    private final Map<Integer, Leaves.Worker> atLeaves = new ConcurrentHashMap<>();
    private final Map<List<Integer>, Family.Worker> inFamilies = new ConcurrentHashMap<>();

    /** Tells of each level as soon as it has its patterns. */
    void up(CalderonProduct product, double scale, IntConsumer ready, Job job) {
      forEachLeaf(job, (worker, leaf) -> worker.radiate(leaf, product, scale, patterns(0)));
      ready.accept(0);
      for (int level = 0; level < families.size(); level++) {
        Patterns children = patterns(level);
        Patterns parents = patterns(level + 1);
        forEachFamily(level, job, (worker, parent) -> worker.gather(parent, children, parents));
        ready.accept(level + 1);
      }
    }

    void down(CalderonProduct product, double scale, Job job) {
      for (int level = families.size() - 1; level >= 0; level--) {
        Patterns children = patterns(level);
        Patterns parents = patterns(level + 1);
        forEachFamily(level, job, (worker, parent) -> worker.handDown(parent, parents, children));
      }
      forEachLeaf(job, (worker, leaf) -> worker.receive(leaf, patterns(0), 1 / scale, product));
    }

    private Patterns patterns(int level) {
      return levels.get(level).patterns();
    }

    private void forEachLeaf(Job job, ObjIntConsumer<Leaves.Worker> step) {
      int count = boxes.get(0).size();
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
          boxes.get(level + 1).size(),
          (parent, thread) ->
              step.accept(
                  inFamilies.computeIfAbsent(List.of(level, thread), key -> family.new Worker()),
                  parent));
    }
  }

  /**
   * The waves of a territory.
   *
   * @param first of its positions in the octree's order, which are whole leaves
   * @param places where its vertices are in its vectors
   */
  public record Scope(Territory territory, int first, int positions, IntUnaryOperator places) {
    public static Scope whole(OperatorRequest request) {
      return new Scope(Territory.WHOLE, 0, request.vertexCount(), vertex -> vertex);
    }
  }

  private final Octree octree;
  private final List<Span> boxes;
  private final List<Crossing> crossings = new ArrayList<>();
  private final List<Family> families = new ArrayList<>();
  private final Leaves leaves;
  private final double length;

  /** Kept from product to product, as the heap would otherwise fill with them. */
  private final Queue<Pass> idle = new ConcurrentLinkedQueue<>();

  public PlaneWaves(
      Octree octree,
      Scope scope,
      OperatorRequest request,
      List<Pole> poles,
      PointFields fields,
      Job job) {
    this.octree = octree;
    Complex k = request.wavenumber();
    length = 1 / k.abs();
    boxes = Span.ofLevels(octree, scope.first, scope.positions);
    leaves = new Leaves(octree, boxes.get(0), scope.places, request, poles, fields, job);
    Family.Storey below = null;
    for (int i = 0; i < boxes.size(); i++) {
      Level level = octree.levels().get(i);
      Directions own = new Directions(level.order());
      Family.Storey storey = new Family.Storey(level.boxes(), boxes.get(i), own);
      if (below != null) {
        families.add(new Family(below, storey, k));
      }
      below = storey;
      Crossing.Holder self = new Crossing.Holder(scope.territory, boxes.get(i));
      crossings.add(
          DirectionCrossing.suits(level, own, scope.territory)
              ? new DirectionCrossing(level, self, own, request, job)
              : new BoxCrossing(level, self, own, request, job));
    }
  }

  /** What those of an octree will take, with the space for one product at a time. */
  public static long bytes(Octree octree, OperatorRequest request, List<Pole> poles) {
    return Leaves.bytes(octree, request, poles.size())
        + octree.levels().stream().mapToLong(Translations::bytes).sum();
  }

  public long bytes() {
    return leaves.bytes() + crossings.stream().mapToLong(Crossing::bytes).sum();
  }

  /** Adds to the outputs of a product of the whole operator. */
  public void add(CalderonProduct product, Job job) {
    ComplexVector dirichlet = product.dirichletIn();
    ComplexVector neumann = product.neumannIn();
    double scale =
        scale(dirichlet == null ? 0 : dirichlet.norm(), neumann == null ? 0 : neumann.norm());
    if (scale > 0) {
      Pass pass = Objects.requireNonNullElseGet(idle.poll(), Pass::new);
      pass.up(product, scale, level -> {}, job);
      pass.levels.forEach(level -> level.translate(job));
      pass.down(product, scale, job);
      idle.add(pass);
    }
  }

  /** Sends a territory's patterns for one product of a batch, and returns the rest of the work. */
  public Runnable start(List<CalderonProduct> products, int index, Exchange exchange, Job job) {
    double scale = scale(exchange.norm(index, true), exchange.norm(index, false));
    if (scale == 0) {
      return () -> {};
    }
    List<List<Crossing.Holder>> holders = holders(exchange.peers());
    Pass pass = Objects.requireNonNullElseGet(idle.poll(), Pass::new);
    IntConsumer send = level -> pass.levels.get(level).send(holders.get(level), exchange);
    pass.up(products.get(index), scale, send, job);
    return () -> {
      IntStream.range(0, holders.size())
          .forEach(i -> pass.levels.get(i).receive(holders.get(i), exchange));
      // From the root, so that what goes back travels while the lower levels are translated.
      for (int i = holders.size() - 1; i >= 0; i--) {
        pass.levels.get(i).translate(job);
        pass.levels.get(i).sendBack(holders.get(i), exchange);
      }
      for (int i = holders.size() - 1; i >= 0; i--) {
        pass.levels.get(i).collect(holders.get(i), exchange);
      }
      pass.down(products.get(index), scale, job);
      idle.add(pass);
    };
  }

  /** By level, then peer. */
  private List<List<Crossing.Holder>> holders(List<Exchange.Peer> peers) {
    List<List<Crossing.Holder>> holders =
        Stream.<List<Crossing.Holder>>generate(ArrayList::new).limit(boxes.size()).toList();
    int first = 0;
    for (Exchange.Peer peer : peers) {
      List<Span> spans = Span.ofLevels(octree, first, peer.owned());
      IntStream.range(0, spans.size())
          .forEach(i -> holders.get(i).add(new Crossing.Holder(peer.territory(), spans.get(i))));
      first += peer.owned();
    }
    return holders;
  }

  /** A power of two, which centres the floats in their range; 0 if there is nothing to multiply. */
  private double scale(double dirichletNorm, double neumannNorm) {
    double size = dirichletNorm / length + neumannNorm;
    return size > 0 && Double.isFinite(size)
        ? Math.scalb(1.0, 20 - Math.getExponent(size * length))
        : 0;
  }
}
