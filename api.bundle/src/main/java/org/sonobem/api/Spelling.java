package org.sonobem.api;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/** Finds the word that a user probably meant. */
public final class Spelling {
  private static final int LONGEST_WORD = 100;

  private Spelling() {}

  /** Ends a message about an unknown word: the nearest known one, if any is near, and all. */
  public static String hint(String word, Collection<String> known) {
    String all = known.isEmpty() ? "There are none." : "Known: " + String.join(", ", known) + ".";
    return nearest(word, known).map(near -> "Did you mean \"" + near + "\"? ").orElse("") + all;
  }

  /** The known word that is the fewest edits away, unless they change over half of it. */
  public static Optional<String> nearest(String word, Collection<String> known) {
    String typed =
        word.substring(0, Math.min(word.length(), LONGEST_WORD)).strip().toLowerCase(Locale.ROOT);
    return known.stream()
        .filter(candidate -> 2 * edits(typed, candidate) <= candidate.length() + 1)
        .min(Comparator.comparingInt(candidate -> edits(typed, candidate)));
  }

  private static int edits(String from, String to) {
    int[] row = IntStream.rangeClosed(0, to.length()).toArray();
    for (int i = 0; i < from.length(); i++) {
      int diagonal = row[0]++;
      for (int j = 1; j < row.length; j++) {
        int replaced = diagonal + (from.charAt(i) == to.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(replaced, 1 + Math.min(row[j], row[j - 1]));
      }
    }
    return row[to.length()];
  }
}
