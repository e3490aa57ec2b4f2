package org.sonobem.cluster.wire;

import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.field.SolidFields;
import org.sonobem.api.model.Output;
import org.sonobem.api.model.Plane;
import org.sonobem.api.model.Quantity;
import org.sonobem.api.model.Volume;
import org.sonobem.api.simulation.Balance;
import org.sonobem.api.simulation.FieldTask;
import org.sonobem.api.simulation.Fields;
import org.sonobem.api.simulation.Quantities;

/** The encodings of a task of fields, and of its values. */
public final class FieldCodec {
  private FieldCodec() {}

  public static Encoder encode(FieldTask task) {
    Output output = task.output();
    Encoder out =
        new RunBatch(task.runs(), false, List.of(), List.of())
            .encode()
            .list(output.probes(), ValueCodec::putPoint)
            .list(output.farField(), ValueCodec::putPoint)
            .list(output.planes(), FieldCodec::putPlane)
            .list(
                output.volumes(),
                (it, box) ->
                    it.list(List.of(box.x(), box.y(), box.z()), FieldCodec::putRange)
                        .list(box.points(), Encoder::integer))
            .list(output.quantities(), Encoder::choice);
    return TaskCodec.putOptions(out, task.options())
        .list(task.patterned(), Encoder::integer)
        .flag(task.balanced());
  }

  /** The task, for a worker with this many threads. */
  public static FieldTask decode(Decoder in, int threads) {
    return new FieldTask(
        RunBatch.decode(in).runs(),
        Output.builder()
            .probes(in.list(ValueCodec::point))
            .farField(in.list(ValueCodec::point))
            .planes(in.list(FieldCodec::plane))
            .volumes(in.list(FieldCodec::volume))
            .quantities(in.list(it -> it.choice(Quantity.class)))
            .build(),
        TaskCodec.options(in, threads),
        Set.copyOf(in.list(Decoder::integer)),
        in.flag());
  }

  public static void put(Encoder out, FieldTask.Values values) {
    Fields fields = values.fields();
    out.integers(fields.probes().stream().mapToInt(Fields.Probe::region).toArray());
    ValueCodec.putVector(out, vector(fields.probes(), Fields.Probe::pressure));
    ValueCodec.putVector(out, vector(fields.farField(), Fields.FarField::amplitude));
    out.number(
        fields.farField().stream()
            .filter(it -> Double.isFinite(it.strength()))
            .mapToDouble(it -> it.amplitude().abs() / Math.pow(10, it.strength() / 20))
            .findFirst()
            .orElse(1));
    putQuantities(out, fields.quantities());
    out.list(
            fields.patterns(),
            (it, pattern) ->
                it.choice(pattern.axes()).list(pattern.samples(), FieldCodec::putSample))
        .list(fields.planes(), FieldCodec::putGrid)
        .list(
            fields.balance().bodies(),
            (it, body) ->
                it.text(body.name())
                    .number(body.absorbedPower())
                    .optional(body.radiationForce(), ValueCodec::putPoint))
        .optional(
            fields.balance().crossSections(),
            (it, sections) -> it.number(sections.scattering()).number(sections.absorption()))
        .list(values.slices(), Encoder::floats);
  }

  /** One run's values at this output. */
  public static FieldTask.Values values(Decoder in, Output output) {
    Fields.Builder fields =
        Fields.builder()
            .probes(output.probes(), in.integers(), ValueCodec.vector(in, output.probes().size()))
            .farField(
                output.farField(), ValueCodec.vector(in, output.farField().size()), in.number())
            .quantities(quantities(in, output.probes().size()))
            .patterns(
                in.list(
                    it ->
                        new Fields.Pattern(
                            it.choice(Plane.Axes.class), it.list(FieldCodec::sample))))
            .planes(in.list(FieldCodec::grid))
            .balance(
                new Balance(
                    in.list(
                        it ->
                            new Balance.OnBody(
                                it.text(), it.number(), it.optional(ValueCodec::point))),
                    in.optional(it -> new Balance.CrossSections(it.number(), it.number()))));
    return new FieldTask.Values(fields.build(), in.list(Decoder::floats));
  }

  private static <T> ComplexVector vector(List<T> items, Function<T, Complex> value) {
    ComplexVector vector = new ComplexVector(items.size());
    IntStream.range(0, items.size()).forEach(i -> vector.set(i, value.apply(items.get(i))));
    return vector;
  }

  private static void putRange(Encoder out, Plane.Range range) {
    out.number(range.from()).number(range.to());
  }

  private static Plane.Range range(Decoder in) {
    return new Plane.Range(in.number(), in.number());
  }

  private static void putPlane(Encoder out, Plane plane) {
    out.choice(plane.axes())
        .number(plane.offset())
        .optional(plane.rangeU(), FieldCodec::putRange)
        .optional(plane.rangeV(), FieldCodec::putRange)
        .integer(plane.pointsU().orElse(0))
        .integer(plane.pointsV().orElse(0));
  }

  private static Plane plane(Decoder in) {
    Plane.Builder plane = Plane.builder(in.choice(Plane.Axes.class)).offset(in.number());
    in.optional(FieldCodec::range).ifPresent(plane::rangeU);
    in.optional(FieldCodec::range).ifPresent(plane::rangeV);
    IntStream.of(in.integer()).filter(count -> count > 0).forEach(plane::pointsU);
    IntStream.of(in.integer()).filter(count -> count > 0).forEach(plane::pointsV);
    return plane.build();
  }

  private static Volume volume(Decoder in) {
    List<Plane.Range> ranges = in.list(FieldCodec::range);
    return new Volume(
        ranges.get(0), ranges.get(1), ranges.get(2), in.list(Decoder::integer), false);
  }

  private static void putSample(Encoder out, Fields.FarField sample) {
    ValueCodec.putPoint(out, sample.direction());
    ValueCodec.putComplex(out, sample.amplitude()).number(sample.strength());
  }

  private static Fields.FarField sample(Decoder in) {
    return new Fields.FarField(ValueCodec.point(in), ValueCodec.complex(in), in.number());
  }

  private static void putQuantities(Encoder out, Quantities values) {
    out.optional(values.velocity(), ValueCodec::putVector)
        .optional(values.intensity(), Encoder::numbers)
        .optional(values.heating(), Encoder::numbers);
  }

  private static Quantities quantities(Decoder in, int points) {
    return new Quantities(
        in.optional(it -> ValueCodec.vector(it, 3 * points)),
        in.optional(Decoder::numbers),
        in.optional(Decoder::numbers));
  }

  private static void putGrid(Encoder out, Fields.Grid grid) {
    out.integer(grid.pointsU()).integer(grid.pointsV()).choice(grid.axes()).number(grid.offset());
    putRange(out, grid.rangeU());
    putRange(out, grid.rangeV());
    ValueCodec.putVector(out, grid.pressure());
    out.integers(grid.regions())
        .optional(
            grid.solids(),
            (it, state) -> {
              ValueCodec.putVector(it, state.displacement());
              it.numbers(state.vonMises());
            });
    putQuantities(out, grid.quantities());
  }

  private static Fields.Grid grid(Decoder in) {
    int alongU = in.integer();
    int alongV = in.integer();
    int size = alongU * alongV;
    return new Fields.Grid(
        in.choice(Plane.Axes.class),
        in.number(),
        range(in),
        range(in),
        alongU,
        alongV,
        ValueCodec.vector(in, size),
        in.integers(),
        in.optional(it -> new SolidFields.State(ValueCodec.vector(it, 3 * size), it.numbers())),
        quantities(in, size));
  }
}
