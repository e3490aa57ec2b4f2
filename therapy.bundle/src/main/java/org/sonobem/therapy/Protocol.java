package org.sonobem.therapy;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.sonobem.api.field.Parameters;

/**
 * Trains of pulses, with pauses between them. Times are in seconds.
 *
 * @param pulseRate in Hz; infinite if it is not given
 * @param cooling empty if the heat is to be followed for as long as it matters
 * @param baseline in °C
 */
record Protocol(
    double duration,
    double dutyCycle,
    double pulseRate,
    int repeats,
    double pause,
    OptionalDouble cooling,
    double baseline) {

  private static final int MOST_REPEATS = 1000;
  private static final double LONGEST = 86_400;

  /** A stretch of time with this share of the sound's full power. */
  record Phase(double seconds, double power) {}

  static Protocol of(Parameters table) {
    double duty = table.has("duty_cycle") ? table.positive("duty_cycle") : 1;
    if (duty > 1) {
      throw table.invalid("duty_cycle", "is a share, and at most 1; for 10%, write 0.1");
    }
    double repeats = table.number("repeats", 1);
    if (repeats < 1 || repeats > MOST_REPEATS) {
      throw table.invalid(
          "repeats", "must be from 1 to " + MOST_REPEATS + "; describe quick pulses by duty_cycle");
    }
    if (table.has("pause") && repeats == 1) {
      throw table.invalid(
          "pause", "lies between trains; give repeats too, or cooling in its place");
    }
    for (String key : List.of("pause", "cooling")) {
      if (table.number(key, 0) < 0) {
        throw table.invalid(key, "must not be negative");
      }
    }
    double baseline = table.number("temperature", 37);
    if (baseline < 0 || baseline > 60) {
      throw table.invalid("temperature", "is in °C, and must be from 0 to 60");
    }
    Protocol protocol =
        new Protocol(
            table.positive("duration"),
            duty,
            table.has("pulse_rate") ? table.positive("pulse_rate") : Double.POSITIVE_INFINITY,
            (int) repeats,
            table.number("pause", 0),
            table.has("cooling")
                ? OptionalDouble.of(table.number("cooling"))
                : OptionalDouble.empty(),
            baseline);
    if (protocol.seconds() + protocol.cooling.orElse(0) > LONGEST) {
      throw table.invalid("duration", "makes the protocol longer than a day; check its units");
    }
    if (protocol.duration * protocol.pulseRate < 1 - 1e-9) {
      throw table.invalid(
          "pulse_rate", "gives not one whole period within the duration; raise one of the two");
    }
    return protocol;
  }

  /** From the start of the first train to the end of the last. */
  double seconds() {
    return repeats * (duration + pause) - pause;
  }

  double pulses() {
    return repeats * duration * pulseRate;
  }

  /** The time at full power by which a pulse's end is ahead of steady heating. */
  double ripple() {
    return dutyCycle * (1 - dutyCycle) / pulseRate;
  }

  /** With each pulse, or with their mean power. */
  List<Phase> phases(boolean pulsed) {
    List<Phase> phases = new ArrayList<>();
    for (int train = 0; train < repeats; train++) {
      phases.add(new Phase(train == 0 ? 0 : pause, 0));
      phases.add(new Phase(pulsed ? 0 : duration, dutyCycle));
      for (int pulse = 0; pulsed && pulse < duration * pulseRate; pulse++) {
        double period = Math.min(1 / pulseRate, duration - pulse / pulseRate);
        phases.add(new Phase(Math.min(period, dutyCycle / pulseRate), 1));
        phases.add(new Phase(period - dutyCycle / pulseRate, 0));
      }
    }
    return phases.stream().filter(phase -> phase.seconds > 1e-12 * duration).toList();
  }
}
