package org.sonobem.cluster.net;

import com.hazelcast.client.HazelcastClient;
import com.hazelcast.client.config.ClientConfig;
import com.hazelcast.client.impl.management.ClientConnectionProcessListener;
import com.hazelcast.cluster.Address;
import com.hazelcast.config.ListenerConfig;
import com.hazelcast.core.HazelcastException;
import com.hazelcast.core.HazelcastInstance;
import com.hazelcast.core.IExecutorService;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicBoolean;
import org.sonobem.api.InputException;
import org.sonobem.cluster.host.Pause;
import org.sonobem.cluster.wire.Secret;

/** A client's connections to the members of one cluster. It listens on no port. */
public final class Link implements AutoCloseable {
  private final HazelcastInstance client;
  private final IExecutorService executor;
  private final UUID identity;

  private Link(HazelcastInstance client) {
    this.client = client;

    executor = client.getExecutorService(Settings.EXECUTOR);
    identity = client.getLocalEndpoint().getUuid();
  }

  /**
   * Tries once, and is empty if no member answers.
   *
   * @throws InputException if one answers that has another secret
   */
  public static Optional<Link> open(Endpoint member, Secret secret) {
    AtomicBoolean refused = new AtomicBoolean();
    ClientConfig config = Settings.client(member, secret);
    config.addListenerConfig(
        new ListenerConfig(
            new ClientConnectionProcessListener() {
              @Override
              public void credentialsFailed(Address address) {
                refused.set(true);
              }
            }));
    HazelcastInstance client = null;
    try {
      client = HazelcastClient.newHazelcastClient(config);
      return Optional.of(new Link(client));
    } catch (IllegalStateException | HazelcastException unanswered) {
      if (client != null) {
        client.shutdown();
      }
    }
    if (refused.get()) {
      throw new InputException(
          "the worker at "
              + member
              + (secret.isPresent()
                  ? " refused the shared secret: it has another, or none."
                  : " refuses work without its shared secret.")
              + " Give the workers and the client the same one, "
              + Secret.HOW_TO_GIVE);
    }
    return Optional.empty();
  }

  /** To those that are members now. */
  public List<Route> routes() {
    try {
      return Route.toAll(client, executor, identity);
    } catch (IllegalStateException ended) {
      return List.of();
    }
  }

  @Override
  public void close() {
    Pause.despiteInterruption(client::shutdown);
  }
}
