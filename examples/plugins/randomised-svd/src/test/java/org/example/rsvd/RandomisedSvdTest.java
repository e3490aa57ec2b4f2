package org.example.rsvd;

import org.junit.jupiter.api.Test;
import org.sonobem.conformance.CompressorConformance;

class RandomisedSvdTest {
  @Test
  void meetsItsTolerance() {
    CompressorConformance.check(new RandomisedSvd());
  }
}
