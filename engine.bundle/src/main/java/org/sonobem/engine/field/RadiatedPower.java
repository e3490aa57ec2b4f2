package org.sonobem.engine.field;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.Vec3;
import org.sonobem.api.model.Medium;
import org.sonobem.api.operator.Traces;
import org.sonobem.api.simulation.Run;
import org.sonobem.api.simulation.Topology;
import org.sonobem.api.simulation.Topology.Face;
import org.sonobem.engine.scene.Scene;

/** The power that vibrations send into the exterior, and how it is aimed. */
public final class RadiatedPower {
  /**
   * Beyond this degree the directions cost too much, and the flow through the surfaces is exact
   * enough.
   */
  private static final int HIGHEST_DEGREE = 63;

  /** The peak is sought round so many of the loudest directions, in so many ever finer rounds. */
  private static final int CANDIDATES = 3;

  private static final int ROUNDS = 3;

  private final Scene scene;
  private final Representation representation;
  private final Wave wave;
  private final Medium medium;

  private RadiatedPower(Scene scene, Representation representation, Wave wave) {
    this.scene = scene;
    this.representation = representation;
    this.wave = wave;
    medium = scene.exterior();
  }

  /** Empty unless only vibrations sound. */
  public static Optional<Run.Radiation> of(Scene scene, Representation representation, Wave wave) {
    return wave.incidence().fields().isEmpty()
        ? Optional.of(new RadiatedPower(scene, representation, wave).radiation())
        : Optional.empty();
  }

  /** A small body's flow is nearly all reactive, so the far field gives the power where it can. */
  private Run.Radiation radiation() {
    int degree = FarPatterns.bandwidth(scene);
    SphereRule rule = SphereRule.of(Math.min(HIGHEST_DEGREE, degree), scene.mirrors());
    List<Vec3> directions = rule.directions();
    double[] squares = squares(directions);
    double impedance = 2 * medium.density() * medium.speed();
    double far =
        IntStream.range(0, squares.length).mapToDouble(i -> rule.weights()[i] * squares[i]).sum()
            / impedance;
    boolean resolved = degree <= HIGHEST_DEGREE;
    double power = resolved && medium.attenuation() == 0 ? far : flow();
    double index =
        10
            * Math.log10(
                4
                    * Math.PI
                    * peak(directions, squares, rule.spacing())
                    / impedance
                    / (resolved || medium.attenuation() > 0 ? far : power));
    return new Run.Radiation(
        power,
        power / wave.incidence().motion().planarPower(),
        Double.isFinite(index) ? OptionalDouble.of(index) : OptionalDouble.empty());
  }

  /** ½ Re ∫ p v̄ over the exterior's boundary, with v = ψ / iωρ. */
  private double flow() {
    double sum = 0;
    for (Face face : scene.boundary(Topology.EXTERIOR)) {
      Traces traces = wave.traces().get(face.body());
      sum +=
          AbsorbedPower.product(
                  representation.mass(scene.mesh(face.body())),
                  traces.dirichlet(),
                  traces.neumann())
              .getImaginary();
    }
    return sum / (4 * Math.PI * scene.frequency() * medium.density());
  }

  /** The largest |F|². A beam that is narrower than the grid is likeliest along an axis. */
  private double peak(List<Vec3> grid, double[] squares, double spacing) {
    List<Vec3> best = loudest(grid, squares);
    double peak = 0;
    for (int round = 0; round < ROUNDS; round++) {
      double step = spacing / Math.pow(3.5, round + 0.7);
      List<Vec3> tried = new ArrayList<>();
      IntStream.range(0, round == 0 ? 6 : 0)
          .forEach(i -> tried.add(Vec3.ZERO.with(i / 2, 1 - 2 * (i % 2))));
      for (Vec3 centre : best) {
        Vec3 across =
            centre.cross(Math.abs(centre.x()) < 0.7 ? new Vec3(1, 0, 0) : new Vec3(0, 1, 0)).unit();
        for (int i = 0; i < 25; i++) {
          int row = i / 5;
          tried.add(
              centre
                  .plus(across.times((i % 5 - 2) * step))
                  .plus(centre.cross(across).times((row - 2) * step))
                  .unit());
        }
      }
      double[] found = squares(tried);
      peak = Math.max(peak, Arrays.stream(found).max().orElseThrow());
      best = loudest(tried, found);
    }
    return peak;
  }

  private static List<Vec3> loudest(List<Vec3> directions, double[] squares) {
    return IntStream.range(0, squares.length)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> -squares[i]))
        .limit(CANDIDATES)
        .map(directions::get)
        .toList();
  }

  private double[] squares(List<Vec3> directions) {
    ComplexVector far = representation.rough().farField(List.of(wave), directions).get(0);
    return IntStream.range(0, far.size()).mapToDouble(i -> far.get(i).norm()).toArray();
  }
}
