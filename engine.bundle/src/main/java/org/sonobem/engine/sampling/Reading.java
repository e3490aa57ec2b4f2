package org.sonobem.engine.sampling;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.simulation.ErrorBars;
import org.sonobem.api.simulation.Run;

/** A run's field at some points or directions, and its error field there if it has one. */
record Reading(ComplexVector values, Optional<ComplexVector> errors) {
  /** From a vector for each of the {@link SampledField#withErrors} of some runs. */
  static List<Reading> of(List<Run> runs, List<ComplexVector> found) {
    Iterator<ComplexVector> rest = found.iterator();
    List<Reading> readings = new ArrayList<>();
    for (Run run : runs) {
      ComplexVector values = rest.next();
      readings.add(
          new Reading(
              values, ErrorBars.hasErrorField(run) ? Optional.of(rest.next()) : Optional.empty()));
    }
    return readings;
  }

  Reading map(UnaryOperator<ComplexVector> change) {
    return new Reading(change.apply(values), errors.map(change));
  }
}
