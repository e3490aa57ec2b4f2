package org.sonobem.io.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.Job;
import org.sonobem.api.Monitor;
import org.sonobem.api.Vec3;
import org.sonobem.api.field.Parameters;
import org.sonobem.api.model.Pulse;
import org.sonobem.api.simulation.Fields;
import org.sonobem.api.simulation.MeshedBody;
import org.sonobem.api.simulation.Run;
import org.sonobem.api.simulation.SolutionStore;
import org.sonobem.io.folder.ResultFolder;
import org.sonobem.io.store.SolutionFiles.Label;

/** Writes the stored solution of one case, in a folder that it holds. */
final class OpenSolution implements SolutionStore.Session {
  private static final int MOST_PROBES = 10_000;

  private final ResultFolder folder;
  private final SolutionFiles files;

  private final Monitor monitor;
  private final Map<Integer, Run> runs = new TreeMap<>();
  private Label label;
  private List<MeshedBody> bodiesSaved = List.of();
  private String bodiesSavedAs = "";
  private boolean closed;

  OpenSolution(ResultFolder folder, SolutionFiles files, Label label, Monitor monitor) {
    this.folder = folder;
    this.files = files;
    this.label = label;
    this.monitor = monitor;
  }

  /** Labels the folder and reads its runs, given its label if that is of the same case. */
  synchronized void takeOver(Optional<Label> same) throws IOException {
    if (same.isEmpty()) {
      changeCase();
    } else if (!label.equals(same.get())) {
      saveLabel();
    }
    Consumer<String> faults = fault -> monitor.notice(fault + ". It is solved again.");
    files.read(label, monitor, run -> runs.put(run.index(), run), faults);
  }

  @Override
  public synchronized List<Run> runs() {
    return List.copyOf(runs.values());
  }

  @Override
  public void earlierRuns(String fingerprintStart, Consumer<Run> taker) {
    try {
      for (Path retired : folder.retired()) {
        SolutionFiles earlier = new SolutionFiles(retired);
        Optional<Label> related =
            earlier.findLabel().filter(it -> it.fingerprint().startsWith(fingerprintStart));
        if (related.isPresent()) {
          earlier.read(related.get(), monitor, taker, fault -> {});
        }
      }
    } catch (IOException e) {
      throw ResultFolder.failure(folder.path(), e);
    }
  }

  @Override
  public synchronized void save(Run run) {
    if (closed) {
      throw new IllegalStateException("the session on " + folder.path() + " is closed");
    }
    if (run.index() >= label.runCount()) {
      label = new Label(label.fingerprint(), run.index() + 1);
      writeLabel();
    }
    write(run);
    delete(files.checkpointFile);
    runs.put(run.index(), run.toBuilder().fields(Fields.NONE).build());
  }

  /** Many probes are not worth their place: they only spare later commands some checks. */
  @Override
  public synchronized void saveProbes(List<Vec3> probes) {
    if (probes.size() > MOST_PROBES) {
      forgetProbes();
    } else {
      write(files.probesFile, Map.of("probes", probes.size()), List.of(Vec3.flatten(probes)));
    }
  }

  @Override
  public synchronized void forgetProbes() {
    delete(files.probesFile);
  }

  @Override
  public synchronized void savePulse(Pulse pulse) {
    double[] head = {
      pulse.start(), pulse.interval(), pulse.duration().orElse(0), pulse.highest().orElse(0)
    };
    double[] samples = pulse.samples().stream().mapToDouble(it -> it).toArray();
    write(files.pulseFile, Map.of("samples", samples.length), List.of(head, samples));
  }

  /** In place of all earlier ones. A pulse has a file of its own, which releases read. */
  @Override
  public synchronized void saveTables(Map<String, Parameters> tables) {
    SolutionStore.Session.super.saveTables(tables);
    Map<String, Object> others = new TreeMap<>();
    tables.forEach((name, table) -> others.put(name, table.asMap()));
    if (others.remove(Pulse.TABLE) == null) {
      delete(files.pulseFile);
    }
    if (others.isEmpty()) {
      delete(files.tablesFile);
    } else {
      write(files.tablesFile, Map.of("tables", others), List.of());
    }
  }

