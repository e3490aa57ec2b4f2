package org.sonobem.engine.sampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.Vec3;
import org.sonobem.api.simulation.ErrorBars;
import org.sonobem.api.simulation.Run;

/** The backscatter of plane waves. */
final class Echoes {
  private Echoes() {}

  /** The runs, with their target strengths and the bars of those. */
  static List<Run> of(List<Run> runs, SampledField sound) {
    Map<Vec3, Integer> places = new LinkedHashMap<>();
    List<Vicinity> vicinities = new ArrayList<>();
    for (Run run : runs) {
      places.putIfAbsent(back(run), places.size());
      vicinities.add(Vicinity.ofDirections(List.of(back(run)), sound.scene()));
      vicinities
          .get(vicinities.size() - 1)
          .places()
          .forEach(it -> places.putIfAbsent(it, places.size()));
    }
    List<Reading> found =
        Reading.of(
            runs,
            sound.representation().farField(sound.withErrors(runs), List.copyOf(places.keySet())));
    return IntStream.range(0, runs.size())
        .mapToObj(
            i -> {
              Run run = runs.get(i);
              Vicinity around = vicinities.get(i);
              Reading here = found.get(i).map(all -> picked(all, List.of(back(run)), places));
              Reading there = found.get(i).map(all -> picked(all, around.places(), places));
              Complex echo = here.values().get(0);
              double strength = 20 * Math.log10(echo.abs() / sound.amplitude(run));
              if (!Double.isFinite(strength)) {
                return run;
              }
              Run.Builder builder = run.toBuilder().targetStrength(strength).backscatter(echo);
              Arrays.stream(around.bars(run, inLevel(here), there, sound.faintestEcho(run)))
                  .forEach(bar -> builder.targetStrengthError(ErrorBars.decibels(echo.abs(), bar)));
              return builder.build();
            })
        .toList();
  }

  /**
   * With an error of any phase in place of the echo's own, which on average changes its magnitude
   * as much. So an error that only turns the echo gets a narrower bar, and one along it a wider.
   */
  private static Reading inLevel(Reading echo) {
    Complex value = echo.values().get(0);
    return new Reading(
        echo.values(),
        echo.errors()
            .map(error -> Math.sqrt(2) * (value.add(error.get(0)).abs() - value.abs()))
            .map(change -> new ComplexVector(new double[] {change}, new double[1])));
  }

  private static Vec3 back(Run run) {
    return run.direction().orElseThrow().times(-1);
  }

  private static ComplexVector picked(
      ComplexVector all, List<Vec3> wanted, Map<Vec3, Integer> places) {
    ComplexVector some = new ComplexVector(wanted.size());
    for (int i = 0; i < some.size(); i++) {
      some.set(i, all.get(Objects.requireNonNull(places.get(wanted.get(i)))));
    }
    return some;
  }
}
