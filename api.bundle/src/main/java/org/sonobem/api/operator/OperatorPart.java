package org.sonobem.api.operator;

import java.util.BitSet;
import java.util.List;
import org.osgi.annotation.versioning.ConsumerType;
import org.sonobem.api.Job;

/**
 * A {@link Territory} of an operator. All parts do a product at the same time, one product after
 * another, and exchange what the others need.
 */
@ConsumerType
public interface OperatorPart extends AutoCloseable {
  /** The vertices that it reads and writes, in the order of its vectors. */
  int[] vertices();

  /**
   * Those of them whose inputs it is given and whose outputs it gathers. Each vertex has one owner.
   * If the request has {@link Cells}, the territories own whole cells, in their order.
   */
  BitSet owned();

  long bytes();

  /**
   * Adds its terms to the outputs. It calls {@link Exchange#awaitInputs} and then {@link
   * Exchange#sendOutputs}, once each, and does work on its own vertices before and after them,
   * while the values travel.
   */
  void add(List<CalderonProduct> products, Exchange exchange, Job job);

  @Override
  default void close() {}
}
