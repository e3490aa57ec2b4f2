package org.sonobem.cluster.wire;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Random;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.numbers.complex.Complex;
import org.junit.jupiter.api.Test;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.Vec3;
import org.sonobem.api.field.Deformation;
import org.sonobem.api.field.Parameters;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.mesh.Mirror;
import org.sonobem.api.mesh.Mirrors;
import org.sonobem.api.model.Body;
import org.sonobem.api.model.Case;
import org.sonobem.api.model.Material;
import org.sonobem.api.model.Medium;
import org.sonobem.api.model.MeshOptions;
import org.sonobem.api.model.Output;
import org.sonobem.api.model.Plane;
import org.sonobem.api.model.SolverOptions;
import org.sonobem.api.model.Source;
import org.sonobem.api.operator.BoundaryOperator;
import org.sonobem.api.operator.Exchange;
import org.sonobem.api.operator.Quadrature;
import org.sonobem.api.operator.Territory;
import org.sonobem.api.operator.Traces;
import org.sonobem.api.simulation.FieldTask;
import org.sonobem.api.simulation.MeshedBody;
import org.sonobem.api.simulation.Run;
import org.sonobem.api.simulation.Verdict;
import org.sonobem.cluster.net.Endpoint;
import org.sonobem.linalg.Vectors;

class MessagesTest {
  private static final Mesh TETRAHEDRON =
      new Mesh(
          new double[] {0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 0.1},
          new int[] {0, 2, 1, 0, 1, 3, 1, 2, 3, 0, 3, 2});
  private static final Medium LOSSY = new Medium(1000, 1500, 3, 1.2);
  private static final Source SOURCE =
      Source.of(
              "array",
              Parameters.of(Map.of("a", List.of(1, List.of(2.5, "é")), "b", Map.of("c", true))))
          .named("näme")
          .inGroup("group");
  private static final Case TASK =
      Case.builder(LOSSY)
          .name("task")
          .frequency(123.5)
          .bodies(
              Stream.of(LOSSY, Material.rigid(), Material.soft(), Material.impedance(1, -2))
                  .map(material -> Body.of(TETRAHEDRON, material).name("body").build())
                  .toList())
          .source(SOURCE)
          .mesh(
              MeshOptions.builder()
                  .elementsPerWavelength(7)
                  .remesh(MeshOptions.Remesh.NEVER)
                  .build())
          .solver(
              SolverOptions.builder()
                  .formulation("f")
                  .backend("b")
                  .method("m")
                  .kernel("k")
                  .assembler("a")
                  .compressor("c")
                  .quadrature(Quadrature.COARSE)
                  .tolerance(1e-3)
                  .compressionTolerance(1e-4)
                  .maxIterations(9)
                  .restart(8)
                  .threads(3)
                  .build())
          .table("table", SOURCE.parameters())
          .output(
              Output.builder()
                  .probes(List.of(Vec3.ZERO))
                  .planes(List.of(Plane.builder(Plane.Axes.XZ).pointsU(2).build()))
                  .tables(Map.of("table", SOURCE.parameters()))
                  .build())
          .build();
  private static final Run RUN =
      Run.builder(123.5, LOSSY)
          .index(1)
          .source("source")
          .sources(List.of(new Run.Emission(SOURCE, 2)))
          .bodies(List.of(new MeshedBody("body", TETRAHEDRON, Material.soft(), 3, 0.25)))
          .traces(List.of(new Traces(vector(1), vector(2))))
          .deformations(
              Map.of(
                  0,
                  new Deformation(
                      Vectors.random(12, new Random(3)), Vectors.random(12, new Random(4)))))
          .formulation("f")
          .reason("r")
          .backend("b")
          .solver("s")
          .kernel("k")
          .threads(4)
          .unknowns(5)
          .iterations(6)
          .residual(0.1)
          .converged(true)
          .history(List.of(0.2, 0.3))
          .selfCheck(0.4)
          .verdict(Verdict.DOUBTFUL)
          .direction(new Vec3(1, 2, 3))
          .mirrors(new Mirrors(List.of(new Mirror(0, true, 1, true))))
          .radiation(new Run.Radiation(1, 2, OptionalDouble.of(3)))
          .meshedFor(250)
          .interpolationError(0.002)
          .backscatter(Complex.I)
          .targetStrength(Double.NEGATIVE_INFINITY)
          .conditionNumber(7)
          .errorEstimate(0.25)
          .errorTraces(List.of(new Traces(vector(3), vector(4))))
          .accuracy(0.02)
          .targetStrengthError(0.75)
          .compressionError(0.5)
          .operatorBytes(1L << 40)
          .operatorCount(8)
          .productCount(9)
          .seconds(new Run.Seconds(10, 11, 12))
          .warnings(List.of("w"))
          .build();
  private static final RunBatch BATCH =
      new RunBatch(List.of(RUN, RUN), true, List.of("n"), List.of("w"));
  private static final ShareOrder ORDER =
      new ShareOrder(
          7,
          new OperatorSpec(
              "b",
              List.of(TETRAHEDRON),
              Complex.ofCartesian(1, 2),
              "k",
              "a",
              Optional.of("c"),
              Set.of(BoundaryOperator.V),
              Quadrature.FINE,
              1e-3,
              new Mirrors(List.of(new Mirror(1, false, 2, true))),
              List.of(0.5)),
          new Territory(1, 3, 4));

