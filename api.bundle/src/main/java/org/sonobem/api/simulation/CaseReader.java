package org.sonobem.api.simulation;

import java.nio.file.Path;
import org.osgi.annotation.versioning.ProviderType;
import org.sonobem.api.model.Case;

/** Reads case files. */
@ProviderType
public interface CaseReader {
  /** The case, with its paths resolved and its point files read. */
  Case read(Path file);
}
