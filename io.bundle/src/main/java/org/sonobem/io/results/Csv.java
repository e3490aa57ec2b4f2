package org.sonobem.io.results;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.numbers.complex.Complex;
import org.sonobem.api.Vec3;
import org.sonobem.api.simulation.ErrorBars;
import org.sonobem.api.simulation.Fields;
import org.sonobem.api.simulation.FileContent;
import org.sonobem.api.simulation.Run;

/** Writes rows of comma-separated values in UTF-8, with every number to its last digit. */
final class Csv {
  /** What a spreadsheet would run as a formula. A signed number, or a lone dash, is none. */
  private static final Pattern FORMULA =
      Pattern.compile("[=@\\t\\r].*|[-+](?![\\d.]*(?:[eE][-+]?\\d+)?%?$).*", Pattern.DOTALL);

  private static final Pattern NEEDS_QUOTES = Pattern.compile("[,;\"\\n\\r\\t]");

  private Csv() {}

  static void row(OutputStream out, List<?> cells) throws IOException {
    String line = cells.stream().map(Csv::cell).collect(Collectors.joining(",", "", "\n"));
    out.write(line.getBytes(StandardCharsets.UTF_8));
  }

  /** The file with a row for each sample of each run; none if no run has a sample. */
  static Map<String, FileContent> ofSamples(
      String file,
      String columns,
      List<Run> runs,
      Function<Fields, List<?>> samples,
      BiFunction<Run, Integer, Stream<?>> cells) {
    if (runs.stream().allMatch(run -> samples.apply(run.fields()).isEmpty())) {
      return Map.of();
    }
    return Map.of(
        file,
        out -> {
          row(out, List.of(("run,frequency_hz," + columns).split(",", -1)));
          for (Run run : runs) {
            for (int sample = 0; sample < samples.apply(run.fields()).size(); sample++) {
              Stream<?> first = Stream.of(run.index(), run.frequency());
              row(out, Stream.concat(first, cells.apply(run, sample)).toList());
            }
          }
        });
  }

  /** The file of the error bars of such samples, row for row; none if no run has any. */
  static <T> Map<String, FileContent> ofBars(
      String file,
      String place,
      List<Run> runs,
      Function<Fields, List<T>> samples,
      Function<Fields, List<Double>> bars,
      Function<T, Map.Entry<Vec3, Complex>> value) {
    if (runs.stream().allMatch(run -> bars.apply(run.fields()).isEmpty())) {
      return Map.of();
    }
    return ofSamples(
        file,
        place + ",error,error_db",
        runs,
        samples::apply,
        (run, index) -> {
          Map.Entry<Vec3, Complex> sample = value.apply(samples.apply(run.fields()).get(index));
          List<Double> own = bars.apply(run.fields());
          double bar = own.isEmpty() ? Double.NaN : own.get(index);
          Vec3 at = sample.getKey();
          return Stream.of(
              at.x(), at.y(), at.z(), bar, ErrorBars.decibels(sample.getValue().abs(), bar));
        });
  }

  private static String cell(Object value) {
    String text = value.toString();
    if (value instanceof Number) {
      return text.endsWith(".0") ? text.substring(0, text.length() - 2) : text;
    }
    text = FORMULA.matcher(text).matches() ? "'" + text : text;
    return NEEDS_QUOTES.matcher(text).find() ? '"' + text.replace("\"", "\"\"") + '"' : text;
  }
}