  @Override
  public synchronized void saveListed(List<SolutionStore.Listed> frequencies) {
    if (frequencies.isEmpty()) {
      delete(files.listedFile);
      return;
    }
    List<Map<String, Object>> entries = new ArrayList<>();
    frequencies.forEach(
        it ->
            entries.add(
                new TreeMap<>(
                    Map.of("frequency_hz", it.frequency(), "bodies", saved(it.bodies())))));
    write(files.listedFile, Map.of("listed", entries, "runs", runs.size()), List.of());
  }

  @Override
  public synchronized void saveCheckpoint(String key, List<ComplexVector> vectors) {
    int size = vectors.get(0).size();
    Map<String, Object> header =
        Map.of("key", label.fingerprint() + key, "vectors", vectors.size(), "size", size);
    write(files.checkpointFile, header, StoredFile.parts(vectors.stream()));
  }

  @Override
  public List<ComplexVector> checkpoint(String key) {
    return files.checkpoint(label.fingerprint() + key);
  }

  @Override
  public synchronized void close() {
    if (!closed) {
      closed = true;
      folder.close();
    }
  }

  private void changeCase() throws IOException {
    Optional<Path> moved =
        folder.retire(files.runFiles().isEmpty() ? List.of() : List.of(files.directory));
    if (moved.isPresent()) {
      monitor.notice(
          "The results in %s are of another case, mesh or command. They were moved to %s."
              .formatted(folder.path(), moved.get()));
    }
    List.of(
            files.probesFile,
            files.checkpointFile,
            files.pulseFile,
            files.tablesFile,
            files.listedFile)
        .forEach(this::delete);
    saveLabel();
    // An edit that is taken back must not cost the runs that were solved before it.
    Job job = new Job(1, monitor);
    Set<Integer> restored = new HashSet<>();
    for (Path retired : folder.retired()) {
      SolutionFiles earlier = new SolutionFiles(retired);
      if (restored.size() < label.runCount()
          && earlier.findLabel().map(label::equals).orElse(true)) {
        List<Run> found = new ArrayList<>();
        earlier.read(label, monitor, found::add, fault -> {});
        for (Run run : found) {
          job.checkCancelled();
          if (restored.add(run.index())) {
            write(run);
          }
        }
      }
    }
  }

  private void saveLabel() throws IOException {
    Files.createDirectories(files.directory);
    writeLabel();
  }

  private void writeLabel() {
    write(
        files.labelFile,
        Map.of("fingerprint", label.fingerprint(), "runs", label.runCount()),
        List.of());
  }

  /** Writes the meshes before the run that refers to them. */
  private void write(Run run) {
    byte[] bytes = RunFormat.encode(run, label.fingerprint(), saved(run.bodies()));
    folder.replace(files.runFile(run.index()), out -> out.write(bytes));
  }

  /** The name of their file. */
  private String saved(List<MeshedBody> bodies) {
    if (bodiesSavedAs.isEmpty() || !bodies.equals(bodiesSaved)) {
      byte[] bytes = BodiesFormat.encode(bodies);
      String name = "bodies-" + digest(bytes) + ".bin";
      folder.replace(files.directory.resolve(name), out -> out.write(bytes));
      bodiesSaved = bodies;
      bodiesSavedAs = name;
    }
    return bodiesSavedAs;
  }

  private void write(Path file, Map<String, Object> header, List<?> arrays) {
    folder.replace(file, out -> out.write(StoredFile.encode(new TreeMap<>(header), arrays)));
  }

  private void delete(Path file) {
    try {
      Files.deleteIfExists(file);
    } catch (IOException e) {
      throw ResultFolder.failure(files.directory, e);
    }
  }

  private static String digest(byte[] bytes) {
    try {
      return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes), 0, 12);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java runtime has SHA-256", e);
    }
  }
}
