package org.sonobem.cluster.worker;

import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.sonobem.api.InputException;
import org.sonobem.api.LimitException;
import org.sonobem.api.Monitor;
import org.sonobem.api.PluginException;
import org.sonobem.api.Text;
import org.sonobem.api.simulation.ServiceInfo;
import org.sonobem.cluster.host.Build;
import org.sonobem.cluster.wire.BadMessage;
import org.sonobem.cluster.wire.Decoder;
import org.sonobem.cluster.wire.Encoder;
import org.sonobem.cluster.wire.Envelope;
import org.sonobem.cluster.wire.Greeting;
import org.sonobem.cluster.wire.MessageTag;
import org.sonobem.cluster.wire.ReplyStatus;
import org.sonobem.cluster.wire.Request;
import org.sonobem.cluster.wire.Secret;

/** Opens each request, has it done, and seals the reply. It throws nothing at Hazelcast. */
final class RequestHandler implements UnaryOperator<byte[]> {
  final Leases leases;

  private final Resources resources;
  private final Envelope envelope;
  private final Monitor log;
  private final RequestExecutor executor;
  private final AtomicBoolean refusedOne = new AtomicBoolean();

  /**
   * Each piece of work takes all the threads, so clients take turns. Products do not: two would
   * wait for each other on two workers.
   */
  private final Lock turn = new ReentrantLock(true);

  RequestHandler(Resources resources, Secret secret, PeerLinks peers, Monitor log) {
    this.resources = resources;
    this.log = log;
    envelope = new Envelope(secret);
    leases = new Leases(resources.threads(), log);
    executor = new RequestExecutor(resources, leases, peers, log);
  }

  @Override
  public byte[] apply(byte[] frame) {
    Decoder in;
    try {
      in = envelope.open(Envelope.NOTHING, frame);
    } catch (BadMessage e) {
      // Once only: a stranger must not be able to fill the log.
      if (refusedOne.compareAndSet(false, true)) {
        log.warning("Refused a message that " + e.getMessage() + ".");
      }
      return Envelope.refusal();
    }
    try {
      return reply(frame, ReplyStatus.DONE, answer(in.value(Request.class), in));
    } catch (CancellationException e) {
      return reply(
          frame, ReplyStatus.GONE, Encoder.of("it is stopping, or took this client for lost"));
    } catch (InputException e) {
      return failure(frame, ReplyStatus.BAD_INPUT, e.getMessage());
    } catch (LimitException e) {
      return failure(frame, ReplyStatus.OVER_LIMIT, e.getMessage());
    } catch (OutOfMemoryError e) {
      String heap = Text.bytes(Runtime.getRuntime().maxMemory());
      return failure(frame, ReplyStatus.OVER_LIMIT, "it ran out of memory in a heap of " + heap);
    } catch (PluginException e) {
      return failure(frame, ReplyStatus.FAILED, e.getMessage());
    } catch (BadMessage e) {
      return failure(frame, ReplyStatus.FAILED, "the request " + e.getMessage());
    } catch (RuntimeException | Error e) {
      StackTraceElement[] trace = e.getStackTrace();
      String where = trace.length > 0 ? " in " + trace[0].getClassName() : "";
      return failure(frame, ReplyStatus.FAILED, e + where);
    }
  }

  private Encoder answer(Request request, Decoder in) {
    if (request.kind() == Request.Kind.GREET) {
      return greet(in.whole(UUID.class));
    }
    Lease lease = leases.find(request.lease()).orElseThrow(CancellationException::new);
    if (request.kind() == Request.Kind.DELIVER) {
      lease.mailbox.put(in.value(MessageTag.class), in);
      return new Encoder();
    }
    if (!lease.enter(request.sequence())) {
      throw new CancellationException();
    }
    try {
      return switch (request.kind()) {
        case SOLVE -> inTurn(lease, () -> executor.solve(lease, in));
        case ASSEMBLE -> inTurn(lease, () -> executor.assemble(lease, in));
        case EVALUATE -> inTurn(lease, () -> executor.evaluate(lease, in));
        case INTRODUCE -> executor.introduce(lease, request.lease(), in);
        case MULTIPLY -> executor.multiply(lease, in);
        case ABORT -> {
          lease.mailbox.end(in.whole(Long.class));
          yield new Encoder();
        }
        case DROP -> inTurn(lease, () -> executor.drop(lease, in));
        case FETCH -> RequestExecutor.batch(lease, List.of(), List.of());
        case PROGRESS -> Encoder.of(lease.progress);
        case GREET, DELIVER -> throw new AssertionError("answered above");
      };
    } finally {
      lease.leave();
    }
  }

  private Encoder greet(UUID client) {
    List<ServiceInfo> services =
        resources.simulation().services().stream()
            .filter(info -> info.problem().isEmpty())
            .toList();
    Map<String, Build> builds = resources.catalog().builds(services);
    List<String> offered = services.stream().map(Greeting::describe).toList();
    return Encoder.of(
        new Greeting(
            leases.open(client), resources.threads(), resources.memory(), offered, builds));
  }

  private Encoder inTurn(Lease lease, Supplier<Encoder> work) {
    turn.lock();
    try {
      lease.job.checkCancelled();
      return work.get();
    } finally {
      turn.unlock();
    }
  }

  private byte[] failure(byte[] request, ReplyStatus outcome, @Nullable String message) {
    log.warning("Could not do as asked: " + message);
    return reply(request, outcome, Encoder.of(String.valueOf(message)));
  }

  private byte[] reply(byte[] request, ReplyStatus outcome, Encoder body) {
    return envelope.wrap(Envelope.header(request), Encoder.of(outcome), body);
  }
}
