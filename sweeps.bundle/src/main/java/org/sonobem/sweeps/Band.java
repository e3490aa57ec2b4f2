package org.sonobem.sweeps;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.complex.Complex;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.Thinning;
import org.sonobem.api.analysis.Interpolator;
import org.sonobem.api.simulation.Run;
import org.sonobem.api.simulation.Verdict;
import org.sonobem.linalg.Vectors;

/** The samples that share one mesh, and the fit to them. */
final class Band {
  /** So many new samples in a row must have been predicted. */
  static final int TESTS = 3;

  /** The samples before the first that counts as a test. */
  static final int UNTESTED = 3;

  /** Of the accuracy, what interpolation may add; and what it may add without one. */
  private static final double SHARE = 1.0 / 3;

  private static final double USUAL_TOLERANCE = 2e-3;

  /** Of an error of the mesh that stays: adding so much raises the whole by 3%. */
  private static final double BESIDE_THE_MESH = 0.25;

  /** Of the tolerance: a fit that misses no sample by more is close enough. */
  private static final double CLOSE = 0.03;

  /** So many sources stand for all where their fields are evaluated. */
  private static final int WITNESSES = 4;

  /** A fit of more samples takes longer than their solves. */
  private static final int MOST_SAMPLES = 120;

  private static final double NUDGE = 0.01;
  private static final double MOST_GAIN = 1e6;

  private final Interpolator.Host host;
  private final List<Snapshots> sources;

  /** Of all the sources together. */
  private final Gram gram = new Gram();

  /** The number of each sample, which is its place in the order of solving. */
  private final NavigableMap<Double, Integer> samples = new TreeMap<>();

  private final Map<Integer, Double> gains = new HashMap<>();
  private final Map<Integer, Double> tests = new HashMap<>();
  private final Map<Integer, Fit> fits = new HashMap<>();

  Band(List<Run> first, Interpolator.Host host) {
    this.host = host;
    sources = first.stream().map(run -> new Snapshots(run, host.emitters(run))).toList();
  }

  void add(List<Run> runs) {
    ComplexVector[] products = new ComplexVector[runs.size()];
    host.job()
        .forEach(
            runs.size(),
            (source, worker) -> products[source] = sources.get(source).add(runs.get(source)));
    ComplexVector sum = new ComplexVector(size() + 1);
    Stream.of(products).forEach(it -> Vectors.addScaled(sum, Complex.ONE, it));
    gram.add(sum);
    samples.put(runs.get(0).frequency(), samples.size());
  }

  int size() {
    return samples.size();
  }

  int vertices() {
    return sources.get(0).run(0).vertices();
  }

  NavigableSet<Double> frequencies() {
    return Collections.unmodifiableNavigableSet(samples.navigableKeySet());
  }

  /** What the fields may be off by, for their interpolation. */
  double tolerance() {
    OptionalDouble accuracy = sources.get(0).run(0).accuracy();
    return accuracy.isPresent() ? SHARE * accuracy.getAsDouble() : USUAL_TOLERANCE;
  }

  /**
   * The same at a frequency. On meshes that cannot reach the accuracy, it follows their own error.
   */
  double tolerance(double frequency) {
    if (!isUnrefinable()) {
      return tolerance();
    }
    int below = number(Objects.requireNonNullElse(samples.floorKey(frequency), samples.firstKey()));
    return Math.max(
        tolerance(),
        BESIDE_THE_MESH * runs(below).stream().mapToDouble(Band::error).min().orElseThrow());
  }

  /** Where refining failed at the band's top, it would fail elsewhere too. */
  private boolean isUnrefinable() {
    return runs(0).stream()
        .anyMatch(
            run ->
                !run.warnings().isEmpty()
                    && error(run) > run.accuracy().orElse(Double.POSITIVE_INFINITY));
  }

  /** Whether it has too many samples, or one that is too wrong to interpolate from. */
  boolean hasFailed() {
    return size() > MOST_SAMPLES
        || IntStream.range(0, size())
            .boxed()
            .flatMap(it -> runs(it).stream())
            .anyMatch(run -> run.verdict() == Verdict.FAILED);
  }

