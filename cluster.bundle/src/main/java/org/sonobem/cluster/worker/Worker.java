package org.sonobem.cluster.worker;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import org.sonobem.api.Monitor;
import org.sonobem.api.PluginException;
import org.sonobem.api.Text;
import org.sonobem.api.simulation.WorkerOptions;
import org.sonobem.cluster.host.Pause;
import org.sonobem.cluster.net.Endpoint;
import org.sonobem.cluster.net.Link;
import org.sonobem.cluster.net.Node;
import org.sonobem.cluster.net.WorkerAddresses;
import org.sonobem.cluster.wire.Secret;

/** A running worker. */
public final class Worker implements AutoCloseable {
  private static final long WATCH_MILLIS = 100;
  private static final long STOP_MILLIS = 5000;

  private final Monitor log;
  private final RequestHandler handler;
  private final PeerLinks peers;
  private final Node node;

  /** Checks the addresses and the secret, and only then listens. */
  public Worker(WorkerOptions options, Secret secret, Resources resources, Monitor log) {
    this.log = log;
    WorkerAddresses addresses = WorkerAddresses.of(options, secret, log);
    peers = new PeerLinks(secret);
    handler = new RequestHandler(resources, secret, peers, log);
    node = new Node(addresses, secret, handler);
    peers.use(node);
    try {
      if (node.size() == 1) {
        explainSolitude(addresses.join(), secret);
      }
    } catch (RuntimeException e) {
      node.close();
      throw e;
    }
    String others = addresses.bind().host().isAnyLocalAddress() ? " and every other interface" : "";
    String means =
        Text.count(resources.threads(), "thread", "threads")
            + " and "
            + Text.bytes(resources.memory());
    String access =
        secret.isPresent() ? "work needs the shared secret" : "open to every user of this machine";
    log.notice("listening on " + node.endpoint() + others + " with " + means + "; " + access);
  }

  public Endpoint endpoint() {
    return node.endpoint();
  }

  /** Watches for clients that have gone, until told to stop or interrupted. */
  public void work(BooleanSupplier stop) {
    int members = 1;
    while (!stop.getAsBoolean()) {
      try {
        if (node.size() != members) {
          members = node.size();
          log.notice("the cluster has " + Text.count(members, "worker", "workers"));
        }
        handler.leases.keepOnly(node.clients());
        peers.hangUp(handler.leases::isEmpty);
        Pause.millis(WATCH_MILLIS);
      } catch (CancellationException interrupted) {
        return;
      } catch (IllegalStateException e) {
        throw new PluginException(
            "Hazelcast has stopped, as it does when it runs out of memory. Start the worker again,"
                + " with a larger heap if you can",
            e);
      }
    }
  }

  @Override
  public void close() {
    handler.leases.endAll();
    peers.hangUp(() -> true);
    node.close();
    Pause.despiteInterruption(
        () -> {
          for (long left = STOP_MILLIS;
              !handler.leases.endAll() && left > 0;
              left -= WATCH_MILLIS) {
            Pause.millis(WATCH_MILLIS);
          }
        });
  }

  /** Hazelcast takes a member with another secret for a stranger, and says nothing. */
  private void explainSolitude(List<Endpoint> join, Secret secret) {
    for (Endpoint other : join) {
      String absent = "no worker answers at " + other + " yet; it is joined when it does";
      if (!other.equals(node.endpoint())) {
        Link.open(other, secret).ifPresentOrElse(Link::close, () -> log.notice(absent));
      }
    }
  }
}
