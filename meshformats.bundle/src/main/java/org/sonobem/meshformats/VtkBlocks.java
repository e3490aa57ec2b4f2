package org.sonobem.meshformats;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.function.LongFunction;
import java.util.stream.LongStream;
import java.util.zip.InflaterInputStream;
import org.apache.commons.compress.compressors.lz4.BlockLZ4CompressorInputStream;
import org.sonobem.api.InputException;
import org.tukaani.xz.XZInputStream;

/** Unpacks the binary arrays of one VTK XML file, all of them within the limit on a file's size. */
final class VtkBlocks {
  private static final String DIGITS =
      "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

  /** In KiB: twice what the strongest preset of LZMA needs. */
  private static final int LZMA_MEMORY = 1 << 17;

  private final ByteOrder order;
  private final NumberType sizeType;
  private final String compressor;
  private long unpacked;

  VtkBlocks(ByteOrder order, NumberType sizeType, String compressor) {
    this.order = order;
    this.sizeType = sizeType;
    this.compressor = compressor;
  }

  /** Plain data follows its size. Packed data follows its count of blocks, and their sizes. */
  double[] read(Cursor in, boolean base64, NumberType type) {
    LongFunction<ByteBuffer> source = base64 ? new Base64Source(in) : in::slice;
    ByteBuffer bytes;
    if (compressor.isEmpty()) {
      bytes = source.apply(size(source));
    } else {
      int blocks = in.count(size(source), Integer.MAX_VALUE, "blocks");
      long full = size(source);
      long partial = size(source);
      long last = partial == 0 ? full : partial;
      long total = blocks == 0 ? 0 : (blocks - 1) * full + last;
      // Each value takes eight bytes once it is read.
      unpacked += Math.min(total, MeshLimits.BYTES) / type.bytes * Double.BYTES;
      MeshBytes.requireWithin(Math.max(total, unpacked), MeshLimits.bytes(), "unpacked, it is");
      long[] sizes = LongStream.range(0, blocks).map(block -> size(source)).toArray();
      ByteArrayOutputStream all = new ByteArrayOutputStream();
      for (int block = 0; block < blocks; block++) {
        all.writeBytes(
            unpack(source.apply(sizes[block]), (int) (block + 1 < blocks ? full : last)));
      }
      bytes = ByteBuffer.wrap(all.toByteArray());
    }
    Cursor data = cursor(bytes);
    double[] values = new double[bytes.remaining() / type.bytes];
    Arrays.setAll(values, i -> type.readBinary(data));
    return values;
  }

  private long size(LongFunction<ByteBuffer> source) {
    double size = sizeType.readBinary(cursor(source.apply(sizeType.bytes)));
    if (!(size >= 0)) {
      throw MeshBytes.damaged("the size of an array is negative");
    }
    MeshBytes.requireWithin((long) size, MeshLimits.bytes(), "an array claims to be");
    return (long) size;
  }

  private Cursor cursor(ByteBuffer bytes) {
    Cursor cursor = new Cursor(bytes);
    cursor.useBinary(order);
    return cursor;
  }

  private byte[] unpack(ByteBuffer packed, int size) {
    try (InputStream in = MeshBytes.stream(packed)) {
      return switch (compressor) {
        case "vtkZLibDataCompressor" -> MeshBytes.readAll(new InflaterInputStream(in), size);
        case "vtkLZMADataCompressor" -> MeshBytes.readAll(new XZInputStream(in, LZMA_MEMORY), size);
        case "vtkLZ4DataCompressor" ->
            MeshBytes.readAll(new BlockLZ4CompressorInputStream(in), size);
        default ->
            throw new InputException(
                "the compressor "
                    + Cursor.quoted(compressor)
                    + " is not known. Save it with zlib.");
      };
    } catch (IOException e) {
      throw MeshBytes.damaged("a compressed array is damaged");
    }
  }

  /** Writers pad between the sizes and the data, or not, which the JDK's decoder does not take. */
  private static final class Base64Source implements LongFunction<ByteBuffer> {
    private final Cursor in;
    private int bits;
    private int bitCount;

    Base64Source(Cursor in) {
      this.in = in;
    }

    @Override
    public ByteBuffer apply(long count) {
      if (count > in.remaining()) {
        throw MeshBytes.damaged("an array is truncated");
      }
      ByteBuffer bytes = ByteBuffer.allocate((int) count);
      while (bytes.hasRemaining()) {
        int sign = in.hasWord() ? in.int8() : -1;
        int digit = DIGITS.indexOf(sign);
        if (digit < 0 && sign != '=') {
          throw MeshBytes.damaged("an array is truncated, or not in base64");
        }
        bits = bits << 6 | digit;
        bitCount = digit < 0 ? 0 : bitCount + 6;
        if (bitCount >= 8) {
          bitCount -= 8;
          bytes.put((byte) (bits >> bitCount));
        }
      }
      return bytes.flip();
    }
  }
}
