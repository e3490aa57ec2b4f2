package org.sonobem.cluster.wire;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.sonobem.api.InputException;

/**
 * Reads what an {@link Encoder} wrote, or throws {@link BadMessage}. No length is believed that the
 * rest of the message cannot hold.
 */
public final class Decoder {
  private final List<Object> shared = new ArrayList<>();
  private final ByteBuffer buffer;

  public Decoder(ByteBuffer bytes) {
    buffer = bytes.slice().order(ByteOrder.LITTLE_ENDIAN);
  }

  /** A record, or another value that has a {@link Codec}. */
  public <T> T value(Class<T> type) {
    return checked(Codec.<T>of(type).reader());
  }

  <T> T shared(Class<? extends T> type, Function<Decoder, T> reader) {
    int number = integer();
    if (number == -1) {
      shared.add(reader.apply(this));
    }
    Object value = shared.get(number == -1 ? shared.size() - 1 : number);
    if (!type.isInstance(value)) {
      throw new BadMessage("refers to a value of another kind");
    }
    return type.cast(value);
  }

  public int integer() {
    return need(Integer.BYTES).getInt();
  }

  /** Reads a length, and makes an array of so many entries of a width. */
  <A> A array(int width, IntFunction<A> blank, BiConsumer<ByteBuffer, A> fill) {
    int length = length(width);
    A values = blank.apply(length);
    fill.accept(buffer.slice().order(ByteOrder.LITTLE_ENDIAN), values);
    buffer.position(buffer.position() + width * length);
    return values;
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

  <T> List<T> list(Function<Decoder, T> each) {
    int count = length(1);
    List<T> values = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      values.add(each.apply(this));
    }
    return values;
  }

  public int remaining() {
    return buffer.remaining();
  }

  /** Reads the rest with {@code reader}, which must take all of it and accept its values. */
  public <T> T whole(Function<Decoder, T> reader) {
    T value = checked(reader);
    if (buffer.hasRemaining()) {
      throw new BadMessage("is longer than its content");
    }
    return value;
  }

  /** Reads the rest as one value. */
  public <T> T whole(Class<T> type) {
    return whole(in -> in.value(type));
  }

  private <T> T checked(Function<Decoder, T> reader) {
    try {
      return reader.apply(this);
    } catch (IllegalArgumentException | IndexOutOfBoundsException | InputException e) {
      throw new BadMessage("has an impossible value (" + e.getMessage() + ")");
    }
  }

  private int length(int bytesEach) {
    int length = integer();
    if (length < 0) {
      throw new BadMessage("has a negative length");
    }
    need((long) length * bytesEach);
    return length;
  }

  ByteBuffer need(long bytes) {
    if (bytes > buffer.remaining()) {
      throw new BadMessage("is cut short");
    }
    return buffer;
  }
}
