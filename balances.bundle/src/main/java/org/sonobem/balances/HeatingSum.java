package org.sonobem.balances;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.sonobem.api.Vec3;
import org.sonobem.api.analysis.SoundField;
import org.sonobem.api.mesh.Bounds;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.model.Quantity;
import org.sonobem.api.simulation.Fields;
import org.sonobem.api.simulation.Run;
import org.sonobem.api.simulation.Scene;
import org.sonobem.api.simulation.Topology;
import org.sonobem.api.simulation.Topology.Face;

/** Sums the heating over a region: its mean at evenly spread points, times the volume. */
final class HeatingSum {
  /** A point in a solid costs twenty in a fluid. */
  private static final double SOLID_SHARE = 0.2;

  private static final int USUAL_POINTS = 4000;
  private static final int MOST_POINTS = 200_000;

  /** Many regions share so many points, and each has at least the fewest. */
  private static final int SHARED_POINTS = 8000;

  private static final int FEWEST_POINTS = 8;

  /** Points are tried so often for each that is usual, for a region may hardly fill its box. */
  private static final int MOST_TRIES = 40;

  /** Round so many of a region's own sources the points crowd, as the heating does. */
  private static final int MOST_SITES = 8;

  /** The root of x⁴ = x + 1, whose powers spread points evenly in a cube. */
  private static final double ROOT = 1.2207440846057596;

  private final Scene scene;
  private final SoundField field;
  private final int region;
  private final List<Face> boundary;
  private final Mesh holder;
  private final Bounds box;
  private final int wanted;

  /** Whether the pressure is nearly linear throughout, which a few points then correct. */
  private final boolean small;

  /** For a region that has this share of the vertices of all the regions that absorb. */
  HeatingSum(SoundField field, int region, double share) {
    scene = field.scene();
    this.field = field;
    this.region = region;
    boundary = scene.boundary(region);
    holder = scene.mesh(scene.topology().holder(region));
    box = holder.bounds();
    double size = scene.wavenumber(region).abs() * box.diameter();
    small =
        size < 2
            && scene.isFilled(region)
            && boundary.size() == 1
            && scene.mirrors(region).isEmpty();
    int vertices = boundary.get(boundary.size() - 1).to();
    double least = small ? FEWEST_POINTS * (1 + size * size) : Math.max(vertices, 64 * (1 + size));
    double usual = Math.min(MOST_POINTS, Math.max(USUAL_POINTS, vertices));
    wanted =
        (int)
            Math.ceil(
                (scene.isFilled(region) ? 1 : SOLID_SHARE)
                    * Math.min(usual, Math.max(least, SHARED_POINTS * share)));
  }

  /** For waves that have no source in the region; empty if too few points fall inside. */
  Optional<double[]> of(List<Run> waves) {
    return sum(waves, List.of(), wanted);
  }

  /** The same for a wave that has. */
  Optional<double[]> roundSources(Run wave) {
    List<Vec3> all = field.source(wave).sites();
    int stride = Math.max(1, (all.size() + MOST_SITES - 1) / MOST_SITES);
    return sum(
        List.of(wave),
        IntStream.iterate(0, i -> i < all.size(), i -> i + stride).mapToObj(all::get).toList(),
        2 * Math.max(USUAL_POINTS, wanted));
  }

  private Optional<double[]> sum(List<Run> waves, List<Vec3> sites, int count) {
    List<Vec3> points = inside(sites, count);
    if (points.size() < Math.min(count, USUAL_POINTS / MOST_TRIES)) {
      return Optional.empty();
    }
    List<Fields> values = field.sample(waves, points, Set.of(Quantity.HEATING));
    double[] weights = points.stream().mapToDouble(point -> 1 / density(point, sites)).toArray();
    double scale = volume() / Arrays.stream(weights).sum();
    double[] sums = new double[waves.size()];
    for (int w = 0; w < sums.length; w++) {
      double[] heating = values.get(w).quantities().heating().orElseThrow();
      sums[w] =
          scale
              * IntStream.range(0, heating.length).mapToDouble(i -> weights[i] * heating[i]).sum();
      if (small && sites.isEmpty() && sums[w] > 0) {
        LinearFit fit = LinearFit.of(holder, waves.get(w).traces().get(boundary.get(0).body()));
        sums[w] *=
            fit.squaresWithin(holder)
                / (scale
                    * IntStream.range(0, heating.length)
                        .mapToDouble(i -> weights[i] * fit.at(points.get(i)).norm())
                        .sum());
      }
    }
    return Optional.of(sums);
  }

  private List<Vec3> inside(List<Vec3> sites, int count) {
    List<Vec3> points = new ArrayList<>();
    int most = MOST_TRIES * Math.max(count, USUAL_POINTS);
    for (int from = 0; from < most && points.size() < count; from += count) {
      List<Vec3> tried =
          IntStream.range(from, from + count).mapToObj(i -> point(i, sites)).toList();
      int[] regions = scene.regions().regions(tried, field.job());
      IntStream.range(0, count)
          .filter(i -> Topology.renumbered(regions[i]) == region)
          .mapToObj(tried::get)
          .forEach(points::add);
    }
    return points;
  }

  private double volume() {
    return boundary.stream()
        .mapToDouble(
            face -> (face.encloses() ? 1 : -1) * scene.mirrors().volume(scene.mesh(face.body())))
        .sum();
  }

  /** With sites, every other point lies round one of them, as densely as 1/r². */
  private Vec3 point(int index, List<Vec3> sites) {
    int kinds = Math.max(1, 2 * sites.size());
    int step = index / kinds;
    boolean even = sites.isEmpty() || index % 2 == 0;
    int count = even && !sites.isEmpty() ? index / 2 : step;
    double[] unit = new double[3];
    Arrays.setAll(unit, axis -> (0.5 + count / Math.pow(ROOT, axis + 1)) % 1);
    if (even) {
      Vec3 size = box.size();
      return box.min().plus(new Vec3(unit[0] * size.x(), unit[1] * size.y(), unit[2] * size.z()));
    }
    double z = 2 * unit[1] - 1;
    Complex across = Complex.ofPolar(Math.sqrt(1 - z * z), 2 * Math.PI * unit[2]);
    return sites
        .get(index % kinds / 2)
        .plus(new Vec3(across.getReal(), across.getImaginary(), z).times(unit[0] * box.diameter()));
  }

  private double density(Vec3 point, List<Vec3> sites) {
    double density = 1 / (box.size().x() * box.size().y() * box.size().z());
    for (Vec3 site : sites) {
      double distance = point.distanceTo(site);
      density +=
          distance < box.diameter()
              ? 1 / (4 * Math.PI * distance * distance * box.diameter() * sites.size())
              : 0;
    }
    return density;
  }
}
