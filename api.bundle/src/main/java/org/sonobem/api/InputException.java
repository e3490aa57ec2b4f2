package org.sonobem.api;

import org.jspecify.annotations.Nullable;

/** The user's case, mesh, file or option is wrong. Commands end with status 2. */
public final class InputException extends SonobemException {
  private static final long serialVersionUID = 1L;

  public InputException(String message) {
    super(message, null);
  }

  public InputException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
