package org.sonobem.engine.field;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.SparseMatrix;
import org.sonobem.api.Vec3;
import org.sonobem.api.field.Deformation;
import org.sonobem.api.mesh.Bounds;
import org.sonobem.api.mesh.Location;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.model.Material;
import org.sonobem.api.model.Quantity;
import org.sonobem.api.model.Skin;
import org.sonobem.api.operator.Traces;
import org.sonobem.api.simulation.MeshedBody;
import org.sonobem.api.simulation.Topology.Face;
import org.sonobem.engine.scene.Scene;
import org.sonobem.linalg.Vectors;

/** The power that each region and each wall of a scene absorbs, in W. */
final class AbsorbedPower {
  /**
   * The flow through a region's surfaces is a difference, and is used if it is at least this share
   * of what goes to and fro. Else the heating is summed over the region.
   */
  private static final double LEAST_FLOW = 0.1;

  /** A point in a solid costs twenty in a fluid. */
  private static final double SOLID_SHARE = 0.2;

  private static final int FEWEST_POINTS = 4000;
  private static final int MOST_POINTS = 200_000;

  /** So many points are tried for each that is wanted, for a region may hardly fill its box. */
  private static final int MOST_TRIES = 40;

  /** Round so many of a region's own sources the points crowd, as the heating does. */
  private static final int MOST_SITES = 8;

  /** The root of x⁴ = x + 1, whose powers spread points evenly in a cube. */
  private static final double ROOT = 1.2207440846057596;

  private final Scene scene;
  private final Representation field;
  private final Map<Integer, SparseMatrix> masses = new HashMap<>();

  AbsorbedPower(Scene scene, Representation field) {
    this.scene = scene;
    this.field = field;
  }

  /** ∫ x̄ y, for each of the fields that the vectors hold one after another. */
  static Complex product(SparseMatrix mass, ComplexVector x, ComplexVector y) {
    Complex sum = Complex.ZERO;
    ComplexVector loads = new ComplexVector(mass.size());
    for (int from = 0; from < x.size(); from += mass.size()) {
      ComplexVector part = y.slice(from, from + mass.size());
      mass.multiply(part.re(), loads.re());
      mass.multiply(part.im(), loads.im());
      sum = sum.add(Vectors.dot(x.slice(from, from + mass.size()), loads));
    }
    return sum;
  }

  /** For each wave, in a region other than the exterior. */
  double[] inRegion(int region, List<Wave> waves) {
    double[] powers = new double[waves.size()];
    if (!scene.topology().carriesSound(region) || !isLossy(region)) {
      return powers;
    }
    List<Integer> faint = new ArrayList<>();
    for (int w = 0; w < waves.size(); w++) {
      Wave wave = waves.get(w);
      Flow flow = flow(region, wave);
      powers[w] = Math.max(0, flow.net);
      if (wave.incidence().fields().containsKey(region)) {
        powers[w] =
            heating(region, List.of(wave), wave.incidence().sites())
                .map(it -> it[0])
                .orElse(Double.NaN);
      } else if (flow.net < share(region) * LEAST_FLOW * flow.gross) {
        faint.add(w);
      }
    }
    if (!faint.isEmpty()) {
      heating(region, faint.stream().map(waves::get).toList(), List.of())
          .ifPresent(
              sums -> IntStream.range(0, sums.length).forEach(i -> powers[faint.get(i)] = sums[i]));
    }
    return powers;
  }

  /** ½ ∫ |p|² Re(1/Z) over a body's walls, by the name of the case's body that they come from. */
  Map<String, Double> inWalls(int body, Wave wave) {
    MeshedBody meshed = scene.bodies().get(body);
    Mesh mesh = meshed.mesh();
    ComplexVector pressure = wave.traces().get(body).dirichlet();
    Map<String, Double> powers = new LinkedHashMap<>();
    int plain =
        meshed.skin().zones().isEmpty() && meshed.material().kind() != Material.Kind.IMPEDANCE
            ? 1
            : mesh.triangleCount();
    for (int triangle = 0; triangle < plain; triangle++) {
      Skin.Zone zone = meshed.zone(triangle);
      double power = 0;
      if (zone.material().kind() == Material.Kind.IMPEDANCE) {
        Complex impedance = ((Material.Impedance) zone.material()).value();
        Complex sum = Complex.ZERO;
        for (int corner = 0; corner < 3 && impedance.getReal() > 0; corner++) {
          Complex value = pressure.get(mesh.corner(triangle, corner));
          sum = sum.add(value);
          power += value.norm();
        }
        power =
            power == 0
                ? 0
                : (power + sum.norm())
                    * mesh.area(triangle)
                    / 24
                    * impedance.getReal()
                    / impedance.norm();
      }
      powers.merge(zone.body(), power, Double::sum);
    }
    return powers;
  }

