package org.sonobem.api.simulation;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.osgi.annotation.versioning.ProviderType;
import org.sonobem.api.Monitor;
import org.sonobem.api.mesh.VoxelGrid;

/** A service for a {@link ResultWriter}, which then need only say what its files hold. */
@ProviderType
public interface ResultFiles {
  /**
   * Puts each file in place whole, and removes the writer's untouched files of an earlier result. A
   * file of the user's is never replaced: the new one gets another name, with a warning.
   *
   * @param files by their names
   * @return the files written
   */
  List<Path> write(
      ResultWriter writer,
      Result result,
      Map<String, FileContent> files,
      Path folder,
      Monitor monitor);

  /**
   * Writes maps, lists, texts, numbers and flags as one line of JSON. It has no "&lt;", so that no
   * text in it can end a page's element. A number that is not finite is null.
   */
  void writeJson(Object value, OutputStream out) throws IOException;

  /**
   * Writes one number for each voxel of a grid in RAS coordinates, as NIfTI-1.
   *
   * @param about a few words in ASCII
   * @param layers the values of each layer across the grid's third axis
   */
  void writeNifti(VoxelGrid grid, String about, IntFunction<float[]> layers, OutputStream out)
      throws IOException;
}
