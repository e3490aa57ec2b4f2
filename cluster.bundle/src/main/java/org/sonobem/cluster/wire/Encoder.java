package org.sonobem.cluster.wire;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.BiConsumer;
import org.sonobem.api.LimitException;

/** Writes the values of a message, little-endian. {@link Decoder} reads them in the same order. */
public final class Encoder {
  /** The largest message: the mesh of about twenty million vertices. */
  public static final int MOST_BYTES = 1 << 30;

  private final List<Object> shared = new ArrayList<>();
  private ByteBuffer buffer;

  public Encoder() {
    this(0);
  }

  /** With room for this many bytes of arrays, and some small values. */
  public Encoder(long expectedBytes) {
    buffer = allocate(expectedBytes + 256);
  }

  /** A message that starts with this value. */
  public static Encoder of(Object value) {
    return new Encoder().value(value);
  }

  /** A record, or another value that has a {@link Codec}. */
  public Encoder value(Object value) {
    Codec.of(value.getClass()).writer().accept(this, value);
    return this;
  }

  <T> void shared(T value, BiConsumer<Encoder, T> writer) {
    int number = shared.indexOf(value);
    integer(number);
    if (number < 0) {
      writer.accept(this, value);
      shared.add(value);
    }
  }

  public Encoder integer(int value) {
    room(Integer.BYTES).putInt(value);
    return this;
  }

  /** Some entries of an array, in the form of a whole one. */
  public Encoder numbers(double[] values, int[] places) {
    ByteBuffer out = array(places.length, Double.BYTES);
    for (int place : places) {
      out.putDouble(values[place]);
    }
    return this;
  }

  /** Writes a length, and gives the place for so many entries of a width. */
  ByteBuffer array(int length, int width) {
    ByteBuffer entries = integer(length).room((long) width * length).slice();
    buffer.position(buffer.position() + width * length);
    return entries.order(ByteOrder.LITTLE_ENDIAN);
  }

  <T> Encoder list(Collection<T> values, BiConsumer<Encoder, T> each) {
    integer(values.size());
    values.forEach(value -> each.accept(this, value));
    return this;
  }

  public int size() {
    return buffer.position();
  }

  /** A view of what has been written. */
  public ByteBuffer bytes() {
    return buffer.duplicate().flip();
  }

  ByteBuffer room(long bytes) {
    if (bytes > buffer.remaining()) {
      long needed = buffer.position() + bytes;
      buffer = allocate(Math.max(needed, Math.min(MOST_BYTES, needed * 3 / 2))).put(buffer.flip());
    }
    return buffer;
  }

  private static ByteBuffer allocate(long bytes) {
    if (bytes > MOST_BYTES) {
      throw new LimitException(
          "a message between a client and a worker would be over 1 GiB. Use a coarser mesh");
    }
    return ByteBuffer.allocate((int) bytes).order(ByteOrder.LITTLE_ENDIAN);
  }
}
