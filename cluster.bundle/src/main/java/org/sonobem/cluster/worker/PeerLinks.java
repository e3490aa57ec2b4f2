package org.sonobem.cluster.worker;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.sonobem.cluster.net.Link;
import org.sonobem.cluster.net.Node;
import org.sonobem.cluster.net.Route;
import org.sonobem.cluster.wire.Encoder;
import org.sonobem.cluster.wire.Envelope;
import org.sonobem.cluster.wire.MessageTag;
import org.sonobem.cluster.wire.ReplyStatus;
import org.sonobem.cluster.wire.Request;
import org.sonobem.cluster.wire.Roster;
import org.sonobem.cluster.wire.Secret;

/**
 * A worker's ways to the others. It reaches those that have not joined it as a client would.
 * Thread-safe.
 */
final class PeerLinks {
  /**
   * Longer than Hazelcast takes to find a member silent, which it does not for every broken link.
   */
  private static final long PATIENCE_SECONDS = 90;

  private final Secret secret;
  private final Envelope envelope;
  private final List<Link> links = new ArrayList<>();
  private volatile Supplier<List<Route>> members = List::of;

  PeerLinks(Secret secret) {
    this.secret = secret;
    envelope = new Envelope(secret);
  }

  void use(Node node) {
    members = node::routes;
  }

  /** Empty if the worker does not answer. Without a secret, nothing leaves loopback. */
  synchronized Optional<Route> route(Roster.Address address) {
    if (known(address).isEmpty() && (secret.isPresent() || address.endpoint().isLoopback())) {
      Link.open(address.endpoint(), secret).ifPresent(links::add);
    }
    return known(address);
  }

  /** Completes once the other has the message, or once it is told that it cannot be given. */
  CompletableFuture<?> deliver(
      Route route, long lease, MessageTag tag, Encoder content, Runnable lost) {
    Encoder head = Encoder.of(new Request(Request.Kind.DELIVER, lease, 0)).value(tag);
    byte[] frame = envelope.wrap(Envelope.NOTHING, head, content);
    ByteBuffer header = Envelope.header(frame);
    return route
        .send(frame)
        .orTimeout(PATIENCE_SECONDS, TimeUnit.SECONDS)
        .thenApply(reply -> envelope.open(header, reply).value(ReplyStatus.class))
        .exceptionally(failure -> ReplyStatus.GONE)
        .thenAccept(
            status -> {
              if (status != ReplyStatus.DONE) {
                lost.run();
              }
            });
  }

  /** Ends the links if no client needs them. */
  synchronized void hangUp(BooleanSupplier idle) {
    if (idle.getAsBoolean()) {
      links.forEach(Link::close);
      links.clear();
    }
  }

  private Optional<Route> known(Roster.Address address) {
    return Stream.concat(
            members.get().stream(), links.stream().flatMap(link -> link.routes().stream()))
        .filter(route -> route.member().equals(address.member()))
        .findFirst();
  }
}
