package org.sonobem.sweeps;

import java.util.NavigableSet;
import java.util.Objects;

/** Two neighbouring samples, in Hz. */
record Gap(double low, double high) {
  /** The samples on both sides of a frequency; one and the same at a sample, or beyond them all. */
  static Gap among(NavigableSet<Double> samples, double frequency) {
    return new Gap(
        Objects.requireNonNullElse(samples.floor(frequency), samples.first()),
        Objects.requireNonNullElse(samples.ceiling(frequency), samples.last()));
  }

  double width() {
    return high - low;
  }

  /** The power of the frequency that has these values at the ends. */
  double mean(double frequency, double atLow, double atHigh) {
    double share = low == high ? 0 : Math.log(frequency / low) / Math.log(high / low);
    return Math.pow(atLow, 1 - share) * Math.pow(atHigh, share);
  }

  /** From a frequency to the nearer end. */
  double clearance(double frequency) {
    return Math.min(Math.abs(frequency - low), Math.abs(high - frequency));
  }
}
