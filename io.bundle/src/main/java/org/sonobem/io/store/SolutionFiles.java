package org.sonobem.io.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.InputException;
import org.sonobem.api.Job;
import org.sonobem.api.Monitor;
import org.sonobem.api.Vec3;
import org.sonobem.api.field.Parameters;
import org.sonobem.api.model.Pulse;
import org.sonobem.api.model.Source;
import org.sonobem.api.simulation.MeshedBody;
import org.sonobem.api.simulation.Run;
import org.sonobem.api.simulation.SolutionStore;
import org.sonobem.io.folder.ResultFolder;
import org.sonobem.io.json.JsonObject;

/** Reads the files of one stored solution: a label, the meshes, and a file for each run. */
final class SolutionFiles {
  /** Which case the solution belongs to, and how many runs it has when finished. */
  record Label(String fingerprint, int runCount) {}

  private static final String PHASE = "reading runs";
  private static final Pattern BODIES_FILE = Pattern.compile("bodies-\\p{XDigit}+\\.bin");

  final Path directory;
  final Path labelFile;
  final Path tablesFile;
  final Path pulseFile;
  final Path probesFile;
  final Path checkpointFile;
  final Path listedFile;
  private final Map<String, List<MeshedBody>> bodiesRead = new HashMap<>();
  private final Map<Source, Source> sourcesRead = new HashMap<>();

  SolutionFiles(Path resultFolder) {
    directory = resultFolder.resolve("solution");
    labelFile = directory.resolve("case.bin");
    tablesFile = directory.resolve("tables.bin");
    pulseFile = directory.resolve("pulse.bin");
    probesFile = directory.resolve("probes.bin");
    checkpointFile = directory.resolve("checkpoint.bin");
    listedFile = directory.resolve("listed.bin");
  }

  Label label() throws IOException {
    JsonObject header = StoredFile.read(labelFile).header();
    return new Label(header.text("fingerprint"), header.count("runs"));
  }

