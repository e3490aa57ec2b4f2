package org.sonobem.engine.field;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.Vec3;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.operator.Traces;
import org.sonobem.api.simulation.Verdict;
import org.sonobem.engine.scene.Scene;

/**
 * Judges a solution without a reference: each region's representation must vanish outside that
 * region. docs/trust.md has the calibration.
 */
public final class SelfCheck {
  /** Above this a run warns. */
  public static final double DOUBTFUL = 0.03;

  /** Above this a run fails. */
  public static final double FAILED = 0.15;

  /** A surface in shadow is judged against this part of its region's loudest surface. */
  private static final double SHADOW = 0.25;

  /** A region that sound hardly reaches is judged against this part of the incident field. */
  private static final double SILENCE = 1e-4;

  /** A leak that has faded more than this is lost in the error of its own evaluation. */
  private static final double MOST_NEPERS = 5;

  /**
   * What the check found.
   *
   * @param near the worst null field beside a surface, relative to the field there
   * @param body the body of that surface
   * @param distant the null field far from the bodies, relative to the scattered field
   */
  public record Finding(double near, int body, double distant) {
    public double value() {
      return Math.max(near, distant);
    }

    public Verdict verdict() {
      if (value() <= DOUBTFUL) {
        return Verdict.TRUSTED;
      }
      return value() <= FAILED ? Verdict.DOUBTFUL : Verdict.FAILED;
    }
  }

  private final Scene scene;
  private final Representation representation;
  private final Map<Integer, List<List<Vec3>>> points = new TreeMap<>();
  private final List<double[]> vertexAreas = new ArrayList<>();

  public SelfCheck(Scene scene, Representation representation) {
    this.scene = scene;
    this.representation = representation;
    for (int region : scene.filledRegions()) {
      points.put(
          region,
          scene.boundary(region).stream()
              .map(body -> CheckPoints.across(scene, region, body))
              .toList());
    }
    scene.bodies().forEach(body -> vertexAreas.add(vertexAreas(body.mesh())));
  }

  /** One finding for each wave, given its {@link Representation#loads}. */
  public List<Finding> of(List<Wave> waves, List<Map<Integer, Traces>> loads) {
    double[] distant = distant(waves);
    List<Finding> findings = new ArrayList<>();
    Arrays.stream(distant).forEach(value -> findings.add(new Finding(0, 0, value)));
    double[] floors = loads.stream().mapToDouble(load -> SILENCE * loudest(load)).toArray();
    points.forEach(
        (region, sets) -> {
          List<Integer> boundary = scene.boundary(region);
          List<Vec3> all = sets.stream().flatMap(List::stream).toList();
          List<ComplexVector> nullFields = representation.total(region, waves, all);
          for (int w = 0; w < waves.size(); w++) {
            double[] levels = levels(region, waves.get(w), loads.get(w));
            double floor = Math.max(floors[w], SHADOW * Arrays.stream(levels).max().orElse(0));
            int from = 0;
            for (int s = 0; s < sets.size(); s++) {
              int count = sets.get(s).size();
              double size = nullFields.get(w).slice(from, from + count).norm();
              double near = ratio(size, Math.sqrt(count) * Math.max(levels[s], floor));
              if (near > findings.get(w).near) {
                findings.set(w, new Finding(near, boundary.get(s), distant[w]));
              }
              from += count;
            }
          }
        });
    return findings;
  }

  /**
   * The field that each surface's null field is measured against. Where the sources are, it is the
   * incident one, so that a resonance cannot hide an error behind its own large traces.
   */
  private double[] levels(int region, Wave wave, Map<Integer, Traces> loads) {
    Traces load = loads.get(region);
    if (load != null && loads.size() == 1) {
      return incidentLevels(region, load);
    }
    List<Integer> boundary = scene.boundary(region);
    double[] levels = load == null ? new double[boundary.size()] : incidentLevels(region, load);
    for (int s = 0; s < levels.length; s++) {
      int body = boundary.get(s);
      double[] areas = vertexAreas.get(body);
      double radius = Math.sqrt(Arrays.stream(areas).sum() / (4 * Math.PI));
      double length = Math.min(radius, 1 / scene.wavenumber(region).abs());
      double side = body == region - 1 ? scene.densityRatio(body) : 1;
      Traces traces = wave.traces().get(body);
      double level =
          Math.hypot(rms(traces.dirichlet(), areas), side * length * rms(traces.neumann(), areas));
      levels[s] = Math.max(levels[s], level);
    }
    return levels;
  }

