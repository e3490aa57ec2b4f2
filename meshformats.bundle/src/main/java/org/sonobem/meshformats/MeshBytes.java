package org.sonobem.meshformats;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.sonobem.api.InputException;
import org.sonobem.api.LimitException;
import org.sonobem.api.Text;

/** Loads a mesh file: unpacked, within a limit, and without a byte-order mark. */
final class MeshBytes {
  private static final int CHUNK = 1 << 16;

  private MeshBytes() {}

  static ByteBuffer load(Path file, long limit) throws IOException {
    long size = Files.size(file);
    requireWithin(size, limit, "it is");
    boolean packed;
    try (InputStream in = Files.newInputStream(file)) {
      packed = Arrays.equals(in.readNBytes(3), new byte[] {0x1f, (byte) 0x8b, 8});
    }
    return withoutMark(
        packed ? unpack(file, limit) : readAll(Files.newInputStream(file), (int) size));
  }

  /** Reads and closes a stream of this size, in steps between which the job can be cancelled. */
  static byte[] readAll(InputStream stream, int size) throws IOException {
    try (InputStream in = stream) {
      byte[] bytes = new byte[size];
      int at = 0;
      for (int read = 0; read >= 0 && at < size; at += Math.max(read, 0)) {
        ReadingJob.checkCancelled();
        read = in.read(bytes, at, Math.min(CHUNK, size - at));
      }
      if (at < size || in.read() >= 0) {
        throw new IOException("its size is not the one that it had or claims");
      }
      return bytes;
    }
  }

  /** The remaining bytes, as a stream that reports its progress. */
  static InputStream stream(ByteBuffer content) {
    Cursor in = new Cursor(content);
    return new InputStream() {
      @Override
      public int read() {
        return in.remaining() == 0 ? -1 : in.int8() & 0xff;
      }

      @Override
      public int read(byte[] into, int at, int most) {
        int count = Math.min(most, in.remaining());
        in.slice(count).get(into, at, count);
        return count == 0 && most > 0 ? -1 : count;
      }
    };
  }

  /** Unpacks twice, first only to count, so that a file over the limit takes no memory. */
  private static byte[] unpack(Path file, long limit) throws IOException {
    try (InputStream first = Files.newInputStream(file);
        InputStream counted = new GZIPInputStream(first, CHUNK);
        InputStream second = Files.newInputStream(file);
        InputStream kept = new GZIPInputStream(second, CHUNK)) {
      byte[] chunk = new byte[CHUNK];
      long size = 0;
      for (int read = 0; read >= 0; read = counted.read(chunk)) {
        ReadingJob.checkCancelled();
        size += read;
        requireWithin(size, limit, "unpacked, it is");
      }
      return readAll(kept, (int) size);
    } catch (EOFException e) {
      throw new InputException("the gzip file is truncated. Copy or pack it again.", e);
    } catch (ZipException e) {
      throw new InputException("the gzip file is damaged. Copy or pack it again.", e);
    }
  }

  /** For a fault that has no line or byte to name. */
  static InputException damaged(String problem) {
    return new InputException(problem + ". Export or copy the mesh again.");
  }

  static void requireWithin(long size, long limit, String subject) {
    if (size > limit) {
      String most =
          Text.count(limit)
              + (limit < MeshLimits.BYTES ? " bytes that this memory allows" : " bytes");
      throw new LimitException(
          subject
              + " larger than the limit of "
              + most
              + ". Export a coarser mesh, or a binary file.");
    }
  }

  private static ByteBuffer withoutMark(byte[] bytes) {
    ByteBuffer all = ByteBuffer.wrap(bytes);
    if (bytes.length < 3 || StlFormat.isWholeBinary(all)) {
      return all;
    }
    int mark = all.getShort(0) & 0xffff;
    if (mark == 0xefbb && bytes[2] == (byte) 0xbf) {
      return all.slice(3, bytes.length - 3);
    }
    Charset wide = StandardCharsets.UTF_16;
    return mark == 0xfeff || mark == 0xfffe
        ? ByteBuffer.wrap(new String(bytes, wide).getBytes(StandardCharsets.UTF_8))
        : all;
  }
}
