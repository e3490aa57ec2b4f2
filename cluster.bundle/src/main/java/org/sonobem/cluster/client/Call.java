package org.sonobem.cluster.client;

import java.nio.ByteBuffer;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import org.sonobem.api.InputException;
import org.sonobem.api.Job;
import org.sonobem.api.LimitException;
import org.sonobem.api.PluginException;
import org.sonobem.cluster.host.Pause;
import org.sonobem.cluster.wire.BadMessage;
import org.sonobem.cluster.wire.Decoder;
import org.sonobem.cluster.wire.Envelope;
import org.sonobem.cluster.wire.ReplyStatus;

/** A request that has been sent. */
record Call(
    RemoteWorker worker, Envelope envelope, ByteBuffer header, CompletableFuture<byte[]> reply) {
  private static final long POLL_MILLIS = 100;

  /** Waits until one of the calls is done, or for a moment. */
  static void awaitAny(Collection<Call> calls, Job job) {
    job.checkCancelled();
    // A timeout ends this one, which takes it off the replies' lists of listeners.
    CompletableFuture<Object> any =
        CompletableFuture.anyOf(
            calls.stream().map(call -> call.reply).toArray(CompletableFuture<?>[]::new));
    try {
      any.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      throw Pause.cancelled();
    } catch (ExecutionException | TimeoutException toldByTheCall) {
      any.cancel(false);
    }
  }

  boolean isDone() {
    return reply.isDone();
  }

  <T> T read(Class<T> type, Job job) throws WorkerLost {
    return read(in -> in.value(type), job);
  }

  /** Waits for the reply and reads it. A worker's failure is thrown here, with its name. */
  <T> T read(Function<Decoder, T> reader, Job job) throws WorkerLost {
    while (!isDone()) {
      awaitAny(List.of(this), job);
    }
    if (reply.isCompletedExceptionally()) {
      throw new WorkerLost("its connection has closed");
    }
    try {
      Decoder in = envelope.open(header, reply.join());
      return switch (in.value(ReplyStatus.class)) {
        case DONE -> in.whole(reader);
        case GONE -> throw new WorkerLost(in.value(String.class));
        case BAD_INPUT -> throw new InputException(worker + ": " + in.value(String.class));
        case OVER_LIMIT -> throw new LimitException(worker + ": " + in.value(String.class));
        case FAILED -> throw new PluginException(worker + ": " + in.value(String.class));
      };
    } catch (BadMessage e) {
      throw new PluginException("the reply of " + worker + " " + e.getMessage(), e);
    }
  }
}
