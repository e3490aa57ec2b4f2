package org.sonobem.api.operator;

import java.util.Objects;

/**
 * The {@linkplain Share shares} from one up to another, of {@code count}, that one process holds as
 * one.
 */
public record Territory(int from, int to, int count) {
  public static final Territory WHOLE = new Territory(0, 1, 1);

  public Territory {
    Objects.checkFromToIndex(from, to, count);
    Objects.checkIndex(from, to);
  }

  /** Where it begins among so many things that are divided evenly. */
  public int start(int things) {
    return (int) Math.round((double) things * from / count);
  }

  /** Where the next begins. */
  public int end(int things) {
    return (int) Math.round((double) things * to / count);
  }
}
