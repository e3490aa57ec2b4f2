package org.sonobem.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;
import org.apache.commons.numbers.complex.Complex;
import org.junit.jupiter.api.Test;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.Monitor;
import org.sonobem.api.Vec3;
import org.sonobem.api.analysis.Analysis;
import org.sonobem.api.analysis.SoundField;
import org.sonobem.api.model.Case;
import org.sonobem.api.model.Material;
import org.sonobem.api.model.Medium;
import org.sonobem.api.model.Output;
import org.sonobem.api.model.SolverOptions;
import org.sonobem.api.model.Source;
import org.sonobem.api.simulation.Findings;
import org.sonobem.api.simulation.Run;
import org.sonobem.conformance.LayeredSphere;

/** What an analysis samples for itself, with no output in the case. */
class AnalysisTest {
  private static final Vec3 SIDEWAYS = new Vec3(0, 0.6, 0.8);

  private record Sideways(boolean isStored) implements Analysis {
    @Override
    public String name() {
      return "sideways";
    }

    @Override
    public Findings measure(SoundField field, DoubleConsumer progress) {
      List<ComplexVector> far = field.farField(field.runs(), List.of(SIDEWAYS));
      Findings.Builder found = Findings.builder();
      for (int i = 0; i < far.size(); i++) {
        found.value(field.runs().get(i), "sideways_pa_m", far.get(i).get(0).abs());
      }
      return found.build();
    }
  }

  @Test
  void theFarFieldOfEachRunFollowsTheSeries() {
    Case problem =
        Fixtures.scene(Medium.WATER, 1, Fixtures.sphere(1, 6, Material.soft()).build())
            .source(Source.plane(SIDEWAYS))
            .build();
    List<Run> runs = Fixtures.engine(new Sideways(false)).solve(problem, Monitor.SILENT).runs();
    LayeredSphere sphere = LayeredSphere.in(1, Complex.ofCartesian(1, 0)).softCore(1);
    assertEquals(2, runs.size());
    for (Run run : runs) {
      double exact = sphere.planeWave(run.direction().orElseThrow()).farField(SIDEWAYS).abs();
      assertEquals(exact, (Double) run.fields().values().get("sideways_pa_m"), 0.01 * exact);
    }
  }

  @Test
  void aStoredAnalysisThatComesLaterMeasuresTheStoredRuns() {
    Case problem =
        Fixtures.scene(Medium.WATER, 1, Fixtures.sphere(1, 3, Material.soft()).build()).build();
    MemoryStore store = new MemoryStore();
    Path folder = Path.of("solved");
    Run solved = Fixtures.engine(store).solve(problem, folder, Monitor.SILENT).runs().get(0);
    assertEquals(Map.of(), solved.storedValues());
    Output output = Output.builder().farField(List.of(SIDEWAYS)).build();
    Run run =
        Fixtures.engine(store, new Sideways(true))
            .field(folder, output, SolverOptions.DEFAULT, Monitor.SILENT)
            .runs()
            .get(0);
    double amplitude = run.fields().farField().get(0).amplitude().abs();
    assertEquals(amplitude, (Double) run.storedValues().get("sideways_pa_m"), 1e-3 * amplitude);
  }
}
