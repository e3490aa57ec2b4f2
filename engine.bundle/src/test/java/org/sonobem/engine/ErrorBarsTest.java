package org.sonobem.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.complex.Complex;
import org.junit.jupiter.api.Test;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.Monitor;
import org.sonobem.api.Vec3;
import org.sonobem.api.model.Case;
import org.sonobem.api.model.Material;
import org.sonobem.api.model.Medium;
import org.sonobem.api.model.Output;
import org.sonobem.api.model.SolverOptions;
import org.sonobem.api.model.Source;
import org.sonobem.api.operator.Traces;
import org.sonobem.api.simulation.ErrorBars;
import org.sonobem.api.simulation.ExcessiveError;
import org.sonobem.api.simulation.Fields;
import org.sonobem.api.simulation.Result;
import org.sonobem.api.simulation.Run;
import org.sonobem.conformance.SeriesSolution;
import org.sonobem.linalg.Vectors;

/** The bars of target strengths, probes and far fields. */
class ErrorBarsTest {
  private static final Vec3 BACK = Fixtures.ALONG_X.times(-1);
  private static final Output ASKED =
      Output.builder()
          .probes(Stream.of(0.5, 2.0).flatMap(r -> Fixtures.points(r, 25).stream()).toList())
          .farField(Stream.concat(Stream.of(BACK), Fixtures.points(1, 50).stream()).toList())
          .build();
  private static final Run SOLVED =
      solved(
          Fixtures.scene(Medium.WATER, 3, Fixtures.sphere(1, 4, Medium.BONE).build())
              .output(ASKED));

  @Test
  void theSeriesLiesWithinTheBars() {
    SeriesSolution series = new Truth(SOLVED).series();
    Fields fields = SOLVED.fields();

    assertEquals(
        series.targetStrength(),
        SOLVED.targetStrength().orElseThrow(),
        SOLVED.targetStrengthError().orElseThrow());
    assertCovers(
        fields.probeErrors(),
        fields.probes().stream().map(it -> it.pressure().subtract(series.pressure(it.point()))),
        5);
    assertCovers(
        fields.farFieldErrors(),
        fields.farField().stream()
            .map(it -> it.amplitude().subtract(series.farField(it.direction()))),
        5);
  }

  @Test
  void anExactErrorFieldGivesTightBarsWhateverTheEstimateSays() {
    Traces right = SOLVED.traces().get(0);
    Random random = new Random(1);
    Traces error = new Traces(noise(right.dirichlet(), random), noise(right.neumann(), random));
    Traces wrong =
        new Traces(
            less(right.dirichlet(), error.dirichlet()), less(right.neumann(), error.neumann()));
    Run spoilt =
        SOLVED.toBuilder()
            .traces(List.of(wrong))
            .errorTraces(List.of(error))
            .errorEstimate(9)
            .build();

    Fields truth = SOLVED.fields();
    Fields found = evaluated(spoilt, ASKED).fields();
    assertCovers(
        found.probeErrors(),
        IntStream.range(0, 50)
            .mapToObj(
                i -> found.probes().get(i).pressure().subtract(truth.probes().get(i).pressure())),
        3);
    assertCovers(
        found.farFieldErrors(),
        IntStream.range(0, 51)
            .mapToObj(
                i ->
                    found
                        .farField()
                        .get(i)
                        .amplitude()
                        .subtract(truth.farField().get(i).amplitude())),
        3);
    Fields.Pattern pattern = found.patterns().get(0);
    assertCovers(
        pattern.errors(),
        IntStream.range(0, pattern.samples().size())
            .mapToObj(
                i ->
                    pattern
                        .samples()
                        .get(i)
                        .amplitude()
                        .subtract(truth.patterns().get(0).samples().get(i).amplitude())),
        3);
  }

  @Test
  void aBarDoesNotDependOnWhatElseIsAsked() {
    Vec3 distant = new Vec3(0, 300, 0);
    List<Vec3> many = Stream.concat(ASKED.probes().stream(), Stream.of(distant)).toList();
    Run run = SOLVED.toBuilder().errorTraces(SOLVED.traces()).build();

    double alone = probeErrors(run, List.of(distant)).get(0);
    assertEquals(alone, probeErrors(run, many).get(50), 1e-3 * alone);
    assertEquals(
        SOLVED.targetStrengthError().orElseThrow(),
        ErrorBars.decibels(
            SOLVED.fields().farField().get(0).amplitude().abs(),
            SOLVED.fields().farFieldErrors().get(0)),
        1e-3);
  }

