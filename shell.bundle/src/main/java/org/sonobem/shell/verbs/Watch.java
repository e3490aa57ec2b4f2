package org.sonobem.shell.verbs;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.sonobem.api.Job;
import org.sonobem.api.SonobemException;
import org.sonobem.api.simulation.CaseReader;
import org.sonobem.shell.console.Console;
import org.sonobem.shell.console.Status;

/** Repeats a command whenever its case, or a file that the case names, is saved. */
final class Watch {
  private static final long POLL_NANOSECONDS = 200_000_000;

  private Watch() {}

  /** Until it is cancelled. A failure is told, and the next save may mend it. */
  static Status repeat(Path file, CaseReader reader, Console console, Runnable command) {
    while (true) {
      // Taken first, so that a save during the command counts.
      List<Path> files = reader.files(file);
      List<List<Long>> seen = stamps(files);
      try {
        command.run();
      } catch (SonobemException e) {
        console.fail(e);
      }
      console.startOver();
      console.notice("Waiting for " + file + " or one of its files to be saved. Ctrl-C ends.");
      while (stamps(files).equals(seen)) {
        pause(console);
      }
      // An editor may write a file in several steps.
      do {
        seen = stamps(files);
        pause(console);
      } while (!stamps(files).equals(seen));
    }
  }

  private static void pause(Console console) {
    LockSupport.parkNanos(POLL_NANOSECONDS);
    new Job(1, console).checkCancelled();
  }

  private static List<List<Long>> stamps(List<Path> files) {
    return files.stream()
        .map(Path::toFile)
        .map(it -> it.isFile() ? List.of(it.lastModified(), it.length()) : List.<Long>of())
        .toList();
  }
}
