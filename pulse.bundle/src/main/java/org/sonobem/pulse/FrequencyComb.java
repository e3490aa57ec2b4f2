package org.sonobem.pulse;

import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.LongStream;
import org.sonobem.api.LimitException;
import org.sonobem.api.Text;
import org.sonobem.api.model.Case;

/**
 * The multiples of one over a period that lie in a band. Periods come from a ladder, so a small
 * change of a case keeps its frequencies, and doubling one keeps all that were solved.
 *
 * @param frequencies in Hz, in the order in which they are solved
 */
record FrequencyComb(double period, List<Double> frequencies) {
  /** For a period of at least so many seconds. */
  static FrequencyComb of(Band band, double least) {
    double rung = Math.scalb(1.0, Math.getExponent(least * 1e6) - 2);
    double period = Math.ceil(least * 1e6 / rung) * rung / 1e6;
    return new FrequencyComb(period, List.of()).with(band, period, band.highest);
  }

  FrequencyComb doubled(Band band) {
    return with(band, 2 * period, Collections.max(frequencies));
  }

  private FrequencyComb with(Band band, double longer, double highest) {
    double first = Math.max(1, Math.ceil(band.lowest * longer));
    double last = Math.floor(highest * longer + 1e-6);
    if (last - first >= Case.MAX_FREQUENCIES) {
      throw new LimitException(
          "the pulse takes %s frequencies up to %s, over the limit of %s. Check the units, shorten the waveform, or set highest"
              .formatted(
                  Text.number(last - first + 1),
                  Text.frequency(highest),
                  Text.count(Case.MAX_FREQUENCIES)));
    }
    Set<Double> all = new LinkedHashSet<>(frequencies);
    LongStream.rangeClosed((long) first, (long) Math.max(first + 1, last))
        .forEach(n -> all.add(n / longer));
    return new FrequencyComb(longer, List.copyOf(all));
  }
}
