package org.sonobem.linalg;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class RecentTest {
  private final List<String> made = new ArrayList<>();
  private final Recent<String, String> recent = new Recent<>(5);

  private void ask(String... keys) {
    for (String key : keys) {
      assertEquals(key + "!", recent.get(key, key.length(), () -> made.add(key) ? key + "!" : ""));
    }
  }

  @Test
  void theLeastRecentlyUsedGivesWay() {
    ask("aa", "bb", "aa", "cc", "aa", "bb");
    assertEquals(List.of("aa", "bb", "cc", "bb"), made);
  }

  @Test
  void whatIsTooHeavyDisplacesNothing() {
    ask("aa", "weighty", "weighty", "aa");
    assertEquals(List.of("aa", "weighty", "weighty"), made);
  }
}
