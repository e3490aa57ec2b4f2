package org.sonobem.operators.estimate;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.apache.commons.numbers.complex.Complex;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.operator.Traces;
import org.sonobem.api.simulation.Scene;
import org.sonobem.linalg.Vectors;

/**
 * Corrects error fields near a resonance. An error field has defects of its own, whose field has
 * more, and so on. Elsewhere only the first term counts. But where the mesh moves a resonance by as
 * much as its distance from the frequency, that term is several times too small or too large. The
 * series is then summed by a few steps of the generalised conjugate residual method.
 */
final class Detuning {

  /** A first term under this share of each region's own field leaves little to the later ones. */
  private static final double LARGE = 0.1;

  /** The share of the first term that may stay unexplained. */
  private static final double ENOUGH = 0.25;

  private static final int MOST_STEPS = 4;

  private final TraceNorm norm;
  private final double first;
  private final ComplexVector rest;
  private final ComplexVector found;
  private final List<ComplexVector> directions = new ArrayList<>();

  /** Each direction less the field of its defects. They are orthonormal. */
  private final List<ComplexVector> images = new ArrayList<>();

  private Detuning(TraceNorm norm, List<Traces> firstTerm) {
    this.norm = norm;
    rest = norm.joined(firstTerm);
    first = rest.norm();
    found = new ComplexVector(rest.size());
  }

  /**
   * The error field of each solution.
   *
   * @param ofDefects gives the field of the defects of any traces
   */
  static List<List<Traces>> summed(
      Scene scene, List<List<Traces>> solutions, UnaryOperator<List<List<Traces>>> ofDefects) {
    List<List<Traces>> fields = new ArrayList<>(ofDefects.apply(solutions));
    Function<List<Traces>, TraceNorm> norms = TraceNorm.in(scene);
    Map<Integer, Detuning> open = new TreeMap<>();
    for (int i = 0; i < fields.size(); i++) {
      Detuning series = new Detuning(norms.apply(solutions.get(i)), fields.get(i));
      if (series.first > LARGE) {
        open.put(i, series);
      }
    }
    for (int step = 0; step < MOST_STEPS && !open.isEmpty(); step++) {
      Iterator<List<Traces>> next =
          ofDefects
              .apply(open.values().stream().map(it -> it.norm.split(it.rest)).toList())
              .iterator();
      open.forEach((index, series) -> fields.set(index, series.advanced(next.next())));
      open.values().removeIf(it -> it.rest.norm() <= ENOUGH * it.first);
    }
    return fields;
  }

  /** Takes the field of the defects of {@link #rest}, and returns the sum so far. */
  private List<Traces> advanced(List<Traces> field) {
    ComplexVector direction = rest.copy();
    ComplexVector image = rest.copy();
    Vectors.addScaled(image, Complex.ONE.negate(), norm.joined(field));
    for (int i = 0; i < images.size(); i++) {
      Complex along = Vectors.dot(images.get(i), image).negate();
      Vectors.addScaled(image, along, images.get(i));
      Vectors.addScaled(direction, along, directions.get(i));
    }
    double length = Math.max(image.norm(), Double.MIN_NORMAL);
    Vectors.scale(image, 1 / length);
    Vectors.scale(direction, 1 / length);
    images.add(image);
    directions.add(direction);
    Complex along = Vectors.dot(image, rest);
    Vectors.addScaled(found, along, direction);
    Vectors.addScaled(rest, along.negate(), image);
    // What is not explained yet counts as it stands.
    ComplexVector sum = found.copy();
    Vectors.addScaled(sum, Complex.ONE, rest);
    return norm.split(sum);
  }
}
