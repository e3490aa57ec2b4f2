package org.sonobem.api;

import org.jspecify.annotations.Nullable;

/** A service threw, returned nonsense or went away. The message names it; the status is 1. */
public final class PluginException extends SonobemException {
  private static final long serialVersionUID = 1L;

  public PluginException(String message) {
    super(message, null);
  }

  public PluginException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
