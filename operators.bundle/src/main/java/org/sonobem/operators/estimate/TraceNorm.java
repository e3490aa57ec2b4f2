package org.sonobem.operators.estimate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.operator.Traces;
import org.sonobem.api.simulation.Scene;
import org.sonobem.api.simulation.Topology;

/**
 * Joins the traces of a scene into one vector, weighted so that one solution has a size of one in
 * each region. So the faint field inside a gas counts as much as the loud one round it.
 *
 * @param roots for each body, the root of the area of each vertex
 * @param factors for each body, that of its pressures and then that of their derivatives
 */
record TraceNorm(List<double[]> roots, double[] factors) {

  /** A region that sound hardly reaches is measured against this share of the loudest. */
  private static final double SILENCE = 1e-4;

  /** Gives the norm of any solution of the scene. */
  static Function<List<Traces>, TraceNorm> in(Scene scene) {
    List<double[]> roots =
        scene.bodies().stream()
            .map(
                body ->
                    Arrays.stream(body.basis().integrals())
                        .map(area -> Math.sqrt(Math.max(area, Double.MIN_NORMAL)))
                        .toArray())
            .toList();
    List<double[]> sides =
        scene.filledRegions().stream().map(region -> side(scene, region)).toList();
    return solution -> {
      double[] sizes = new double[2 * roots.size()];
      Arrays.setAll(sizes, part -> weighted(part(solution, part), roots.get(part / 2), 1).norm());
      double[] levels =
          sides.stream()
              .mapToDouble(
                  side ->
                      Math.sqrt(
                          IntStream.range(0, sizes.length)
                              .mapToDouble(part -> Math.pow(side[part] * sizes[part], 2))
                              .sum()))
              .toArray();
      double least = SILENCE * Arrays.stream(levels).max().orElse(0);
      double[] factors = new double[sizes.length];
      Arrays.setAll(
          factors,
          part ->
              least == 0
                  ? 0
                  : IntStream.range(0, levels.length)
                      .mapToDouble(
                          region -> sides.get(region)[part] / Math.max(least, levels[region]))
                      .max()
                      .orElse(0));
      return new TraceNorm(roots, factors);
    };
  }

  ComplexVector joined(List<Traces> traces) {
    ComplexVector joined = new ComplexVector(2 * roots.stream().mapToInt(it -> it.length).sum());
    for (int part = 0, at = 0; part < factors.length; at += roots.get(part++ / 2).length) {
      joined.put(at, weighted(part(traces, part), roots.get(part / 2), factors[part]));
    }
    return joined;
  }

  /** The traces of a vector. They are zero on a body that no fluid touches. */
  List<Traces> split(ComplexVector joined) {
    List<ComplexVector> parts = new ArrayList<>();
    for (int part = 0, at = 0; part < factors.length; at += roots.get(part++ / 2).length) {
      double[] inverses = Arrays.stream(roots.get(part / 2)).map(root -> 1 / root).toArray();
      parts.add(
          weighted(
              joined.slice(at, at + inverses.length),
              inverses,
              factors[part] == 0 ? 0 : 1 / factors[part]));
    }
    return IntStream.range(0, roots.size())
        .mapToObj(body -> new Traces(parts.get(2 * body), parts.get(2 * body + 1)))
        .toList();
  }

  /** The factors that make the outer traces of the bodies into pressures on a region's side. */
  private static double[] side(Scene scene, int region) {
    double[] factors = new double[2 * scene.bodies().size()];
    for (Topology.Face face : scene.boundary(region)) {
      double radius = Math.sqrt(scene.mesh(face.body()).area() / (4 * Math.PI));
      factors[2 * face.body()] = 1;
      factors[2 * face.body() + 1] =
          Math.min(radius, 1 / scene.wavenumber(region).abs())
              * (face.encloses() ? scene.densityRatio(face.body()) : 1);
    }
    return factors;
  }

  private static ComplexVector part(List<Traces> traces, int part) {
    return part % 2 == 0 ? traces.get(part / 2).dirichlet() : traces.get(part / 2).neumann();
  }

  private static ComplexVector weighted(ComplexVector values, double[] weights, double factor) {
    ComplexVector product = new ComplexVector(weights.length);
    for (int i = 0; i < weights.length; i++) {
      product.re()[i] = factor * weights[i] * values.re()[i];
      product.im()[i] = factor * weights[i] * values.im()[i];
    }
    return product;
  }
}
