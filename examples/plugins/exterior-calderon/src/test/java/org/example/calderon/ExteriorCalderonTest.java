package org.example.calderon;

import org.junit.jupiter.api.Test;
import org.sonobem.conformance.FormulationConformance;
import org.sonobem.conformance.LocalSonobem;

class ExteriorCalderonTest {
  @Test
  void matchesTheSeriesSolutions() {
    try (LocalSonobem sonobem = LocalSonobem.start(new ExteriorCalderon())) {
      FormulationConformance.check(sonobem.simulation(), "exterior-calderon");
    }
  }
}
