package org.sonobem.engine.sampling;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.complex.Complex;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.Vec3;
import org.sonobem.api.mesh.Mirrors;
import org.sonobem.api.model.Plane;
import org.sonobem.api.simulation.Fields;
import org.sonobem.api.simulation.Run;
import org.sonobem.api.simulation.Scene;
import org.sonobem.api.simulation.Topology;
import org.sonobem.linalg.SphereRule;

/** The far field round the three circles of the axes, for a report to draw. */
final class FarPatterns {
  private static final int FEWEST_ANGLES = 180;
  private static final int MOST_ANGLES = 1440;

  private FarPatterns() {}

  /** Directions that lead into a mirror get no sound. */
  static List<Fields.Pattern> of(SampledField sound, Run run) {
    Scene scene = sound.scene();
    if (!scene.radiates()) {
      return List.of();
    }
    // A body of size D has about kD lobes round the circle; each gets eight samples.
    double size = scene.wavenumber(Topology.EXTERIOR).abs() * scene.wholeBounds().diameter();
    int count = FEWEST_ANGLES * (int) Math.ceil(Math.min(MOST_ANGLES, 8 * size) / FEWEST_ANGLES);
    int samples = Math.min(count, 2 * bandwidth(scene) + 1);
    List<Vec3> sampled =
        Stream.of(Plane.Axes.values()).flatMap(axes -> circle(axes, samples).stream()).toList();
    List<Run> one = List.of(run);
    Reading found =
        Reading.of(one, sound.representation().coarse().farField(sound.withErrors(one), sampled))
            .get(0);
    List<Fields.Pattern> patterns = new ArrayList<>();
    for (Plane.Axes axes : Plane.Axes.values()) {
      Reading own =
          found.map(it -> it.slice(patterns.size() * samples, (patterns.size() + 1) * samples));
      List<Vec3> circle = circle(axes, count);
      Reading far =
          samples == count
              ? own
              : own.map(
                  it -> turned(interpolated(turned(it, axes, scene, 1), count), axes, scene, -1));
      double[] bars = Vicinity.ofCircle(circle, scene).bars(run, far, far, sound.faintestEcho(run));
      silenceBehind(scene.mirrors(), circle, far.values(), bars);
      Fields fields =
          Fields.builder()
              .farField(circle, far.values(), sound.amplitude(run))
              .farFieldErrors(bars)
              .build();
      patterns.add(new Fields.Pattern(axes, fields.farField(), fields.farFieldErrors()));
    }
    return patterns;
  }

  /** The degree beyond which the far field about the scene's centre has nothing that counts. */
  static int bandwidth(Scene scene) {
    return SphereRule.degree(
        scene.meshes(Topology.EXTERIOR),
        scene.wholeBounds().centre(),
        scene.wavenumber(Topology.EXTERIOR).abs());
  }

  /**
   * Zeroes the amplitudes, and any bars, of the directions that lead into a mirror, and tells if
   * there are any.
   */
  static boolean silenceBehind(
      Mirrors mirrors, List<Vec3> directions, ComplexVector amplitudes, double... bars) {
    boolean any = false;
    for (int i = 0; !mirrors.isEmpty() && i < directions.size(); i++) {
      if (mirrors.walls().away(directions.get(i)).distanceTo(directions.get(i)) > 1e-9) {
        amplitudes.set(i, Complex.ZERO);
        if (bars.length > 0) {
          bars[i] = 0;
        }
        any = true;
      }
    }
    return any;
  }

  private static List<Vec3> circle(Plane.Axes axes, int count) {
    return IntStream.range(0, count)
        .mapToDouble(i -> 2 * Math.PI * i / count)
        .mapToObj(angle -> axes.point(Math.cos(angle), Math.sin(angle), 0))
        .toList();
  }

  /** Refers the amplitudes round a circle to the scene's centre, or back to the origin. */
  private static ComplexVector turned(
      ComplexVector values, Plane.Axes axes, Scene scene, double way) {
    List<Vec3> circle = circle(axes, values.size());
    Vec3 centre = scene.wholeBounds().centre();
    Complex k = scene.wavenumber(Topology.EXTERIOR);
    ComplexVector turned = new ComplexVector(values.size());
    for (int i = 0; i < values.size(); i++) {
      turned.set(
          i, values.get(i).multiply(k.multiplyImaginary(way * circle.get(i).dot(centre)).exp()));
    }
    return turned;
  }

  /** The trigonometric polynomial through an odd number of even samples, at more of them. */
  private static ComplexVector interpolated(ComplexVector samples, int count) {
    int size = samples.size();
    ComplexVector values = new ComplexVector(count);
    double[] sines =
        IntStream.range(0, size).mapToDouble(j -> Math.sin(Math.PI * j / size)).toArray();
    double[] cosines =
        IntStream.range(0, size).mapToDouble(j -> Math.cos(Math.PI * j / size)).toArray();
    for (int i = 0; i < count; i++) {
      // Dirichlet's kernel, sin(nh) / (n sin h), at half the angle h from each sample.
      double sine = Math.sin(Math.PI * i / count);
      double cosine = Math.cos(Math.PI * i / count);
      double wave = Math.sin(Math.PI * ((long) i * size % (2L * count)) / count) / size;
      for (int j = 0; j < size; j++) {
        double weight =
            (long) i * size == (long) j * count
                ? 1
                : (j % 2 == 0 ? wave : -wave) / (sine * cosines[j] - cosine * sines[j]);
        values.re()[i] += weight * samples.re()[j];
        values.im()[i] += weight * samples.im()[j];
      }
    }
    return values;
  }
}
