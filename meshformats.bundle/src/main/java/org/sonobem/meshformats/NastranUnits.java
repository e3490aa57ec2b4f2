package org.sonobem.meshformats;

import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the unit of length among the systems of units that the makers of Nastran let a deck state.
 */
final class NastranUnits {
  /** Simcenter's UNITSYS, such as MN-MM, and Autodesk's UNITS, such as IN-LBF-BTU-SEC. */
  private static final Pattern PARAMETER = Pattern.compile("\\s*PARAM\\W*UNITS(?:YS)?(.*)");

  /** OptiStruct's option, before the bulk data. */
  private static final Pattern OPTION = Pattern.compile("\\s*UNITS\\s*[=,(](.*)");

  private static final Map<String, String> SYSTEMS =
      Map.of("SI", "M", "CGS", "CM", "MPA", "MM", "BG", "FT");

  private final Cursor in;
  private @Nullable FileUnit unit;

  NastranUnits(Cursor in) {
    this.in = in;
  }

  Optional<FileUnit> unit() {
    return Optional.ofNullable(unit);
  }

  /** A line in capitals. */
  void readControl(String line) {
    Stream.of(PARAMETER.matcher(line), OPTION.matcher(line))
        .filter(Matcher::matches)
        .forEach(statement -> state(statement.group(1)));
  }

  void read(NastranCards.Card card) {
    if (card.name.startsWith("PARAM")) {
      readControl(card.name + String.join("", card.fields));
    } else if (card.name.equals("UNITS")) {
      state(String.join(" ", card.fields));
    } else if (card.name.equals("DTI") && card.field(0).equals("UNITS")) {
      state(card.field(4));
    }
  }

  /** No unit of mass, force, heat or time is spelt like one of length. */
  private void state(String system) {
    if (system.isBlank()) {
      return;
    }
    String[] words = system.split("\\W+", -1);
    FileUnit stated =
        Stream.concat(Stream.of(words), Stream.of(words).map(it -> SYSTEMS.getOrDefault(it, "")))
            .flatMap(word -> FileUnit.named(word).stream())
            .findFirst()
            .orElseThrow(
                () ->
                    in.error(
                        "the units " + Cursor.quoted(system.strip()) + " have no known length",
                        "Remove this line, and give the body's unit"));
    if (unit != null && unit.metres() != stated.metres()) {
      throw in.error(
          "its lengths are stated to be in " + unit.symbol() + ", and here in " + stated.symbol(),
          "Remove the statement that is wrong");
    }
    unit = stated;
  }
}
