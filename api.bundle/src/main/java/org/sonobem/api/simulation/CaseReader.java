package org.sonobem.api.simulation;

import java.nio.file.Path;
import java.util.List;
import org.osgi.annotation.versioning.ProviderType;
import org.sonobem.api.Monitor;
import org.sonobem.api.PluginException;
import org.sonobem.api.field.SourceType;
import org.sonobem.api.model.Case;
import org.sonobem.api.model.Output;

/** Reads case files. */
@ProviderType
public interface CaseReader {
  /** The case, with its paths resolved and its point files read. */
  Case read(Path file);

  /** As {@link #read(Path)}, with progress through long point files, until the monitor cancels. */
  default Case read(Path file, Monitor monitor) {
    return read(file);
  }

  /**
   * The output of a case file, which need hold nothing else, with those of its tables that neither
   * replace a key nor change runs.
   */
  default Output readOutput(Path file, Monitor monitor) {
    return read(file, monitor).output();
  }

  /**
   * A JSON Schema of the files that it reads, with sources of these types, and the tables and
   * material laws that are installed.
   */
  default String schema(List<SourceType> sourceTypes) {
    throw new PluginException("the case reader " + getClass().getName() + " has no schema");
  }

  /** A case file and the files that it names, as far as it can be read. */
  default List<Path> files(Path file) {
    return List.of(file);
  }
}
