package org.sonobem.multipole.waves;

import java.util.List;
import org.sonobem.api.Job;
import org.sonobem.api.operator.Exchange;
import org.sonobem.api.operator.Territory;

/**
 * Takes the patterns that leave a part's boxes of one level to those that arrive there. A box that
 * holds leaves of several parts has a term of its pattern in each.
 */
interface Crossing {
  /** A part's territory, and its boxes of the level. */
  record Holder(Territory territory, Span boxes) {}

  /**
   * The space and the steps of one product at a time. Every level takes a step before any takes the
   * next.
   */
  interface Transit {
    /** The part's own boxes come first. */
    Patterns patterns();

    /** The holders are the exchange's peers. */
    void send(List<Holder> holders, Exchange exchange);

    void receive(List<Holder> holders, Exchange exchange);

    void translate(Job job);

    default void sendBack(List<Holder> holders, Exchange exchange) {}

    default void collect(List<Holder> holders, Exchange exchange) {}
  }

  long bytes();

  Transit newTransit();
}
