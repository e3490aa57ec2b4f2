package org.sonobem.itest.model;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.lang.reflect.Proxy;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import org.apache.commons.numbers.complex.Complex;
import org.junit.jupiter.api.Test;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.NamedService;
import org.sonobem.api.Vec3;
import org.sonobem.api.field.Parameters;
import org.sonobem.api.model.Case;
import org.sonobem.api.model.Output;
import org.sonobem.api.model.Plane;
import org.sonobem.api.model.Quantity;
import org.sonobem.api.model.SolverOptions;
import org.sonobem.api.model.Volume;
import org.sonobem.api.operator.Assembler;
import org.sonobem.api.operator.Backend;
import org.sonobem.api.operator.GreensKernel;
import org.sonobem.api.operator.OperatorRequest;
import org.sonobem.api.operator.Territory;
import org.sonobem.api.simulation.FieldTask;
import org.sonobem.api.simulation.Fields;
import org.sonobem.api.simulation.Run;
import org.sonobem.cluster.host.Build;
import org.sonobem.cluster.host.Catalog;
import org.sonobem.cluster.wire.Decoder;
import org.sonobem.cluster.wire.Encoder;
import org.sonobem.cluster.wire.FieldReply;
import org.sonobem.cluster.wire.OperatorSpec;
import org.sonobem.cluster.wire.RunBatch;
import org.sonobem.cluster.wire.ShareOrder;

/** A component that does not travel would let a worker solve another problem than its client's. */
class WireFormatTest {
  private static final Map<String, Object> VALUES = new LinkedHashMap<>();

  static {
    VALUES.put("z_w", Double.NaN);
    VALUES.put("a", List.of(-0.0, "é", true, List.of()));
    VALUES.put("m", new TreeMap<>(Map.of("x", Double.NEGATIVE_INFINITY, "y", 1.0)).descendingMap());
  }

  @Test
  void everyComponentOfATaskTravels() {
    Samples.walker()
        .except("fields are tasks of their own", "Case.output")
        .except("the client tells them", "Case.notices")
        .except(
            "an exterior cannot have it, and the test of a run varies it",
            "Medium.imaginaryDensity")
        .except(
            "each process has its own",
            "SolverOptions.threads",
            "SolverOptions.cluster",
            "SolverOptions.secretFile")
        .except(
            "a task's meshes are final, in metres and in place",
            "FromFile",
            "FromScan",
            "FromShape",
            "Body.unit",
            "Body.translate",
            "Body.elementSize",
            "Body.groups",
            "Body.repair",
            "Body.sheet",
            "Body.patches",
            "Body.scale",
            "Body.rotate",
            "Body.back",
            "Body.interior",
            "Body.recess",
            "Case.layers",
            "Case.crop",
            "ImpedanceTable",
            "ByLaw",
            "MeshOptions.remesh")
        .assertAllSurvive(
            Case.class,
            Samples.CASE,
            task -> new Decoder(Encoder.of(task).bytes()).whole(Case.class));
  }

  @Test
  void everyComponentOfARunTravels() {
    Samples.walker()
        .except("they are tasks of their own", "RunState.fields")
        .except("what it makes travels", "RunState.deferred")
        .except("a run has its value at one frequency", "ImpedanceTable", "ByLaw")
        .assertAllSurvive(
            Run.class,
            Samples.RUN,
            run -> {
              RunBatch batch = new RunBatch(List.of(run), false, List.of(), List.of());
              return new Decoder(Encoder.of(batch).bytes()).whole(RunBatch.class).runs().get(0);
            });
  }

  @Test
  void everyComponentOfAnOperatorRequestTravels() {
    OperatorRequest sample =
        OperatorRequest.builder(
                List.of(Samples.MESH, Samples.MESH),
                Complex.ONE,
                service(GreensKernel.class),
                service(Assembler.class))
            .build();
    new ModelWalker()
        .except(
            "services travel by name",
            "OperatorRequest.kernel",
            "OperatorRequest.assembler",
            "OperatorRequest.compressor")
        .except(
            "the client chooses them for each worker",
            "OperatorRequest.operators",
            "OperatorRequest.share")
        .except(
            "the cluster's backend does not declare that it heeds them", "OperatorRequest.cells")
        .assertAllSurvive(
            OperatorRequest.class,
            sample,
            request -> {
              ShareOrder order =
                  new ShareOrder(
                      0, OperatorSpec.of(service(Backend.class), request), Territory.WHOLE);
              return new Decoder(Encoder.of(order).bytes())
                  .whole(ShareOrder.class)
                  .spec()
                  .request(new AnyService());
            });
  }

