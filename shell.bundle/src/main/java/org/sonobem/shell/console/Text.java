package org.sonobem.shell.console;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Numbers and tables as text. */
public final class Text {
  private Text() {}

  /** To four significant digits, with an exponent only if very large or small. */
  public static String number(double value) {
    double size = Math.abs(value);
    if (value != 0 && !(size >= 1e-3 && size < 1e7)) {
      return String.format(Locale.ROOT, "%.2e", value);
    }
    int digits = size < 1e4 ? 4 : 1 + (int) Math.log10(size);
    return BigDecimal.valueOf(value)
        .round(new MathContext(digits))
        .stripTrailingZeros()
        .toPlainString();
  }

  /** With all the digits that tell the steps of a sweep apart. */
  public static String hertz(double value) {
    return BigDecimal.valueOf(value).round(new MathContext(9)).stripTrailingZeros().toPlainString();
  }

  public static String bytes(long count) {
    return count < 1e9
        ? String.format(Locale.ROOT, count < 1e7 ? "%.1f MB" : "%.0f MB", count / 1e6)
        : String.format(Locale.ROOT, "%.1f GB", count / 1e9);
  }

  public static String duration(double seconds) {
    long whole = Math.round(seconds);
    return whole < 100
        ? String.format(Locale.ROOT, "%.1f s", seconds)
        : whole / 60 + " min " + whole % 60 + " s";
  }

  /** Lines with the cells of each column under one another. */
  public static String table(List<List<String>> rows) {
    int[] widths = new int[rows.stream().mapToInt(List::size).max().orElse(0)];
    for (List<String> row : rows) {
      for (int i = 0; i < row.size(); i++) {
        widths[i] = Math.max(widths[i], row.get(i).length());
      }
    }
    List<String> lines = new ArrayList<>();
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder();
      for (int i = 0; i < row.size(); i++) {
        line.append(row.get(i)).append(" ".repeat(widths[i] - row.get(i).length() + 2));
      }
      lines.add(line.toString().stripTrailing());
    }
    return String.join(System.lineSeparator(), lines);
  }

  /** Names from users' files must not reach a terminal as escape sequences. */
  static String printable(String text) {
    return text.replaceAll("[\\p{Cc}&&[^\\r\\n\\t]]", "?");
  }
}