  /** The label, unless it is missing or cannot be read. */
  Optional<Label> findLabel() {
    try {
      return Optional.of(label());
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  List<Path> runFiles() throws IOException {
    return ResultFolder.list(directory, "run-\\d+\\.bin");
  }

  /** The bytes of the meshes and the runs, which take about as much memory. */
  long bytes() throws IOException {
    return ResultFolder.list(directory, ".*").stream()
        .mapToLong(file -> file.toFile().length())
        .sum();
  }

  /**
   * Hands over the sound runs of a case, one at a time and by ascending index. Each file passed
   * over is told with its fault.
   */
  void read(Label label, Monitor monitor, Consumer<Run> taker, Consumer<String> faults)
      throws IOException {
    Job job = new Job(1, monitor);
    List<Path> files = runFiles();
    for (int i = 0; i < files.size(); i++) {
      job.checkCancelled();
      monitor.progress(PHASE, i / (double) files.size(), "");
      Path file = files.get(i);
      Run run;
      try {
        run = run(file, label);
      } catch (IOException | InputException e) {
        job.checkCancelled();
        String fault =
            e instanceof NoSuchFileException lost ? lost.getFile() + " is missing" : e.getMessage();
        faults.accept("The stored run " + file + " is not used: " + fault);
        continue;
      }
      taker.accept(run);
    }
    if (!files.isEmpty()) {
      monitor.progress(PHASE, 1, "");
    }
  }

  /** Unknown if their file is missing or damaged. */
  Optional<List<Vec3>> probes() {
    try {
      StoredFile file = StoredFile.read(probesFile);
      double[] flat = file.doubles(3L * file.header().count("probes"));
      return Optional.of(
          IntStream.range(0, flat.length / 3)
              .mapToObj(i -> new Vec3(flat[3 * i], flat[3 * i + 1], flat[3 * i + 2]))
              .toList());
    } catch (IOException | InputException e) {
      return Optional.empty();
    }
  }

  /** The runs of the finished case. An interpolated sweep may do without one that was lost. */
  int runCount(Label label) {
    try {
      return StoredFile.read(listedFile).header().count("runs");
    } catch (IOException plain) {
      return label.runCount();
    }
  }

  /** None if their file, or one of their meshes, is missing or damaged. */
  List<SolutionStore.Listed> listed() {
    try {
      List<SolutionStore.Listed> listed = new ArrayList<>();
      for (JsonObject entry : StoredFile.read(listedFile).header().objects("listed")) {
        listed.add(
            new SolutionStore.Listed(entry.number("frequency_hz"), bodies(entry.text("bodies"))));
      }
      return listed;
    } catch (IOException | InputException e) {
      return List.of();
    }
  }

  /** None if their file is missing, damaged or of another solve. */
  List<ComplexVector> checkpoint(String key) {
    try {
      StoredFile file = StoredFile.read(checkpointFile);
      int count = file.header().text("key").equals(key) ? file.header().count("vectors") : 0;
      int size = file.header().count("size");
      List<ComplexVector> vectors = new ArrayList<>();
      while (size > 0 && vectors.size() < count) {
        vectors.add(file.vector(size));
      }
      return vectors;
    } catch (IOException | InputException e) {
      return List.of();
    }
  }

  private Run run(Path file, Label label) throws IOException {
    StoredFile stored = StoredFile.read(file);
    JsonObject header = stored.header();
    int index = header.count("index");
    if (!header.text("fingerprint").equals(label.fingerprint()) || index >= label.runCount()) {
      throw new IOException("it belongs to another case");
    }
    if (!file.equals(runFile(index))) {
      throw new IOException("it was renamed");
    }
    Run run = RunFormat.decode(stored, bodies(header.text("bodies")));
    // Each run's file repeats its sources, whose lists of directions or elements may be long.
    List<Run.Emission> shared = new ArrayList<>();
    for (Run.Emission it : run.sources()) {
      shared.add(
          new Run.Emission(sourcesRead.computeIfAbsent(it.source(), same -> same), it.emitter()));
    }
    return run.toBuilder().sources(shared).build();
  }

  private List<MeshedBody> bodies(String name) throws IOException {
    if (!BODIES_FILE.matcher(name).matches()) {
      throw new IOException("it names no mesh");
    }
    List<MeshedBody> bodies = bodiesRead.get(name);
    if (bodies == null) {
      try {
        bodies = BodiesFormat.decode(StoredFile.read(directory.resolve(name)));
      } catch (NoSuchFileException e) {
        throw e;
      } catch (IOException e) {
        throw new IOException("its mesh " + name + " cannot be read: " + e.getMessage(), e);
      }
      // Runs of one mesh follow one another, and a reader may keep only a few of them.
      bodiesRead.clear();
      bodiesRead.put(name, bodies);
    }
    return bodies;
  }

  /** Empty if there is no such file. A duration or a highest frequency of zero stands for none. */
  Optional<Pulse> pulse() throws IOException {
    if (!Files.exists(pulseFile)) {
      return Optional.empty();
    }
    StoredFile file = StoredFile.read(pulseFile);
    double[] head = file.doubles(4);
    double[] samples = file.doubles(file.header().count("samples"));
    Pulse pulse = Pulse.of(head[0], head[1], Arrays.stream(samples).boxed().toList());
    pulse = head[2] == 0 ? pulse : pulse.withDuration(head[2]);
    return Optional.of(head[3] == 0 ? pulse : pulse.withHighest(head[3]));
  }

  /** All but a pulse. */
  Map<String, Parameters> tables() throws IOException {
    Map<String, Parameters> tables = new TreeMap<>();
    if (Files.exists(tablesFile)) {
      JsonObject stored = StoredFile.read(tablesFile).header().object("tables");
      for (String name : stored.values().keySet()) {
        tables.put(name, Parameters.of(stored.object(name).values()));
      }
    }
    return tables;
  }

  Path runFile(int index) {
    return directory.resolve(String.format(Locale.ROOT, "run-%06d.bin", index));
  }
}
