package org.sonobem.operators.quadrature;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TriangleRuleTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8, 9, 12, 17})
  void integratesEveryMonomialOfItsDegree(int degree) {
    TriangleRule rule = TriangleRule.ofDegree(degree);
    assertTrue(rule.degree() >= degree);
    for (int a = 0; a <= rule.degree(); a++) {
      for (int b = 0; a + b <= rule.degree(); b++) {
        double sum = 0;
        for (int p = 0; p < rule.size(); p++) {
          sum +=
              rule.weight(p)
                  * Math.pow(rule.barycentric(p, 0), a)
                  * Math.pow(rule.barycentric(p, 2), b);
        }
        assertEquals(2 * factorial(a) * factorial(b) / factorial(a + b + 2), sum, 1e-14);
      }
    }
  }

  private static double factorial(int n) {
    return n < 2 ? 1 : n * factorial(n - 1);
  }
}
