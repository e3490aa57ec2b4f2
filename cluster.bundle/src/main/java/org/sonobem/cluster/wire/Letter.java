package org.sonobem.cluster.wire;

/**
 * Names a message between two parts, by their places in the {@link Roster}.
 *
 * @param number {@link #INPUTS}, {@link #OUTPUTS}, or the count of the backend's earlier ones
 */
public record Letter(long product, int from, int to, int number) {
  public static final int INPUTS = -1;
  public static final int OUTPUTS = -2;

  public Encoder put(Encoder out) {
    return out.wide(product).integer(from).integer(to).integer(number);
  }

  public static Letter decode(Decoder in) {
    return new Letter(in.wide(), in.integer(), in.integer(), in.integer());
  }
}
