package org.sonobem.cluster.wire;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.sonobem.api.InputException;

/**
 * Reads what an {@link Encoder} wrote, or throws {@link BadMessage}. No length is believed that the
 * rest of the message cannot hold.
 */
public final class Decoder {
  private final ByteBuffer buffer;

  public Decoder(ByteBuffer bytes) {
    buffer = bytes.slice().order(ByteOrder.LITTLE_ENDIAN);
  }

  public boolean flag() {
    return need(1).get() != 0;
  }

  public int integer() {
    return need(Integer.BYTES).getInt();
  }

  public long wide() {
    return need(Long.BYTES).getLong();
  }

  public double number() {
    return need(Double.BYTES).getDouble();
  }

  public String text() {
    byte[] bytes = new byte[length(1)];
    buffer.get(bytes);
    return new String(bytes, StandardCharsets.UTF_8);
  }

  public <E extends Enum<E>> E choice(Class<E> type) {
    String name = text();
    return EnumSet.allOf(type).stream()
        .filter(value -> value.name().equals(name))
        .findFirst()
        .orElseThrow(() -> new BadMessage("has an unknown " + type.getSimpleName()));
  }

  public double[] numbers() {
    double[] values = new double[length(Double.BYTES)];
    buffer.asDoubleBuffer().get(values);
    buffer.position(buffer.position() + Double.BYTES * values.length);
    return values;
  }

  public float[] floats() {
    float[] values = new float[length(Float.BYTES)];
    buffer.asFloatBuffer().get(values);
    buffer.position(buffer.position() + Float.BYTES * values.length);
    return values;
  }

  public BitSet bits() {
    byte[] bytes = new byte[length(1)];
    buffer.get(bytes);
    return BitSet.valueOf(bytes);
  }

  /** Reads a number for each of the places, and adds it there. */
  public void addNumbers(double[] sums, int[] places) {
    if (length(Double.BYTES) != places.length) {
      throw new BadMessage("has a vector of the wrong size");
    }
    for (int place : places) {
      sums[place] += buffer.getDouble();
    }
  }

  public int[] integers() {
    int[] values = new int[length(Integer.BYTES)];
    buffer.asIntBuffer().get(values);
    buffer.position(buffer.position() + Integer.BYTES * values.length);
    return values;
  }

  public <T> List<T> list(Function<Decoder, T> each) {
    int count = length(1);
    List<T> values = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      values.add(each.apply(this));
    }
    return values;
  }

  public <T> Optional<T> optional(Function<Decoder, T> present) {
    return flag() ? Optional.of(present.apply(this)) : Optional.empty();
  }

  public int remaining() {
    return buffer.remaining();
  }

  /** Reads the rest with {@code reader}, which must take all of it and accept its values. */
  public <T> T whole(Function<Decoder, T> reader) {
    T value;
    try {
      value = reader.apply(this);
    } catch (IllegalArgumentException | IndexOutOfBoundsException | InputException e) {
      throw new BadMessage("has an impossible value (" + e.getMessage() + ")");
    }
    if (buffer.hasRemaining()) {
      throw new BadMessage("is longer than its content");
    }
    return value;
  }

  private int length(int bytesEach) {
    int length = integer();
    if (length < 0) {
      throw new BadMessage("has a negative length");
    }
    need((long) length * bytesEach);
    return length;
  }

  private ByteBuffer need(long bytes) {
    if (bytes > buffer.remaining()) {
      throw new BadMessage("is cut short");
    }
    return buffer;
  }
}
