package org.sonobem.launcher;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Properties;

/**
 * A folder of bundles that start together.
 *
 * @param libraries symbolic names of the bundles that are installed and not started
 */
record BundleGroup(List<Path> jars, List<String> libraries) {
  /** The core bundles, and each folder of {@code optional} that the command line calls for. */
  static List<BundleGroup> wantedBy(List<String> commandLine, Path home) throws IOException {
    List<BundleGroup> groups = new ArrayList<>();
    groups.add(new BundleGroup(list(home.resolve("bundles"), "*.jar"), List.of()));
    for (Path folder : list(home.resolve("optional"), "[!.]*")) {
      Properties settings = new Properties();
      try (Reader reader = Files.newBufferedReader(folder.resolve("group.properties"))) {
        settings.load(reader);
      }
      if (mentions(commandLine, words(settings, "words"))) {
        groups.add(new BundleGroup(list(folder, "*.jar"), words(settings, "libraries")));
      }
    }
    return groups;
  }

  private static boolean mentions(List<String> commandLine, List<String> words) {
    for (String argument : commandLine) {
      int equals = argument.indexOf('=');
      if (words.contains(equals < 0 ? argument : argument.substring(0, equals))) {
        return true;
      }
    }
    return false;
  }

  private static List<String> words(Properties settings, String key) {
    String value = settings.getProperty(key, "").strip();
    return value.isEmpty() ? List.of() : List.of(value.split(" +", -1));
  }

  private static List<Path> list(Path folder, String glob) throws IOException {
    List<Path> paths = new ArrayList<>();
    try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder, glob)) {
      for (Path entry : entries) {
        paths.add(entry);
      }
    }
    Collections.sort(paths);
    return paths;
  }
}
