package org.sonobem.io.store;

import java.io.IOException;
import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.LimitException;
import org.sonobem.io.json.Json;
import org.sonobem.io.json.JsonObject;

/**
 * The container of every stored file: a mark, the format, a JSON header, little-endian arrays, and
 * a checksum of all that.
 *
 * @param arrays positioned at the first array not yet taken
 */
record StoredFile(JsonObject header, ByteBuffer arrays) {
  private static final int FORMAT = 1;

  /** Of a run with mirrors or solids: a reader that ignored their keys would misread it. */
  private static final int EXTENDED = 2;

  private static final byte[] MARK = "SONOBEM\n".getBytes(StandardCharsets.US_ASCII);
  private static final int FRAME_BYTES = MARK.length + 3 * Integer.BYTES;
  private static final int MAX_BYTES = 2_000_000_000;

  /** Each array is of doubles or of ints. */
  static byte[] encode(Map<String, Object> header, List<?> arrays) {
    byte[] json = Json.compact(header);
    long size = FRAME_BYTES + json.length + arrays.stream().mapToLong(StoredFile::bytes).sum();
    if (size > MAX_BYTES) {
      throw new LimitException("a stored run may take 2 GB at most; use a coarser mesh");
    }
    byte[] file = new byte[(int) size];
    ByteBuffer bytes = ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN);
    boolean extended =
        header.containsKey(RunFormat.MIRRORS) || header.containsKey(RunFormat.DEFORMED);
    bytes.put(MARK).putInt(extended ? EXTENDED : FORMAT).putInt(json.length).put(json);
    for (Object array : arrays) {
      if (array instanceof double[] values) {
        bytes.asDoubleBuffer().put(values);
      } else {
        bytes.asIntBuffer().put((int[]) array);
      }
      bytes.position(bytes.position() + (int) bytes(array));
    }
    bytes.putInt(checksum(file));
    return file;
  }

  static StoredFile read(Path file) throws IOException {
    long size = Files.size(file);
    if (size < FRAME_BYTES || size > MAX_BYTES) {
      throw new IOException("its size is wrong");
    }
    byte[] bytes = Files.readAllBytes(file);
    if (bytes.length != size || !Arrays.equals(bytes, 0, MARK.length, MARK, 0, MARK.length)) {
      throw new IOException("it is not a Sonobem file");
    }
    ByteBuffer buffer = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    int end = bytes.length - Integer.BYTES;
    if (buffer.getInt(end) != checksum(bytes)) {
      throw new IOException("it is damaged or cut short");
    }
    int format = buffer.position(MARK.length).limit(end).getInt();
    if (format != FORMAT && format != EXTENDED) {
      throw new IOException("it has format " + format + ", which needs a later Sonobem");
    }
    byte[] json = new byte[available(buffer, buffer.getInt(), 1)];
    buffer.get(json);
    return new StoredFile(Json.parse(json), buffer);
  }

  /** The arrays that hold some vectors. */
  static List<double[]> parts(Stream<ComplexVector> vectors) {
    return vectors.flatMap(it -> Stream.of(it.re(), it.im())).toList();
  }

  ComplexVector vector(int size) throws IOException {
    return new ComplexVector(doubles(size), doubles(size));
  }

  double[] doubles(long count) throws IOException {
    double[] values = new double[available(arrays, count, Double.BYTES)];
    arrays.asDoubleBuffer().get(values);
    arrays.position(arrays.position() + Double.BYTES * values.length);
    return values;
  }

  int[] ints(long count) throws IOException {
    int[] values = new int[available(arrays, count, Integer.BYTES)];
    arrays.asIntBuffer().get(values);
    arrays.position(arrays.position() + Integer.BYTES * values.length);
    return values;
  }

  /** Checks a claimed count before anything is allocated for it. */
  private static int available(ByteBuffer buffer, long count, int width) throws IOException {
    if (count < 0 || count * width > buffer.remaining()) {
      throw new IOException("it claims more data than it holds");
    }
    return (int) count;
  }

  private static long bytes(Object array) {
    return (array instanceof double[] ? 8L : 4L) * Array.getLength(array);
  }

  private static int checksum(byte[] file) {
    CRC32C checksum = new CRC32C();
    checksum.update(file, 0, file.length - Integer.BYTES);
    return (int) checksum.getValue();
  }
}
