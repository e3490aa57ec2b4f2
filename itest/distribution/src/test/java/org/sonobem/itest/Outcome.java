package org.sonobem.itest;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

/** How a process ended. */
record Outcome(int status, String out, String err) {
  /** Asserts the status, and that no stack trace was shown. */
  Outcome expect(int expected) {
    assertEquals(expected, status, this::toString);
    assertFalse(err.contains("\tat "), this::toString);
    return this;
  }

  Outcome says(String... words) {
    assertContains(err, words);
    return this;
  }

  Outcome prints(String... words) {
    assertContains(out, words);
    return this;
  }

  static void assertContains(String text, String... words) {
    for (String word : words) {
      assertTrue(text.contains(word), () -> "\"" + word + "\" is not in:\n" + text);
    }
  }
}
