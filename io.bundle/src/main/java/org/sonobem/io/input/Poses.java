package org.sonobem.io.input;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.sonobem.api.model.LengthUnit;

/** Reads the matrix by which a navigator places a transducer. */
final class Poses {

  private static final int MOST_BYTES = 1 << 16;

  private Poses() {}

  /** Its rows, with the last column in metres. */
  static List<List<Double>> read(CaseValue setting, Optional<LengthUnit> unit) {
    double[] cells =
        setting.isText()
            ? cells(CasePaths.resolve(setting), setting)
            : setting.tuple(4, "a file, or four rows").stream()
                .flatMap(row -> row.tuple(4, "four rows of four numbers").stream())
                .mapToDouble(CaseValue::number)
                .toArray();
    boolean navigated =
        setting.isText()
            && unit.isEmpty()
            && IntStream.of(3, 7, 11).anyMatch(i -> Math.abs(cells[i]) > 1);
    if (navigated) {
      setting.notice(
          "The pose in "
              + setting.text()
              + " is taken to be in millimetres, as navigators write it. If it is not, give the source a unit.");
    }
    double metres = unit.orElse(navigated ? LengthUnit.MILLIMETRE : LengthUnit.METRE).metres();
    return IntStream.range(0, 4)
        .mapToObj(
            row ->
                IntStream.range(0, 4)
                    .mapToObj(
                        column -> cells[4 * row + column] * (column == 3 && row < 3 ? metres : 1))
                    .toList())
        .toList();
  }

  private static double[] cells(Path file, CaseValue setting) {
    String text = TextFiles.read(file, "pose", MOST_BYTES).replaceAll("[#%].*", "");
    List<String> words =
        Pattern.compile("[^\\s\\h,;\\[\\]\"]+")
            .matcher(text)
            .results()
            .map(MatchResult::group)
            .toList();
    if (words.size() != 16 || !words.stream().allMatch(Decimals::isNumber)) {
      throw setting.invalid(
          "names "
              + file
              + ", which is not just the 16 numbers of a 4 × 4 matrix. Save that as four plain rows, with decimal points");
    }
    return words.stream().mapToDouble(word -> Decimals.scale(word, BigDecimal.ONE)).toArray();
  }
}
