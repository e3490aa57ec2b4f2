package org.sonobem.meshformats;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.Function;
import org.sonobem.api.AbstractService;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.mesh.MeshContent;
import org.sonobem.api.mesh.MeshFormat;
import org.sonobem.api.mesh.PatientAxes;

/** What every format shares: what it says about itself, its reader, and writing as text. */
abstract class BuiltInFormat extends AbstractService implements MeshFormat {
  private final Function<ByteBuffer, MeshContent> reader;
  private final List<String> extensions;

  BuiltInFormat(
      String name,
      String description,
      Function<ByteBuffer, MeshContent> reader,
      String... extensions) {
    super(name, description);
    this.reader = reader;
    this.extensions = List.of(extensions);
  }

  @Override
  public List<String> extensions() {
    return extensions;
  }

  @Override
  public MeshContent read(ByteBuffer content) {
    return reader.apply(content);
  }

  @Override
  public void write(List<Mesh> bodies, OutputStream out) throws IOException {
    write(bodies, PatientAxes.UNSTATED, out);
  }

  void write(List<Mesh> bodies, PatientAxes axes, OutputStream out) throws IOException {
    TextOutput text = new TextOutput(bodies, axes, out);
    try {
      write(text);
      text.flush();
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  abstract void write(TextOutput text);
}
