package org.sonobem.io.folder;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sonobem.api.InputException;
import org.sonobem.api.LimitException;
import org.sonobem.io.Damage;

class ResultFolderTest {
  @TempDir Path path;
  private final ResultFolders folders = new ResultFolders();

  @Test
  void aFullDiskLeavesTheOldFileAndNoLitter() throws IOException {
    try (ResultFolder folder = folders.hold(path)) {
      folder.write("test", "a.txt", out -> out.write('1'));
      ResultFolder.Content tooMuch =
          out -> {
            out.write(new byte[200_000]);
            throw new IOException("No space left on device");
          };
      LimitException full =
          assertThrows(LimitException.class, () -> folder.write("test", "a.txt", tooMuch));
      assertTrue(full.getMessage().contains("free some disk space"));
      assertFalse(folder.isForeign("a.txt"));
    }
    assertEquals("1", Files.readString(path.resolve("a.txt")));
    assertFalse(Files.exists(path.resolve(".sonobem/pending")));
  }

  @Test
  void anInterruptDoesNotLoseAFile() throws IOException {
    try (ResultFolder folder = folders.hold(path)) {
      Thread.currentThread().interrupt();
      folder.write("test", "a.txt", out -> out.write('1'));
    } finally {
      assertTrue(Thread.interrupted());
    }
    assertEquals("1", Files.readString(path.resolve("a.txt")));
  }

  @Test
  void aDamagedLedgerNeverClaimsAnEditedFile() throws IOException {
    try (ResultFolder folder = folders.hold(path)) {
      folder.write("test", "a.txt", out -> out.write('1'));
    }
    Files.writeString(path.resolve("a.txt"), "2");
    Path ledger = path.resolve(".sonobem/written");
    byte[] sound = Files.readAllBytes(ledger);
    Random random = new Random(6);
    for (int trial = 0; trial < 200; trial++) {
      Files.write(ledger, Damage.to(sound, random));
      try (ResultFolder folder = folders.hold(path)) {
        assertTrue(folder.isForeign("a.txt"));
        assertEquals(Optional.empty(), folder.retire(List.of()));
      }
    }
  }

  @Test
  void refusesAFileAsTheFolder() throws IOException {
    Path file = Files.writeString(path.resolve("case.toml"), "");
    assertThrows(InputException.class, () -> folders.hold(file));
    assertThrows(InputException.class, () -> folders.hold(file.resolve("below")));
  }
}
