package org.sonobem.sweeps;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.Vec3;
import org.sonobem.api.field.Emitter;
import org.sonobem.api.simulation.MeshedBody;
import org.sonobem.api.simulation.Run;
import org.sonobem.linalg.Phases;

/**
 * The way that one source's sound has come to each vertex. With that delay taken out, its traces
 * change slowly with the frequency.
 */
final class Delays {
  private static final int SITES_ACROSS = 8;

  /** For each body, in m. */
  private final List<double[]> paths = new ArrayList<>();

  private final double speed;

  Delays(Run run, List<Emitter> emitters) {
    speed = run.exterior().speed();
    double size =
        run.bodies().stream()
            .mapToDouble(body -> body.mesh().bounds().diameter())
            .max()
            .orElseThrow();
    List<Vec3> sites = new ArrayList<>();
    for (Emitter emitter : emitters) {
      sites.addAll(
          emitter.vibration().isPresent()
              ? List.of(vibrating(run))
              : emitter.sites(size / SITES_ACROSS));
    }
    Vec3 centre =
        sites.stream().reduce(Vec3.ZERO, Vec3::plus).times(1.0 / Math.max(1, sites.size()));
    Vec3 direction = run.direction().orElse(Vec3.ZERO);
    for (MeshedBody body : run.bodies()) {
      paths.add(
          IntStream.range(0, body.mesh().vertexCount())
              .mapToObj(body.mesh()::vertex)
              .mapToDouble(at -> sites.isEmpty() ? direction.dot(at) : centre.distanceTo(at))
              .toArray());
    }
  }

  /**
   * The factor for each of a body's vertices, by which a rise in frequency turns the incident
   * sound.
   */
  ComplexVector turn(int body, double rise) {
    double[] own = paths.get(body);
    ComplexVector phases = new ComplexVector(own.length);
    Phases.exp(Complex.ofCartesian(2 * Math.PI * rise / speed, 0), own, own.length, phases);
    return phases;
  }

  /** A vector with one or more values for each vertex, times such factors. */
  static ComplexVector turned(ComplexVector vector, ComplexVector phases) {
    ComplexVector product = new ComplexVector(vector.size());
    double[] cos = phases.re();
    double[] sin = phases.im();
    for (int from = 0; from < vector.size(); from += cos.length) {
      for (int i = 0; i < cos.length; i++) {
        double re = vector.re()[from + i];
        double im = vector.im()[from + i];
        product.re()[from + i] = re * cos[i] - im * sin[i];
        product.im()[from + i] = re * sin[i] + im * cos[i];
      }
    }
    return product;
  }

  /** The centre of what vibrates. */
  private static Vec3 vibrating(Run run) {
    Vec3 sum = Vec3.ZERO;
    double weights = 0;
    for (int body = 0; body < run.bodies().size(); body++) {
      ComplexVector flux = run.traces().get(body).neumann();
      for (int i = 0; i < flux.size(); i++) {
        sum = sum.plus(run.bodies().get(body).mesh().vertex(i).times(flux.get(i).norm()));
        weights += flux.get(i).norm();
      }
    }
    return weights > 0 ? sum.times(1 / weights) : Vec3.ZERO;
  }
}