  private double[] incidentLevels(int region, Traces load) {
    List<Integer> boundary = scene.boundary(region);
    double[] levels = new double[boundary.size()];
    int from = 0;
    for (int s = 0; s < levels.length; s++) {
      double[] areas = vertexAreas.get(boundary.get(s));
      ComplexVector values = load.dirichlet().slice(from, from + areas.length);
      for (int i = 0; i < areas.length; i++) {
        values.re()[i] /= areas[i];
        values.im()[i] /= areas[i];
      }
      levels[s] = rms(values, areas);
      from += areas.length;
    }
    return levels;
  }

  private double loudest(Map<Integer, Traces> loads) {
    return loads.entrySet().stream()
        .flatMapToDouble(load -> Arrays.stream(incidentLevels(load.getKey(), load.getValue())))
        .max()
        .orElse(0);
  }

  /**
   * A weak or small scatterer can be all wrong with a null field that is tiny beside the incident
   * one. What the bodies' inner representations leak far away is the error of the scattered field.
   */
  private double[] distant(List<Wave> waves) {
    List<Integer> leaking =
        scene.boundary(0).stream().filter(body -> scene.isFilled(body + 1)).toList();
    boolean scatters =
        scene.bodies().stream().anyMatch(body -> !body.material().equals(scene.exterior()));
    double[] errors = new double[waves.size()];
    if (leaking.isEmpty() || !scatters) {
      return errors;
    }
    List<Vec3> far = CheckPoints.distant(scene);
    List<ComplexVector> leaks = waves.stream().map(wave -> new ComplexVector(far.size())).toList();
    for (int body : leaking) {
      List<ComplexVector> leak = representation.total(body + 1, waves, far);
      for (int i = 0; i < far.size(); i++) {
        double weight = leakWeight(body, far.get(i));
        for (int w = 0; w < errors.length; w++) {
          leaks.get(w).set(i, leaks.get(w).get(i).add(leak.get(w).get(i).multiply(weight)));
        }
      }
    }
    for (Breathing bubble : Breathing.in(scene)) {
      for (int w = 0; w < errors.length; w++) {
        bubble.addLeak(waves.get(w), far, leaks.get(w));
      }
    }
    List<ComplexVector> scattered = representation.radiated(0, waves, far);
    Arrays.setAll(errors, w -> ratio(leaks.get(w).norm(), scattered.get(w).norm()));
    return errors;
  }

  /** A heavy body keeps a leak in, and what gets out fades as the exterior's waves do. */
  private double leakWeight(int body, Vec3 point) {
    double transmitted = 2 / (1 + scene.densityRatio(body));
    double excessLoss =
        scene.wavenumber(body + 1).getImaginary() - scene.wavenumber(0).getImaginary();
    if (excessLoss == 0) {
      return transmitted;
    }
    Mesh mesh = scene.mesh(body);
    double way =
        IntStream.range(0, mesh.vertexCount())
            .mapToDouble(i -> mesh.vertex(i).distanceTo(point))
            .min()
            .orElseThrow();
    return transmitted * Math.exp(Math.min(MOST_NEPERS, excessLoss * way));
  }

  /** Silence has no error, and whatever is not a number has the largest. */
  private static double ratio(double error, double size) {
    double ratio = error == 0 ? 0 : error / size;
    return Double.isFinite(ratio) ? ratio : Double.MAX_VALUE;
  }

  private static double rms(ComplexVector values, double[] areas) {
    double sum = 0;
    double area = 0;
    for (int i = 0; i < areas.length; i++) {
      sum += areas[i] * (values.re()[i] * values.re()[i] + values.im()[i] * values.im()[i]);
      area += areas[i];
    }
    return Math.sqrt(sum / area);
  }

  private static double[] vertexAreas(Mesh mesh) {
    double[] areas = new double[mesh.vertexCount()];
    for (int triangle = 0; triangle < mesh.triangleCount(); triangle++) {
      double third = mesh.area(triangle) / 3;
      for (int corner = 0; corner < 3; corner++) {
        areas[mesh.corner(triangle, corner)] += third;
      }
    }
    return areas;
  }
}
