package org.sonobem.engine.pulse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.complex.Complex;
import org.sonobem.api.LimitException;
import org.sonobem.api.Monitor;
import org.sonobem.api.Text;
import org.sonobem.api.Vec3;
import org.sonobem.api.simulation.Run;
import org.sonobem.api.simulation.Signals;
import org.sonobem.engine.registry.Toolkit;
import org.sonobem.engine.session.Session;

/**
 * Adds up a pulse's runs at their probes. The sum repeats with the period, so the direct and the
 * scattered sound are each taken from one period that starts before they can arrive. The period
 * need then hold only the ringing, however far the probes are.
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

  /** One period of a signal, from a sample on. */
  private record Window(int source, int probe, long first, double[] values) {
    double peak(int from, int to) {
      return Arrays.stream(values, Math.max(0, from), Math.max(0, Math.min(values.length, to)))
          .map(Math::abs)
          .filter(Double::isFinite)
          .max()
          .orElse(0);
    }

    double peak() {
      return peak(0, values.length);
    }
  }

  private final Band band;
  private final double period;
  private final double rate;
  private final int quiet;
  private final int sources;
  private final int probes;
  private final List<Window> direct = new ArrayList<>();
  private final List<Window> scattered = new ArrayList<>();
  private double earliest;
  private double top;

  /** From runs with their probes, in which the sources take turns. */
  Synthesis(Band band, double period, List<Run> runs, Toolkit tools, Session session) {
    this.band = band;
    this.period = period;
    rate = rate(band);
    Hearing hearing = new Hearing(runs, tools, session);
    Arrivals arrivals = hearing.arrivals();
    sources = arrivals.sources();
    probes = runs.get(0).fields().probes().size();
    requireFew(2 * period * rate * sources * probes, session);
    quiet = (int) (rate * Math.min(period / 2, Math.max(TAIL * period, arrivals.loop())));
    double[] solved =
        IntStream.range(0, runs.size() / sources)
            .mapToDouble(i -> runs.get(i * sources).frequency())
            .toArray();
    double[] beyond = hearing.isOpenEnded() ? beyond(solved) : new double[0];
    Arrays.stream(beyond).forEach(hearing::add);
    double[] frequencies =
        DoubleStream.concat(Arrays.stream(solved), Arrays.stream(beyond)).toArray();
    List<Complex> weights =
        Arrays.stream(frequencies).mapToObj(it -> band.spectrum(it).multiply(2 / period)).toList();
    for (int signal = 0; signal < sources * probes; signal++) {
      session.job().checkCancelled();
      int source = signal / probes;
      int probe = signal % probes;
      List<Complex> incident = new ArrayList<>();
      List<Complex> rest = new ArrayList<>();
      for (int i = 0; i < frequencies.length; i++) {
        Complex own = hearing.incident(i, source, probe);
        incident.add(own.multiply(weights.get(i)));
        if (i < solved.length) {
          rest.add(
              runs.get(i * sources + source)
                  .fields()
                  .probes()
                  .get(probe)
                  .pressure()
                  .subtract(own)
                  .multiply(weights.get(i)));
        }
      }
      Vec3 point = runs.get(0).fields().probes().get(probe).point();
      arrivals
          .direct(source, point)
          .ifPresent(span -> direct.add(window(source, probe, span, frequencies, incident)));
      scattered.add(window(source, probe, arrivals.scattered(source, point), solved, rest));
      double whole = rest.stream().mapToDouble(Complex::norm).sum();
      double high =
          IntStream.range(0, solved.length)
              .filter(i -> solved[i] > (1 - TOP) * band.highest)
              .mapToDouble(i -> rest.get(i).norm())
              .sum();
      top = whole > 0 ? Math.max(top, Math.sqrt(high / whole)) : top;
    }
  }

  /**
   * The shortest period that holds the first echoes at the probes, and shows whether more follow.
   */
  static double leastPeriod(Band band, Arrivals arrivals, List<Vec3> probes) {
    double span = 0;
    for (int source = 0; source < arrivals.sources(); source++) {
      for (Vec3 probe : probes) {
        span =
            Math.max(
                span,
                Math.max(
                    arrivals.scattered(source, probe).length(),
                    arrivals.direct(source, probe).map(Arrivals.Span::length).orElse(0.0)));
      }
    }
    return (2 * band.blur() + band.length() + span + arrivals.loop()) / (1 - TAIL);
  }

  /** Refuses now what would be refused after the solves. */
  static void requireFits(
      Band band, double period, Arrivals arrivals, List<Vec3> probes, Session session) {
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
        Math.max(record, 2 * period) * rate(band) * arrivals.sources() * probes.size(), session);
  }

  /** What is left of the scattered sound at the end of its period, over its peak: the worst. */
  double ringing() {
    // Where next to nothing arrives, the errors of the solves are all that there is to see.
    double[] echoes = new double[sources];
    scattered.forEach(it -> echoes[it.source] = Math.max(echoes[it.source], it.peak()));
    return Stream.concat(direct.stream(), scattered.stream())
        .filter(it -> it.peak() > 0)
        .mapToDouble(
            it ->
                it.peak(it.values.length - quiet, it.values.length)
                    / Math.max(it.peak(), AUDIBLE * echoes[it.source]))
        .max()
        .orElse(0);
  }

  /** The record, with a warning of each thing that it lacks. */
  Signals signals(Session session) {
    List<Window> all = Stream.concat(direct.stream(), scattered.stream()).toList();
    long first = (long) Math.floor(earliest * rate);
    long end = all.stream().mapToLong(it -> it.first + it.values.length).max().orElseThrow();
    double count =
        band.pulse.duration().isPresent()
            ? Math.floor(band.pulse.duration().getAsDouble() * rate + 1e-6) + 1
            : end - first;
    requireFew(count * sources * probes, session);
    double[][] sums = new double[sources * probes][(int) count];
    long audible = first;
    for (Window window : all) {
      double[] sum = sums[window.source * probes + window.probe];
      double level = AUDIBLE * window.peak();
      for (int i = 0; i < window.values.length; i++) {
        long at = window.first + i - first;
        audible =
            Math.abs(window.values[i]) > level ? Math.max(audible, window.first + i) : audible;
        if (at >= 0 && at < sum.length) {
          sum[(int) at] += window.values[i];
        }
      }
    }
    review(audible - first >= count ? (audible - first) / rate : 0, session.journal());
    return new Signals(
        first / rate,
        rate,
        IntStream.range(0, sums.length)
            .mapToObj(i -> new Signals.Signal(i / probes, i % probes, sums[i]))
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
    if (ringing > AUDIBLE) {
      journal.warning(
          "The record is too short for the ringing: after "
              + Text.number(period)
              + " s it is still "
              + Text.percent(ringing)
              + " of the echo, and that much wraps round into the signals. Solve with a duration of "
              + Text.number(4 * period)
              + " s or more, or give the bodies some loss.");
    } else if (needed > 0) {
      journal.warning(
          "The record is too short for the ringing: it ends before the signals do. Give the pulse a duration of "
              + Text.number(1.05 * needed)
              + " s, or none.");
    }
    if (top > 2 * AUDIBLE && band.lost < AUDIBLE) {
      journal.warning(
          Text.percent(top)
              + " of an echo lies at the top of the pulse's band, and about as much may be missing above it. Give the pulse a highest of "
              + Text.number(2 * band.highest)
              + " Hz, or more cycles.");
    }
  }

  private Window window(
      int source, int probe, Arrivals.Span span, double[] frequencies, List<Complex> terms) {
    double onset = band.pulse.start() + span.from();
    earliest = Math.min(earliest, onset);
    long first = (long) Math.floor((onset - band.blur()) * rate);
    double[] values = new double[(int) (period * rate)];
    for (int n = 0; n < frequencies.length; n++) {
      double angle = -2 * Math.PI * frequencies[n] / rate;
      Complex turn = Complex.ofCis(angle);
      Complex term = terms.get(n).multiply(Complex.ofCis(angle * first));
      double re = term.getReal();
      double im = term.getImaginary();
      for (int i = 0; i < values.length; i++) {
        values[i] += re;
        double next = re * turn.getReal() - im * turn.getImaginary();
        im = re * turn.getImaginary() + im * turn.getReal();
        re = next;
      }
    }
    // The missing term of frequency zero is the constant that makes the end silent.
    double level =
        band.hasMean()
            ? Arrays.stream(values, values.length - quiet, values.length).average().orElse(0)
            : 0;
    Arrays.setAll(values, i -> values[i] - level);
    return new Window(source, probe, first, values);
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

  private static void requireFew(double samples, Session session) {
    double most = Math.min(MOST_SAMPLES, session.memoryLimit() / (8.0 * Double.BYTES));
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
