package org.sonobem.io.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.sonobem.api.InputException;
import org.sonobem.api.LimitException;
import org.sonobem.api.Monitor;
import org.sonobem.api.Text;
import org.sonobem.api.Vec3;
import org.sonobem.api.field.Parameters;
import org.sonobem.api.model.Pulse;
import org.sonobem.api.simulation.Run;
import org.sonobem.api.simulation.SolutionStore;
import org.sonobem.io.folder.ResultFolder;
import org.sonobem.io.folder.ResultFolders;
import org.sonobem.io.store.SolutionFiles.Label;

/** Keeps finished runs in a result folder. The results of a changed case are moved, never lost. */
@Component
public final class FolderStore implements SolutionStore {
  /** The files that a solve will write, which scripts look for under just these names. */
  private static final String RESULT_FILE =
      "summary\\.json|report\\.html|(probes|far_field|(probe|far_field)_errors)\\.csv|surface-\\d+\\.vtu|(plane|volume)\\d+-\\d+\\.vti";

  /** The rest is for the program, and for the file that is being read. */
  private static final double MOST_OF_HEAP = 0.8;

  private final ResultFolders folders;

  @Activate
  public FolderStore(@Reference ResultFolders folders) {
    this.folders = folders;
  }

  @Override
  public Session open(Path path, String fingerprint, int runCount, Monitor monitor) {
    ResultFolder folder = folders.hold(path, monitor);
    boolean opened = false;
    try {
      SolutionFiles files = new SolutionFiles(path);
      refuseForeignFiles(folder, files);
      Optional<Label> same = files.findLabel().filter(it -> it.fingerprint().equals(fingerprint));
      Label label = new Label(fingerprint, Math.max(runCount, same.map(Label::runCount).orElse(0)));
      OpenSolution solution = new OpenSolution(folder, files, label, monitor);
      solution.takeOver(same);
      opened = true;
      return solution;
    } catch (IOException e) {
      throw ResultFolder.failure(path, e);
    } finally {
      if (!opened) {
        folder.close();
      }
    }
  }

  @Override
  public List<Run> read(Path folder, Monitor monitor) {
    SolutionFiles files = new SolutionFiles(folder);
    if (!Files.exists(files.labelFile)) {
      throw new InputException(
          folder + " holds no stored solution; name a folder that solve has written");
    }
    try {
      Label label = files.label();
      requireFits(folder, files);
      List<String> faults = new ArrayList<>();
      List<Run> runs = new ArrayList<>();
      files.read(label, monitor, runs::add, faults::add);
      if (runs.isEmpty()) {
        String cause = faults.isEmpty() ? "" : " " + faults.get(0) + ".";
        throw new InputException(
            folder + " holds no finished run." + cause + " Solve the case into it again.");
      }
      faults.forEach(monitor::warning);
      if (runs.size() < files.runCount(label)) {
        monitor.warning(
            "%s holds only %s of %s runs; repeat the solve command to finish it"
                .formatted(folder, runs.size(), files.runCount(label)));
      }
      return runs;
    } catch (IOException e) {
      throw new InputException(
          "cannot read " + files.labelFile + ": " + e.getMessage() + "; solve the case again", e);
    }
  }

  @Override
  public Optional<List<Vec3>> probes(Path folder) {
    return new SolutionFiles(folder).probes();
  }

  @Override
  public List<Listed> listed(Path folder) {
    return new SolutionFiles(folder).listed();
  }

  @Override
  public OptionalInt runCount(Path folder) {
    SolutionFiles files = new SolutionFiles(folder);
    return files.findLabel().stream().mapToInt(files::runCount).findAny();
  }

  @Override
  public Optional<Pulse> pulse(Path folder, int runCount, Monitor monitor) {
    SolutionFiles files = new SolutionFiles(folder);
    try {
      Optional<Pulse> pulse = files.pulse();
      if (pulse.isEmpty() || files.label().runCount() == runCount) {
        return pulse;
      }
      monitor.warning("There are no signals, for some of the pulse's runs are missing.");
    } catch (IOException | InputException e) {
      monitor.warning(
          "There are no signals, for "
              + files.pulseFile
              + " cannot be read: "
              + e.getMessage()
              + ". Repeat the solve command.");
    }
    return Optional.empty();
  }

  @Override
  public Map<String, Parameters> tables(Path folder, Monitor monitor) {
    Map<String, Parameters> tables = new TreeMap<>(SolutionStore.super.tables(folder, monitor));
    SolutionFiles files = new SolutionFiles(folder);
    try {
      tables.putAll(files.tables());
    } catch (IOException e) {
      monitor.warning(
          "The results of the case's tables are left out, for %s cannot be read: %s. Repeat the solve command."
              .formatted(files.tablesFile, e.getMessage()));
    }
    return tables;
  }

  private static void requireFits(Path folder, SolutionFiles files) throws IOException {
    long bytes = files.bytes();
    long heap = Runtime.getRuntime().maxMemory();
    if (bytes > MOST_OF_HEAP * heap) {
      throw new LimitException(
          "the solution in %s takes %s, too much for the %s of memory that Java has. Allow more memory"
              .formatted(folder, Text.bytes(bytes), Text.bytes(heap)));
    }
  }

  /** Says now, not after a night's work, that a result would have to replace someone's file. */
  private static void refuseForeignFiles(ResultFolder folder, SolutionFiles files)
      throws IOException {
    Path solution = files.directory;
    if (Files.exists(solution, LinkOption.NOFOLLOW_LINKS)
        && !Files.exists(files.labelFile)
        && files.runFiles().isEmpty()
        && !(Files.isDirectory(solution) && ResultFolder.list(solution, "(?s).*").isEmpty())) {
      throw foreign(solution);
    }
    for (Path file : ResultFolder.list(folder.path(), RESULT_FILE)) {
      if (folder.isForeign(file.getFileName().toString())) {
        throw foreign(file);
      }
    }
  }

  private static InputException foreign(Path file) {
    return new InputException(
        file
            + " was not written by Sonobem, or has been edited since, and a result needs its"
            + " name; move or rename it, or choose another folder");
  }
}
