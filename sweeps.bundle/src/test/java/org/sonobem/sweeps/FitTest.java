package org.sonobem.sweeps;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sonobem.api.ComplexVector;
import org.sonobem.linalg.Vectors;

/** On sums of poles with noise, whose truth is known. */
class FitTest {
  private static final int SIZE = 60;

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6})
  void findsThePolesOfNoisySamplesAndPredictsBetweenThem(int seed) {
    Random random = new Random(seed);
    List<Complex> poles =
        IntStream.range(0, 5)
            .mapToObj(
                i ->
                    Complex.ofCartesian(
                        1100 + 180 * i + 100 * random.nextDouble(),
                        -Math.pow(10, 1.5 * random.nextDouble())))
            .toList();
    List<ComplexVector> residues = poles.stream().map(it -> Vectors.random(SIZE, random)).toList();
    DoubleFunction<ComplexVector> truth =
        frequency -> {
          ComplexVector sum = new ComplexVector(SIZE);
          IntStream.range(0, poles.size())
              .forEach(
                  i ->
                      Vectors.addScaled(
                          sum,
                          Complex.ONE.divide(poles.get(i).subtractFrom(frequency)),
                          residues.get(i)));
          return sum;
        };
    double[] nodes = IntStream.range(0, 16).mapToDouble(i -> 1000 + 1000 * i / 15.0).toArray();
    List<ComplexVector> samples = new ArrayList<>();
    Gram gram = new Gram();
    for (double node : nodes) {
      ComplexVector sample = truth.apply(node);
      Vectors.addScaled(
          sample,
          Complex.ofCartesian(1e-4 * sample.norm() / Math.sqrt(2 * SIZE), 0),
          Vectors.random(SIZE, random));
      samples.add(sample);
      ComplexVector products = new ComplexVector(samples.size());
      IntStream.range(0, samples.size())
          .forEach(j -> products.set(j, Vectors.dot(samples.get(j), sample)));
      gram.add(products);
    }

    Rational fit =
        Fit.of(nodes, gram, samples.stream().mapToDouble(it -> 1 / it.norm()).toArray(), 1e-6)
            .best();

    List<Complex> found = fit.poles();
    assertEquals(poles.size(), found.size());
    for (int i = 0; i < poles.size(); i++) {
      Complex pole = poles.get(i);
      Complex nearest =
          Collections.min(found, Comparator.comparingDouble(it -> it.subtract(pole).abs()));
      assertEquals(0, nearest.subtract(pole).abs(), 0.03);
      assertEquals(
          0,
          sum(samples, fit.residue(nearest)).distanceTo(residues.get(i)) / residues.get(i).norm(),
          3e-3);
    }
    for (double frequency = 1003; frequency < 2000; frequency += 17) {
      ComplexVector predicted = sum(samples, fit.at(frequency));
      assertEquals(0, predicted.distanceTo(truth.apply(frequency)) / predicted.norm(), 0.01);
      assertEquals(1, gram.norm(fit.at(frequency)) / predicted.norm(), 1e-9);
    }
  }

  private static ComplexVector sum(List<ComplexVector> samples, ComplexVector coefficients) {
    ComplexVector sum = new ComplexVector(SIZE);
    IntStream.range(0, samples.size())
        .forEach(j -> Vectors.addScaled(sum, coefficients.get(j), samples.get(j)));
    return sum;
  }
}
