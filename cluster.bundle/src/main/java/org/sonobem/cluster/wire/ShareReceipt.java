package org.sonobem.cluster.wire;

import java.util.List;

/**
 * Says that the shares of an order are assembled.
 *
 * @param cut the estimated bytes of share 0. Workers that differ in it cut the operator
 *     differently, and their products would not add up
 * @param bytes of each share of the order
 */
public record ShareReceipt(long cut, List<Long> bytes) {
  public Encoder encode() {
    return new Encoder().wide(cut).list(bytes, Encoder::wide);
  }

  public static ShareReceipt decode(Decoder in) {
    return new ShareReceipt(in.wide(), in.list(Decoder::wide));
  }
}
