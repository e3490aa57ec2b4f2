package org.sonobem.shell;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sonobem.api.InputException;

class EntryPointTest {
  @ParameterizedTest
  @CsvSource({
    "solve a.toml -q, solve a.toml -q",
    "-q solve a.toml, solve -q a.toml",
    "--plugins plugins solve a.toml, solve --plugins plugins a.toml",
    "--plugins=here plugins, plugins --plugins=here",
    "--help solve, solve --help",
    "--help, help"
  })
  void optionsMayStandBeforeTheVerb(String typed, String meant) {
    assertEquals(List.of(meant.split(" ")), EntryPoint.verbFirst(List.of(typed.split(" "))));
  }

  @Test
  void optionsAloneAreRefused() {
    assertThrows(InputException.class, () -> EntryPoint.verbFirst(List.of("--threads", "2")));
  }
}
