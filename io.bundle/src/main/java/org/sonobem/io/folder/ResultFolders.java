package org.sonobem.io.folder;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import org.osgi.service.component.annotations.Component;
import org.sonobem.api.InputException;
import org.sonobem.api.Job;
import org.sonobem.api.Monitor;
import org.sonobem.api.mesh.VoxelGrid;
import org.sonobem.api.simulation.FileContent;
import org.sonobem.api.simulation.Result;
import org.sonobem.api.simulation.ResultFiles;
import org.sonobem.api.simulation.ResultWriter;
import org.sonobem.io.json.Json;

/**
 * Hands out result folders, each to one thread at a time. The store and the writers share one
 * instance, because closing a second channel to a lock file would drop the process's lock.
 */
@Component(service = {ResultFolders.class, ResultFiles.class})
public final class ResultFolders implements ResultFiles {
  private static final String PHASE = "writing";

  private final Map<Path, ResultFolder> held = new HashMap<>();

  /**
   * Creates the folder if need be, and locks it. A thread that holds it may hold it again.
   *
   * @param monitor that of the first hold may cancel the reading and writing of result files
   */
  public synchronized ResultFolder hold(Path path, Monitor monitor) {
    try {
      if (Files.exists(path) && !Files.isDirectory(path)) {
        throw new InputException(path + " is a file; name a folder for the results");
      }
      Files.createDirectories(path.resolve(ResultFolder.PRIVATE));
      Path real = path.toRealPath();
      ResultFolder folder = held.get(real);
      if (folder == null) {
        folder = new ResultFolder(path, new Job(1, monitor), () -> release(real));
        held.put(real, folder);
      }
      folder.enter();
      return folder;
    } catch (IOException e) {
      throw ResultFolder.failure(path, e);
    }
  }

  @Override
  public List<Path> write(
      ResultWriter writer,
      Result result,
      Map<String, FileContent> files,
      Path path,
      Monitor monitor) {
    try (ResultFolder folder = hold(path, monitor)) {
      // A solve's files follow its stored solution; a study has only its title to tell it by.
      String title = result.kind() == Result.Kind.SOLVE ? "" : result.title();
      folder.dedicate(result.kind() + " " + Integer.toHexString(title.hashCode()), monitor);
      List<Path> written = new ArrayList<>();
      files.forEach(
          (file, content) -> {
            monitor.progress(PHASE, written.size() / (double) files.size(), file);
            written.add(folder.write(writer.name(), freeName(folder, file, monitor), content));
          });
      if (!files.isEmpty()) {
        monitor.progress(PHASE, 1, writer.name());
      }
      folder.removeStale(writer.name(), written);
      return written;
    } catch (IOException e) {
      throw ResultFolder.failure(path, e);
    }
  }

  @Override
  public void writeJson(Object value, OutputStream out) throws IOException {
    Json.writeForPage(out, value);
  }

  @Override
  public void writeNifti(
      VoxelGrid grid, String about, IntFunction<float[]> layers, OutputStream out)
      throws IOException {
    Nifti.write(out, grid, about, layers);
  }

  /** The work is done by now, so a taken name must cost neither the user's file nor the result. */
  private static String freeName(ResultFolder folder, String wanted, Monitor monitor) {
    String name = wanted;
    while (folder.isForeign(name)) {
      name = name.replaceFirst("\\.[^.]*$", ".new$0");
    }
    if (!name.equals(wanted)) {
      monitor.warning(
          "%s was not written by Sonobem, or has been edited, and is left alone. The result is in %s."
              .formatted(folder.path().resolve(wanted), name));
    }
    return name;
  }

  private synchronized void release(Path real) {
    Objects.requireNonNull(held.remove(real)).unlock();
  }
}
