package org.sonobem.sweeps;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.sonobem.api.Vec3;
import org.sonobem.api.field.Parameters;
import org.sonobem.api.model.Body;
import org.sonobem.api.model.Case;
import org.sonobem.api.model.Medium;
import org.sonobem.api.simulation.Result;
import org.sonobem.api.simulation.Run;
import org.sonobem.engine.Fixtures;
import org.sonobem.engine.Sounds;

/** Small sweeps, and what the tests ask of them. */
final class Sweeps {
  static final Parameters ADAPTIVE = Parameters.of(Map.of("adaptive", true));
  static final List<Vec3> DIRECTIONS = Fixtures.points(1, 40);

  private Sweeps() {}

  /** An adaptive one in water, in even steps of the wavenumber, on meshes that stay as they are. */
  static Case.Builder of(double from, double to, int count, Body... bodies) {
    return Fixtures.scene(Medium.WATER, 1, bodies)
        .frequencies(hertz(from, to, count))
        .table("sweep", ADAPTIVE)
        .output(Sounds.towards(DIRECTIONS));
  }

  static List<Double> hertz(double from, double to, int count) {
    return IntStream.range(0, count)
        .mapToObj(
            i -> (from + (to - from) * i / (count - 1)) * Medium.WATER.speed() / (2 * Math.PI))
        .toList();
  }

  /** The same case with each of its frequencies solved, or of every so many. */
  static Case.Builder plain(Case adaptive, int step) {
    List<Double> all = adaptive.frequencies();
    return adaptive.toBuilder()
        .tables(Map.of())
        .frequencies(
            IntStream.range(0, all.size()).filter(i -> i % step == 0).mapToObj(all::get).toList());
  }

  static Run counterpart(Run run, Result result) {
    return result.runs().stream()
        .filter(it -> it.frequency() == run.frequency() && it.source().equals(run.source()))
        .findAny()
        .orElseThrow();
  }

  /** Of the far fields. */
  static double distance(Run run, Run truth) {
    Map<Vec3, Complex> exact = new HashMap<>();
    truth.fields().farField().forEach(it -> exact.put(it.direction(), it.amplitude()));
    return Sounds.error(run, exact::get);
  }

  static double solvedShare(Result result) {
    return result.runs().stream().filter(Run::solved).count() / (double) result.runs().size();
  }

  /** One value of each resonance. */
  static double[] resonances(Result result, String key) {
    return ((List<?>) result.values().get("resonances"))
        .stream().mapToDouble(it -> (Double) ((Map<?, ?>) it).get(key)).toArray();
  }
}
