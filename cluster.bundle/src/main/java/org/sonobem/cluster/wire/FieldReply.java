package org.sonobem.cluster.wire;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.model.Output;
import org.sonobem.api.simulation.FieldTask;
import org.sonobem.api.simulation.Fields;
import org.sonobem.api.simulation.Quantities;

/** The values of a task of fields, and what its evaluation had to say. */
public record FieldReply(List<OfRun> runs, List<String> notices, List<String> warnings) {
  /**
   * One run's values, without the points and directions that the task gave.
   *
   * @param reference the far field's amplitude whose strength is 0 dB
   */
  public record OfRun(
      int[] regions,
      ComplexVector pressure,
      ComplexVector farField,
      double reference,
      double[] probeErrors,
      double[] farFieldErrors,
      Quantities quantities,
      List<Fields.Pattern> patterns,
      List<Fields.Grid> planes,
      Map<String, Object> values,
      List<float[]> slices) {

    public static OfRun of(FieldTask.Values values) {
      Fields fields = values.fields();
      return new OfRun(
          fields.probes().stream().mapToInt(Fields.Probe::region).toArray(),
          vector(fields.probes(), Fields.Probe::pressure),
          vector(fields.farField(), Fields.FarField::amplitude),
          fields.farField().stream()
              .filter(it -> Double.isFinite(it.strength()))
              .mapToDouble(it -> it.amplitude().abs() / Math.pow(10, it.strength() / 20))
              .findFirst()
              .orElse(1),
          fields.probeErrors().stream().mapToDouble(it -> it).toArray(),
          fields.farFieldErrors().stream().mapToDouble(it -> it).toArray(),
          fields.quantities(),
          fields.patterns(),
          fields.planes(),
          fields.values(),
          values.slices());
    }

    private FieldTask.Values at(Output output) {
      requireSizes(output.probes().size(), pressure, quantities);
      ValueCodecs.requireSize(output.farField().size(), farField);
      requireBars(pressure.size(), probeErrors.length);
      requireBars(farField.size(), farFieldErrors.length);
      patterns.forEach(it -> requireBars(it.samples().size(), it.errors().size()));
      for (Fields.Grid grid : planes) {
        int size = grid.pointsU() * grid.pointsV();
        requireSizes(size, grid.pressure(), grid.quantities());
        grid.solids().ifPresent(it -> ValueCodecs.requireSize(3 * size, it.displacement()));
      }
      Fields.Builder fields =
          Fields.builder()
              .probes(output.probes(), regions, pressure)
              .farField(output.farField(), farField, reference)
              .probeErrors(probeErrors)
              .farFieldErrors(farFieldErrors);
      return new FieldTask.Values(
          fields.quantities(quantities).patterns(patterns).planes(planes).values(values).build(),
          slices);
    }
  }

  /** Those of each run of the task that this answers. */
  public List<FieldTask.Values> values(FieldTask task) {
    if (runs.size() != task.runs().size()) {
      throw new BadMessage("has the fields of other runs");
    }
    return runs.stream().map(run -> run.at(task.output())).toList();
  }

  private static void requireBars(int values, int bars) {
    if (bars != 0 && bars != values) {
      throw new BadMessage("has error bars for other values");
    }
  }

  private static void requireSizes(int points, ComplexVector pressure, Quantities quantities) {
    ValueCodecs.requireSize(points, pressure);
    quantities.velocity().ifPresent(it -> ValueCodecs.requireSize(3 * points, it));
  }

  private static <T> ComplexVector vector(List<T> items, Function<T, Complex> value) {
    ComplexVector vector = new ComplexVector(items.size());
    IntStream.range(0, items.size()).forEach(i -> vector.set(i, value.apply(items.get(i))));
    return vector;
  }
}
