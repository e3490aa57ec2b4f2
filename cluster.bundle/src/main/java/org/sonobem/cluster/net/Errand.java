package org.sonobem.cluster.net;

import com.hazelcast.nio.ObjectDataInput;
import com.hazelcast.nio.ObjectDataOutput;
import com.hazelcast.nio.serialization.StreamSerializer;
import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.Callable;
import java.util.function.UnaryOperator;

/** The only object of ours that Hazelcast carries: bytes, which the receiver answers with bytes. */
final class Errand implements Callable<Object> {
  /** On the sending side, where errands are not run. */
  static final UnaryOperator<byte[]> UNANSWERED = frame -> new byte[0];

  private final byte[] frame;
  private final UnaryOperator<byte[]> answerer;

  Errand(byte[] frame, UnaryOperator<byte[]> answerer) {
    this.frame = frame;
    this.answerer = answerer;
  }

  @Override
  public byte[] call() {
    return answerer.apply(frame);
  }

  /** Gives each errand that it reads this process's answerer. */
  record Format(UnaryOperator<byte[]> answerer) implements StreamSerializer<Errand> {
    private static final int TYPE = 0x536f6e6f;

    @Override
    public int getTypeId() {
      return TYPE;
    }

    @Override
    public void write(ObjectDataOutput out, Errand errand) throws IOException {
      out.writeInt(errand.frame.length);
      out.write(errand.frame);
    }

    @Override
    public Errand read(ObjectDataInput in) throws IOException {
      int length = in.readInt();
      if (length < 0 || !(in instanceof InputStream received) || length > received.available()) {
        throw new IOException("an errand is cut short");
      }
      byte[] frame = new byte[length];
      in.readFully(frame);
      return new Errand(frame, answerer);
    }
  }
}
