package org.sonobem.itest;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * The checkout, and a folder outside it, with a space in its name, that holds the unpacked archive.
 */
final class Workspace {
  static final Path CHECKOUT = Path.of(System.getProperty("sonobem.root")).normalize();
  static final String VERSION = System.getProperty("sonobem.version");
  static final Path TARGET = CHECKOUT.resolve("itest/distribution/target");
  static final Path FOLDER = create();
  static final Path HOME = unpack();

  private Workspace() {}

  static Path archive(String ending) {
    return CHECKOUT.resolve("dist/target/sonobem-" + VERSION + ending);
  }

  /** The entries of a folder whose names match. */
  static List<Path> list(Path folder, String regex) throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries
          .filter(entry -> entry.getFileName().toString().matches(regex))
          .sorted()
          .toList();
    }
  }

  /** The files below a folder; none if it is missing. */
  static List<Path> files(Path folder) throws IOException {
    try (Stream<Path> all = Files.exists(folder) ? Files.walk(folder) : Stream.empty()) {
      return all.filter(Files::isRegularFile).sorted().toList();
    }
  }

  static void copy(Path from, Path to) throws IOException {
    for (Path file : files(from)) {
      Path copy = to.resolve(from.relativize(file)).normalize();
      Files.createDirectories(copy.getParent());
      Files.copy(file, copy, StandardCopyOption.REPLACE_EXISTING);
    }
  }

  private static Path create() {
    try {
      Path folder = Files.createTempDirectory("sonobem tests ");
      Runtime.getRuntime().addShutdownHook(new Thread(() -> delete(folder)));
      return folder;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Path unpack() {
    Program.of(FOLDER, "tar", "xzf", archive(".tar.gz").toString()).run().expect(0);
    return FOLDER.resolve("sonobem-" + VERSION);
  }

  /** Symbolic links are removed, not followed. */
  private static void delete(Path folder) {
    try (Stream<Path> all = Files.walk(folder)) {
      for (Path path : all.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(path);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
