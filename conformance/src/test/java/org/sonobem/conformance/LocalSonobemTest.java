package org.sonobem.conformance;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LocalSonobemTest {
  @Test
  void aFolderWithoutBundlesIsNamedWithTheRemedy(@TempDir Path empty) {
    String message =
        assertThrows(IllegalStateException.class, () -> LocalSonobem.start(empty)).getMessage();
    assertTrue(message.contains(empty.toString()) && message.contains("sonobem.home"), message);
  }
}
