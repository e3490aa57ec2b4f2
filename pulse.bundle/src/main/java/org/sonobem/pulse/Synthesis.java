package org.sonobem.pulse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.commons.numbers.complex.Complex;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.InputException;
import org.sonobem.api.LimitException;
import org.sonobem.api.Monitor;
import org.sonobem.api.Text;
import org.sonobem.api.Vec3;
import org.sonobem.api.analysis.Outcome;
import org.sonobem.api.model.Medium;
import org.sonobem.api.simulation.Fields;
import org.sonobem.api.simulation.Run;
import org.sonobem.api.simulation.Signals;
import org.sonobem.linalg.Vectors;

/**
 * Adds up a pulse's runs at their probes. The sum repeats with the period, so each direct sound and
 * the scattered one are taken from one period that starts before they can arrive. The period need
 * then hold only the ringing, however far the probes are.
 */
final class Synthesis {
  /** Of a signal's peak: more than this may neither wrap round nor be cut off unsaid. */
  static final double AUDIBLE = 0.01;

  private static final double SAMPLES_PER_CYCLE = 8;
  private static final double WIDER = 4;
  private static final double MOST_SAMPLES = 5e7;

  /** The end of a period that must be quiet, and the top of the band that must be faint. */
  private static final double TAIL = 0.2;

  private static final double TOP = 0.1;

  private static final String DISPERSE =
      "Give each lossy medium the key dispersion, with the frequency at which its speed holds.";

  /** Of a signal's peak: a stored pulse is not heard at a new probe where so much wraps round. */
  private static final double GARBLED = 0.05;

  /** Of the direct sound: the scattered is the total without it, so it has no digits below this. */
  private static final double ROUNDING = 1e-13;

  /**
   * Of the direct sound: in a lossy medium, a fainter echo may have lost its higher frequencies so.
   */
  private static final double DROWNED = 1e-6;

  /**
   * The direct or the scattered sound of a source at a probe.
   *
   * @param onset the sample before which it cannot arrive
   * @param left what is left at the end of its period, over its peak
   * @param rising whether that grows towards the end, as a precursor that wraps round does
   */
  private record Sound(
      int source, int probe, Window window, long onset, double left, boolean rising) {}

  private final Band band;
  private final double period;
  private final double rate;
  private final Medium exterior;
  private final DirectSound straight;
  private final int sources;
  private final List<Vec3> probes;
  private final double[] frequencies;
  private final List<Complex> weights;
  private final List<Sound> sounds = new ArrayList<>();

  /** By source, the peak under which a sound is too faint to be judged by itself. */
  private final double[] floors;

  private double earliest;
  private double top;

  /** From runs with their probes, in which the sources take turns. */
  Synthesis(Band band, double period, Outcome outcome) {
    List<Run> runs = outcome.runs();
    this.band = band;
    this.period = period;
    rate = rate(band);
    exterior = runs.get(0).exterior();
    straight = new DirectSound(outcome, band);
    sources = straight.arrivals.sources();
    probes = runs.get(0).fields().probes().stream().map(Fields.Probe::point).toList();
    floors = new double[sources];
    requireFew(2 * period * rate * sources * probes.size(), outcome.memoryLimit());
    double[] solved =
        IntStream.range(0, runs.size() / sources)
            .mapToDouble(i -> runs.get(i * sources).frequency())
            .toArray();
    double[] beyond = straight.isOpenEnded() ? beyond(solved) : new double[0];
    frequencies = DoubleStream.concat(Arrays.stream(solved), Arrays.stream(beyond)).toArray();
    weights =
        Arrays.stream(frequencies).mapToObj(it -> band.spectrum(it).multiply(2 / period)).toList();
    double longest =
        (1 - TAIL) * period - 2 * band.blur() - band.length() - straight.arrivals.loop();
    double samples = 0;
    for (int source = 0; source < sources; source++) {
      List<List<DirectSound.Arrival>> direct = straight.direct(source, frequencies, longest);
      for (int probe = 0; probe < probes.size(); probe++) {
        outcome.job().checkCancelled();
        ComplexVector total = new ComplexVector(solved.length);
        for (int i = 0; i < solved.length; i++) {
          total.set(i, runs.get(i * sources + source).fields().probes().get(probe).pressure());
        }
        for (Sound sound : split(source, probe, total, direct.get(probe))) {
          sounds.add(sound);
          samples += sound.window.values().length;
        }
        requireFew(samples, outcome.memoryLimit());
      }
    }
  }

