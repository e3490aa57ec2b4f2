package org.sonobem.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.sonobem.api.Monitor;
import org.sonobem.api.simulation.Result;

/** The phases of a solve, and their forecast. */
class TimeTest {
  private static double sum(Map<String, Double> phases) {
    return phases.values().stream().mapToDouble(it -> it).sum();
  }

  @Test
  void everyPhaseHasItsPartOfTheWholeTime() {
    Result result = Fixtures.engine().solve(Fixtures.small().build(), Monitor.SILENT);
    assertEquals(
        "[meshing, planning, sources, assembly, solving, checking, estimating, fields, writing]",
        result.phases().keySet().toString());
    result.phases().forEach((phase, seconds) -> assertTrue(seconds > 0, phase));
    assertEquals(result.seconds(), sum(result.phases()), 1e-9);
  }
}
