package org.sonobem.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.sonobem.api.Monitor;
import org.sonobem.api.model.Case;
import org.sonobem.api.simulation.Result;
import org.sonobem.hmatrix.HierarchicalBackend;
import org.sonobem.hmatrix.compress.HybridCompressor;

/**
 * Prints the error estimate beside the true error, for docs/methods/error-estimate.md. The whole
 * takes many minutes, so it runs only when named.
 */
class ErrorCalibration {
  /** Zero stands for a case without an accuracy. */
  private static final double[] ACCURACIES =
      Stream.of(System.getProperty("accuracies", "0,0.03,0.01,0.001").split(","))
          .mapToDouble(Double::parseDouble)
          .toArray();

  private static final Pattern WANTED = Pattern.compile(System.getProperty("scenes", ""));

  /** One of each kind that has a series: a finer mesh for the truth would take too long. */
  private static final Set<String> SLICE =
      Set.of(
          "rigid, k 4",
          "fat, k 2",
          "bubble, k 0.0136",
          "bladder, k 1.5",
          "point at 1.3, k 3",
          "thin shell, k 2");

  private static final int REFERENCE_VERTICES = 8000;

  private static final int MOST_VERTICES = 20_000;

  /**
   * The smaller reference serves if it has so many times the vertices of any run that it judges.
   */
  private static final int REFERENCE_MARGIN = 3;

  private final Engine engine = Fixtures.engine(new HierarchicalBackend(), new HybridCompressor());

  @Tag("whole")
  @Test
  void accuracyIsMetAndTheEstimateIsFair() {
    calibrate(scenes(scene -> WANTED.matcher(scene.kind() + " " + scene.name()).find()));
  }

  @Tag("slow")
  @Test
  void accuracyIsMetAndTheEstimateIsFairOnASlice() {
    List<CalibrationScenes.Scene> slice = scenes(scene -> SLICE.contains(scene.name()));
    assertEquals(SLICE.size(), slice.size());
    calibrate(slice);
  }

  private static List<CalibrationScenes.Scene> scenes(Predicate<CalibrationScenes.Scene> wanted) {
    return CalibrationScenes.all().stream().filter(wanted).toList();
  }

  private void calibrate(List<CalibrationScenes.Scene> scenes) {
    Tally tally = new Tally();
    for (CalibrationScenes.Scene scene : scenes) {
      List<Result> results =
          Arrays.stream(ACCURACIES).mapToObj(it -> solved(scene.problem(), it)).toList();
      int most = results.stream().mapToInt(it -> it.runs().get(0).vertices()).max().orElseThrow();
      List<Reference> truth =
          scene.hasSeries()
              ? List.of(Reference.series(results.get(0).runs().get(0)))
              : Reference.solved(
                  engine,
                  scene,
                  REFERENCE_MARGIN * most > REFERENCE_VERTICES
                      ? MOST_VERTICES
                      : REFERENCE_VERTICES);
      for (int i = 0; i < results.size(); i++) {
        tally.add(scene, ACCURACIES[i], results.get(i), truth);
      }
    }
    tally.check();
  }

  private Result solved(Case problem, double accuracy) {
    return engine.solve(
        accuracy == 0 ? problem : problem.toBuilder().accuracy(accuracy).build(), Monitor.SILENT);
  }
}
