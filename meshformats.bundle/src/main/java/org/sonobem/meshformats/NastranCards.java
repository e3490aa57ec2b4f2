package org.sonobem.meshformats;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Cuts the bulk data of a Nastran file into cards, each with the fields of its continuations. */
final class NastranCards {
  /** A card from one place in the file, or a continuation that stands apart from its card. */
  static final class Card {
    final String name;
    final int position;
    final List<String> fields = new ArrayList<>();

    /** The mark that the next continuation repeats. */
    private String mark = "";

    private Card(String name, int position) {
      this.name = name;
      this.position = position;
    }

    /** Counted from 0 after the name. Fields that were left off are blank. */
    String field(int index) {
      return index < fields.size() ? fields.get(index) : "";
    }
  }

  private static final int NARROW = 8;
  private static final int MARK_COLUMN = 72;
  private static final Pattern NO_CARD = Pattern.compile("(?is)\\s*|#.*|//.*|BEGIN\\s+BULK\\s*");
  private static final Pattern WHOLE_NUMBER = Pattern.compile("\\d+");

  /** Neither a mark, such as +1, nor fixed fields after a blank one. */
  private static final Pattern RUN_ON =
      Pattern.compile("(?:\\s*+(?=.*,)| {0,7}+)(?:[-.\\d]|\\+\\d*\\.).*");

  private final Cursor in;
  private final Consumer<Card> cards;
  private final NastranGroups groups;
  private final NastranUnits units;

  /** Cards whose continuation did not follow them, and such continuations, by their marks. */
  private final Map<String, Card> waiting = new LinkedHashMap<>();

  private final Map<String, Card> apart = new HashMap<>();
  private @Nullable Card current;

  NastranCards(Cursor in, Consumer<Card> cards, NastranGroups groups, NastranUnits units) {
    this.in = in;
    this.cards = cards;
    this.groups = groups;
    this.units = units;
  }

  /**
   * Hands over each card with the cursor at its first line, the comments to the groups, and the
   * other lines before the bulk data to the units. Says whether the data ends as it should.
   */
  boolean read() {
    boolean begun = skipControl();
    int bulk = in.position();
    boolean ended = false;
    in.seek(0);
    while (!ended && in.remaining() > 0) {
      int position = in.position();
      String line = in.line();
      int comment = line.indexOf('$');
      if (comment == 0) {
        groups.readComment(line, in.position());
      }
      String data = comment < 0 ? line : line.substring(0, comment);
      if (position < bulk) {
        int next = in.position();
        in.seek(position);
        units.readControl(data.toUpperCase(Locale.ROOT));
        in.seek(next);
        continue;
      }
      ended = data.stripLeading().regionMatches(true, 0, "ENDDATA", 0, 7);
      if (!ended && !NO_CARD.matcher(data).matches()) {
        readLine(withRunOn(data).toUpperCase(Locale.ROOT), position);
      }
    }
    finish();
    for (Card card : waiting.values()) {
      for (Card more = apart.remove(card.mark); more != null; more = apart.remove(more.mark)) {
        card.fields.addAll(more.fields);
      }
      hand(card);
    }
    return ended || !begun;
  }

  /** Free fields that end with a comma go on in a line that starts with a number. */
  private String withRunOn(String data) {
    StringBuilder whole = new StringBuilder(data.stripTrailing());
    while (!whole.isEmpty() && whole.charAt(whole.length() - 1) == ',') {
      int resume = in.position();
      String next = "";
      while (next.isEmpty() && in.remaining() > 0) {
        next = in.line().replaceFirst("\\$.*", "").stripTrailing();
      }
      if (!RUN_ON.matcher(next).matches()) {
        in.seek(resume);
        break;
      }
      whole.append(next);
    }
    return whole.toString();
  }

  /** Moves past BEGIN BULK, and says whether it is there: a file made to be included has none. */
  private boolean skipControl() {
    while (in.hasWord()) {
      if (in.accept("begin")
          && in.accept("bulk")
          && !in.restOfLine().replaceFirst("\\$.*", "").contains("=")) {
        return true;
      }
      in.skipLine();
    }
    in.seek(0);
    return false;
  }

  private void readLine(String line, int position) {
    List<String> fields = line.contains(",") ? freeFields(line) : fixedFields(line);
    String head = fields.get(0);
    String mark = head.isEmpty() ? "" : head.substring(1).strip();
    Card card = current;
    if (!head.isEmpty() && head.charAt(0) != '+' && head.charAt(0) != '*') {
      finish();
      card = new Card(head.replace("*", "").strip(), position);
    } else if (card == null
        || !(card.mark.endsWith(mark) || (card.mark.isEmpty() && !waiting.containsKey(mark)))) {
      finish();
      card = new Card("", position);
      apart.put(mark, card);
    }
    card.fields.addAll(fields.subList(1, fields.size() - 1));
    String last = fields.get(fields.size() - 1);
    card.mark = last.startsWith("+") || last.startsWith("*") ? last.substring(1).strip() : last;
    current = card;
  }

  /** The first field, the eight or four of data, and the mark. */
  private static List<String> fixedFields(String line) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < line.length() && text.length() < MARK_COLUMN + NARROW; i++) {
      char sign = line.charAt(i);
      if (sign == '\t') {
        text.append(" ".repeat(NARROW - text.length() % NARROW));
      } else {
        text.append(sign);
      }
    }
    text.append(" ".repeat(MARK_COLUMN + NARROW - text.length()));
    List<String> fields = new ArrayList<>(List.of(text.substring(0, NARROW).strip()));
    int width = isLarge(fields.get(0)) ? 2 * NARROW : NARROW;
    for (int at = NARROW; at < MARK_COLUMN; at += width) {
      fields.add(text.substring(at, at + width).strip());
    }
    fields.add(text.substring(MARK_COLUMN).strip());
    return fields;
  }

  /** As {@link #fixedFields}, but one line may hold the data of several. */
  private static List<String> freeFields(String line) {
    List<String> fields = new ArrayList<>(List.of(line.split(",", -1)));
    fields.replaceAll(String::strip);
    int mark = isLarge(fields.get(0)) ? 5 : 9;
    while (fields.size() <= mark) {
      fields.add("");
    }
    String there = fields.get(mark);
    boolean isMark =
        there.isEmpty() || (!there.contains(".") && !WHOLE_NUMBER.matcher(there).matches());
    if (isMark) {
      fields.remove(mark);
    }
    fields.add(isMark && fields.size() == mark ? there : "");
    return fields;
  }

  private static boolean isLarge(String head) {
    return head.startsWith("*") || (head.endsWith("*") && !head.startsWith("+"));
  }

  private void finish() {
    Card card = current;
    current = null;
    if (card != null && !card.name.isEmpty()) {
      Card complete = card.mark.isEmpty() ? card : waiting.put(card.mark, card);
      if (complete != null) {
        hand(complete);
      }
    }
  }

  private void hand(Card card) {
    int resume = in.position();
    in.seek(card.position);
    cards.accept(card);
    in.seek(resume);
  }
}
