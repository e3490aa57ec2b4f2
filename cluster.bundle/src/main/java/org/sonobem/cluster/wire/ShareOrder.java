package org.sonobem.cluster.wire;

import java.util.Objects;
import org.sonobem.api.operator.Territory;

/**
 * Asks a worker to assemble and keep a territory of an operator, beside those that it has.
 *
 * @param operator the client's number for it
 */
public record ShareOrder(int operator, OperatorSpec spec, Territory territory) {
  private static final int MOST_SHARES = 1 << 16;

  public ShareOrder {
    Objects.checkIndex(territory.count() - 1, MOST_SHARES);
  }

  public Encoder encode() {
    Encoder out = new Encoder().integer(operator);
    spec.put(out);
    return Roster.putTerritory(out, territory);
  }

  public static ShareOrder decode(Decoder in) {
    return new ShareOrder(in.integer(), OperatorSpec.decode(in), Roster.territory(in));
  }
}
