package org.sonobem.engine.field;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.field.IncidentField;
import org.sonobem.api.operator.Traces;
import org.sonobem.engine.scene.Incidence;

/** Gives the pressure of any source at a point, from the solution for a point source there. */
public final class Reciprocity {
  private static final int BATCH = 16;

  private Reciprocity() {}

  /**
   * Each incidence's total pressure at the pilot's place, times the density at its source over that
   * there.
   *
   * @param pilot the solution for a source whose incident field is Green's function
   */
  public static List<Complex> pressures(
      Representation field, Wave pilot, List<Incidence> incidences) {
    List<Complex> pressures = new ArrayList<>();
    for (int from = 0; from < incidences.size(); from += BATCH) {
      List<Incidence> batch = incidences.subList(from, Math.min(incidences.size(), from + BATCH));
      List<Map<Integer, Traces>> loads = field.loads(batch);
      for (int i = 0; i < batch.size(); i++) {
        Complex sum = Complex.ZERO;
        for (Map.Entry<Integer, IncidentField> own : batch.get(i).fields().entrySet()) {
          Traces densities = field.densities(own.getKey(), pilot);
          Traces load = Objects.requireNonNull(loads.get(i).get(own.getKey()));
          sum =
              sum.add(product(densities.neumann(), load.dirichlet()))
                  .subtract(product(densities.dirichlet(), load.neumann()));
          if (pilot.incidence().fields().containsKey(own.getKey())) {
            sum = sum.add(field.incident(own.getValue(), pilot.incidence().sites()).get(0));
          }
        }
        pressures.add(sum);
      }
    }
    return pressures;
  }

  private static Complex product(ComplexVector x, ComplexVector y) {
    return IntStream.range(0, x.size())
        .mapToObj(i -> x.get(i).multiply(y.get(i)))
        .reduce(Complex.ZERO, Complex::add);
  }
}