  /** The power that enters a region, and the size of the terms whose sum it is. */
  private record Flow(double net, double gross) {}

  private Flow flow(int region, Wave wave) {
    double net = 0;
    double gross = 0;
    boolean fluid = scene.isFilled(region);
    Traces all = fluid ? field.densities(region, wave) : null;
    for (Face face : scene.boundary(region)) {
      SparseMatrix mass = masses.computeIfAbsent(face.body(), body -> field.mass(scene.mesh(body)));
      ComplexVector effort;
      ComplexVector motion;
      if (all != null) {
        effort = all.dirichlet().slice(face.from(), face.to());
        motion = all.neumann().slice(face.from(), face.to());
      } else {
        Deformation deformation = Objects.requireNonNull(wave.deformations().get(face.body()));
        effort = deformation.displacement();
        motion = deformation.traction();
      }
      net += (face.encloses() ? -1 : 1) * product(mass, effort, motion).getImaginary();
      gross +=
          Math.sqrt(
              product(mass, effort, effort).getReal() * product(mass, motion, motion).getReal());
    }
    double factor = fluid ? 0.5 / Sampler.omegaRho(scene, region) : Math.PI * scene.frequency();
    return new Flow(factor * net, factor * gross);
  }

  /** The mean heating at evenly spread points, times the volume; empty if too few fall inside. */
  private Optional<double[]> heating(int region, List<Wave> waves, List<Vec3> allSites) {
    int stride = Math.max(1, (allSites.size() + MOST_SITES - 1) / MOST_SITES);
    List<Vec3> sites =
        IntStream.iterate(0, i -> i < allSites.size(), i -> i + stride)
            .mapToObj(allSites::get)
            .toList();
    Bounds box = scene.mesh(scene.topology().holder(region)).bounds();
    int usual = Math.min(MOST_POINTS, Math.max(FEWEST_POINTS, scene.topology().size(region)));
    int wanted = (int) (share(region) * usual * (sites.isEmpty() ? 1 : 2));
    List<Vec3> points = new ArrayList<>();
    for (int round = 0; round < MOST_TRIES && points.size() < wanted; round++) {
      List<Vec3> tried =
          IntStream.range(round * wanted, (round + 1) * wanted)
              .mapToObj(i -> point(i, box, sites))
              .toList();
      List<Location> locations = scene.regions().locate(tried, field.job());
      IntStream.range(0, wanted)
          .filter(i -> Scene.region(locations.get(i)) == region)
          .mapToObj(tried::get)
          .forEach(points::add);
    }
    if (points.size() < FEWEST_POINTS / MOST_TRIES) {
      return Optional.empty();
    }
    double volume =
        scene.boundary(region).stream()
            .mapToDouble(
                face ->
                    (face.encloses() ? 1 : -1) * scene.mirrors().volume(scene.mesh(face.body())))
            .sum();
    double[] weights =
        points.stream().mapToDouble(point -> 1 / density(point, box, sites)).toArray();
    double scale = volume / Arrays.stream(weights).sum();
    Set<Quantity> heat = Set.of(Quantity.HEATING);
    List<PointValues> values =
        waves.stream().map(wave -> PointValues.zeros(points.size(), heat, false)).toList();
    int[] regions = new int[points.size()];
    Arrays.fill(regions, region);
    new Sampler(scene, field.rough(), heat, done -> {}).fill(waves, 0, points, regions, values);
    return Optional.of(
        values.stream()
            .map(own -> own.quantities().heating().orElseThrow())
            .mapToDouble(
                own ->
                    scale
                        * IntStream.range(0, own.length)
                            .mapToDouble(i -> weights[i] * own[i])
                            .sum())
            .toArray());
  }

  /** With sites, every other point lies round one of them, as densely as 1/r². */
  private static Vec3 point(int index, Bounds box, List<Vec3> sites) {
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

  private static double density(Vec3 point, Bounds box, List<Vec3> sites) {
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

  private double share(int region) {
    return scene.isFilled(region) ? 1 : SOLID_SHARE;
  }

  private boolean isLossy(int region) {
    return scene.medium(region).attenuation() > 0
        || scene
            .topology()
            .solid(region)
            .filter(it -> it.longitudinal().attenuation() > 0)
            .isPresent();
  }
}
