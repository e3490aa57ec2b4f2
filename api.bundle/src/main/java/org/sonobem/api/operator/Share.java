package org.sonobem.api.operator;

import java.util.Objects;

/**
 * Part {@code index}, from 0, of {@code count} parts of about equal cost. The products with all
 * parts add up to the product with the whole operator, wherever each was assembled.
 */
public record Share(int index, int count) {
  public static final Share WHOLE = new Share(0, 1);

  public Share {
    Objects.checkIndex(index, count);
  }
}
