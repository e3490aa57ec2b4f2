package org.sonobem.geometry.mesh;

import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import org.sonobem.api.Vec3;
import org.sonobem.api.mesh.Mirrors;

/** Casts rays at the triangles of a tree. */
public record Rays(TriangleTree tree, double gap) {

  /** A ray that passes an edge within this angle may be counted wrongly, and is cast again. */
  private static final double GRAZE = 1e-13;

  private static final int ATTEMPTS = 32;

  /**
   * The closed surfaces that hold a point: those that a ray from it passes an odd number of times.
   *
   * @param owners the surface of each triangle
   * @param mirrors that close the surfaces; the ray keeps away from them
   */
  public BitSet holders(Vec3 point, int[] owners, IntPredicate accepted, Mirrors mirrors) {
    SplittableRandom random = new SplittableRandom(1);
    for (int attempt = 1; ; attempt++) {
      Vec3 direction =
          mirrors.away(
              new Vec3(random.nextDouble(-1, 1), random.nextDouble(-1, 1), random.nextDouble(-1, 1))
                  .unit());
      BitSet holders = new BitSet();
      boolean[] grazed = {false};
      IntConsumer count =
          triangle -> {
            if (accepted.test(triangle)) {
              double margin = margin(point, direction, triangle);
              if (Math.abs(margin) <= GRAZE) {
                grazed[0] = true;
              } else if (margin > 0 && distance(point, direction, triangle) > 0) {
                holders.flip(owners[triangle]);
              }
            }
          };
      tree.alongLine(point, direction, Double.POSITIVE_INFINITY, gap, count);
      if (!grazed[0] || attempt == ATTEMPTS) {
        return holders;
      }
    }
  }

  /** Visits the triangles that a ray passes through, with how far along they lie, in no order. */
  public void along(Vec3 start, Vec3 direction, BiConsumer<Integer, Double> visitor) {
    IntConsumer test =
        triangle -> {
          if (margin(start, direction, triangle) > 0) {
            visitor.accept(triangle, distance(start, direction, triangle));
          }
        };
    tree.alongLine(start, direction, Double.POSITIVE_INFINITY, gap, test);
  }

  /** How far a ray from a triangle runs, up to a limit, before it meets another. */
  public double freeRun(Vec3 start, Vec3 direction, int source, double limit) {
    double[] run = {limit};
    IntConsumer shorten =
        triangle -> {
          if (triangle != source && margin(start, direction, triangle) >= -GRAZE) {
            double distance = distance(start, direction, triangle);
            if (distance > 0 && distance < run[0]) {
              run[0] = distance;
            }
          }
        };
    tree.alongLine(start, direction, limit, gap, shorten);
    return run[0];
  }

  /** Positive if the line passes through the triangle, negative if it misses, zero on an edge. */
  private double margin(Vec3 point, Vec3 direction, int triangle) {
    Vec3 a = tree.mesh().position(triangle, 0).minus(point).unit();
    Vec3 b = tree.mesh().position(triangle, 1).minus(point).unit();
    Vec3 c = tree.mesh().position(triangle, 2).minus(point).unit();
    double ab = direction.dot(a.cross(b));
    double bc = direction.dot(b.cross(c));
    double ca = direction.dot(c.cross(a));
    return Math.max(Math.min(ab, Math.min(bc, ca)), -Math.max(ab, Math.max(bc, ca)));
  }

  private double distance(Vec3 point, Vec3 direction, int triangle) {
    Vec3 normal = Triangles.areaVector(tree.mesh(), triangle);
    return tree.mesh().position(triangle, 0).minus(point).dot(normal) / direction.dot(normal);
  }
}