  private static ComplexVector vector(long seed) {
    Random random = new Random(seed);
    return new ComplexVector(random.doubles(4).toArray(), random.doubles(4).toArray());
  }

  /** By reflection, so that a value added to the API and not to its message fails here. */
  private static <T> void assertAllTravel(T blank, T sent, T received, String... except)
      throws ReflectiveOperationException {
    for (Method accessor : sent.getClass().getDeclaredMethods()) {
      if (Modifier.isPublic(accessor.getModifiers())
          && accessor.getParameterCount() == 0
          && !accessor.getName().endsWith("uilder")
          && !List.of(except).contains(accessor.getName())) {
        assertNotEquals(
            accessor.invoke(blank), accessor.invoke(sent), "the sample must set " + accessor);
        assertEquals(accessor.invoke(sent), accessor.invoke(received), accessor.getName());
      }
    }
  }

  @Test
  void aTaskArrivesWhole() throws ReflectiveOperationException {
    Case task = new Decoder(Encoder.of(TASK).bytes()).whole(Case.class);

    assertAllTravel(
        SolverOptions.DEFAULT, TASK.solver(), task.solver(), "threads", "cluster", "secretFile");
    assertEquals(OptionalInt.empty(), task.solver().threads());
    assertAllTravel(MeshOptions.DEFAULT, TASK.mesh(), task.mesh());
    assertEquals(
        List.of(LOSSY, "task", List.of(123.5), List.of(SOURCE)),
        List.of(task.exterior(), task.name(), task.frequencies(), task.sources()));
    Function<Body, List<Object>> content =
        body -> List.of(body.origin(), body.material(), body.name());
    assertEquals(
        TASK.bodies().stream().map(content).toList(), task.bodies().stream().map(content).toList());
  }

  @Test
  void runsArriveWhole() throws ReflectiveOperationException {
    RunBatch batch = new Decoder(Encoder.of(BATCH).bytes()).whole(RunBatch.class);
    Run run = batch.runs().get(1);

    assertAllTravel(
        Run.builder(1, Medium.AIR).build(),
        RUN,
        run,
        "resolved",
        "traces",
        "errorTraces",
        "deformations",
        "fields");
    assertSame(batch.runs().get(0).bodies().get(0), run.bodies().get(0));
    assertEquals(
        0, run.deformations().get(0).traction().distanceTo(RUN.deformations().get(0).traction()));
    assertEquals(0, run.traces().get(0).dirichlet().distanceTo(vector(1)));
    assertEquals(0, run.traces().get(0).neumann().distanceTo(vector(2)));
    assertEquals(0, run.errorTraces().get(0).neumann().distanceTo(vector(4)));
    assertEquals(new RunBatch(batch.runs(), true, List.of("n"), List.of("w")), batch);
  }

  @Test
  void anOrderArrivesWhole() {
    assertEquals(ORDER, new Decoder(Encoder.of(ORDER).bytes()).whole(ShareOrder.class));
  }

  @Test
  void damageIsEitherHarmlessOrABadMessage() {
    Map<Encoder, Class<?>> messages = new LinkedHashMap<>();
    messages.put(Encoder.of(TASK), Case.class);
    messages.put(Encoder.of(BATCH), RunBatch.class);
    messages.put(Encoder.of(ORDER), ShareOrder.class);
    messages.put(
        Encoder.of(new FieldTask(List.of(RUN), TASK.output(), TASK.solver(), Set.of(1), true)),
        FieldTask.class);
    Roster.Address address =
        new Roster.Address(new UUID(1, 2), new Endpoint(InetAddress.getLoopbackAddress(), 1), 3);
    messages.put(
        Encoder.of(
            new Roster(
                List.of(new Roster.Entry(new Exchange.Peer(Territory.WHOLE, 4), address)),
                List.of(new Roster.Border(0, 0, new int[] {1})))),
        Roster.class);
    Random random = new Random(1);
    messages.forEach(
        (message, reader) -> {
          for (int at = 0; at + Integer.BYTES <= message.size(); at++) {
            ByteBuffer cut = message.bytes().limit(at);
            assertThrows(BadMessage.class, () -> new Decoder(cut).whole(reader));
            ByteBuffer changed = ByteBuffer.allocate(message.size()).put(message.bytes()).flip();
            changed
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(at, random.nextBoolean() ? Integer.MAX_VALUE : random.nextInt(20) - 2);
            try {
              assertNotNull(new Decoder(changed).whole(reader));
            } catch (BadMessage refused) {
              assertNotNull(refused.getMessage());
            }
          }
        });
  }

  @Test
  void parametersCannotNestWithoutEnd() {
    Object nested = 1.0;
    for (int depth = 0; depth < 40; depth++) {
      nested = List.of(nested);
    }
    Encoder deep = Encoder.of(TASK.toBuilder().source(SOURCE.with("deep", nested)).build());
    assertThrows(BadMessage.class, () -> new Decoder(deep.bytes()).whole(Case.class));
  }

  @Test
  void tracesMustFitTheirBodies() {
    for (List<Traces> traces :
        List.of(
            List.<Traces>of(),
            List.of(new Traces(vector(1), new ComplexVector(5))),
            List.of(RUN.traces().get(0), RUN.traces().get(0)))) {
      Encoder misfit = Encoder.of(RUN.toBuilder().traces(traces).build());
      assertThrows(BadMessage.class, () -> new Decoder(misfit.bytes()).whole(Run.class));
    }
  }
}
