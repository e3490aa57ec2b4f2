package org.sonobem.io.results;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Base64;
import java.util.Locale;
import java.util.function.Consumer;
import org.sonobem.api.ComplexVector;

/** Writes the XML formats of VTK, with arrays in base64. No text of the user's goes into them. */
final class VtkXml {
  private final OutputStream out;

  /** Starts a file that holds a data set of this type. */
  VtkXml(OutputStream out, String type) throws IOException {
    this.out = out;
    line("<?xml version='1.0'?>");
    line("<VTKFile type='%s' version='1.0' byte_order='LittleEndian' header_type='UInt64'>", type);
  }

  /** Writes a line of markup, with single quotes standing for double ones. */
  void line(String format, Object... values) throws IOException {
    String text = String.format(Locale.ROOT, format, values).replace('\'', '"') + "\n";
    out.write(text.getBytes(StandardCharsets.US_ASCII));
  }

  void frequency(double hertz) throws IOException {
    line("<FieldData>");
    line("<DataArray type='Float64' Name='frequency_hz' NumberOfTuples='1' format='ascii'>");
    line("%s</DataArray>", hertz);
    line("</FieldData>");
  }

  /** The real part, the imaginary part and the magnitude, as three arrays. */
  void complex(String name, ComplexVector values) throws IOException {
    double[] magnitudes = new double[values.size()];
    Arrays.setAll(magnitudes, i -> values.get(i).abs());
    doubles(name + "_re", 1, values.re());
    doubles(name + "_im", 1, values.im());
    doubles(name + "_abs", 1, magnitudes);
  }

  void doubles(String name, int components, double[] values) throws IOException {
    String shape = components == 1 ? "" : " NumberOfComponents='" + components + "'";
    array(
        "type='Float64' Name='" + name + "'" + shape,
        Double.BYTES * values.length,
        bytes -> bytes.asDoubleBuffer().put(values));
  }

  void ints(String name, int[] values) throws IOException {
    array(
        "type='Int32' Name='" + name + "'",
        Integer.BYTES * values.length,
        bytes -> bytes.asIntBuffer().put(values));
  }

  void bytes(String name, byte[] values) throws IOException {
    array("type='UInt8' Name='" + name + "'", values.length, bytes -> bytes.put(values));
  }

  private void array(String attributes, int size, Consumer<ByteBuffer> filler) throws IOException {
    byte[] block = new byte[Long.BYTES + size];
    filler.accept(ByteBuffer.wrap(block).order(ByteOrder.LITTLE_ENDIAN).putLong(size));
    line("<DataArray " + attributes + " format='binary'>");
    out.write(Base64.getEncoder().encode(block));
    line("\n</DataArray>");
  }
}
