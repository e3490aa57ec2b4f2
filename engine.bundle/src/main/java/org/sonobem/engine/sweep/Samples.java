package org.sonobem.engine.sweep;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.sonobem.api.InputException;
import org.sonobem.api.Monitor;
import org.sonobem.api.Text;
import org.sonobem.api.analysis.Interpolator;
import org.sonobem.api.analysis.Interpolator.Sample;
import org.sonobem.api.simulation.Findings;
import org.sonobem.api.simulation.MeshedBody;
import org.sonobem.api.simulation.Run;
import org.sonobem.engine.frequency.Refinement;
import org.sonobem.engine.frequency.Task;
import org.sonobem.engine.scene.Excitation;

/**
 * The solved runs of an interpolated sweep. Their indices follow the order of solving, by sample
 * and then source, and a store keeps them under those.
 */
public final class Samples {
  private final Interpolating interpolating;
  private final Monitor monitor;

  /** The place of each sample, whose runs follow from there. */
  private final Map<Sample, Integer> places = new HashMap<>();

  private final NavigableMap<Integer, Run> runs = new TreeMap<>();
  private final Set<Sample> handedOver = new HashSet<>();

  /** Those of the result, in its order. */
  private final List<Double> listed = new ArrayList<>();

  private List<Excitation> sources = List.of();
  private int expected;

  Samples(Interpolating interpolating, Monitor monitor) {
    this.interpolating = interpolating;
    this.monitor = monitor;
  }

  /** Takes a run of this same case from a store. */
  public void restore(Run run) {
    places.put(Sample.of(run), run.index() / sources.size());
    runs.put(run.index(), run);
  }

  /** Whether a run of an earlier case would serve here, and has the meshes of its band. */
  public boolean lacks(Run run) {
    List<MeshedBody> band = meshes(Sample.of(run));
    return source(run).isPresent()
        && (band.isEmpty()
            ? run.meshedFor().orElse(run.frequency()) == run.frequency()
            : band.stream()
                .map(MeshedBody::mesh)
                .toList()
                .equals(run.bodies().stream().map(MeshedBody::mesh).toList()));
  }

  /** Such a run, with its index here. */
  public Run placed(Run run) {
    return run.toBuilder()
        .index(place(Sample.of(run)) * sources.size() + source(run).orElseThrow())
        .build();
  }

  /** The runs that are solved so far. */
  public List<Run> solved() {
    return List.copyOf(runs.values());
  }

  /** Whether these sources can be interpolated. They must be the same for each sweep of a case. */
  boolean takes(List<Excitation> asked) {
    if (!asked.stream().allMatch(Excitation::isComplete)) {
      monitor.notice(
          "Every frequency is solved, for a source whose settings are found anew at each cannot be interpolated.");
      return false;
    }
    if (!sources.isEmpty()
        && !sources.stream()
            .map(Excitation::emissions)
            .toList()
            .equals(asked.stream().map(Excitation::emissions).toList())) {
      throw new InputException(
          "the case's workflow changes its sources, so its sweeps cannot be interpolated. Remove adaptive = true");
    }
    sources = asked;
    return true;
  }

  /** For each solve that is expected, the frequency whose meshes it has. */
  List<Double> expected(Interpolator.Wanted wanted) {
    List<Sample> samples = interpolating.call(it -> it.expected(wanted));
    expected = samples.size();
    return samples.stream().map(it -> it.meshedFor().orElse(it.frequency())).toList();
  }

  /** Its end is not known, so this only nears it. */
  synchronized double progress() {
    return runs.size() / (sources.size() * Math.max(expected, places.size() + 2.0));
  }

