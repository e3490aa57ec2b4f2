package org.sonobem.engine.sweep;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.commons.numbers.complex.Complex;
import org.sonobem.api.simulation.Run;
import org.sonobem.engine.scene.Excitation;

/**
 * The runs of a case by frequency and source. Each gets its index when it is first asked for, and
 * keeps it however many sweeps follow.
 */
public final class RunTable {
  /** A frequency that one sweep lists twice has runs each time, as a source does. */
  private record Repeat(double hertz, int count) {}

  private record Key(Repeat frequency, int source) {}

  private final List<Excitation> sources = new ArrayList<>();
  private final Map<String, List<Integer>> sourcesByName = new HashMap<>();
  private final Map<Key, Integer> indices = new HashMap<>();
  private final Map<Integer, Run> runs = new TreeMap<>();

  /** The index of each run of a sweep, by frequency and then source. */
  int[][] ask(List<Double> frequencies, List<Excitation> excitations) {
    Set<Integer> numbers = new LinkedHashSet<>();
    excitations.forEach(excitation -> numbers.add(number(excitation, numbers)));
    Map<Double, Integer> counts = new HashMap<>();
    return frequencies.stream()
        .map(frequency -> new Repeat(frequency, counts.merge(frequency, 1, Integer::sum)))
        .map(
            frequency ->
                numbers.stream()
                    .mapToInt(
                        source ->
                            indices.computeIfAbsent(
                                new Key(frequency, source), key -> indices.size()))
                    .toArray())
        .toArray(int[][]::new);
  }

  /** The indices at which a stored run would serve. */
  public List<Integer> places(Run run) {
    return sourcesByName.getOrDefault(run.source(), List.of()).stream()
        .filter(
            source -> run.meshedFor().isEmpty() && sources.get(source).isSolvedBy(run.sources()))
        .flatMap(
            source ->
                Stream.iterate(1, count -> count + 1)
                    .map(count -> indices.get(new Key(new Repeat(run.frequency(), count), source)))
                    .takeWhile(Objects::nonNull))
        .toList();
  }

  /**
   * The stored run, and what it would be for each source that differs from its own only in
   * strength.
   */
  public List<Run> atAllStrengths(Run run) {
    // What analyses stored with it need not be proportional.
    return Stream.concat(
            Stream.of(run),
            sourcesByName.getOrDefault(run.source(), List.of()).stream()
                .filter(source -> run.storedValues().isEmpty())
                .map(sources::get)
                .flatMap(
                    source ->
                        source
                            .over(run.sources())
                            .filter(factor -> !factor.equals(Complex.ONE))
                            .map(factor -> Superposing.scaled(run, factor, source.emissions()))
                            .stream()))
        .toList();
  }

  /** How many runs have been asked for. */
  public int size() {
    return indices.size();
  }

  public synchronized int solved() {
    return runs.size();
  }

  public synchronized boolean has(int index) {
    return runs.containsKey(index);
  }

  public synchronized void put(Run run) {
    runs.put(run.index(), run);
  }

  /** Those that are solved, by their indices. */
  public synchronized List<Run> runs() {
    return List.copyOf(runs.values());
  }

  private int number(Excitation excitation, Set<Integer> taken) {
    List<Integer> alike =
        sourcesByName.computeIfAbsent(excitation.name(), name -> new ArrayList<>());
    for (int source : alike) {
      if (!taken.contains(source)
          && sources.get(source).emissions().equals(excitation.emissions())) {
        return source;
      }
    }
    alike.add(sources.size());
    sources.add(excitation);
    return sources.size() - 1;
  }
}
