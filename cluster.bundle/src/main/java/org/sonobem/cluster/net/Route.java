package org.sonobem.cluster.net;

import com.hazelcast.cluster.Member;
import com.hazelcast.core.ExecutionCallback;
import com.hazelcast.core.HazelcastException;
import com.hazelcast.core.IExecutorService;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** The way to one member, from a client or from another member. */
public final class Route {
  private final IExecutorService executor;
  private final Member member;
  private final UUID identity;

  Route(IExecutorService executor, Member member, UUID identity) {
    this.executor = executor;
    this.member = member;
    this.identity = identity;
  }

  public UUID member() {
    return member.getUuid();
  }

  public Endpoint endpoint() {
    return Endpoint.of(member.getSocketAddress());
  }

  /** How members know this end. */
  public UUID client() {
    return identity;
  }

  /** The reply. It fails if the member is lost. */
  public CompletableFuture<byte[]> send(byte[] frame) {
    CompletableFuture<byte[]> reply = new CompletableFuture<>();
    try {
      executor.submitToMember(
          new MessageTask(frame, MessageTask.UNANSWERED), member, new Relay(reply));
    } catch (IllegalStateException | HazelcastException e) {
      reply.completeExceptionally(e);
    }
    return reply;
  }

  /** Takes any object, for Hazelcast checks no types. */
  private record Relay(CompletableFuture<byte[]> reply) implements ExecutionCallback<Object> {
    @Override
    public void onResponse(@Nullable Object response) {
      reply.complete(response instanceof byte[] frame ? frame : new byte[0]);
    }

    @Override
    public void onFailure(Throwable failure) {
      reply.completeExceptionally(failure);
    }
  }
}