  /** The direct sounds at a probe, and the scattered one that is the rest of the total. */
  private List<Sound> split(
      int source, int probe, ComplexVector total, List<DirectSound.Arrival> direct) {
    List<Sound> parts = new ArrayList<>();
    ComplexVector rest = total.copy();
    for (DirectSound.Arrival arrival : direct) {
      parts.add(sound(source, probe, arrival.span, arrival.pressure, 0));
      Vectors.addScaled(rest, Complex.ONE.negate(), arrival.pressure.slice(0, rest.size()));
    }
    double whole = 0;
    double high = 0;
    for (int i = 0; i < rest.size(); i++) {
      if (rest.get(i).abs() < ROUNDING * total.get(i).abs()) {
        rest.set(i, Complex.ZERO);
      }
      double power = rest.get(i).multiply(weights.get(i)).norm();
      whole += power;
      high += frequencies[i] > (1 - TOP) * band.highest ? power : 0;
    }
    top = whole > 0 ? Math.max(top, Math.sqrt(high / whole)) : top;
    double loudest = parts.stream().mapToDouble(it -> it.window.peak()).max().orElse(0);
    Arrivals.Span span = straight.arrivals.scattered(source, probes.get(probe));
    Sound echo = sound(source, probe, span, rest, DROWNED * loudest);
    // Where next to nothing arrives, the errors of the solves are all that there is to see.
    floors[source] = Math.max(floors[source], AUDIBLE * echo.window.peak());
    parts.add(echo);
    return parts;
  }

  /**
   * The shortest period that holds the first echoes at the probes, and shows whether more follow.
   */
  static double leastPeriod(Band band, Arrivals arrivals, List<Vec3> probes) {
    double span = 0;
    for (int source = 0; source < arrivals.sources(); source++) {
      for (Vec3 probe : probes) {
        span = Math.max(span, arrivals.scattered(source, probe).length());
      }
    }
    return (2 * band.blur() + band.length() + span + arrivals.loop()) / (1 - TAIL);
  }

  /** Refuses now what would be refused after the solves. */
  static void requireFits(
      Band band, double period, Arrivals arrivals, List<Vec3> probes, long memory) {
    Arrivals.Span all = new Arrivals.Span(0, 0);
    for (int source = 0; source < arrivals.sources(); source++) {
      for (Vec3 probe : probes) {
        all =
            all.union(arrivals.scattered(source, probe))
                .union(arrivals.direct(source, probe).orElse(all));
      }
    }
    double record = band.pulse.duration().orElse(all.length() + period);
    requireFew(
        Math.max(record, 2 * period) * rate(band) * arrivals.sources() * probes.size(), memory);
  }

  /** What is left of the scattered sound at the end of its period, over its peak: the worst. */
  double ringing() {
    return sounds.stream().mapToDouble(this::ringing).max().orElse(0);
  }

  private double ringing(Sound sound) {
    double peak = sound.window.peak();
    return peak > 0 ? sound.left * peak / Math.max(peak, floors[sound.source]) : 0;
  }

  /** Whether all that is left looks like the precursor of a lossy medium. */
  boolean isPrecursor() {
    return straight.isAcausal()
        && sounds.stream().allMatch(it -> it.rising || ringing(it) <= AUDIBLE);
  }

  /**
   * Refuses a probe, other than those of the solve, whose echoes the frequencies cannot tell apart.
   */
  void requireClear(Set<Vec3> known) {
    for (Sound sound : sounds) {
      if (ringing(sound) > GARBLED && !known.contains(probes.get(sound.probe))) {
        throw new InputException(
            "the stored frequencies hold "
                + Text.number(period)
                + " s of the pulse's echoes, but at the probe "
                + Text.point(probes.get(sound.probe))
                + " they last longer, and "
                + Text.percent(ringing(sound))
                + " would wrap round in time. Add the probe to the case, and solve it again");
      }
    }
  }

  /** The record, with a warning of each thing that it lacks. */
  Signals signals(Outcome outcome) {
    long first = (long) Math.floor(earliest * rate);
    long end = sounds.stream().mapToLong(it -> it.window.end()).max().orElseThrow();
    double count =
        band.pulse.duration().isPresent()
            ? Math.floor(band.pulse.duration().getAsDouble() * rate + 1e-6) + 1
            : end - first;
    requireFew(count * sources * probes.size(), outcome.memoryLimit());
    double[][] sums = new double[sources * probes.size()][(int) count];
    long audible = first;
    for (Sound sound : sounds) {
      Window window = sound.window;
      double[] sum = sums[sound.source * probes.size() + sound.probe];
      Window loud = window.trimmed(AUDIBLE);
      audible = loud.values().length > 0 ? Math.max(audible, loud.end() - 1) : audible;
      for (long at = Math.max(first, window.first());
          at < Math.min(first + sum.length, window.end());
          at++) {
        sum[(int) (at - first)] += window.values()[(int) (at - window.first())];
      }
    }
    review(audible - first >= count ? (audible - first) / rate : 0, outcome.job().monitor());
    return new Signals(
        first / rate,
        rate,
        IntStream.range(0, sums.length)
            .mapToObj(i -> new Signals.Signal(i / probes.size(), i % probes.size(), sums[i]))
            .toList());
  }

  /**
   * The direct sound needs no solve, so it gets a wider band, lest its ripple hide a faint echo.
   */
  private double[] beyond(double[] solved) {
    DoubleSummaryStatistics span = Arrays.stream(solved).summaryStatistics();
    double limit =
        band.pulse
            .highest()
            .orElse(Math.min(SAMPLES_PER_CYCLE / 2 * band.highest, 0.5 / band.pulse.interval()));
    return LongStream.range(1, (long) Math.ceil(limit * period))
        .filter(
            n -> n < Math.round(span.getMin() * period) || n > Math.round(span.getMax() * period))
        .filter(n -> Math.abs(n - span.getAverage() * period) < WIDER * solved.length)
        .mapToDouble(n -> n / period)
        .toArray();
  }