  /**
   * Completes the stored samples, and solves further ones until the interpolator has enough.
   *
   * @param keep stores a run, and gives it as it is stored
   */
  void solve(
      Interpolator.Wanted wanted,
      int workers,
      Consumer<List<Task>> solver,
      UnaryOperator<Run> keep) {
    List<Sample> open = inOrder();
    do {
      // A band's meshes come with its first sample.
      for (boolean first : List.of(true, false)) {
        solver.accept(
            open.stream()
                .filter(it -> first == (it.meshedFor().orElse(it.frequency()) == it.frequency()))
                .map(it -> task(it, keep))
                .toList());
      }
      inOrder().stream().filter(handedOver::add).forEach(it -> interpolating.add(of(it)));
      open = interpolating.call(it -> it.next(wanted, workers));
      if (open.stream().anyMatch(handedOver::contains)) {
        throw interpolating.failure("asked again for runs that are solved");
      }
    } while (!open.isEmpty());
    monitor.progress("sweep", 1, "");
  }

  /** Those of every frequency that has been asked for, now or before. */
  List<Run> runs(
      List<Double> frequencies, BiFunction<Double, List<MeshedBody>, List<MeshedBody>> bodiesAt) {
    Set<Double> known = Set.copyOf(listed);
    frequencies.stream().filter(it -> !known.contains(it)).forEach(listed::add);
    return interpolating.runs(listed, bodiesAt);
  }

  /** With a notice of how much was solved. */
  Findings findings() {
    monitor.notice(
        "The sweep took "
            + Text.count(places.size(), "solve", "solves")
            + " for its "
            + Text.count(listed.size(), "frequency", "frequencies")
            + ".");
    return interpolating.findings();
  }

  private List<Sample> inOrder() {
    return runs.values().stream().map(Sample::of).distinct().toList();
  }

  private Task task(Sample sample, UnaryOperator<Run> keep) {
    List<MeshedBody> given = meshes(sample);
    if (given.isEmpty() && sample.meshedFor().orElse(sample.frequency()) != sample.frequency()) {
      throw interpolating.failure("asked for the meshes of a frequency that is not solved");
    }
    return new Task(
        sample.frequency(),
        Refinement.Level.on(given),
        missing(sample),
        run -> put(sample, run, keep));
  }

  private synchronized void put(Sample sample, Run run, UnaryOperator<Run> keep) {
    int index = place(sample) * sources.size() + run.index();
    Run.Builder placed = run.toBuilder().index(index);
    sample.meshedFor().ifPresent(placed::meshedFor);
    if (!runs.containsKey(index)) {
      runs.put(index, keep.apply(placed.build()));
    }
  }

  /** A sample that a damaged file has lost leaves a gap, which the next one fills. */
  private int place(Sample sample) {
    return places.computeIfAbsent(
        sample,
        it -> {
          Set<Integer> taken = Set.copyOf(places.values());
          return IntStream.iterate(0, place -> place + 1)
              .filter(place -> !taken.contains(place))
              .findFirst()
              .orElseThrow();
        });
  }

  private Optional<Integer> source(Run run) {
    return missing(Sample.of(run)).stream()
        .filter(
            it ->
                sources.get(it).name().equals(run.source())
                    && sources.get(it).isSolvedBy(run.sources()))
        .findFirst();
  }

  private List<Integer> missing(Sample sample) {
    Integer place = places.get(sample);
    return IntStream.range(0, sources.size())
        .filter(source -> place == null || !runs.containsKey(place * sources.size() + source))
        .boxed()
        .toList();
  }

  private List<Run> of(Sample sample) {
    int first = Objects.requireNonNull(places.get(sample)) * sources.size();
    return List.copyOf(runs.subMap(first, first + sources.size()).values());
  }

  /** Those of a sample's band; none if it has no band, or is the first of that. */
  private List<MeshedBody> meshes(Sample sample) {
    return places.keySet().stream()
        .filter(it -> sample.meshedFor().isPresent() && it.meshedFor().equals(sample.meshedFor()))
        .flatMap(it -> of(it).stream())
        .findAny()
        .map(Run::bodies)
        .orElse(List.of());
  }
}
