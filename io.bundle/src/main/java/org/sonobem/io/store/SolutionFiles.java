package org.sonobem.io.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.sonobem.api.InputException;
import org.sonobem.api.simulation.MeshedBody;
import org.sonobem.api.simulation.Run;
import org.sonobem.io.folder.ResultFolder;
import org.sonobem.io.json.JsonObject;

/** The files of one stored solution: a label, the meshes, and one file for each finished run. */
final class SolutionFiles {
  /** Which case the solution belongs to, and how many runs it has when finished. */
  record Label(String fingerprint, int runCount) {}

  private static final Pattern RUN_FILE = Pattern.compile("run-\\d+\\.bin");
  private static final Pattern BODIES_FILE = Pattern.compile("bodies-\\p{XDigit}+\\.bin");

  private final Path directory;
  private final Map<String, List<MeshedBody>> bodiesRead = new HashMap<>();
  private List<MeshedBody> bodiesSaved = List.of();
  private String bodiesSavedAs = "";

  SolutionFiles(Path resultFolder) {
    this.directory = resultFolder.resolve("solution");
  }

  Path directory() {
    return directory;
  }

  Path labelFile() {
    return directory.resolve("case.bin");
  }

  Label label() throws IOException {
    JsonObject header = StoredFile.read(labelFile()).header();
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

  void saveLabel(ResultFolder folder, Label label) throws IOException {
    Map<String, Object> header =
        new TreeMap<>(Map.of("fingerprint", label.fingerprint(), "runs", label.runCount()));
    byte[] bytes = StoredFile.encode(header, 0, arrays -> {});
    Files.createDirectories(directory);
    folder.replace(labelFile(), out -> out.write(bytes));
  }

  List<Path> runFiles() throws IOException {
    if (!Files.isDirectory(directory)) {
      return List.of();
    }
    try (Stream<Path> files = Files.list(directory)) {
      return files.filter(f -> RUN_FILE.matcher(f.getFileName().toString()).matches()).toList();
    }
  }

  /** The sound runs of a case by ascending index. Each file passed over is told with its fault. */
  List<Run> runs(Label label, Consumer<String> faults) throws IOException {
    List<Run> runs = new ArrayList<>();
    for (Path file : runFiles()) {
      try {
        runs.add(run(file, label));
      } catch (NoSuchFileException e) {
        faults.accept("The stored run " + file + " is not used: " + e.getFile() + " is missing");
      } catch (IOException | InputException e) {
        faults.accept("The stored run " + file + " is not used: " + e.getMessage());
      }
    }
    runs.sort(Comparator.comparingInt(Run::index));
    return runs;
  }

  /** Writes the meshes before the run that refers to them. */
  synchronized void save(ResultFolder folder, Label label, Run run) throws IOException {
    if (bodiesSavedAs.isEmpty() || !run.bodies().equals(bodiesSaved)) {
      byte[] bodies = BodiesFormat.encode(run.bodies());
      String name = "bodies-" + digest(bodies) + ".bin";
      folder.replace(directory.resolve(name), out -> out.write(bodies));
      bodiesSaved = run.bodies();
      bodiesSavedAs = name;
    }
    byte[] bytes = RunFormat.encode(run, label.fingerprint(), bodiesSavedAs);
    folder.replace(runFile(run.index()), out -> out.write(bytes));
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
    return RunFormat.decode(stored, bodies(header.text("bodies")));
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
      bodiesRead.put(name, bodies);
    }
    return bodies;
  }

  private Path runFile(int index) {
    return directory.resolve(String.format(Locale.ROOT, "run-%06d.bin", index));
  }

  private static String digest(byte[] bytes) {
    try {
      return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes), 0, 12);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java runtime has SHA-256", e);
    }
  }
}
