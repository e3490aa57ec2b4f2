package org.sonobem.api.mesh;

import java.nio.file.Path;
import java.util.List;
import org.osgi.annotation.versioning.ProviderType;
import org.sonobem.api.Job;

/** The service that reads and writes mesh files in every {@link MeshFormat}, gzipped or not. */
@ProviderType
public interface MeshFiles {
  /**
   * Reads a file in the format that its content shows, or else its name.
   *
   * @throws org.sonobem.api.InputException naming the file, if it is missing or malformed
   * @throws org.sonobem.api.LimitException if it is too large
   */
  MeshContent read(Path file);

  /**
   * As {@link #read(Path)}, but {@link MeshContent#mesh()} holds only these groups, each given by
   * name (in any letter case) or number. An empty list picks everything.
   */
  MeshContent read(Path file, List<String> groups);

  /** As {@link #read(Path, List)}, reporting progress to a job and ending if it is cancelled. */
  default MeshContent read(Path file, List<String> groups, Job job) {
    return read(file, groups);
  }

  /** Whether a file's name is that of an image, which {@link #readScan} takes. */
  boolean isScan(Path file);

  /** Reads a label map in the format NIfTI or NRRD. It fails as {@link #read(Path)} does. */
  LabelMap readScan(Path file, Job job);

  /** Writes the bodies in the format that the name asks for. The file is replaced atomically. */
  void write(List<Mesh> bodies, Path file);

  /** As {@link #write(List, Path)}, and marks the file with its axes if the format has comments. */
  default void write(List<Mesh> bodies, PatientAxes axes, Path file) {
    write(bodies, file);
  }
}
