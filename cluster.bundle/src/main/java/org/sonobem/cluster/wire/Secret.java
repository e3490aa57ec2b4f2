package org.sonobem.cluster.wire;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.security.GeneralSecurityException;
import java.util.HexFormat;
import java.util.Map;
import java.util.Optional;
import javax.crypto.Mac;
import javax.crypto.SecretKey;
import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.PBEKeySpec;
import javax.crypto.spec.SecretKeySpec;
import org.jspecify.annotations.Nullable;
import org.sonobem.api.InputException;
import org.sonobem.api.Monitor;
import org.sonobem.api.PluginException;

/** What is derived from a cluster's shared secret. The secret itself is not kept. */
public final class Secret {
  public static final String VARIABLE = "SONOBEM_CLUSTER_SECRET";
  public static final String FILE_VARIABLE = VARIABLE + "_FILE";
  public static final String HOW_TO_GIVE = "in " + VARIABLE + " or with --secret-file";

  /** For loopback only. */
  public static final Secret NONE = new Secret("sonobem", null, false);

  private static final int MOST_BYTES = 4096;
  private static final int FEWEST_SAFE_CHARACTERS = 16;

  /** The cluster's name travels in clear, so each guess at the secret should cost something. */
  private static final int STRETCHING = 50_000;

  private final String clusterName;
  private final @Nullable SecretKey key;
  private final boolean guessable;

  private Secret(String clusterName, @Nullable SecretKey key, boolean guessable) {
    this.clusterName = clusterName;
    this.key = key;
    this.guessable = guessable;
  }

  /** From the file if one is named, else from the environment. Space at the ends is ignored. */
  public static Secret find(Optional<Path> file, Map<String, String> environment, Monitor monitor) {
    if (file.isPresent()) {
      return read(file.get(), monitor);
    }
    String text = environment.getOrDefault(VARIABLE, "").strip();
    if (!text.isEmpty()) {
      return of(text);
    }
    String named = environment.getOrDefault(FILE_VARIABLE, "");
    try {
      return named.isBlank() ? NONE : read(Path.of(named), monitor);
    } catch (InvalidPathException e) {
      throw new InputException(FILE_VARIABLE + " does not name a file: " + e.getReason(), e);
    }
  }

  public static Secret of(String text) {
    try {
      PBEKeySpec password = new PBEKeySpec(text.toCharArray(), utf8("sonobem"), STRETCHING, 256);
      SecretKey root =
          SecretKeyFactory.getInstance("PBKDF2WithHmacSHA256").generateSecret(password);
      Mac mac = Mac.getInstance("HmacSHA256");
      mac.init(new SecretKeySpec(root.getEncoded(), "HmacSHA256"));
      return new Secret(
          "sonobem-" + HexFormat.of().formatHex(mac.doFinal(utf8("cluster name")), 0, 16),
          new SecretKeySpec(mac.doFinal(utf8("message key")), "AES"),
          text.length() < FEWEST_SAFE_CHARACTERS);
    } catch (GeneralSecurityException e) {
      throw new PluginException("this Java lacks the cryptography for a shared secret: " + e, e);
    }
  }

  public boolean isPresent() {
    return key != null;
  }

  public boolean isGuessable() {
    return guessable;
  }

  /** All that Hazelcast checks of a member or a client. It gives away neither secret nor key. */
  public String clusterName() {
    return clusterName;
  }

  Optional<SecretKey> key() {
    return Optional.ofNullable(key);
  }

  private static Secret read(Path file, Monitor monitor) {
    byte[] bytes;
    try (InputStream in = Files.newInputStream(file)) {
      bytes = in.readNBytes(MOST_BYTES + 1);
      if (Files.isRegularFile(file)
          && file.getFileSystem().supportedFileAttributeViews().contains("posix")
          && Files.getPosixFilePermissions(file).contains(PosixFilePermission.OTHERS_READ)) {
        monitor.warning("Every user can read the secret file " + file + ". Use chmod 600 on it.");
      }
    } catch (IOException e) {
      // The name is left out: people give the secret itself in its place by mistake.
      throw new InputException(
          "the file given for the shared secret cannot be read ("
              + e.getClass().getSimpleName()
              + "). Check --secret-file or "
              + FILE_VARIABLE);
    }
    String text = new String(bytes, StandardCharsets.UTF_8).strip();
    if (text.isEmpty() || bytes.length > MOST_BYTES || text.indexOf('\uFFFD') >= 0) {
      throw new InputException(
          "the secret file "
              + file
              + " must hold one short text. Make one with: openssl rand -base64 32");
    }
    return of(text);
  }

  private static byte[] utf8(String text) {
    return text.getBytes(StandardCharsets.UTF_8);
  }
}
