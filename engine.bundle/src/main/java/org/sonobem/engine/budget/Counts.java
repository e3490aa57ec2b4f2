package org.sonobem.engine.budget;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.sonobem.api.Vec3;
import org.sonobem.api.model.Case;
import org.sonobem.api.model.Output;
import org.sonobem.api.model.Plane;
import org.sonobem.api.model.Volume;
import org.sonobem.api.simulation.Fields;
import org.sonobem.api.simulation.Scene;
import org.sonobem.engine.sampling.FieldEvaluator;
import org.sonobem.engine.sampling.Framing;
import org.sonobem.engine.scene.Excitation;
import org.sonobem.engine.scene.Incidence;
import org.sonobem.engine.session.Phase;
import org.sonobem.engine.system.Setup;

/** Counts the work at each frequency of a case, from the scene and sources of the highest. */
final class Counts {
  /**
   * Each further wave of a batch adds these shares of a product, and of a sum over the surfaces.
   */
  private static final double FURTHER_PRODUCT = 0.15;

  private static final double FURTHER_SUM = 0.15;

  /** Beyond so many points and vertices, sums go through equivalent sources and grow linearly. */
  private static final double DIRECT = 1000;

  /** The self-check's, on each side of a surface. */
  private static final double CHECK_POINTS = 400;

  private static final double ESTIMATE_ITERATIONS = 0.4;
  private static final double ESTIMATE_POINTS = 300;

  /** A body whose density is under this share of its surroundings' resonates as a bubble. */
  private static final double GAS = 0.05;

  /** The modes of a gas near a frequency grow with the square of its size, and cost iterations. */
  private static final double FOR_GAS_MODES = 0.13;

  /** The closer they lie, the more steps the estimate takes. */
  private static final double ESTIMATE_FOR_GAS = 0.125;

  /** The points at which an incident field is integrated. */
  private static final double POINTS_OF_A_VERTEX = 12;

  /**
   * From this tolerance of the solver on, the operators' is loose too, and they cost this share.
   */
  private static final double LOOSE = 1e-5;

  private static final double LOOSE_ASSEMBLY = 0.6;

  /** A large array sounds through fewer monopoles, which cost as much as so many faces. */
  private static final double MOST_FACES = 60;

  private static final int SAMPLE = 200;

  /** An emitter gives about so many sites for each face, however far apart they may be. */
  private static final double SITES_OF_A_FACE = 9;

  private final Output output;
  private final Scene scene;
  private final int sources;
  private final double faces;
  private final double faceRadius;
  private final boolean planeWaves;
  private final boolean balances;
  private final boolean surfaces;

  /** The mean number of fluids beside a vertex. */
  private final double sides;

  private double planePoints;
  private double solidPoints;

  Counts(Case problem, Setup setup) {
    output = problem.output();
    balances = isOn("balances", problem);
    surfaces = isOn("surfaces", problem);
    scene = setup.scene();
    sources = setup.incidences().size();
    List<Vec3> sites = setup.incidences().stream().flatMap(it -> it.sites().stream()).toList();
    faces =
        Excitation.sources(
                    setup.incidences().stream().map(Incidence::excitation).toList(),
                    setup.tools().kernel().service())
                .sites()
                .apply(1000 * scene.bounds().diameter())
                .stream()
                .mapToInt(it -> it.points().size())
                .sum()
            / SITES_OF_A_FACE;
    faceRadius = scene.vertexSpacing() * Math.sqrt(sites.size() / Math.max(1, faces) / Math.PI);
    planeWaves = setup.incidences().stream().allMatch(it -> it.planeDirection().isPresent());
    sides =
        scene.filledRegions().stream().mapToDouble(scene.topology()::size).sum()
            / scene.vertexCount();
    solidPoints = inSolids(output.probes().size(), output.probes()::get);
    for (Plane plane : output.planes()) {
      Fields.Grid grid = Framing.grid(plane, scene, sites);
      int count = grid.pointsU() * grid.pointsV();
      planePoints += count;
      solidPoints += inSolids(count, i -> FieldEvaluator.point(grid, i));
    }
    for (Volume volume : output.volumes()) {
      Volume grid = Framing.points(volume, scene.exterior().wavelength(scene.frequency()));
      solidPoints += inSolids(grid.size(), grid::point);
    }
  }

