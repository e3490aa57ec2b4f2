package org.sonobem.engine;

import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.junit.jupiter.api.function.Executable;
import org.sonobem.api.Text;
import org.sonobem.api.simulation.Result;
import org.sonobem.api.simulation.Run;

/** Collects runs beside their true values, prints them, and counts how fair their estimates are. */
final class Tally {
  /**
   * @param accuracy zero for a case without one
   */
  private record Row(double accuracy, Run run, Reference truth, double error, boolean once) {
    double ratio() {
      return run.errorEstimate().orElseThrow() / error;
    }
  }

  /** Fewer values say nothing of a share or a median. */
  private static final int FEWEST_BARS = 30;

  private final List<Row> rows = new ArrayList<>();
  private final List<Executable> checks = new ArrayList<>();

  void add(CalibrationScenes.Scene scene, double accuracy, Result result, List<Reference> truths) {
    long again = result.notices().stream().filter(it -> it.contains("solved again")).count();
    for (Run run : result.runs()) {
      Reference truth = truths.get(run.index());
      Row row = new Row(accuracy, run, truth, truth.error(run), again == 0);
      rows.add(row);
      System.out.printf(
          Locale.ROOT,
          "%-12s %-24s accuracy %-5s %6d vertices %d solves  check %.1e  error %.1e  ratio %5.2f %s%s%n",
          scene.kind(),
          scene.name(),
          accuracy == 0 ? "none" : accuracy,
          run.vertices(),
          again + 1,
          run.selfCheck(),
          row.error,
          row.ratio(),
          run.warnings().isEmpty() ? "" : "warned ",
          truth.judges(run) ? "" : "unjudged");
    }
  }

  /** Prints the counts, and fails if any is short of its target. */
  void check() {
    for (double accuracy :
        rows.stream().mapToDouble(Row::accuracy).filter(it -> it > 0).distinct().toArray()) {
      List<Row> own = rows.stream().filter(row -> row.accuracy == accuracy).toList();
      share("within " + accuracy, own, row -> row.error <= accuracy, 0.95);
      share(
          "within twice that, or warned",
          own,
          row -> row.error <= 2 * accuracy || !row.run.warnings().isEmpty(),
          1);
      share("in one solve", own, Row::once, 0);
    }
    List<Row> judged =
        rows.stream().filter(row -> row.error > 1e-3 && row.truth.judges(row.run)).toList();
    share(
        "errors over 0.001, estimated within a factor of three",
        judged,
        row -> row.ratio() <= 3 && row.ratio() >= 1.0 / 3,
        0.9);
    share("estimated at a quarter or more", judged, row -> row.ratio() >= 0.25, 1);
    bars(
        "target strengths",
        judged,
        row ->
            Double.isNaN(row.truth.targetStrength())
                ? DoubleStream.empty()
                : DoubleStream.of(
                    row.run.targetStrengthError().orElseThrow()
                        / Math.abs(
                            row.run.targetStrength().orElseThrow() - row.truth.targetStrength())));
    bars(
        "far fields",
        judged,
        row ->
            ratios(
                row.run.fields().farFieldErrors(),
                Reference.of(row.run).farField(),
                row.truth.farField()));
    bars(
        "probes",
        judged,
        row ->
            ratios(
                row.run.fields().probeErrors(),
                Reference.of(row.run).probes(),
                row.truth.probes()));
    assertAll(checks);
  }

  private static DoubleStream ratios(List<Double> bars, List<Complex> found, List<Complex> exact) {
    return IntStream.range(0, bars.size())
        .mapToDouble(i -> bars.get(i) / found.get(i).subtract(exact.get(i)).abs());
  }

  private void bars(String what, List<Row> judged, Function<Row, DoubleStream> ofRow) {
    List<Double> ratios = judged.stream().flatMapToDouble(ofRow).sorted().boxed().toList();
    if (ratios.size() >= FEWEST_BARS) {
      share(what + " within their bars", ratios, ratio -> ratio >= 1, 0.9);
      double median = ratios.get(ratios.size() / 2);
      String line =
          "their median bar over error: "
              + Text.number(median)
              + ", and a tenth are under "
              + Text.number(ratios.get(ratios.size() / 10));
      System.out.println(line);
      checks.add(() -> assertTrue(median <= 5, what + ", " + line));
    }
  }

  private <T> void share(String what, List<T> all, Predicate<T> test, double least) {
    long count = all.stream().filter(test).count();
    String line = what + ": " + count + " of " + all.size();
    System.out.println(line);
    if (least > 0) {
      checks.add(() -> assertTrue(!all.isEmpty() && count >= least * all.size(), line));
    }
  }
}
