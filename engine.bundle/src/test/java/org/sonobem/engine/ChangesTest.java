package org.sonobem.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.commons.numbers.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sonobem.api.Monitor;
import org.sonobem.api.Vec3;
import org.sonobem.api.field.Parameters;
import org.sonobem.api.model.Case;
import org.sonobem.api.model.Medium;
import org.sonobem.api.model.Source;
import org.sonobem.api.simulation.Result;
import org.sonobem.api.simulation.Run;

/** What is solved and assembled again when a case changes. */
class ChangesTest {
  private static final Source POINT = Source.point(new Vec3(0, 0, 3));

  private final CountingBackend backend = new CountingBackend("counting", null);
  private final Engine engine = Fixtures.engine(backend, new MemoryStore());
  private final Case problem =
      Fixtures.small()
          .solver(backend.named().build())
          .output(Sounds.towards(Sounds.ALL_ROUND))
          .build();

  private Case with(Source... sources) {
    return problem.toBuilder().sources(List.of(sources)).build();
  }

  private int assemblies(Case one) {
    backend.assembled.clear();
    engine.solve(one, Monitor.SILENT);
    return backend.assembled.size();
  }

  @Test
  void addingOrMovingASourceKeepsTheOtherRuns(@TempDir Path folder) {
    Source wave = problem.sources().get(0);
    Run first =
        engine
            .solve(with(wave, Source.point(new Vec3(3, 0, 0))), folder, Monitor.SILENT)
            .runs()
            .get(0);
    for (Source other :
        List.of(POINT, Source.point(new Vec3(0, 2, 3)), POINT.with("amplitude", 2))) {
      Result result = engine.solve(with(other, wave), folder, Monitor.SILENT);
      assertSame(first.traces(), result.runs().get(1).traces());
      Fixtures.assertMentions(result.notices().toString(), "Resumed: 1 of 2");
      assertEquals(
          0,
          engine
              .solve(with(other), Monitor.SILENT)
              .runs()
              .get(0)
              .traces()
              .get(0)
              .dirichlet()
              .distanceTo(result.runs().get(0).traces().get(0).dirichlet()),
          1e-12);
    }
  }

  @Test
  void anotherAmplitudeOfATransducerIsNotSolvedAgain(@TempDir Path folder) {
    Source bowl =
        Source.of(
            "bowl",
            Parameters.of(
                Map.of(
                    "position",
                    new Vec3(0, 0, -4),
                    "focus",
                    Vec3.ZERO,
                    "radius",
                    1,
                    "amplitude",
                    2)));
    Case louder = with(bowl.with("amplitude", Complex.ofCartesian(3, 4)));
    engine.solve(with(bowl), folder, Monitor.SILENT);
    backend.assembled.clear();
    Run scaled = engine.solve(louder, folder, Monitor.SILENT).runs().get(0);
    assertEquals(0, backend.assembled.size());
    assertEquals(
        0, Truth.farFieldError(scaled, engine.solve(louder, Monitor.SILENT).runs().get(0)), 1e-6);
    backend.assembled.clear();
    engine.solve(with(bowl.with("amplitude", 3).with("radius", 1.1)), folder, Monitor.SILENT);
    assertEquals(2, backend.assembled.size());
  }

  @Test
  void operatorsStayWhileTheyAreAskedForAndTheBodiesStayTheSame() {
    Run fresh = engine.solve(with(POINT), Monitor.SILENT).runs().get(0);
    Runnable release = engine.keepOperators();
    assertEquals(2, assemblies(problem));
    engine.check(problem, Monitor.SILENT);
    assertEquals(0, assemblies(with(POINT)));
    assertEquals(
        fresh.fields().farField(),
        engine.solve(with(POINT), Monitor.SILENT).runs().get(0).fields().farField());

    assertEquals(
        2,
        assemblies(
            problem.toBuilder()
                .bodies(List.of(Fixtures.sphere(0.9, 3, Medium.BONE).build()))
                .build()));
    assertEquals(2, assemblies(problem), "those of other bodies are dropped");
    release.run();
    assertEquals(2, assemblies(problem));
    assertEquals(2, assemblies(problem));
  }
}
