package org.sonobem.operators.galerkin;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RadialRuleTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 6, 14})
  void isExactForPowersFromOneToTwiceItsSize(int size) {
    RadialRule rule = new RadialRule(size);
    for (int power = 1; power <= 2 * size; power++) {
      double sum = 0;
      for (int point = 0; point < size; point++) {
        sum += rule.weight(point) * Math.pow(rule.node(point), power);
      }
      assertEquals(1.0 / (power + 1), sum, 1e-14, "power " + power);
    }
  }
}
