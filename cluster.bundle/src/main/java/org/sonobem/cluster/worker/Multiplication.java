package org.sonobem.cluster.worker;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.Job;
import org.sonobem.api.operator.CalderonProduct;
import org.sonobem.api.operator.Exchange;
import org.sonobem.cluster.net.Route;
import org.sonobem.cluster.wire.Decoder;
import org.sonobem.cluster.wire.Encoder;
import org.sonobem.cluster.wire.MessageTag;
import org.sonobem.cluster.wire.ProductCodec;
import org.sonobem.cluster.wire.ProductHead;
import org.sonobem.cluster.wire.ProductOutcome;
import org.sonobem.cluster.wire.Roster;

/** A worker's part in one batch of products. */
final class Multiplication {
  private final HeldParts.Seating seating;
  private final ProductHead head;
  private final Lease lease;
  private final PeerLinks peers;
  private final Queue<CompletableFuture<?>> deliveries = new ConcurrentLinkedQueue<>();
  private final Set<Integer> unreachable = new ConcurrentSkipListSet<>();
  private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
  private final AtomicLong exchanged = new AtomicLong();

  Multiplication(HeldParts.Seating seating, ProductHead head, Lease lease, PeerLinks peers) {
    this.seating = seating;
    this.head = head;
    this.lease = lease;
    this.peers = peers;
  }

  /** Reads the inputs that the parts own, and returns the reply. */
  Encoder perform(Decoder in) {
    List<Turn> turns = seating.seats().stream().map(Turn::new).toList();
    for (Turn turn : turns) {
      ProductCodec.add(in, turn.inputs, turn.seat.owned());
    }
    // Parts wait for one another, so each needs a thread. There are several only after a loss.
    try (Job side = new Job(turns.size(), lease)) {
      side.forEach(turns.size(), (index, thread) -> turns.get(index).take());
      if (failure.get() instanceof Error error) {
        throw error;
      }
      if (failure.get() instanceof RuntimeException exception) {
        throw exception;
      }
      // A message that is lost now would leave its receiver waiting.
      CompletableFuture<?> delivered =
          CompletableFuture.allOf(deliveries.toArray(CompletableFuture<?>[]::new));
      MessageTag receipt = new MessageTag(head.number(), -1, -1, 0);
      deliveries.add(
          delivered.thenRun(() -> lease.mailbox.put(receipt, new Decoder(ByteBuffer.allocate(0)))));
      lease.mailbox.take(receipt, lease.job);
    } catch (CancellationException givenUp) {
      lease.job.checkCancelled();
      return Encoder.of(new ProductOutcome(false, List.copyOf(unreachable), 0));
    } finally {
      lease.mailbox.end(head.number());
    }
    Encoder out =
        ProductCodec.encoder(
            turns.get(0).outputs, turns.stream().mapToInt(it -> it.seat.owned().length).sum());
    out.value(new ProductOutcome(true, List.of(), exchanged.get()));
    turns.forEach(turn -> ProductCodec.put(out, turn.outputs, turn.seat.owned()));
    return out;
  }

  private boolean isHere(int entry) {
    return seating.seats().stream().anyMatch(seat -> seat.entry() == entry);
  }

  private void giveUp(int entry) {
    unreachable.add(entry);
    lease.mailbox.end(head.number());
  }

  /** One part's work. */
  private final class Turn implements Exchange {
    private final HeldParts.Seat seat;
    private final List<CalderonProduct> products;
    private final List<ComplexVector> inputs;
    private final List<ComplexVector> outputs;
    private final int[] sent = new int[seating.entries().size()];
    private final int[] received = new int[seating.entries().size()];

    Turn(HeldParts.Seat seat) {
      this.seat = seat;
      products = head.zeros(seat.size());
      inputs = CalderonProduct.inputs(products);
      outputs = CalderonProduct.outputs(products);
    }

    /** The sums are added in a fixed order, so that the bits repeat. */
    void take() {
      try {
        scatter(seat.lent(), MessageTag.INPUTS, inputs);
        seat.part().add(products, this, lease.job);
        gather(seat.lent(), MessageTag.OUTPUTS, outputs);
      } catch (RuntimeException | Error e) {
        // The first failure is kept, and the other parts stop waiting.
        failure.compareAndSet(null, e);
        lease.mailbox.end(head.number());
      }
    }

    @Override
    public List<Peer> peers() {
      return seating.entries().stream().map(Roster.Entry::peer).toList();
    }

    @Override
    public double norm(int product, boolean dirichlet) {
      ProductHead.Shape shape = head.shapes().get(product);
      return Math.max(0, dirichlet ? shape.dirichlet() : shape.neumann());
    }

    @Override
    public void awaitInputs() {
      gather(seat.borrowed(), MessageTag.INPUTS, inputs);
    }

    @Override
    public void sendOutputs() {
      scatter(seat.borrowed(), MessageTag.OUTPUTS, outputs);
    }

    @Override
    public void send(int peer, float[] values) {
      transmit(peer, sent[peer]++, new Encoder((long) Float.BYTES * values.length).value(values));
    }

    @Override
    public float[] receive(int peer) {
      return open(peer, received[peer]++).whole(float[].class);
    }

    private void scatter(Map<Integer, int[]> borders, int number, List<ComplexVector> vectors) {
      borders.forEach((peer, at) -> transmit(peer, number, ProductCodec.encode(vectors, at)));
    }

    private void gather(Map<Integer, int[]> borders, int number, List<ComplexVector> vectors) {
      borders.forEach((peer, at) -> ProductCodec.add(open(peer, number), vectors, at));
    }

    private void transmit(int peer, int number, Encoder content) {
      MessageTag tag = new MessageTag(head.number(), seat.entry(), peer, number);
      Route route = seating.routes().get(peer);
      if (isHere(peer)) {
        lease.mailbox.put(tag, new Decoder(content.bytes()));
      } else if (route == null) {
        giveUp(peer);
      } else {
        exchanged.addAndGet(content.size());
        long holder = seating.entries().get(peer).holder().lease();
        deliveries.add(peers.deliver(route, holder, tag, content, () -> giveUp(peer)));
      }
    }

    private Decoder open(int peer, int number) {
      Decoder content =
          lease.mailbox.take(new MessageTag(head.number(), peer, seat.entry(), number), lease.job);
      exchanged.addAndGet(isHere(peer) ? 0 : content.remaining());
      return content;
    }
  }
}
