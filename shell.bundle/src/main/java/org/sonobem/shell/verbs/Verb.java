package org.sonobem.shell.verbs;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.sonobem.shell.console.Console;
import org.sonobem.shell.console.Status;
import picocli.CommandLine.Option;

/** One run of a command. Picocli fills the fields from the command line. */
public abstract class Verb {
  @Option(
      names = "--plugins",
      paramLabel = "DIR",
      order = 90,
      description = "Also load the plugin bundles in this folder. May be repeated.")
  List<Path> pluginFolders = new ArrayList<>();

  @Option(
      names = {"-q", "--quiet"},
      order = 91,
      description = "No progress, notes or summary. Warnings and errors remain.")
  boolean quiet;

  @Option(
      names = {"-h", "--help"},
      order = 92,
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  @Option(
      names = {"-V", "--version"},
      order = 93,
      versionHelp = true,
      description = "Show the version.")
  boolean version;

  /** The working directory; empty if it is that of the process. */
  Path directory = Path.of("");

  /** Does the work. Failures are thrown, and become one message. */
  protected abstract Status run(Services services, Console console);

  /** Whether plugins must stay as they are until this verb ends. */
  public boolean holdsPlugins() {
    return true;
  }

  /** Whether it solves again and again, so that operators are worth keeping. */
  public boolean isLasting() {
    return !holdsPlugins();
  }

  public List<Path> pluginFolders() {
    return List.copyOf(pluginFolders);
  }

  /** Whether both exist and are one, however they are spelt. */
  static boolean isSameFile(Path first, Path second) {
    try {
      return Files.exists(first) && Files.isSameFile(first, second);
    } catch (IOException absent) {
      return false;
    }
  }
}
