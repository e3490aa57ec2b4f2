package org.sonobem.operators.galerkin;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.concurrent.locks.ReentrantLock;
import org.apache.commons.numbers.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.sonobem.api.IntList;
import org.sonobem.api.Job;
import org.sonobem.api.Vec3;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.operator.GreensKernel;
import org.sonobem.linalg.BoxTree;

/**
 * What the near pairs of one surface add to the matrices through the {@link StaticKernel}. That
 * does not depend on the wavenumber, so it serves both sides of the surface, and every frequency.
 * The rows are found in compact chunks, when they are first wanted. Thread-safe.
 */
final class StaticRows {
  /** The pairs across a chunk's rim are integrated for both sides of it. */
  private static final int CHUNK_TRIANGLES = 3000;

  private static final int LEAF_TRIANGLES = 8;

  private final Mesh mesh;
  private final Integrand integrand;

  /** The centre and the radius of each triangle. */
  private final double[] balls;

  private final BoxTree tree;

  /** For each vertex, its chunk and its row there. */
  private final int[] chunkOf;

  private final int[] rowOf;

  /** For each chunk, how many rows it has, and the triangles that touch their vertices. */
  private final IntList sizes = new IntList();

  private final List<IntList> supports = new ArrayList<>();
  private final List<ReentrantLock> locks = new ArrayList<>();
  private final AtomicReferenceArray<@Nullable StaticChunk> chunks;

  StaticRows(Mesh mesh, double tolerance, PairRules rules) {
    this.mesh = mesh;
    Complex unit = Complex.ofCartesian(1 / mesh.bounds().diameter(), 0);
    GreensKernel kernel = new StaticKernel();
    integrand =
        new Integrand(kernel, unit, Orders.withoutWaves(tolerance), rules, kernel.inFloats(unit));
    balls = new double[4 * mesh.triangleCount()];
    double[] lows = new double[3 * mesh.triangleCount()];
    double[] highs = new double[lows.length];
    for (int triangle = 0; triangle < mesh.triangleCount(); triangle++) {
      Vec3 centre = mesh.centroid(triangle);
      double radius = Panel.radiusAbout(centre, Panel.corners(mesh, triangle));
      Strip.put(balls, 4 * triangle, 1, centre);
      balls[4 * triangle + 3] = radius;
      for (int axis = 0; axis < 3; axis++) {
        lows[3 * triangle + axis] = centre.get(axis) - reach(triangle);
        highs[3 * triangle + axis] = centre.get(axis) + reach(triangle);
      }
    }
    tree = new BoxTree(lows, highs, LEAF_TRIANGLES, Job.serial());
    chunkOf = new int[mesh.vertexCount()];
    rowOf = new int[mesh.vertexCount()];
    Arrays.fill(chunkOf, -1);
    divide(BoxTree.ROOT);
    for (int triangle = 0; triangle < mesh.triangleCount(); triangle++) {
      for (int corner = 0; corner < 3; corner++) {
        IntList support = supports.get(chunkOf[mesh.corner(triangle, corner)]);
        if (support.size() == 0 || support.get(support.size() - 1) != triangle) {
          support.add(triangle);
        }
      }
    }
    chunks = new AtomicReferenceArray<>(sizes.size());
  }

  /** The factors of the terms of an entry, at a wavenumber. */
  double[] factors(Complex wavenumber) {
    return StaticChunk.factors(wavenumber, integrand.wavenumber().abs());
  }

  /** Adds the row of one of its vertices to a block, whose mesh numbers them from the first on. */
  void add(
      int vertex, int first, double[] factors, BlockSums block, int row, Runnable checkCancelled) {
    if (chunkOf[vertex] >= 0) {
      chunk(chunkOf[vertex], checkCancelled).add(rowOf[vertex], first, factors, block, row);
    }
  }

