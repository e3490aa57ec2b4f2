package org.sonobem.therapy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The heat of a protocol, with its errors. Each is found by solving again with half as many planes,
 * or steps, and both are refined until they are small.
 *
 * @param gridErrors of each tissue's rise, in K
 * @param stepErrors the same
 */
record Sonication(Protocol protocol, Heat heat, double[] gridErrors, double[] stepErrors) {

  /** The errors that are aimed at, as shares of a tissue's rise. */
  private static final double GRID_ERROR = 0.02;

  private static final double STEP_ERROR = 0.005;

  /** A tissue that stays cooler than this share of the hottest is judged as if it got so warm. */
  private static final double COOL = 0.1;

  /** For a method of second order, the error is this share of what doubling its spacing changes. */
  private static final double RICHARDSON = 1.0 / 3;

  /** In m²/s, that of the tissue in which heat spreads fastest. */
  private static final double DIFFUSIVITY = 1.5e-7;

  private static final int POINTS_ACROSS = 70;
  private static final int FIRST_POINTS = 700_000;
  private static final int MOST_POINTS = 1_500_000;
  private static final int MOST_REFINEMENTS = 4;
  private static final int REFINED_PLANES = 6;
  private static final int MOST_PULSES = 2000;
  private static final int FEWEST_STEPS = 32;
  private static final int MOST_STEPS = 20_000;

  /** Points times steps: about a minute of work. */
  private static final double MOST_WORK = 2e9;

  /** In K: cooling is followed until no rise is larger, for the dose then hardly grows. */
  private static final double HARMLESS = 2;

  /** On a grid that reaches as far as the heat does. */
  static Exposure exposure(Placement placement, Protocol protocol) {
    return Exposure.of(
        placement,
        4 * Math.sqrt(DIFFUSIVITY * (2 * protocol.seconds() + protocol.cooling().orElse(0))),
        POINTS_ACROSS,
        FIRST_POINTS);
  }

  static Sonication of(Exposure first, Protocol protocol) {
    HeatModel rough = new HeatModel(first.on(first.grid.halved(0)));
    List<Protocol.Phase> steady = protocol.phases(false);
    Heat mean =
        new Heat(rough, steady, Math.max(2, FEWEST_STEPS / 4 / steady.size()), protocol.baseline());
    double ripple = protocol.ripple() * rough.pennes.steepest();
    boolean pulsed = ripple > STEP_ERROR * mean.rise() && protocol.pulses() <= MOST_PULSES;
    List<Protocol.Phase> phases = new ArrayList<>(protocol.phases(pulsed));
    int steps = Math.max(1, FEWEST_STEPS / 4 / phases.size());
    phases.addAll(cooling(rough, phases, steps, protocol));
    Heat earlier = new Heat(rough, phases, steps, protocol.baseline());
    double[] stepErrors;
    boolean settled;
    do {
      steps *= 2;
      Heat later = new Heat(rough, phases, steps, protocol.baseline());
      stepErrors = errors(List.of(earlier), later);
      // The dose of the hottest place doubles with each degree, and is held to ten times the error.
      settled =
          worst(stepErrors, later, STEP_ERROR) < 0
              && Math.abs(
                      Arrays.stream(later.logDose).max().orElseThrow()
                          - Arrays.stream(earlier.logDose).max().orElseThrow())
                  < 10 * STEP_ERROR;
      earlier = later;
    } while (!settled && 2 * steps * phases.size() <= MOST_STEPS);
    return refined(
        first,
        protocol,
        phases,
        steps,
        Arrays.stream(stepErrors).map(error -> error + (pulsed ? 0 : ripple)).toArray());
  }

