package org.sonobem.engine.budget;

import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.model.Case;
import org.sonobem.api.simulation.Scene;
import org.sonobem.engine.session.Phase;
import org.sonobem.engine.system.Setup;

/**
 * Predicts the time that a case still takes once it is planned. docs/methods/performance.md has the
 * method.
 */
public final class Forecast {
  /** A solve that is expected to take longer says so, and what an accuracy would cost instead. */
  public static final double LONG_SECONDS = 60;

  private static final double START_SECONDS = 2.1;

  /** The chance of a second solve, where the first mesh is often too coarse. */
  private static final double OFTEN = 0.6;

  /** From this size on a gas has modes of its own, and its wavelength makes the mesh fine. */
  private static final double RINGING = 1;

  /** Of the angle between the normals at a sharp edge. */
  private static final double SHARP_COSINE = 0.3;

  /** On a larger mesh, the edges are too small a share to spoil the whole. */
  private static final int FEW_VERTICES = 10_000;

  /** A refined mesh has so many times the vertices. */
  private static final double REFINED = 1.6;

  /**
   * The seconds of one core that Java's compiler, and code that waits for it, add to a phase of one
   * second. A longer phase makes more code hot, so they grow with a power of its length.
   */
  private static final Map<Phase, Double> COMPILING =
      Map.of(
          Phase.SOURCES,
          1.2,
          Phase.ASSEMBLY,
          5.5,
          Phase.SOLVING,
          2.2,
          Phase.CHECKING,
          1.2,
          Phase.ESTIMATING,
          2.0,
          Phase.FIELDS,
          2.4,
          Phase.WRITING,
          1.0);

  private static final double COMPILING_POWER = 0.3;
  private static final double MOST_CORES_COMPILING = 3;

  private final List<Double> frequencies;
  private final List<Double> solves;
  private final Counts counts;
  private final int threads;
  private final double roughShare;
  private final double furtherSolves;

  /**
   * @param solves for each, the frequency whose meshes it has
   * @param setup of the highest frequency
   * @param roughShare the share of the vertices in the error estimate's own mesh; 0 if it has none
   * @param refinable whether an accuracy chooses the meshes
   */
  public Forecast(
      Case problem,
      List<Double> solves,
      Setup setup,
      int threads,
      double roughShare,
      boolean refinable) {
    frequencies = problem.frequencies();
    counts = new Counts(problem, setup);
    this.threads = threads;
    this.solves = solves;
    this.roughShare = roughShare;
    furtherSolves = refinable ? furtherSolves(setup.scene()) : 0;
  }

  /** How many times a frequency is solved again on a finer mesh, on average. */
  private static double furtherSolves(Scene scene) {
    double gas = Counts.gasSize(scene);

    for (int body = 0; body < scene.bodies().size(); body++) {
      if ((gas > 0 && gas < RINGING)
          || scene.topology().isCavity(body)
          || (scene.vertexCount() < FEW_VERTICES && hasBareEdges(scene.mesh(body)))) {
        return OFTEN;
      }
    }
    return 0;
  }

  /** Whether most triangles at its sharp edges are of the usual size, and not in narrow rows. */
  private static boolean hasBareEdges(Mesh mesh) {
    int[] last = new int[mesh.vertexCount()];
    int[] corners = mesh.corners();
    IntStream.range(0, corners.length).forEach(i -> last[corners[i]] = i / 3);
    int[] sharp =
        IntStream.range(0, corners.length)
            .filter(i -> mesh.normal(i / 3).dot(mesh.normal(last[corners[i]])) < SHARP_COSINE)
            .toArray();
    double usual = mesh.area() / mesh.triangleCount();
    long bare = IntStream.of(sharp).filter(i -> mesh.area(i / 3) > usual / 2).count();
    return bare > Math.max(sharp.length / 2.0, Math.sqrt(mesh.triangleCount()));
  }

  /** The time before the first phase. */
  public static double startSeconds(Pace pace) {
    return START_SECONDS * pace.plain();
  }

  /**
   * The seconds on the clock of each phase.
   *
   * @param fewestVertices those of the lowest frequency
   */
  public Map<String, Double> phases(Workload highest, double fewestVertices, Pace pace) {
    Map<Phase, Double> work = new EnumMap<>(Phase.class);
    Set<Double> known = new HashSet<>();
    for (double frequency : solves) {
      Workload load = highest.at(frequency, fewestVertices);
      addSolve(work, load, 1);
      if (known.add(frequency)) {
        Workload refined = load.times(REFINED);
        // The highest frequency is meshed already, and a mesh that does not change is made once.
        boolean remeshed =
            frequency < highest.frequency() && load.vertices() > 1.01 * fewestVertices;
        double meshed = (remeshed ? load.vertices() : 0) + furtherSolves * refined.vertices();
        add(work, Map.of(Cost.REMESHED, meshed), 1);
        addSolve(work, refined, furtherSolves);
      }
    }
    frequencies.forEach(it -> add(work, counts.results(highest.at(it, fewestVertices)), 1));
    return Phase.named(phase -> onTheClock(phase, work.getOrDefault(phase, 0.0), pace));
  }

  private void addSolve(Map<Phase, Double> work, Workload load, double times) {
    add(work, counts.solve(load), times);
    Map<Cost, Double> estimate =
        roughShare > 0 ? counts.solve(load.times(roughShare)) : counts.estimate(load);
    estimate.forEach(
        (cost, count) -> work.merge(Phase.ESTIMATING, times * count * cost.seconds, Double::sum));
  }

  private static void add(Map<Phase, Double> work, Map<Cost, Double> units, double times) {
    units.forEach(
        (cost, count) -> work.merge(cost.phase, times * count * cost.seconds, Double::sum));
  }

  private double onTheClock(Phase phase, double work, Pace pace) {
    int processors = Runtime.getRuntime().availableProcessors();
    double running =
        phase == Phase.MESHING || phase == Phase.WRITING
            ? work * pace.plain()
            : work * pace.numeric() / cores(Math.min(threads, processors));
    double compiling = COMPILING.getOrDefault(phase, 0.0) * Math.pow(work, COMPILING_POWER);
    return running + compiling * pace.plain() / Math.min(MOST_CORES_COMPILING, cores(processors));
  }

  private static double cores(int threads) {
    return Math.pow(threads, 0.85);
  }
}