  private void review(double needed, Monitor journal) {
    double ringing = ringing();
    if (ringing > AUDIBLE && isPrecursor()) {
      journal.warning(
          "Attenuation without dispersion is not causal: "
              + Text.percent(ringing)
              + " of an echo comes before the sound can, and wraps round into the signals. "
              + DISPERSE);
    } else if (ringing > AUDIBLE) {
      journal.warning(
          "The record is too short for the ringing: after "
              + Text.number(period)
              + " s it is still "
              + Text.percent(ringing)
              + " of the echo, and that much wraps round into the signals. Solve with a duration of "
              + Text.number(4 * period)
              + " s or more, and with these probes in the case, or give the bodies more loss.");
    } else if (needed > 0) {
      journal.warning(
          "The record is too short for the ringing: it ends before the signals do. Give the pulse a duration of "
              + Text.number(1.05 * needed)
              + " s, or none.");
    }
    double early =
        sounds.stream()
            .filter(it -> it.window.peak() > 0)
            .mapToDouble(it -> it.window.peak(it.window.first(), it.onset) / it.window.peak())
            .max()
            .orElse(0);
    if (early > AUDIBLE && ringing <= AUDIBLE && straight.isAcausal()) {
      journal.notice(
          "Attenuation without dispersion is not causal: a signal reaches "
              + Text.percent(early)
              + " of its peak before the sound can arrive. "
              + DISPERSE);
    }
    if (top > 2 * AUDIBLE && band.lost < AUDIBLE) {
      journal.warning(
          Text.percent(top)
              + " of an echo lies at the top of the pulse's band, and about as much may be missing above it. Give the pulse a highest of "
              + Text.number(2 * band.highest)
              + " Hz, or more cycles.");
    }
  }

  /**
   * From its pressures at the first so many frequencies.
   *
   * @param drowned the peak under which a lossy exterior leaves it unjudged
   */
  private Sound sound(
      int source, int probe, Arrivals.Span span, ComplexVector pressure, double drowned) {
    double onset = band.pulse.start() + span.from();
    earliest = Math.min(earliest, onset);
    boolean lossy = exterior.attenuation() > 0;
    double speed = straight.arrivals.speed;
    double highest = Arrays.stream(frequencies, 0, pressure.size()).max().orElseThrow();
    Passage passage = new Passage(exterior, span.from() * speed, speed, highest);
    ComplexVector terms = new ComplexVector(pressure.size());
    for (int i = 0; i < terms.size(); i++) {
      Complex term = pressure.get(i).multiply(weights.get(i));
      terms.set(i, lossy ? term.divide(passage.at(frequencies[i])) : term);
    }
    long first = (long) Math.floor((onset - band.blur()) * rate);
    double[] cycles = Arrays.stream(frequencies).map(it -> it / rate).toArray();
    Window window = Window.of(first, (int) (period * rate), cycles, terms);
    // At a probe that the solve did not know, the first echoes may take more of the period.
    double spare = period - 2 * band.blur() - band.length() - span.length();
    double wanted = Math.min(Math.min(period / 2, spare), straight.arrivals.loop());
    int quiet = (int) (rate * Math.max(TAIL * period, wanted));
    double[] values = window.values();
    if (band.hasMean()) {
      // The missing term of frequency zero is the constant that makes the end silent.
      double level =
          Arrays.stream(values, values.length - quiet, values.length).average().orElse(0);
      Arrays.setAll(values, i -> values[i] - level);
    }
    long end = window.end();
    double left = window.peak(end - quiet, end) / window.peak();
    boolean rising = window.peak(end - quiet, end - quiet / 2) < window.peak(end - quiet / 8, end);
    if (lossy && window.peak() > 0) {
      window = passage.applied(window, rate);
      left *= Math.min(1, window.peak() / Math.max(drowned, Double.MIN_NORMAL));
      if (exterior.dispersion() > 0) {
        earliest = Math.min(earliest, window.trimmed(AUDIBLE).first() / rate);
      }
    }
    return new Sound(source, probe, window, first, left, rising);
  }

  /** A whole number, as a WAV file needs: 1, 2 or 5 times a power of ten. */
  private static double rate(Band band) {
    double least = Math.max(1, SAMPLES_PER_CYCLE * band.highest);
    double decade = Math.pow(10, Math.floor(Math.log10(least)));
    return DoubleStream.of(1, 2, 5, 10)
        .map(it -> it * decade)
        .filter(it -> it >= least)
        .findFirst()
        .orElseThrow();
  }

  private static void requireFew(double samples, long memory) {
    double most = Math.min(MOST_SAMPLES, memory / (8.0 * Double.BYTES));
    if (samples > most) {
      throw new LimitException(
          "the signals would have "
              + Text.number(samples)
              + " samples, over the limit of "
              + Text.number(most)
              + ". Shorten the pulse's duration, or ask for fewer or nearer probes");
    }
  }
}
