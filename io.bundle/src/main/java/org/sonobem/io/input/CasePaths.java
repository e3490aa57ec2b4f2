package org.sonobem.io.input;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.sonobem.api.InputException;

/** Finds the files that a case names, also when it was written on Windows. */
final class CasePaths {
  private CasePaths() {}

  /** The existing file at a path relative to the case file. */
  static Path resolve(CaseValue setting) {
    String typed = typed(setting);
    Path path;
    try {
      path = setting.file().resolveSibling(typed);
    } catch (InvalidPathException e) {
      throw setting.invalid(
          "cannot be a path here (" + e.getReason() + "); rename the file, or use a UTF-8 locale");
    }
    Path found = ignoringCase(path, setting);
    if (!Files.exists(found)) {
      String remedy =
          typed.matches("[A-Za-z]:/.*")
              ? "replace the Windows drive by a path relative to the case file"
              : "paths are relative to the case file";
      throw setting.invalid("names " + path + ", which does not exist; " + remedy);
    }
    return found;
  }

  /** What each text within a value would name as a path, whether it exists or not. */
  static Stream<Path> named(CaseValue setting) {
    if (setting.isTable() || setting.isList()) {
      return (setting.isList() ? setting.items() : setting.entries().values())
          .stream().flatMap(CasePaths::named);
    }
    try {
      return setting.isText()
          ? Stream.of(ignoringCase(setting.file().resolveSibling(typed(setting)), setting))
          : Stream.of();
    } catch (InvalidPathException | InputException noPath) {
      return Stream.of();
    }
  }

  /** With slashes. No name has a control character, so the \f in "meshes\fish.stl" is none. */
  private static String typed(CaseValue setting) {
    String text = setting.text();
    text = setting.isText() ? setting.value().toString().stripTrailing() : text;
    for (char letter : "btnfr".toCharArray()) {
      text = text.replace(("\\" + letter).translateEscapes(), "/" + letter);
    }
    return TextFiles.trim(text).replace('\\', '/');
  }

  private static Path ignoringCase(Path path, CaseValue setting) {
    if (Files.exists(path)) {
      return path;
    }
    Path root = path.getRoot();
    Path found = root == null ? Path.of("") : root;
    for (Path name : path) {
      List<Path> matches =
          Files.exists(found.resolve(name)) ? List.of(found.resolve(name)) : alike(found, name);
      if (matches.size() > 1) {
        throw setting.invalid("could mean any of " + matches + "; match the letter case of one");
      }
      if (matches.isEmpty()) {
        return path;
      }
      found = matches.get(0);
    }
    return found;
  }

  private static List<Path> alike(Path folder, Path name) {
    try (Stream<Path> children = Files.list(folder)) {
      return children
          .filter(child -> child.getFileName().toString().equalsIgnoreCase(name.toString()))
          .sorted()
          .toList();
    } catch (IOException | UncheckedIOException e) {
      return List.of();
    }
  }
}