  /** Of one solve, with its self-check. */
  Map<Cost, Double> solve(Workload load) {
    double vertices = load.vertices();
    // Sound that enters a body echoes in it, which takes the more iterations the larger it is.
    double forADigit =
        1
            + (sides > 1 ? 0.75 : 0.3) * Math.sqrt(size(load))
            + FOR_GAS_MODES * Math.pow(gasSize(load), 2);

    double iterations = -Math.log10(load.tolerance()) * forADigit;
    double share = load.tolerance() >= LOOSE ? LOOSE_ASSEMBLY : 1;
    // In a sweep of angles only so many waves are iterated. The others are sums of those.
    double leaders = planeWaves ? Math.min(sources, 10 + size(load)) : sources;
    return Map.of(
        Cost.LOADED,
        vertices * sources,
        Cost.RADIATED,
        vertices * rims(load),
        Cost.WORK,
        share * load.work(),
        Cost.STORED,
        share * load.bytes(),
        Cost.PRODUCT,
        load.bytes() * iterations * (1 + FURTHER_PRODUCT * (leaders - 1)),
        Cost.ITERATED,
        sides * vertices * iterations * leaders,
        Cost.CHECKED,
        sides * pairs(vertices, CHECK_POINTS, sources));
  }

  /**
   * Of the error estimate: part of the iterations again, and two waves of each run at some points.
   */
  Map<Cost, Double> estimate(Workload load) {
    Map<Cost, Double> units = new EnumMap<>(solve(load));
    units.keySet().removeIf(cost -> cost.phase != Phase.SOLVING);
    double share = Math.max(ESTIMATE_ITERATIONS, ESTIMATE_FOR_GAS * gasSize(load));
    units.replaceAll((cost, count) -> share * count);
    units.put(Cost.CHECKED, pairs(load.vertices(), ESTIMATE_POINTS, 2 * sources));
    return units;
  }

  /** Of the fields, analyses and files of one frequency. */
  Map<Cost, Double> results(Workload load) {
    double vertices = load.vertices();
    double wavelength = scene.exterior().wavelength(load.frequency());
    double points =
        output.probes().size()
            + planePoints
            + output.volumes().stream()
                .mapToDouble(it -> Framing.points(it, wavelength).size())
                .sum();
    double directions = output.farField().size();
    double fields = (FieldEvaluator.needsGradients(output.quantities()) ? 4 : 1) * sources;
    // Only a lone body's balances of plane waves gain from a batch.
    boolean batched = planeWaves && scene.bodies().size() == 1 && scene.mirrors().isEmpty();
    return Map.of(
        Cost.SAMPLED,
        pairs(vertices, points, fields) + pairs(vertices, directions, sources),
        Cost.HEARD,
        (points / POINTS_OF_A_VERTEX + vertices / 4) * rims(load),
        Cost.STRAINED,
        solidPoints * sources,
        Cost.ANALYSED,
        balances || !planeWaves ? vertices * (batched ? together(sources) : sources) : 0,
        Cost.ECHOED,
        planeWaves ? vertices * sources : 0,
        Cost.WRITTEN,
        ((surfaces ? vertices : 0) + points / 4 + directions) * sources);
  }

  /** Of vertices and points, in a sum of so many waves over the surfaces and their images. */
  private double pairs(double vertices, double points, double waves) {
    double all = vertices * scene.mirrors().imageCount();
    return together(waves) * all * points / (1 + all * points / (DIRECT * (all + points)));
  }

  /** Of a key of the output that spares work. */
  private static boolean isOn(String key, Case problem) {
    return Optional.ofNullable(problem.tables().get(key))
        .map(it -> it.flag(key, true))
        .orElse(true);
  }

  private static double together(double waves) {
    return 1 + FURTHER_SUM * (waves - 1);
  }

  /** How many of some points lie in elastic solids, judged from a sample. */
  private double inSolids(int count, IntFunction<Vec3> point) {
    if (scene.solidRegions().isEmpty() || count == 0) {
      return 0;
    }
    return new Random(1)
            .ints(SAMPLE, 0, count)
            .map(i -> Scene.region(scene.regions().locate(point.apply(i))))
            .filter(scene.solidRegions()::contains)
            .count()
        * (double) count
        / SAMPLE;
  }

  /** The faces of all transducers, weighed by the nodes that their rims need. */
  private double rims(Workload load) {
    return Math.min(faces, MOST_FACES * sources) * (1 + wavenumber(load) * faceRadius / 20);
  }

  /** The wavenumber times the scene's radius. */
  private double size(Workload load) {
    return wavenumber(load) * scene.bounds().diameter() / 2;
  }

  private double gasSize(Workload load) {
    return gasSize(scene) * load.frequency() / scene.frequency();
  }

  /**
   * The mean radius of the largest gas body, times the wavenumber within it; zero if there is none.
   */
  static double gasSize(Scene scene) {
    return IntStream.range(0, scene.bodies().size())
        .filter(body -> scene.isFilled(scene.inside(body)) && scene.densityRatio(body) < GAS)
        .mapToDouble(
            body ->
                scene.wavenumber(scene.inside(body)).abs()
                    * Math.sqrt(scene.mesh(body).area() / (4 * Math.PI)))
        .max()
        .orElse(0);
  }

  private double wavenumber(Workload load) {
    return 2 * Math.PI / scene.exterior().wavelength(load.frequency());
  }
}