  /** One that only has a name. */
  private static <T> T service(Class<T> kind) {
    return kind.cast(
        Proxy.newProxyInstance(
            kind.getClassLoader(),
            new Class<?>[] {kind},
            (self, method, arguments) ->
                method.getName().equals("parameters") ? List.of() : "any"));
  }

  private static final class AnyService implements Catalog {
    @Override
    public <T extends NamedService> List<T> services(Class<T> kind) {
      return List.of(service(kind));
    }

    @Override
    public Optional<Build> build(String bundle) {
      return Optional.empty();
    }
  }

  @Test
  void tablesTravelWithATaskAndWithItsOutput() {
    Map<String, Parameters> tables =
        Map.of("table", Parameters.of(VALUES), "empty", Parameters.of(Map.of()));
    Output output = Output.builder().tables(tables).build();
    Case task = sent(Samples.CASE.toBuilder().tables(tables).output(output).build(), Case.class);
    assertEquals(tables, task.tables());
    assertEquals(tables, task.output().tables());
    assertEquals(tables, sent(fieldTask(output), FieldTask.class).output().tables());
  }

  @Test
  void valuesKeepTheirOrderAndTheirNaN() {
    Run run = Samples.RUN.toBuilder().storedValues(VALUES).build();
    FieldTask.Values values =
        new FieldTask.Values(Fields.builder().values(VALUES).build(), List.of());
    FieldReply reply = new FieldReply(List.of(FieldReply.OfRun.of(values)), List.of(), List.of());
    for (Map<String, Object> back :
        List.of(
            sent(run, Run.class).storedValues(),
            sent(reply, FieldReply.class)
                .values(fieldTask(Output.NONE))
                .get(0)
                .fields()
                .values())) {
      assertEquals(VALUES, back);
      assertEquals(VALUES.toString(), back.toString());
    }
  }

  @Test
  void errorBarsTravelWithTheirValues() {
    List<Vec3> one = List.of(new Vec3(0, 0, 1));
    Fields fields =
        Fields.builder()
            .probes(one, new int[1], new ComplexVector(1))
            .farField(one, new ComplexVector(1), 1)
            .probeErrors(new double[] {2})
            .farFieldErrors(new double[] {3})
            .build();
    List<Fields.Pattern> patterns =
        List.of(new Fields.Pattern(Plane.Axes.XY, fields.farField(), List.of(4.0)));
    FieldTask.Values values =
        new FieldTask.Values(fields.toBuilder().patterns(patterns).build(), List.of());
    FieldReply reply = new FieldReply(List.of(FieldReply.OfRun.of(values)), List.of(), List.of());

    Fields back =
        sent(reply, FieldReply.class)
            .values(fieldTask(Output.builder().probes(one).farField(one).build()))
            .get(0)
            .fields();
    assertEquals(List.of(2.0), back.probeErrors());
    assertEquals(List.of(3.0), back.farFieldErrors());
    assertEquals(patterns, back.patterns());
  }

  @Test
  void everyComponentOfAnOutputTravels() {
    Plane.Range range = new Plane.Range(0, 1);
    Output output =
        Output.builder()
            .planes(
                List.of(Plane.builder(Plane.Axes.XZ).offset(2).rangeV(range).pointsU(3).build()))
            .volumes(List.of(Volume.of(range, range, range).withPoints(2, 3, 4)))
            .farField(List.of(new Vec3(0, 0, 1)))
            .probes(List.of(new Vec3(1, 2, 3)))
            .quantities(List.of(Quantity.values()))
            .build();
    Output back = sent(fieldTask(output), FieldTask.class).output();
    Function<Output, List<Object>> content =
        it -> {
          Plane plane = it.planes().get(0);
          return List.of(
              it.probes(),
              it.farField(),
              it.volumes(),
              it.quantities(),
              List.of(
                  plane.axes(),
                  plane.offset(),
                  plane.rangeU(),
                  plane.rangeV(),
                  plane.pointsU(),
                  plane.pointsV()));
        };
    assertEquals(content.apply(output), content.apply(back));
  }

  private static FieldTask fieldTask(Output output) {
    return new FieldTask(List.of(Samples.RUN), output, SolverOptions.DEFAULT, Set.of(), true);
  }

  private static <T> T sent(T value, Class<T> type) {
    return new Decoder(Encoder.of(value).bytes()).whole(type);
  }
}
