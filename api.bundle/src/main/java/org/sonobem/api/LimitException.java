package org.sonobem.api;

/** The job is over a memory or size limit. Commands end with status 4. */
public final class LimitException extends SonobemException {
  private static final long serialVersionUID = 1L;

  public LimitException(String message) {
    super(message, null);
  }
}