  Fit fit() {
    return fit(size());
  }

  /** How many of the last samples were each predicted from those before, up to {@link #TESTS}. */
  int passed() {
    int passed = 0;
    while (passed < TESTS
        && size() - passed > UNTESTED
        && test(size() - passed - 1) <= tolerance(frequency(size() - passed - 1))) {
      passed++;
    }
    return passed;
  }

  /** How far the fields of the two fits differ at a frequency. */
  double doubt(double frequency) {
    return gain(frequency) * gram.distance(fit().best().at(frequency), fit().other().at(frequency));
  }

  /** How much of the fields at a frequency comes from one pole. */
  double share(Complex pole, double frequency) {
    Rational best = fit().best();
    return gain(frequency)
        * gram.norm(best.residue(pole))
        / pole.subtract(frequency).abs()
        / gram.norm(best.at(frequency));
  }

  /** Whether its runs at a frequency are as good as those of a plain sweep would be. */
  boolean serves(double frequency) {
    if (!samples.containsKey(frequency) && hasFailed()) {
      return false;
    }
    OptionalDouble accuracy = runs(0).get(0).accuracy();
    return accuracy.isEmpty()
        || isUnrefinable()
        || at(frequency).stream().allMatch(run -> error(run) <= accuracy.getAsDouble());
  }

  /** A run for each source. */
  List<Run> at(double frequency) {
    Integer own = samples.get(frequency);
    if (own != null) {
      return runs(own);
    }
    ComplexVector best = fit().best().at(frequency);
    ComplexVector other = fit().other().at(frequency);
    ComplexVector doubt = other.copy();
    Vectors.addScaled(doubt, Complex.ONE.negate(), best);
    double tested =
        IntStream.range(Math.max(UNTESTED, size() - TESTS), size())
            .mapToDouble(this::test)
            .max()
            .orElse(0);
    Gap gap = gap(frequency);
    // An error of the mesh acts like a shift in frequency, so it counts most at a resonance.
    double lowWeight = sensitivity(frequency) / sensitivity(gap.low());
    double highWeight = sensitivity(frequency) / sensitivity(gap.high());
    return sources.stream()
        .map(
            source -> {
              Run low = source.run(number(gap.low()));
              Run high = source.run(number(gap.high()));
              double added =
                  Math.max(tested, gain(frequency) * source.gram().distance(best, other));
              return between(low, high, frequency)
                  .interpolationError(added)
                  .errorEstimate(
                      Math.hypot(
                          added,
                          gap.mean(frequency, lowWeight * error(low), highWeight * error(high))))
                  .deferred(() -> source.sum(frequency, best, doubt))
                  .build();
            })
        .toList();
  }

  Gap gap(double frequency) {
    return Gap.among(samples.navigableKeySet(), frequency);
  }

  /** With the figures of the worse of two runs. */
  private static Run.Builder between(Run low, Run high, double frequency) {
    Run.Builder run =
        Run.builder(frequency, low.exterior())
            .mirrors(low.mirrors())
            .bodies(low.bodies())
            .source(low.source())
            .sources(low.sources())
            .formulation(low.formulation())
            .reason(low.reason())
            .backend(low.backend())
            .solver(low.solver())
            .kernel(low.kernel())
            .threads(low.threads())
            .unknowns(low.unknowns())
            .converged(low.converged() && high.converged())
            .residual(Math.max(low.residual(), high.residual()))
            .selfCheck(Math.max(low.selfCheck(), high.selfCheck()))
            .verdict(Collections.max(List.of(low.verdict(), high.verdict())));
    low.direction().ifPresent(run::direction);
    low.accuracy().ifPresent(run::accuracy);
    low.meshedFor().ifPresent(run::meshedFor);
    DoubleStream.concat(low.compressionError().stream(), high.compressionError().stream())
        .max()
        .ifPresent(run::compressionError);
    DoubleStream.concat(low.windowError().stream(), high.windowError().stream())
        .max()
        .ifPresent(run::windowError);
    DoubleStream.concat(low.cropError().stream(), high.cropError().stream())
        .max()
        .ifPresent(run::cropError);
    return run;
  }

