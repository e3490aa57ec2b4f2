package org.sonobem.operators.galerkin;

import static org.sonobem.operators.galerkin.Strip.WIDTH;

import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.operator.BoundaryOperator;

/**
 * Sorts a block's pairs of triangles into near and distant ones. The choice depends on the pair
 * alone: D annihilates constants only if every block integrates a pair the same way. One thread
 * uses it at a time.
 */
final class BlockIntegrator {
  /** Of each triangle: the centre, the radius, and the gaps from which six and three points do. */
  private static final int BALL = 6;

  private final Orders orders;
  private final Runnable checkCancelled;
  private final NearPairs near;
  private final DistantPairs distant;
  private final double[] lanes = new double[BALL * WIDTH];

  /** A ball round the strip's triangles and the wider of their finite gaps. */
  private final double[] strip = new double[BALL];

  private final @Nullable StaticParts parts;

  /** Whether the block has a pair that was split. */
  private boolean split;

  private int lanesOfThree;
  private double[] tests = {};

  BlockIntegrator(
      Integrand integrand,
      FloatPanels floats,
      @Nullable StaticParts parts,
      Runnable checkCancelled) {
    this.parts = parts;
    this.checkCancelled = checkCancelled;
    orders = integrand.orders();
    near = new NearPairs(integrand, checkCancelled);
    distant =
        integrand
            .floats()
            .<DistantPairs>map(it -> new FloatDistantPairs(it, integrand.wavenumber(), floats))
            .orElseGet(() -> new DoubleDistantPairs(integrand));
  }

  Map<BoundaryOperator, ComplexVector> integrate(
      Support rows, Support columns, Set<BoundaryOperator> wanted) {
    BlockSums block = new BlockSums(rows, columns, wanted);
    tests = new double[BALL * rows.size()];
    for (int test = 0; test < rows.size(); test++) {
      describe(rows.panel(test), tests, BALL * test);
    }
    distant.begin(block);
    split = false;
    for (int first = 0; first < columns.size(); first += WIDTH) {
      checkCancelled.run();
      addStrip(block, first, Math.min(WIDTH, columns.size() - first));
    }
    block.unfold();
    if (split && parts != null) {
      parts.addTo(block, checkCancelled);
    }
    return block.result();
  }

  private void addStrip(BlockSums block, int first, int width) {
    Support rows = block.rows();
    describeStrip(block.columns(), first, width);
    distant.beginStrip(block, first);
    for (int test = 0; test < (block.isMirrored() ? first + width : rows.size()); test++) {
      if (isClear(BALL * test) && !(block.isMirrored() && test >= first)) {
        int three = tests[BALL * test + 5] < Double.POSITIVE_INFINITY ? lanesOfThree : 0;
        distant.add(block, test, (1 << width) - 1 - three, three);
      } else {
        addByLane(block, test, first, width);
      }
      for (int corner = 0; corner < 3; corner++) {
        int position = rows.position(test, corner);
        if (position != Support.ABSENT && rows.isLast(test, position)) {
          distant.close(block, position);
        }
      }
    }
    for (int position = 0; block.isMirrored() && position < rows.vertexCount(); position++) {
      distant.close(block, position);
    }
  }

  private void addByLane(BlockSums block, int test, int first, int width) {
    int at = BALL * test;
    int own = block.isMirrored() ? test - first : -1;
    int six = 0;
    int three = 0;
    int rests = 0;
    int part = parts == null ? StaticParts.NONE : parts.of(block.rows().panel(test));
    for (int lane = Math.max(0, own); lane < width; lane++) {
      int other = BALL * lane;
      double squared = squaredDistance(tests, at, lanes, other);
      double radii = tests[at + 3] + lanes[other + 3];
      double forSix = radii + larger(tests[at + 4], lanes[other + 4]);
      double forThree = radii + larger(tests[at + 5], lanes[other + 5]);
      if (squared > forThree * forThree) {
        three |= 1 << lane;
      } else if (squared > forSix * forSix) {
        six |= 1 << lane;
      } else if (parts != null
          && part != StaticParts.NONE
          && part == parts.of(block.columns().panel(first + lane))) {
        rests |= 1 << lane;
        boolean few =
            forThree <= forSix && orders.hasSmoothRest(larger(tests[at + 3], lanes[other + 3]));
        three |= few ? 1 << lane : 0;
        six |= few ? 0 : 1 << lane;
      } else {
        near.add(block, test, first + lane, lane == own ? 0.5 : 1);
      }
    }
    if (rests != 0 && distant instanceof FloatDistantPairs floats) {
      split = true;
      floats.addWithRests(block, test, six, three, rests, own);
    } else if ((six | three) != 0) {
      distant.add(block, test, six, three);
    }
  }

  private void describeStrip(Support columns, int first, int width) {
    Arrays.fill(strip, 0);
    lanesOfThree = 0;
    for (int lane = 0; lane < width; lane++) {
      describe(columns.panel(first + lane), lanes, BALL * lane);
      lanesOfThree |= lanes[BALL * lane + 5] < Double.POSITIVE_INFINITY ? 1 << lane : 0;
      for (int axis = 0; axis < 3; axis++) {
        strip[axis] += lanes[BALL * lane + axis] / width;
      }
    }
    for (int at = 0; at < BALL * width; at += BALL) {
      strip[3] = larger(strip[3], Math.sqrt(squaredDistance(lanes, at, strip, 0)) + lanes[at + 3]);
      strip[4] = larger(strip[4], widerGap(lanes, at));
    }
  }

  /** Whether a test triangle is so far from the strip that only sizes choose its rules. */
  private boolean isClear(int at) {
    double reach = tests[at + 3] + strip[3] + larger(widerGap(tests, at), strip[4]);
    return squaredDistance(tests, at, strip, 0) > reach * reach;
  }

  private void describe(Panel panel, double[] balls, int at) {
    Strip.put(balls, at, 1, panel.centre());
    balls[at + 3] = panel.radius();
    balls[at + 4] = orders.distantGap(panel.radius());
    balls[at + 5] = larger(balls[at + 4], orders.threePointGap(panel.radius()));
  }

  private static double widerGap(double[] balls, int at) {
    return balls[at + 5] < Double.POSITIVE_INFINITY ? balls[at + 5] : balls[at + 4];
  }

  /** Faster than Math.max, which must mind NaN and the sign of zero. */
  private static double larger(double a, double b) {
    return a > b ? a : b;
  }

  static double squaredDistance(double[] first, int i, double[] second, int j) {
    double x = first[i] - second[j];
    double y = first[i + 1] - second[j + 1];
    double z = first[i + 2] - second[j + 2];
    return x * x + y * y + z * z;
  }
}