  private static Sonication refined(
      Exposure first,
      Protocol protocol,
      List<Protocol.Phase> phases,
      int steps,
      double[] stepErrors) {
    Exposure exposure = first;
    for (int round = 0; ; round++) {
      Heat heat = new Heat(new HeatModel(exposure), phases, steps, protocol.baseline());
      // One grid of half the planes may agree by chance, so the other half is tried too.
      Exposure whole = exposure;
      List<Heat> halves =
          Stream.of(0, 1)
              .map(
                  half ->
                      new Heat(
                          new HeatModel(whole.on(whole.grid.halved(half))),
                          phases,
                          steps,
                          protocol.baseline()))
              .toList();
      double[] errors = errors(halves, heat);
      int worst = worst(errors, heat, GRID_ERROR);
      Grid finer =
          worst < 0
              ? exposure.grid
              : exposure.grid.refined(
                  Stream.concat(Stream.of(heat), halves.stream())
                      .flatMap(it -> it.hottest(worst).stream())
                      .toList(),
                  REFINED_PLANES);
      if (worst < 0
          || round == MOST_REFINEMENTS
          || finer.count() > MOST_POINTS
          || (double) finer.count() * steps * phases.size() > MOST_WORK) {
        return new Sonication(protocol, heat, errors, stepErrors);
      }
      exposure = exposure.on(finer);
    }
  }

  /**
   * Unless the protocol says how long: while a tissue's warmest place still warms, or the dose
   * still grows.
   */
  private static List<Protocol.Phase> cooling(
      HeatModel model, List<Protocol.Phase> phases, int steps, Protocol protocol) {
    double first = protocol.duration() / 32;
    List<Protocol.Phase> tail = new ArrayList<>();
    for (double left = protocol.cooling().orElse(Math.max(600, protocol.seconds()));
        left > 0;
        left -= tail.get(tail.size() - 1).seconds()) {
      tail.add(new Protocol.Phase(Math.min(left, first * Math.pow(3, tail.size())), 0));
    }
    if (protocol.cooling().isPresent()) {
      return tail;
    }
    Heat heat =
        new Heat(
            model,
            Stream.concat(phases.stream(), tail.stream()).toList(),
            steps,
            protocol.baseline());
    int needed = 0;
    for (int step = phases.size() * steps; step + 1 < heat.history.size(); step++) {
      double[] now = heat.history.get(step);
      int later = step;
      boolean warms =
          IntStream.range(0, now.length)
              .anyMatch(
                  tissue ->
                      now[tissue] > HARMLESS
                          || heat.rise(tissue)
                                  - heat.history.stream()
                                      .limit(later + 1)
                                      .mapToDouble(it -> it[tissue])
                                      .max()
                                      .orElseThrow()
                              > STEP_ERROR * measure(heat, tissue));
      needed = warms ? step / steps + 1 - phases.size() : needed;
    }
    return tail.subList(0, needed);
  }

  private static double[] errors(List<Heat> rough, Heat fine) {
    return IntStream.range(0, fine.history.get(0).length)
        .mapToDouble(
            tissue ->
                RICHARDSON
                    * rough.stream()
                        .mapToDouble(
                            it ->
                                Math.abs(
                                    fine.rise(tissue)
                                        - (Double.isNaN(it.rise(tissue)) ? 0 : it.rise(tissue))))
                        .max()
                        .orElseThrow())
        .toArray();
  }

  /** The tissue whose error is the largest share of its rise; −1 if none is over a limit. */
  private static int worst(double[] errors, Heat heat, double limit) {
    return IntStream.range(0, errors.length)
        .filter(tissue -> errors[tissue] > limit * measure(heat, tissue))
        .boxed()
        .max(Comparator.comparingDouble(tissue -> errors[tissue] / measure(heat, tissue)))
        .orElse(-1);
  }

  /** The largest of some errors, as a share of its tissue's rise. */
  double largest(double[] errors) {
    int worst = worst(errors, heat, 0);
    return worst < 0 ? 0 : errors[worst] / measure(heat, worst);
  }

  private static double measure(Heat heat, int tissue) {
    return Math.max(heat.rise(tissue), COOL * heat.rise());
  }
}
