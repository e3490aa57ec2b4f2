package org.sonobem.shell.plugins;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** One state of a file in a plugin folder. A changed file is another {@code PluginJar}. */
record PluginJar(Path path, long size, FileTime modified) {
  /** The jars of a folder by name; none if the folder is gone. */
  static List<PluginJar> in(Path folder) throws IOException {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> files = Files.list(folder)) {
      return files.filter(PluginJar::isJar).sorted().flatMap(PluginJar::of).toList();
    }
  }

  private static boolean isJar(Path file) {
    String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
    return name.endsWith(".jar") && !name.startsWith(".");
  }

  private static Stream<PluginJar> of(Path file) {
    try {
      BasicFileAttributes state = Files.readAttributes(file, BasicFileAttributes.class);
      return Stream.of(new PluginJar(file, state.size(), state.lastModifiedTime()));
    } catch (IOException removedMeanwhile) {
      return Stream.empty();
    }
  }
}
