package org.sonobem.io.input;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.sonobem.api.InputException;
import org.sonobem.api.LimitException;

/** The one place where the bytes of a typed file become text. */
final class TextFiles {
  /** Stands for bytes that are not valid in the file's encoding. Harmless in a comment. */
  static final char UNDECODABLE = '\uFFFD';

  private static final int SNIFFED_BYTES = 512;
  private static final int SHOWN_CHARACTERS = 60;

  private TextFiles() {}

  /** The file's text with Unix line ends, without a byte-order mark. */
  static String read(Path file, String kind, int maxBytes) {
    if (Files.isDirectory(file)) {
      throw new InputException(file + " is a folder; name the " + kind + " itself");
    }
    try (InputStream in = Files.newInputStream(file)) {
      // A pipe has no size, so the read is bounded too.
      byte[] bytes = Files.size(file) > maxBytes ? null : in.readNBytes(maxBytes + 1);
      if (bytes == null || bytes.length > maxBytes) {
        throw new LimitException(
            "%s is over the limit of %s MB for a %s; check that it is the right file, or split it"
                .formatted(file, maxBytes >> 20, kind));
      }
      return decode(bytes, file, kind);
    } catch (NoSuchFileException e) {
      throw new InputException("the " + kind + " " + file + " does not exist; check the path", e);
    } catch (AccessDeniedException e) {
      throw new InputException("the " + kind + " " + file + " may not be read; check its mode", e);
    } catch (IOException e) {
      throw new InputException("cannot read the " + kind + " " + file + ": " + e.getMessage(), e);
    }
  }

  /** A user's text in quotes, cut short and without control characters, for a message. */
  static String quote(String text) {
    String shown =
        text.length() > SHOWN_CHARACTERS ? text.substring(0, SHOWN_CHARACTERS) + "..." : text;
    return '"' + shown.replaceAll("\\p{Cc}", "?") + '"';
  }

  /** The text without the spaces of any script, visible or not, at its ends. */
  static String trim(String text) {
    int from = 0;
    int to = text.length();
    while (from < to && isSpace(text.charAt(from))) {
      from++;
    }
    while (to > from && isSpace(text.charAt(to - 1))) {
      to--;
    }
    return text.substring(from, to);
  }

  static boolean isSpace(char c) {
    return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == '\u200B' || c == '\uFEFF';
  }

  private static String decode(byte[] bytes, Path file, String kind) {
    String text = new String(bytes, encoding(bytes));
    if (text.startsWith("PK\3\4") || text.startsWith("{\\rtf") || text.indexOf('\0') >= 0) {
      throw new InputException(
          "%s is not plain text (a spreadsheet, an archive or a damaged file?); save the %s as text"
              .formatted(file, kind));
    }
    int from = 0;
    while (text.startsWith("\uFEFF", from)) {
      from++;
    }
    // Old Windows programs end a file with Ctrl-Z.
    int to = text.endsWith("\u001A") ? text.length() - 1 : text.length();
    return text.substring(from, to)
        .replace("\r\r\n", "\n")
        .replace("\r\n", "\n")
        .replace('\r', '\n');
  }

  private static Charset encoding(byte[] bytes) {
    if (startsWith(bytes, 0xFF, 0xFE, 0, 0) || startsWith(bytes, 0, 0, 0xFE, 0xFF)) {
      return Charset.forName("UTF-32");
    }
    if (startsWith(bytes, 0xFF, 0xFE) || startsWith(bytes, 0xFE, 0xFF)) {
      return StandardCharsets.UTF_16;
    }
    // Without a mark, UTF-16 shows in the zero half of each Latin letter and digit.
    int sniffed = Math.min(bytes.length, SNIFFED_BYTES);
    int[] zeros = new int[2];
    for (int i = 0; i < sniffed; i++) {
      zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
    }
    if (Math.abs(zeros[0] - zeros[1]) > sniffed / 4) {
      return zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
    }
    return StandardCharsets.UTF_8;
  }

  private static boolean startsWith(byte[] bytes, int... mark) {
    return bytes.length >= mark.length
        && IntStream.range(0, mark.length).allMatch(i -> (bytes[i] & 0xFF) == mark[i]);
  }
}
