package org.sonobem.shell.console;

/** How a command ends. */
public enum Status {
  DONE(0),
  INTERNAL_ERROR(1),
  BAD_INPUT(2),
  UNTRUSTWORTHY(3),
  OVER_LIMIT(4),
  /** As shells report a program that Ctrl-C ended. */
  CANCELLED(130);

  private final int code;

  Status(int code) {
    this.code = code;
  }

  public int code() {
    return code;
  }
}
