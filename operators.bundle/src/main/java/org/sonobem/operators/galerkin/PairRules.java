package org.sonobem.operators.galerkin;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sonobem.linalg.GaussRule;
import org.sonobem.operators.quadrature.TriangleRule;

/** Builds rules for pairs of triangles when they are first needed, and keeps them. Thread-safe. */
final class PairRules {
  /**
   * Slivers call for ever new rules: beyond this many points in all, they are not kept. At 156
   * bytes each they stay within the share of the heap that the engine's estimate allows them.
   */
  private static final long MOST_POINTS_KEPT =
      Math.min(400_000, Runtime.getRuntime().maxMemory() / 16 / 156);

  private record Key(Subdomain subdomain, SubdomainBox box, int orders) {}

  private final PairRule[] products = new PairRule[Orders.TOO_HIGH * Orders.TOO_HIGH];
  private final GaussRule[] lines = new GaussRule[Orders.MOST_GAUSS_POINTS + 3];
  private final RadialRule[] rays = new RadialRule[lines.length];
  private final Map<Key, PairRule> touching = new ConcurrentHashMap<>();

  /**
   * Those for whole subdomains with few points, which nearly all pairs use, found without a hash.
   */
  private final AtomicReferenceArray<@Nullable PairRule> common =
      new AtomicReferenceArray<>(Subdomain.ALL.size() << 12);

  private final AtomicLong pointsKept = new AtomicLong();

  PairRules() {
    Arrays.setAll(lines, GaussRule::new);
    Arrays.setAll(rays, RadialRule::new);
    Arrays.setAll(
        products,
        levels ->
            PairRule.product(
                TriangleRule.ofDegree(Orders.DEGREES[levels / Orders.TOO_HIGH]),
                TriangleRule.ofDegree(Orders.DEGREES[levels % Orders.TOO_HIGH])));
  }

  PairRule apart(int testLevel, int trialLevel) {
    return products[testLevel * Orders.TOO_HIGH + trialLevel];
  }

  /** The rule for a box of a subdomain, with these numbers of Gauss points. */
  PairRule touching(Subdomain subdomain, SubdomainBox box, int radialPoints, int[] angularPoints) {
    int slot = subdomain.index() << 3 | radialPoints;
    int bits = radialPoints;
    for (int axis = 0; axis < 3; axis++) {
      int points = axis < subdomain.dimensions() ? angularPoints[axis] : 0;
      slot = slot << 3 | points;
      bits |= points;
    }
    if (bits >= 8 || !box.isWhole()) {
      return made(subdomain, box, radialPoints, angularPoints);
    }
    PairRule rule = common.get(slot);
    if (rule == null) {
      rule = made(subdomain, box, radialPoints, angularPoints);
      common.set(slot, rule);
    }
    return rule;
  }

  private PairRule made(
      Subdomain subdomain, SubdomainBox box, int radialPoints, int[] angularPoints) {
    int orders = radialPoints;
    for (int axis = 0; axis < subdomain.dimensions(); axis++) {
      orders = orders * lines.length + angularPoints[axis];
    }
    Key key = new Key(subdomain, box, orders);
    PairRule rule = touching.get(key);
    if (rule == null) {
      GaussRule[] angular = new GaussRule[subdomain.dimensions()];
      Arrays.setAll(angular, axis -> lines[angularPoints[axis]]);
      rule = subdomain.rule(box, rays[radialPoints], angular);
      if (pointsKept.addAndGet(rule.size()) > MOST_POINTS_KEPT) {
        touching.clear();
        IntStream.range(0, common.length()).forEach(slot -> common.set(slot, null));
        pointsKept.set(rule.size());
      }
      touching.put(key, rule);
    }
    return rule;
  }
}
