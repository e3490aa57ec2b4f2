package org.sonobem.cluster.wire;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.sonobem.api.InputException;
import org.sonobem.api.Monitor;

class SecretTest {
  private static final String WORDS = "correct horse battery staple";
  private static final Secret SECRET = Secret.of(WORDS);

  @TempDir Path folder;

  private final Envelope envelope = new Envelope(SECRET);

  private static byte[] wrapped(Envelope by, ByteBuffer answered) {
    return by.wrap(answered, Encoder.of("head"), Encoder.of("a plain body"));
  }

  @Test
  void theFileComesBeforeTheEnvironmentAndEndsOfLinesDoNotCount() throws IOException {
    Path file = Files.writeString(folder.resolve("secret"), WORDS + "\r\n");
    Map<String, String> other =
        Map.of(Secret.VARIABLE, "other", Secret.FILE_VARIABLE, file.toString());

    assertEquals(
        SECRET.clusterName(), Secret.find(Optional.of(file), other, Monitor.SILENT).clusterName());
    assertNotEquals(
        SECRET.clusterName(), Secret.find(Optional.empty(), other, Monitor.SILENT).clusterName());
    assertEquals(
        SECRET.clusterName(),
        Secret.find(Optional.empty(), Map.of(Secret.FILE_VARIABLE, file.toString()), Monitor.SILENT)
            .clusterName());
    assertFalse(
        Secret.find(Optional.empty(), Map.of(Secret.VARIABLE, " "), Monitor.SILENT).isPresent());
  }

  @Test
  void aMissingOrEmptyFileIsRefusedWithoutEchoingWhatMayBeTheSecret() throws IOException {
    for (Path file :
        List.of(folder.resolve("horse"), Files.writeString(folder.resolve("empty"), "\n"))) {
      InputException refusal =
          assertThrows(
              InputException.class, () -> Secret.find(Optional.of(file), Map.of(), Monitor.SILENT));
      assertFalse(refusal.toString().contains("horse"));
    }
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aFileThatAllCanReadGetsAWarning() throws IOException {
    Path file = Files.writeString(folder.resolve("secret"), WORDS);
    List<String> warnings = new ArrayList<>();
    Monitor monitor =
        new Monitor() {
          @Override
          public void warning(String message) {
            warnings.add(message);
          }
        };
    for (String mode : List.of("rw-------", "rw-r--r--")) {
      Secret.find(
          Optional.of(Files.setPosixFilePermissions(file, PosixFilePermissions.fromString(mode))),
          Map.of(),
          monitor);
    }
    assertEquals(1, warnings.size());
  }

  @Test
  void aSealedMessageIsHiddenAndNoByteOfItCanChange() {
    byte[] frame = wrapped(envelope, Envelope.NOTHING);
    Decoder in = envelope.open(Envelope.NOTHING, frame);
    assertEquals(
        "head, a plain body",
        in.whole(it -> it.value(String.class) + ", " + it.value(String.class)));
    assertFalse(new String(frame, StandardCharsets.ISO_8859_1).contains("plain"));

    for (int i = 0; i < frame.length; i++) {
      byte[] changed = frame.clone();
      changed[i] ^= 1;
      byte[] cut = Arrays.copyOf(frame, i);
      assertThrows(BadMessage.class, () -> envelope.open(Envelope.NOTHING, changed));
      assertThrows(BadMessage.class, () -> envelope.open(Envelope.NOTHING, cut));
    }
  }

  @Test
  void aLongMessageArrivesWholeAndInOrderOrNotAtAll() {
    for (int count : new int[] {0, 2046, 2047, 2048, 4095, 10_000}) {
      int[] values = new Random(count).ints(count).toArray();
      byte[] frame = envelope.wrap(Envelope.NOTHING, new Encoder(), Encoder.of(values));
      assertArrayEquals(values, envelope.open(Envelope.NOTHING, frame).whole(int[].class));
    }
    byte[] frame = envelope.wrap(Envelope.NOTHING, new Encoder(), Encoder.of(new int[10_000]));
    int header = Envelope.refusal().length;
    int segment = 8192 + 16;
    byte[] swapped = frame.clone();
    System.arraycopy(frame, header + segment, swapped, header + 2 * segment, segment);
    System.arraycopy(frame, header + 2 * segment, swapped, header + segment, segment);
    assertThrows(BadMessage.class, () -> envelope.open(Envelope.NOTHING, swapped));
    for (int extra : new int[] {0, 1, 16}) {
      byte[] cut = Arrays.copyOf(frame, header + 2 * segment + extra);
      assertThrows(BadMessage.class, () -> envelope.open(Envelope.NOTHING, cut));
    }
  }

  @Test
  void onlyTheSameSecretOpensAMessage() {
    for (Secret other : List.of(Secret.NONE, Secret.of("other"))) {
      Envelope stranger = new Envelope(other);
      assertThrows(
          BadMessage.class,
          () -> envelope.open(Envelope.NOTHING, wrapped(stranger, Envelope.NOTHING)));
      assertThrows(
          BadMessage.class,
          () -> stranger.open(Envelope.NOTHING, wrapped(envelope, Envelope.NOTHING)));
    }
  }

  @Test
  void aReplyFitsOnlyItsOwnRequest() {
    ByteBuffer request = Envelope.header(wrapped(envelope, Envelope.NOTHING));
    ByteBuffer later = Envelope.header(wrapped(envelope, Envelope.NOTHING));
    byte[] reply = wrapped(envelope, request);

    assertEquals("head", envelope.open(request, reply).value(String.class));
    assertThrows(BadMessage.class, () -> envelope.open(later, reply));
    assertThrows(BadMessage.class, () -> envelope.open(Envelope.NOTHING, reply));
  }

  @Test
  void anotherProtocolIsNamed() {
    byte[] frame = Envelope.refusal();
    ByteBuffer.wrap(frame).putInt(Integer.BYTES, Envelope.VERSION + 1);
    assertTrue(
        assertThrows(BadMessage.class, () -> envelope.open(Envelope.NOTHING, frame))
            .toString()
            .contains("another version"));
  }
}
