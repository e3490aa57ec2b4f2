package org.sonobem.therapy;

import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.sonobem.api.field.Parameters;
import org.sonobem.api.simulation.Run;

/** Reads what the analysis found. */
final class Values {

  private Values() {}

  static Parameters tissue(Run run, String name) {
    return ((List<?>) run.values().get("tissues"))
        .stream()
            .map(it -> Parameters.of(Map.of("it", it)).table("it"))
            .filter(it -> it.text("name").equals(name))
            .findAny()
            .orElseThrow();
  }

  static Parameters of(Run run, String name) {
    return Parameters.of(run.values()).table(name);
  }

  /** By the midpoint rule. */
  static double integral(DoubleUnaryOperator function, double from, double to, int steps) {
    return IntStream.range(0, steps)
            .mapToDouble(i -> function.applyAsDouble(from + (i + 0.5) * (to - from) / steps))
            .sum()
        * (to - from)
        / steps;
  }
}
