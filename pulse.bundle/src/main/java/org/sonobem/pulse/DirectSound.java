package org.sonobem.pulse;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.Vec3;
import org.sonobem.api.analysis.Outcome;
import org.sonobem.api.analysis.SoundField;
import org.sonobem.api.field.Emitter;
import org.sonobem.api.field.IncidentField;
import org.sonobem.api.field.Propagation;
import org.sonobem.api.mesh.Mirrors;
import org.sonobem.api.simulation.Fields;
import org.sonobem.api.simulation.Run;
import org.sonobem.api.simulation.Scene;
import org.sonobem.api.simulation.Topology;

/**
 * What of the pressure at the runs' probes comes straight from sources in the exterior, and from
 * their images. These may arrive any time apart, so they are kept apart.
 */
final class DirectSound {
  /** The sound of the emitters and images that reach a probe at about one time. */
  static final class Arrival {
    Arrivals.Span span;

    /** By frequency. */
    final ComplexVector pressure;

    private Arrival(Arrivals.Span span, int frequencies) {
      this.span = span;
      pressure = new ComplexVector(frequencies);
    }
  }

  private final Outcome outcome;
  private final List<Run> runs;

  /** Of the first frequency. */
  private final SoundField first;

  private final Scene scene;
  final Arrivals arrivals;

  /** Of runs in which the sources take turns. */
  DirectSound(Outcome outcome, Band band) {
    this.outcome = outcome;
    runs = outcome.runs();
    first =
        outcome.field(
            runs.stream().takeWhile(run -> run.frequency() == runs.get(0).frequency()).toList());
    scene = first.scene();
    arrivals =
        new Arrivals(scene, first.runs().stream().map(first::source).toList(), band.middle());
  }

  /**
   * Whether the sources are known at frequencies that were not solved: corrected arrays are not.
   */
  boolean isOpenEnded() {
    return first.runs().stream()
        .flatMap(run -> outcome.emitters(run).stream())
        .allMatch(it -> it.focusing().isEmpty());
  }

  /** Whether any medium's attenuation lacks the dispersion that would make it causal. */
  boolean isAcausal() {
    return IntStream.range(0, scene.topology().regionCount())
        .mapToObj(scene::medium)
        .anyMatch(
            it -> it.attenuation() > 0 && it.dispersion() == 0 && it.power() > 0 && it.power() < 2);
  }

  /**
   * For each probe, the arrivals of a source's sound.
   *
   * @param frequencies those of the runs, and then any others
   * @param longest the time in s that one arrival may span
   */
  List<List<Arrival>> direct(int source, double[] frequencies, double longest) {
    List<Fields.Probe> probes = runs.get(source).fields().probes();
    Mirrors mirrors = scene.mirrors();
    int images = mirrors.imageCount();
    int[] heard =
        IntStream.range(0, probes.size())
            .filter(i -> probes.get(i).region() == Topology.EXTERIOR)
            .toArray();
    List<Vec3> points =
        IntStream.range(0, heard.length * images)
            .mapToObj(i -> mirrors.point(probes.get(heard[i / images]).point(), i % images))
            .toList();
    List<List<Arrival>> all = new ArrayList<>();
    probes.forEach(probe -> all.add(new ArrayList<>()));
    List<Emitter> emitters = outcome.emitters(runs.get(source));
    for (int emitter = 0; emitter < emitters.size() && !points.isEmpty(); emitter++) {
      if (emitters.get(emitter).vibration().isPresent()
          || scene.regionOf(emitters.get(emitter)) != Topology.EXTERIOR) {
        continue;
      }
      Function<Vec3, Arrivals.Span> timing = arrivals.straight(emitters.get(emitter));
      List<Arrival> own = new ArrayList<>();
      for (int i = 0; i < points.size(); i++) {
        List<Arrival> known = all.get(heard[i / images]);
        own.add(joined(known, timing.apply(points.get(i)), longest, frequencies.length));
      }
      for (int n = 0; n < frequencies.length; n++) {
        outcome.job().checkCancelled();
        int run = n * arrivals.sources() + source;
        Complex k = scene.exterior().wavenumber(frequencies[n]);
        Propagation medium =
            new Propagation(frequencies[n], scene.exterior().density(), k, first.kernel());
        IncidentField field =
            outcome.emitters(runs.get(run < runs.size() ? run : source)).get(emitter).field(medium);
        ComplexVector pressure =
            first.potentials().incident(field, Vec3.flatten(points), outcome.job());
        for (int i = 0; i < points.size(); i++) {
          ComplexVector sum = own.get(i).pressure;
          sum.set(n, sum.get(n).add(pressure.get(i).multiply(mirrors.sign(i % images))));
        }
      }
    }
    return all;
  }

  private static Arrival joined(
      List<Arrival> known, Arrivals.Span span, double longest, int frequencies) {
    for (Arrival arrival : known) {
      if (arrival.span.union(span).length() <= longest) {
        arrival.span = arrival.span.union(span);
        return arrival;
      }
    }
    known.add(new Arrival(span, frequencies));
    return known.get(known.size() - 1);
  }
}
