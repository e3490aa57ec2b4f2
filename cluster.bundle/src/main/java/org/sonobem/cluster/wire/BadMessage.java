package org.sonobem.cluster.wire;

/** A message that cannot be opened or read. Its text completes "the message …". */
public final class BadMessage extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public BadMessage(String predicate) {
    super(predicate);
  }
}
