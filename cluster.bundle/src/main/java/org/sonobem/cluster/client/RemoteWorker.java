package org.sonobem.cluster.client;

import java.util.List;
import java.util.Map;
import org.sonobem.cluster.net.Route;
import org.sonobem.cluster.wire.Encoder;
import org.sonobem.cluster.wire.Envelope;
import org.sonobem.cluster.wire.Greeting;
import org.sonobem.cluster.wire.Request;
import org.sonobem.cluster.wire.Roster;

/** One worker, as its client knows it. Used under the session's lock. */
final class RemoteWorker {
  private final Route route;
  private final Envelope envelope;
  private Greeting greeting = new Greeting(0, 1, 0, List.of(), Map.of());
  private long sequence;
  private long held;

  RemoteWorker(Route route, Envelope envelope) {
    this.route = route;
    this.envelope = envelope;
  }

  Call greet() {
    return call(Request.Kind.GREET, Encoder.of(route.client()));
  }

  void accept(Greeting greeting) {
    this.greeting = greeting;
  }

  Call call(Request.Kind kind, Encoder body) {
    Encoder head = Encoder.of(new Request(kind, greeting.lease(), sequence++));
    byte[] frame = envelope.wrap(Envelope.NOTHING, head, body);
    return new Call(this, envelope, Envelope.header(frame), route.send(frame));
  }

  int threads() {
    return greeting.threads();
  }

  /** For operators. */
  long memory() {
    return greeting.memory();
  }

  /** The bytes of this client's shares. */
  long held() {
    return held;
  }

  void hold(long moreBytes) {
    held += moreBytes;
  }

  Roster.Address peerAddress() {
    return new Roster.Address(route.member(), route.endpoint(), greeting.lease());
  }

  String address() {
    return route.endpoint().toString();
  }

  @Override
  public String toString() {
    return "worker " + address();
  }
}
