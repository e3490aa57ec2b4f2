package org.sonobem.api;

import org.jspecify.annotations.Nullable;

/** A failure whose message is written for the user: it names the cause and the remedy. */
public abstract class SonobemException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  SonobemException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