  @Test
  void aValueInANullGetsAWideBarEvenWithoutAnErrorField() {
    Vec3 up = new Vec3(0, 0, 1);
    Run dipole =
        solved(
            Fixtures.scene(
                    Medium.AIR, 1, Fixtures.sphere(1, 3, Material.rigid()).name("ball").build())
                .sources(List.of(Source.vibration("ball").with("direction", up))));
    Run plain = dipole.toBuilder().errorTraces(List.of()).errorEstimate(0.01).build();

    for (Vec3 way : List.of(up, BACK)) {
      Fields fields =
          evaluated(
                  plain,
                  Output.builder().probes(List.of(way.times(3))).farField(List.of(way)).build())
              .fields();
      for (double decibels :
          List.of(
              ErrorBars.decibels(
                  fields.probes().get(0).pressure().abs(), fields.probeErrors().get(0)),
              ErrorBars.decibels(
                  fields.farField().get(0).amplitude().abs(), fields.farFieldErrors().get(0)))) {
        assertTrue(
            way.equals(up) ? decibels < 0.3 : decibels >= 20 && decibels < 400,
            way + ": " + decibels);
      }
    }
  }

  @Test
  void decibelsCoverBothSidesAndStayFinite() {
    assertEquals(20 * Math.log10(1 + 1e-4 / Math.sqrt(2)), ErrorBars.decibels(1, 1e-4), 2e-7);
    assertEquals(4.83, ErrorBars.decibels(1, 0.5), 0.01);
    assertEquals(20, ErrorBars.decibels(1, 2), 1e-9);
    assertEquals(40, ErrorBars.decibels(1, 99), 1e-9);
    assertEquals(0, ErrorBars.decibels(0, 0));
    assertTrue(Double.isFinite(ErrorBars.decibels(0, 1)));
  }

  @Test
  void anExcessiveErrorIsJudgedByTheAccuracyOrElseByFivePercent() {
    Run fine = SOLVED.toBuilder().errorEstimate(0.04).build();
    Run missed = fine.toBuilder().accuracy(0.03).build();
    Run rough = SOLVED.toBuilder().errorEstimate(0.14).build();
    Result.Builder sweep = Result.builder(Result.Kind.SOLVE, "").runs(List.of(fine, rough));

    assertEquals(Optional.empty(), ExcessiveError.of(fine));
    assertEquals(Optional.empty(), ExcessiveError.of(rough.toBuilder().accuracy(0.2).build()));
    assertEquals(
        "Estimated error of 4%, above the accuracy of 3%",
        ExcessiveError.of(missed).orElseThrow().words());
    assertEquals(
        "Estimated error of 14%, above 5% in 1 of 2 runs",
        ExcessiveError.of(sweep.build()).orElseThrow().words());
    assertEquals(OptionalDouble.of(0.1), solved(Fixtures.small().accuracy(0.1)).accuracy());
  }

  /** Nine in ten errors lie within their bars, and the median bar is at most so many errors. */
  private static void assertCovers(List<Double> bars, Stream<Complex> differences, double most) {
    double[] errors = differences.mapToDouble(Complex::abs).toArray();
    assertEquals(errors.length, bars.size());
    long within = IntStream.range(0, errors.length).filter(i -> errors[i] <= bars.get(i)).count();
    assertTrue(within >= 0.9 * errors.length, within + " of " + errors.length);
    Arrays.sort(errors);
    double ratio =
        bars.stream().sorted().toList().get(errors.length / 2) / errors[errors.length / 2];
    assertTrue(ratio <= most, "the median bar is " + ratio + " errors");
  }

  private static ComplexVector noise(ComplexVector of, Random random) {
    ComplexVector noise = Vectors.random(of.size(), random);
    Vectors.scale(noise, 0.1 * of.norm() / noise.norm());
    return noise;
  }

  private static ComplexVector less(ComplexVector from, ComplexVector part) {
    ComplexVector rest = from.copy();
    Vectors.addScaled(rest, Complex.ofCartesian(-1, 0), part);
    return rest;
  }

  private static Run solved(Case.Builder problem) {
    return Fixtures.engine().solve(problem.build(), Monitor.SILENT).runs().get(0);
  }

  private static List<Double> probeErrors(Run run, List<Vec3> probes) {
    return evaluated(run, Output.builder().probes(probes).build()).fields().probeErrors();
  }

  private static Run evaluated(Run run, Output output) {
    MemoryStore store = new MemoryStore();
    store.save(run);
    return Fixtures.engine(store)
        .field(Path.of("stored"), output, SolverOptions.DEFAULT, Monitor.SILENT)
        .runs()
        .get(0);
  }
}
