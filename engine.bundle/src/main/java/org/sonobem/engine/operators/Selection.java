package org.sonobem.engine.operators;

import java.util.List;
import java.util.stream.Collectors;

/** The backend chosen for each of some needs, before assembly. Alike needs share one offer. */
public final class Selection {
  private final List<Offer> offers;
  private final List<Integer> offerOfNeed;
  private final long bytes;

  Selection(List<Offer> offers, List<Integer> offerOfNeed, long bytes) {
    this.offers = offers;
    this.offerOfNeed = offerOfNeed;
    this.bytes = bytes;
  }

  /** The estimated memory, or the true one for what is assembled already. */
  public long bytes() {
    return bytes;
  }

  /** The names of the backends, joined by "+". */
  public String backend() {
    return offers.stream()
        .map(offer -> offer.backend().name())
        .distinct()
        .collect(Collectors.joining("+"));
  }

  List<Offer> offers() {
    return offers;
  }

  List<Integer> offerOfNeed() {
    return offerOfNeed;
  }
}