  /** A thread that finds another at work on its chunk makes the next, which is soon wanted too. */
  private StaticChunk chunk(int wanted, Runnable checkCancelled) {
    for (int next = wanted; ; next++) {
      StaticChunk known = chunks.get(wanted);
      if (known != null) {
        return known;
      }
      int index = next < chunks.length() ? next : wanted;
      ReentrantLock lock = locks.get(index);
      if (index != next) {
        lock.lock();
      } else if (!lock.tryLock()) {
        continue;
      }
      try {
        if (chunks.get(index) == null) {
          chunks.set(index, integrated(index, checkCancelled));
        }
      } finally {
        lock.unlock();
      }
    }
  }

  private StaticChunk integrated(int chunk, Runnable checkCancelled) {
    StaticChunk.Builder rows =
        new StaticChunk.Builder(
            sizes.get(chunk),
            vertex -> chunkOf[vertex] == chunk ? rowOf[vertex] : -1,
            integrand.wavenumber().abs());
    NearPair pair = new NearPair(integrand, checkCancelled);
    double[] sums = new double[PairSums.SIZE];
    Map<Integer, Panel> panels = new HashMap<>();
    IntList near = new IntList();
    for (int own : supports.get(chunk).toArray()) {
      checkCancelled.run();
      near.clear();
      collect(
          BoxTree.ROOT,
          own,
          new Vec3(balls[4 * own], balls[4 * own + 1], balls[4 * own + 2]),
          near);
      for (int i = 0; i < near.size(); i++) {
        int other = near.get(i);
        if (other >= own || !touches(other, chunk)) {
          // A pair gets the same points in every chunk, which keeps the matrices symmetric.
          Panel first = panels.computeIfAbsent(Math.min(own, other), it -> Panel.of(mesh, it));
          Panel second = panels.computeIfAbsent(Math.max(own, other), it -> Panel.of(mesh, it));
          pair.integrate(first, second, sums);
          rows.add(first, second, sums);
        }
      }
    }
    return rows.build();
  }

  private boolean touches(int triangle, int chunk) {
    return chunkOf[mesh.corner(triangle, 0)] == chunk
        || chunkOf[mesh.corner(triangle, 1)] == chunk
        || chunkOf[mesh.corner(triangle, 2)] == chunk;
  }

  /** The triangles under a node that are near one, by the very test of {@link BlockIntegrator}. */
  private void collect(int node, int own, Vec3 centre, IntList near) {
    if (tree.squaredGap(node, centre) > reach(own) * reach(own)) {
      return;
    }
    if (!tree.isLeaf(node)) {
      collect(tree.firstChild(node), own, centre, near);
      collect(tree.firstChild(node) + 1, own, centre, near);
      return;
    }
    for (int i = 0; i < tree.size(node); i++) {
      int other = tree.item(tree.firstPlace(node) + i);
      double first = balls[4 * own + 3];
      double second = balls[4 * other + 3];
      double forSix =
          first + second + integrand.orders().distantGap(first > second ? first : second);
      if (BlockIntegrator.squaredDistance(balls, 4 * own, balls, 4 * other) <= forSix * forSix) {
        near.add(other);
      }
    }
  }

  /** Two triangles are near only if their centres are within the sum of these. */
  private double reach(int triangle) {
    return balls[4 * triangle + 3] + integrand.orders().distantGap(balls[4 * triangle + 3]);
  }

  /** Gives each vertex the chunk of its first triangle in the tree. */
  private void divide(int node) {
    if (tree.size(node) > CHUNK_TRIANGLES && !tree.isLeaf(node)) {
      divide(tree.firstChild(node));
      divide(tree.firstChild(node) + 1);
      return;
    }
    int rows = 0;
    for (int corner = 0; corner < 3 * tree.size(node); corner++) {
      int vertex = mesh.corner(tree.item(tree.firstPlace(node) + corner / 3), corner % 3);
      if (chunkOf[vertex] < 0) {
        chunkOf[vertex] = sizes.size();
        rowOf[vertex] = rows++;
      }
    }
    sizes.add(rows);
    supports.add(new IntList());
    locks.add(new ReentrantLock());
  }
}