  private static double error(Run run) {
    return run.errorEstimate().orElse(run.selfCheck());
  }

  /** The relative change of the traces over that of the frequency, and one at least. */
  private double sensitivity(double frequency) {
    double step = 1e-6;
    Rational best = fit().best();
    return 1 + gram.distance(best.at(frequency), best.at(frequency * (1 + step))) / step;
  }

  /** To the first samples. */
  private Fit fit(int count) {
    return fits.computeIfAbsent(
        count,
        it ->
            Fit.of(
                IntStream.range(0, count).mapToDouble(this::frequency).toArray(),
                gram,
                IntStream.range(0, count)
                    .mapToDouble(i -> gram.norm(i) > 0 ? gainAt(i) / gram.norm(i) : 1)
                    .toArray(),
                CLOSE * tolerance()));
  }

  /**
   * By how much the samples before one missed its fields, for the sources whose traces they missed
   * most.
   */
  private double test(int sample) {
    return tests.computeIfAbsent(
        sample,
        it -> {
          ComplexVector predicted = fit(sample).best().at(frequency(sample));
          ComplexVector padded = new ComplexVector(sample + 1);
          padded.put(0, predicted);
          List<Snapshots> worst =
              sources.stream()
                  .sorted(
                      Comparator.comparingDouble(
                          source -> -source.gram().distance(Gram.unit(sample, sample + 1), padded)))
                  .limit(WITNESSES)
                  .toList();
          return distance(worst, sample, predicted);
        });
  }

  private double gain(double frequency) {
    Gap gap = gap(frequency);
    return gap.mean(frequency, gainAt(number(gap.low())), gainAt(number(gap.high())));
  }

  /**
   * By how much the fields magnify a change of a sample's traces towards another sample's, and one
   * at least. It is large where a faint echo is what remains of large traces.
   */
  private double gainAt(int sample) {
    return gains.computeIfAbsent(
        sample,
        it -> {
          int other = sample == 0 ? 1 : 0;
          ComplexVector own = Gram.unit(sample, Math.max(sample, other) + 1);
          if (gram.norm(sample) == 0 || gram.norm(other) == 0) {
            return 1.0;
          }
          // Only what the other adds counts, for a mere factor is not magnified.
          ComplexVector nudged = own.copy();
          Complex along = gram.get(sample, other).divide(Math.pow(gram.norm(sample), 2));
          ComplexVector across = Gram.unit(other, own.size());
          across.set(sample, along.negate());
          if (gram.norm(across) == 0) {
            return 1.0;
          }
          Vectors.addScaled(
              nudged,
              Complex.ofCartesian(NUDGE * gram.norm(sample) / gram.norm(across), 0),
              across);
          return Math.max(
              1,
              Math.min(
                  MOST_GAIN,
                  distance(Thinning.evenly(sources, WITNESSES), sample, nudged) / NUDGE));
        });
  }

  /** The farthest that the fields of some sources move, if a sum takes the place of a sample. */
  private double distance(List<Snapshots> some, int sample, ComplexVector coefficients) {
    ComplexVector none = new ComplexVector(coefficients.size());
    return DoubleStream.of(
            host.distances(
                some.stream().map(it -> it.run(sample)).toList(),
                some.stream().map(it -> it.sum(frequency(sample), coefficients, none)).toList()))
        .max()
        .orElseThrow();
  }

  private double frequency(int sample) {
    return sources.get(0).run(sample).frequency();
  }

  private int number(double frequency) {
    return Objects.requireNonNull(samples.get(frequency));
  }

  private List<Run> runs(int sample) {
    return sources.stream().map(it -> it.run(sample)).toList();
  }
}
