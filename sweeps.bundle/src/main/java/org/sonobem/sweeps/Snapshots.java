package org.sonobem.sweeps;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.numbers.complex.Complex;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.field.Deformation;
import org.sonobem.api.field.Emitter;
import org.sonobem.api.operator.Traces;
import org.sonobem.api.simulation.Run;
import org.sonobem.linalg.Vectors;

/** One source's runs on the meshes of a band, and sums of their traces. */
final class Snapshots {
  /**
   * A narrow resonance shows first in a solid's motion, but that has ten times the pressure's
   * noise.
   */
  private static final double MOTION = 0.1;

  private final Delays delays;
  private final List<Run> runs = new ArrayList<>();
  private final Gram gram = new Gram();

  /** For each body, the factors that make its vectors count alike, and the first run's size 1. */
  private final List<double[]> scales = new ArrayList<>();

  Snapshots(Run first, List<Emitter> emitters) {
    delays = new Delays(first, emitters);
    double wave = first.exterior().wavelength(first.frequency()) / (2 * Math.PI);
    double squares = 0;
    for (int body = 0; body < first.bodies().size(); body++) {
      List<ComplexVector> parts = parts(first, body);
      double length =
          Math.min(wave, Math.sqrt(first.bodies().get(body).mesh().area() / (4 * Math.PI)));
      double size = Math.hypot(parts.get(0).norm(), length * parts.get(1).norm());

      double motion =
          parts.size() > 2 && parts.get(2).norm() > 0 ? MOTION * size / parts.get(2).norm() : 0;
      scales.add(new double[] {1, length, motion, 0});
      squares += size * size;
    }
    double size = squares > 0 ? Math.sqrt(squares) : 1;
    scales.forEach(own -> Arrays.setAll(own, i -> own[i] / size));
  }

  /** Returns its inner products with the earlier runs, and with itself. */
  ComplexVector add(Run run) {
    runs.add(run);
    ComplexVector products = new ComplexVector(runs.size());
    for (int body = 0; body < scales.size(); body++) {
      List<ComplexVector> own = parts(run, body);
      double[] scale = scales.get(body);
      for (int j = 0; j < runs.size(); j++) {
        ComplexVector phases = delays.turn(body, run.frequency() - runs.get(j).frequency());
        List<ComplexVector> earlier = parts(runs.get(j), body);
        for (int part = 0; part < own.size() && scale[part] > 0; part++) {
          products.set(
              j,
              products
                  .get(j)
                  .add(
                      Vectors.dot(Delays.turned(earlier.get(part), phases), own.get(part))
                          .multiply(scale[part] * scale[part])));
        }
      }
    }
    gram.add(products);
    return products;
  }

  Run run(int sample) {
    return runs.get(sample);
  }

  Gram gram() {
    return gram;
  }

  /**
   * A run with only the traces that a sum of the samples has at a frequency.
   *
   * @param doubt the coefficients of a further sum, which joins the samples' own errors
   */
  Run sum(double frequency, ComplexVector coefficients, ComplexVector doubt) {
    Run first = runs.get(0);
    boolean judged =
        runs.subList(0, coefficients.size()).stream().noneMatch(run -> run.errorTraces().isEmpty());
    List<Traces> traces = new ArrayList<>();
    List<Traces> errors = new ArrayList<>();
    Map<Integer, Deformation> deformations = new TreeMap<>();
    for (int body = 0; body < scales.size(); body++) {
      List<ComplexVector> sums = zeros(parts(first, body));
      List<ComplexVector> error = zeros(sums.subList(0, judged ? 2 : 0));
      for (int j = 0; j < coefficients.size(); j++) {
        Complex weight = coefficients.get(j);
        if (weight.norm() + doubt.get(j).norm() == 0) {
          continue;
        }
        ComplexVector phases = delays.turn(body, frequency - runs.get(j).frequency());
        List<ComplexVector> parts = parts(runs.get(j), body);
        for (int part = 0; part < sums.size(); part++) {
          ComplexVector turned = Delays.turned(parts.get(part), phases);
          Vectors.addScaled(sums.get(part), weight, turned);
          if (part < error.size()) {
            Traces own = runs.get(j).errorTraces().get(body);
            Vectors.addScaled(error.get(part), doubt.get(j), turned);
            Vectors.addScaled(
                error.get(part),
                weight,
                Delays.turned(part == 0 ? own.dirichlet() : own.neumann(), phases));
          }
        }
      }
      traces.add(new Traces(sums.get(0), sums.get(1)));
      if (judged) {
        errors.add(new Traces(error.get(0), error.get(1)));
      }
      if (sums.size() > 2) {
        deformations.put(body, new Deformation(sums.get(2), sums.get(3)));
      }
    }
    return Run.builder(frequency, first.exterior())
        .traces(traces)
        .errorTraces(errors)
        .deformations(deformations)
        .build();
  }

  private static List<ComplexVector> parts(Run run, int body) {
    Traces traces = run.traces().get(body);
    Deformation solid = run.deformations().get(body);
    return solid == null
        ? List.of(traces.dirichlet(), traces.neumann())
        : List.of(traces.dirichlet(), traces.neumann(), solid.displacement(), solid.traction());
  }

  private static List<ComplexVector> zeros(List<ComplexVector> like) {
    return like.stream().map(it -> new ComplexVector(it.size())).toList();
  }
}
