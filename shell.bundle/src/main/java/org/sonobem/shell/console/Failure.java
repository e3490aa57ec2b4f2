package org.sonobem.shell.console;

import java.io.UncheckedIOException;
import java.nio.file.InvalidPathException;
import java.util.concurrent.CancellationException;
import org.sonobem.api.InputException;
import org.sonobem.api.LimitException;
import org.sonobem.api.SonobemException;
import org.sonobem.api.Text;

/** The one message and the status that a throwable becomes. */
public record Failure(Status status, String message) {
  public static final Failure CANCELLED = new Failure(Status.CANCELLED, "cancelled");

  public static Failure of(Throwable thrown) {
    if (thrown instanceof CancellationException) {
      return CANCELLED;
    }
    String message = String.valueOf(thrown.getMessage());
    if (thrown instanceof SonobemException) {
      Status status = thrown instanceof LimitException ? Status.OVER_LIMIT : Status.INTERNAL_ERROR;
      return new Failure(thrown instanceof InputException ? Status.BAD_INPUT : status, message);
    }
    if (thrown instanceof InvalidPathException path) {
      return new Failure(
          Status.BAD_INPUT, "\"" + path.getInput() + "\" cannot name a file: " + path.getReason());
    }
    if (thrown instanceof UncheckedIOException) {
      return new Failure(
          Status.INTERNAL_ERROR,
          "a file could not be read or written: "
              + thrown.getCause()
              + ". Check the free space and the permissions.");
    }
    if (thrown instanceof OutOfMemoryError) {
      return new Failure(
          Status.OVER_LIMIT,
          "out of memory in a heap of "
              + Text.bytes(Runtime.getRuntime().maxMemory())
              + ". Raise it with SONOBEM_JAVA_OPTS=-Xmx and a size, or use fewer vertices, runs or points.");
    }
    return new Failure(
        Status.INTERNAL_ERROR,
        "internal error: "
            + thrown
            + ". Please report it, with the trace that SONOBEM_DEBUG=1 prints.");
  }
}
