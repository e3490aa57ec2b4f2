package org.sonobem.cluster.wire;

import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import java.util.Arrays;
import javax.crypto.AEADBadTagException;
import javax.crypto.Cipher;
import javax.crypto.SecretKey;
import javax.crypto.spec.GCMParameterSpec;
import org.jspecify.annotations.Nullable;

/**
 * Frames a message: a mark, the protocol's version, whether it is sealed, a nonce, and the content.
 * With a secret the content is encrypted and authenticated by AES-GCM, together with the header and
 * with the header of the request that it answers.
 */
public final class Envelope {
  /** Raised with every change to any message. The mark and the version never move. */
  public static final int VERSION = 6;

  /** What a request answers. */
  public static final ByteBuffer NOTHING = ByteBuffer.allocate(0).asReadOnlyBuffer();

  private static final int MARK = 0x536f6e6f;
  private static final int NONCE_BYTES = 12;
  private static final int NONCE_AT = 2 * Integer.BYTES + 1;
  private static final int HEADER_BYTES = NONCE_AT + NONCE_BYTES;
  private static final int TAG_BYTES = 16;

  /** Java uses the processor's AES only in code that it has called often, so calls are small. */
  private static final int SEGMENT_BYTES = 8192;

  private static final int SEALED_BYTES = SEGMENT_BYTES + TAG_BYTES;
  private static final byte PLAIN = 0;
  private static final byte SEALED = 1;
  private static final byte REFUSAL = 2;

  private final @Nullable SecretKey key;
  private final SecureRandom random = new SecureRandom();

  public Envelope(Secret secret) {
    key = secret.key().orElse(null);
  }

  /** The header of a frame, which ties its reply to it. */
  public static ByteBuffer header(byte[] frame) {
    return ByteBuffer.wrap(Arrays.copyOf(frame, HEADER_BYTES));
  }

  /** The reply to a frame that could not be opened. It tells a stranger only the version. */
  public static byte[] refusal() {
    return ByteBuffer.allocate(HEADER_BYTES).putInt(MARK).putInt(VERSION).put(REFUSAL).array();
  }

  /** Frames the head and the body as one content. */
  public byte[] wrap(ByteBuffer answered, Encoder head, Encoder body) {
    byte[] nonce = new byte[NONCE_BYTES];
    random.nextBytes(nonce);
    int size = head.size() + body.size();
    int tags = key == null ? 0 : TAG_BYTES * Math.max(1, ceilDiv(size, SEGMENT_BYTES));
    ByteBuffer frame = ByteBuffer.allocate(HEADER_BYTES + tags + size);
    frame.putInt(MARK).putInt(VERSION).put(key == null ? PLAIN : SEALED).put(nonce);
    // The content is put at the end, and each segment moves forward as it gains its tag.
    byte[] bytes = frame.position(HEADER_BYTES + tags).put(head.bytes()).put(body.bytes()).array();
    if (key != null) {
      try {
        Segments segments = new Segments(key, bytes, answered);
        byte[] plain = new byte[SEGMENT_BYTES];
        for (int index = 0; index < tags / TAG_BYTES; index++) {
          int length = Math.min(SEGMENT_BYTES, size - index * SEGMENT_BYTES);
          System.arraycopy(bytes, HEADER_BYTES + tags + index * SEGMENT_BYTES, plain, 0, length);
          segments
              .cipher(Cipher.ENCRYPT_MODE, index)
              .doFinal(plain, 0, length, bytes, HEADER_BYTES + index * SEALED_BYTES);
        }
      } catch (GeneralSecurityException e) {
        throw new IllegalStateException("AES-GCM failed", e);
      }
    }
    return bytes;
  }

  /** The content, once it has proved to come from one who has the secret. */
  public Decoder open(ByteBuffer answered, byte[] frame) {
    ByteBuffer bytes = ByteBuffer.wrap(frame);
    if (frame.length < HEADER_BYTES || bytes.getInt() != MARK) {
      throw new BadMessage("is not one of Sonobem's");
    }
    int version = bytes.getInt();
    if (version != VERSION) {
      throw new BadMessage(
          "is of protocol " + version + ", not " + VERSION + ", so of another version of Sonobem");
    }
    byte mode = bytes.get();
    int size = frame.length - HEADER_BYTES;
    if (mode == REFUSAL) {
      throw new BadMessage("is a refusal: the shared secrets differ");
    }
    if (mode != (key == null ? PLAIN : SEALED)
        || (key != null && (size - 1) % SEALED_BYTES + 1 < TAG_BYTES)) {
      throw new BadMessage(
          key == null
              ? "is sealed, and there is no secret here"
              : "lacks the shared secret's seal");
    }
    if (key == null) {
      return new Decoder(bytes.position(HEADER_BYTES));
    }
    try {
      int count = ceilDiv(size, SEALED_BYTES);
      byte[] content = new byte[size - count * TAG_BYTES];
      Segments segments = new Segments(key, frame, answered);
      for (int index = 0; index < count; index++) {
        int from = index * SEALED_BYTES;
        int length = Math.min(SEALED_BYTES, size - from);
        Cipher cipher = segments.cipher(Cipher.DECRYPT_MODE, index);
        cipher.doFinal(frame, HEADER_BYTES + from, length, content, index * SEGMENT_BYTES);
      }
      return new Decoder(ByteBuffer.wrap(content));
    } catch (AEADBadTagException e) {
      throw new BadMessage("was altered, or sealed with another secret");
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("AES-GCM failed", e);
    }
  }

  private static int ceilDiv(int bytes, int each) {
    return (bytes + each - 1) / each;
  }

  /** Ties each segment to its place, and to the header, length and request of its frame. */
  private static final class Segments {
    private final Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
    private final SecretKey key;
    private final byte[] context;

    Segments(SecretKey key, byte[] frame, ByteBuffer answered) throws GeneralSecurityException {
      this.key = key;
      context =
          ByteBuffer.allocate(HEADER_BYTES + Integer.BYTES + answered.remaining())
              .put(frame, 0, HEADER_BYTES)
              .putInt(frame.length)
              .put(answered.duplicate())
              .array();
    }

    Cipher cipher(int mode, int index) throws GeneralSecurityException {
      ByteBuffer nonce = ByteBuffer.wrap(Arrays.copyOfRange(context, NONCE_AT, HEADER_BYTES));
      nonce.putInt(0, nonce.getInt(0) + index);
      cipher.init(mode, key, new GCMParameterSpec(Byte.SIZE * TAG_BYTES, nonce.array()));
      cipher.updateAAD(context);
      return cipher;
    }
  }
}
