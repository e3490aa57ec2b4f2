package org.sonobem.conformance;

import org.apache.commons.numbers.complex.Complex;

/** The regular waves jₙ(kr) and the outgoing waves hₙ(kr) at one radius, for n from 0. */
final class SphericalWaves {
  /** The combination {@code regular} · jₙ + {@code outgoing} · hₙ. */
  record Mix(Wide regular, Wide outgoing) {
    static final Mix REGULAR = new Mix(Wide.ONE, Wide.ZERO);
    static final Mix OUTGOING = new Mix(Wide.ZERO, Wide.ONE);

    Mix times(Wide factor) {
      return new Mix(regular.times(factor), outgoing.times(factor));
    }
  }

  private final Radial[] regular;
  private final Radial[] outgoing;
  private final Wide wronskian;

  SphericalWaves(Complex wavenumber, double radius, int orders) {
    regular = new Radial[orders];
    outgoing = new Radial[orders];
    Complex z = wavenumber.multiply(radius);
    Wide k = Wide.of(wavenumber);
    Wide inverse = Wide.ONE.over(Wide.of(z));
    wronskian = Wide.of(Complex.I).times(inverse).times(1 / radius);

    // Each recurrence runs in its stable direction: h upwards, j downwards.
    Wide lower = Wide.phase(z).times(inverse);
    Wide current = lower.times(Wide.of(Complex.I.negate()));
    for (int n = 0; n < orders; n++) {
      Wide higher = current.times(inverse).times(2 * n + 1).minus(lower);
      outgoing[n] = new Radial(current, current.times(n / radius).minus(higher.times(k)));
      lower = current;
      current = higher;
    }

    Wide higher = Wide.ZERO;
    current = Wide.ONE;
    int start = (int) Math.max(orders, z.abs() + 8 * Math.cbrt(z.abs())) + 20;
    for (int n = start; n >= 0; n--) {
      if (n < orders) {
        Radial unscaled = new Radial(current, current.times(n / radius).minus(higher.times(k)));
        regular[n] = unscaled.times(wronskian.over(unscaled.wronskian(outgoing[n])));
      }
      lower = current.times(inverse).times(2 * n + 1).minus(higher);
      higher = current;
      current = lower;
    }
  }

  Radial at(int order, Mix mix) {
    return regular[order].times(mix.regular()).plus(outgoing[order].times(mix.outgoing()));
  }

  /** The combination that has this value and slope here. */
  Mix matching(int order, Radial wanted) {
    return new Mix(
        wanted.wronskian(outgoing[order]).over(wronskian),
        regular[order].wronskian(wanted).over(wronskian));
  }
}
