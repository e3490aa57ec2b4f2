package org.sonobem.cluster.wire;

/** A message that cannot be opened or read. Its text completes "the message …". */
public final class BadMessage extends RuntimeException {

  public BadMessage(String predicate) {
    super(predicate);
  }
}
