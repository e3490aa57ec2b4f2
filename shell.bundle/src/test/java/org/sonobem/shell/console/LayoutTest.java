package org.sonobem.shell.console;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LayoutTest {
  @ParameterizedTest
  @CsvSource({
    "0, 0",
    "0.48, 0.48",
    "1.23456, 1.235",
    "38250.4, 38250",
    "-4.5e-6, -4.5e-6",
    "NaN, NaN"
  })
  void numbersAreShort(double value, String text) {
    assertEquals(text, Layout.number(value));
  }

  @Test
  void columnsLineUp() {
    String table = Layout.table(List.of(List.of("a", "b"), List.of("long", "c"), List.of("d")));
    assertEquals(List.of("a     b", "long  c", "d"), table.lines().toList());
  }

  @Test
  void escapeSequencesAreDisarmed() {
    assertEquals("?[2Jfish\n", Layout.printable("\u001b[2Jfish\n"));
  }
}
