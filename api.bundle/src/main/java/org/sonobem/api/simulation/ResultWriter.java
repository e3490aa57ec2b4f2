package org.sonobem.api.simulation;

import java.nio.file.Path;
import java.util.List;
import org.osgi.annotation.versioning.ConsumerType;
import org.sonobem.api.Monitor;
import org.sonobem.api.NamedService;

/** Writes results in one form. Every registered writer is given every result. */
@ConsumerType
public interface ResultWriter extends NamedService {
  /** Writes into an existing folder, and returns the files written: none if nothing suits it. */
  List<Path> write(Result result, Path folder, Monitor monitor);
}
