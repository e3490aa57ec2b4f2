package org.sonobem.cluster.client;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiConsumer;
import org.sonobem.api.Job;
import org.sonobem.api.operator.CalderonOperator;
import org.sonobem.api.operator.CalderonProduct;
import org.sonobem.cluster.wire.ProductCodec;
import org.sonobem.cluster.wire.ProductHead;

/** An operator whose territories are on the workers. */
final class SpreadOperator implements CalderonOperator {
  /** Of a message at either end: ours, the sealed one, and Hazelcast's two. */
  private static final int COPIES = 4;

  private static final long MESSAGE_BYTES = 8 << 20;

  /** Batches take no more of a heap than the part that the estimates leave free. */
  private static final int HEAP_PARTS = 32;

  private final Shares shares;

  private final BiConsumer<SpreadProduct.Traffic, Job> afterProduct;
  OptionalDouble sampledError = OptionalDouble.empty();

  /** Assembles nothing yet. */
  SpreadOperator(Shares shares, BiConsumer<SpreadProduct.Traffic, Job> afterProduct) {
    this.shares = shares;

    this.afterProduct = afterProduct;
  }

  @Override
  public int size() {
    return shares.spec.vertexCount();
  }

  @Override
  public long bytes() {
    return messageBytes(size());
  }

  @Override
  public long remoteBytes() {
    return shares.bytes();
  }

  @Override
  public OptionalDouble sampledError() {
    return sampledError;
  }

  @Override
  public void apply(List<CalderonProduct> products, Job job) {
    synchronized (shares.pool) {
      int batch = batch();
      for (int from = 0; from < products.size(); from += batch) {
        List<CalderonProduct> some =
            products.subList(from, Math.min(products.size(), from + batch));
        Optional<SpreadProduct.Traffic> traffic;
        do {
          shares.settle(job);
          traffic = new SpreadProduct(shares, some).attempt(job);
        } while (traffic.isEmpty());
        afterProduct.accept(traffic.get(), job);
      }
    }
  }

  @Override
  public void close() {
    synchronized (shares.pool) {
      shares.drop();
    }
  }

  /** The memory that the messages of one product take. */
  static long messageBytes(int vertices) {
    return COPIES * ProductCodec.bytes(vertices);
  }

  /** How many products go in one message. */
  private int batch() {
    List<RemoteWorker> workers = shares.pool.workers();
    long heap =
        workers.stream()
            .mapToLong(RemoteWorker::memory)
            .reduce(Runtime.getRuntime().maxMemory(), Math::min);
    long batch =
        Math.min(
            MESSAGE_BYTES * workers.size() / ProductCodec.bytes(size()),
            heap / HEAP_PARTS / messageBytes(size()));
    return (int) Math.max(1, Math.min(ProductHead.MOST, batch));
  }
}
