package org.sonobem.sweeps;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.sonobem.api.analysis.Interpolator;
import org.sonobem.api.analysis.Interpolator.Sample;
import org.sonobem.api.simulation.Findings;
import org.sonobem.api.simulation.Run;

/**
 * One case's sweep. A frequency belongs to the lowest band that reaches up to it, unless it is
 * solved alone.
 */
final class BandedSweep implements Interpolator.Interpolation {
  private final Interpolator.Host host;

  /** By their highest frequencies. */
  private final NavigableMap<Double, Band> bands = new TreeMap<>();

  private final Map<Double, List<Run>> alone = new HashMap<>();

  BandedSweep(Interpolator.Host host) {
    this.host = host;
  }

  @Override
  public List<Sample> expected(Interpolator.Wanted wanted) {
    return Layout.of(wanted.frequencies(), wanted).stream()
        .flatMap(Layout.Stretch::expected)
        .toList();
  }

  @Override
  public List<Sample> next(Interpolator.Wanted wanted, int workers) {
    List<Double> beyond =
        wanted.frequencies().stream()
            .filter(it -> !alone.containsKey(it) && bands.ceilingKey(it) == null)
            .toList();
    if (!beyond.isEmpty()) {
      return Layout.of(beyond, wanted).stream().flatMap(Layout.Stretch::first).toList();
    }
    List<Sample> next = new ArrayList<>(beneath(wanted));
    if (!next.isEmpty()) {
      return next;
    }
    for (double highest : bands.keySet()) {
      List<Double> own = within(highest, wanted.frequencies());
      if (next.size() < workers && !own.isEmpty()) {
        Band band = Objects.requireNonNull(bands.get(highest));
        List<Double> picks =
            new Picker(band, reaching(own, highest, wanted), Layout.spacing(wanted.highest()))
                .next(workers - next.size());
        picks.forEach(it -> next.add(Sample.on(highest, it)));
        if (picks.isEmpty()) {
          own.stream().filter(it -> !band.serves(it)).forEach(it -> next.add(Sample.alone(it)));
        }
      }
    }
    return next;
  }

  @Override
  public void add(List<Run> runs) {
    Run first = runs.get(0);
    first
        .meshedFor()
        .ifPresentOrElse(
            highest -> bands.computeIfAbsent(highest, it -> new Band(runs, host)).add(runs),
            () -> alone.put(first.frequency(), runs));
  }

  @Override
  public List<Run> at(double frequency) {
    List<Run> own = alone.get(frequency);
    return own != null
        ? own
        : Objects.requireNonNull(bands.ceilingEntry(frequency)).getValue().at(frequency);
  }

  @Override
  public Findings findings() {
    return Findings.builder()
        .value(
            "resonances",
            bands.values().stream()
                .flatMap(band -> Resonance.of(band).stream())
                .map(Resonance::values)
                .toList())
        .build();
  }

  /** A lowest band that has only begun may give way to another, while meshes still shrink. */
  private List<Sample> beneath(Interpolator.Wanted wanted) {
    List<Band> lowest = bands.values().stream().limit(2).toList();
    if (lowest.isEmpty()
        || lowest.get(0).size() > 1
        || (lowest.size() > 1
            && lowest.get(0).vertices() > Layout.SMALLER * lowest.get(1).vertices())) {
      return List.of();
    }
    List<Double> own = within(bands.firstKey(), wanted.frequencies());
    return own.isEmpty() ? List.of() : Layout.beneath(own, lowest.get(0).vertices(), wanted);
  }

  private List<Double> within(double highest, List<Double> frequencies) {
    return frequencies.stream()
        .filter(it -> !alone.containsKey(it) && Objects.equals(bands.ceilingKey(it), highest))
        .toList();
  }

  /**
   * A band starts where the one below ends, so that a frequency added later lies within one of
   * them.
   */
  private List<Double> reaching(List<Double> own, double highest, Interpolator.Wanted wanted) {
    Double below = bands.lowerKey(highest);
    int place = wanted.frequencies().indexOf(own.get(0));
    return below != null && place > 0 && wanted.frequencies().get(place - 1) <= below
        ? Stream.concat(Stream.of(below), own.stream()).toList()
        : own;
  }
}
