package org.sonobem.meshformats;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;
import org.sonobem.api.InputException;
import org.sonobem.api.mesh.MeshFormat;

/** The binary form of {@link MeditFormat}. */
@Component(service = MeshFormat.class)
public final class MeditBinaryFormat extends BuiltInFormat {
  public MeditBinaryFormat() {
    super("medit-binary", "Medit, binary", bytes -> new MeditReader(bytes).readBinary(), "meshb");
  }

  /** It starts with 1, a version up to 4, and the code of the dimension, in either byte order. */
  @Override
  public boolean recognises(ByteBuffer content) {
    return content.remaining() >= 12
        && Stream.of(ByteOrder.LITTLE_ENDIAN, ByteOrder.BIG_ENDIAN)
            .map(order -> content.slice().order(order))
            .anyMatch(bytes -> bytes.getInt(0) == 1 && bytes.getInt(8) == 3);
  }

  @Override
  void write(TextOutput text) {
    throw new InputException("binary Medit files are only read. End the name with .mesh for text.");
  }
}
