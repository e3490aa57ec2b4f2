package org.sonobem.io;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Random;

/** Seeded damage to a file's bytes. */
public final class Damage {
  private static final byte[] TELLING =
      "\"'[]{}=,;.#\\-+e0 9\n\t\0x".getBytes(StandardCharsets.US_ASCII);

  private Damage() {}

  /** The bytes cut short, or with a few changed, dropped or doubled. */
  public static byte[] to(byte[] sound, Random random) {
    int at = random.nextInt(sound.length);
    int length = Math.min(1 + random.nextInt(12), sound.length - at);
    ByteBuffer bytes = ByteBuffer.allocate(sound.length + length).put(sound, 0, at);
    switch (random.nextInt(5)) {
      case 0 -> {}
      case 1 -> bytes.put(sound, at + length, sound.length - at - length);
      case 2 -> bytes.put(sound, at, length).put(sound, at, sound.length - at);
      case 3 -> bytes.put((byte) random.nextInt()).put(sound, at + 1, sound.length - at - 1);
      default ->
          bytes
              .put(TELLING[random.nextInt(TELLING.length)])
              .put(sound, at + 1, sound.length - at - 1);
    }
    return Arrays.copyOf(bytes.array(), bytes.position());
  }
}
