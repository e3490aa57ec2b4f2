package org.sonobem.sweeps;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.numbers.complex.Complex;

/**
 * A pole of a band's fit that belongs to the scene.
 *
 * @param q its frequency over its width at half power
 */
record Resonance(double frequency, double q) {
  /** A fit stands for delays by rows of poles, which are broader than this. */
  private static final double LEAST_Q = 5;

  /** Rounding may put a pole this sharp on the unstable side. */
  private static final double LOSSLESS_Q = 2000;

  /** Both fits must have a pole within this share of its half width, or of its frequency. */
  private static final double OF_WIDTH = 0.1;

  private static final double OF_FREQUENCY = 1e-4;

  /** In tolerances: a pole that adds less to the fields at its peak may be noise. */
  private static final double VISIBLE = 10;

  /** In ascending order. */
  static List<Resonance> of(Band band) {
    if (band.size() <= Band.UNTESTED || band.hasFailed()) {
      return List.of();
    }
    List<Complex> others = band.fit().other().poles();
    List<Resonance> found = new ArrayList<>();
    for (Complex pole : band.fit().best().poles()) {
      double frequency = pole.getReal();
      double width = Math.abs(pole.getImaginary());
      double q = frequency / (2 * width);
      if (frequency > band.frequencies().first()
          && frequency < band.frequencies().last()
          && q >= (pole.getImaginary() < 0 ? LEAST_Q : LOSSLESS_Q)
          && others.stream()
              .anyMatch(
                  it ->
                      it.subtract(pole).abs()
                          <= Math.max(OF_WIDTH * width, OF_FREQUENCY * frequency))
          && band.share(pole, frequency) > VISIBLE * band.tolerance()) {
        found.add(new Resonance(frequency, q));
      }
    }
    found.sort(Comparator.comparingDouble(Resonance::frequency));
    return found;
  }

  Map<String, Object> values() {
    return new TreeMap<>(Map.of("frequency_hz", frequency, "q", q));
  }
}
