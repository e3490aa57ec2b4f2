package org.sonobem.focusing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.sonobem.api.Monitor;
import org.sonobem.api.Vec3;
import org.sonobem.api.analysis.Analysis;
import org.sonobem.api.field.Parameters;
import org.sonobem.api.model.Body;
import org.sonobem.api.model.Case;
import org.sonobem.api.model.Medium;
import org.sonobem.api.model.Output;
import org.sonobem.api.model.Plane;
import org.sonobem.api.model.Source;
import org.sonobem.api.model.Volume;
import org.sonobem.api.simulation.Focus;
import org.sonobem.api.simulation.Result;
import org.sonobem.api.simulation.Run;
import org.sonobem.conformance.AnalysisConformance;
import org.sonobem.conformance.WorkflowConformance;
import org.sonobem.engine.Fixtures;
import org.sonobem.engine.Sounds;
import org.sonobem.sources.ArrayType;

class FocusTest {
  private static final double WAVENUMBER = 2 * Math.PI;

  @Test
  @Tag("slow")
  void aBowlsSpotIsThatOfTheRayleighIntegral() {
    Source bowl =
        Source.of(
            "bowl",
            Parameters.of(
                Map.of("position", Vec3.ZERO, "focus", new Vec3(0, 0, 20), "radius", 10)));
    Plane.Range across = new Plane.Range(-1.9, 2.1);
    Volume box = Volume.of(across, across, new Plane.Range(12, 31)).withPoints(18, 18, 40);
    Volume cut = Volume.of(across, across, new Plane.Range(18, 31)).withPoints(9, 9, 14);
    Body speck = Fixtures.sphere(0.05, 2, Medium.WATER).translate(new Vec3(30, 0, 0)).build();
    Run run =
        Sounds.solve(
                Fixtures.scene(Medium.WATER, WAVENUMBER, speck)
                    .sources(List.of(bowl))
                    .output(Output.builder().volumes(List.of(box, cut)).build()))
            .runs()
            .get(0);

    double[] axis =
        IntStream.range(0, 1900).mapToDouble(i -> rayleigh(0, 12 + i / 100.0)).toArray();
    int peak =
        IntStream.range(0, axis.length)
            .boxed()
            .max(Comparator.comparingDouble(i -> axis[i]))
            .orElseThrow();
    double half = axis[peak] / 2;
    double volume =
        IntStream.range(0, 95)
            .filter(i -> axis[20 * i] > half)
            .mapToDouble(i -> 0.2 * Math.PI * Math.pow(edge(12 + 0.2 * i, half), 2))
            .sum();
    Focus focus = run.fields().volumes().get(0).focus();
    assertEquals(1, focus.peak() / axis[peak], 0.003);
    assertEquals(0, focus.position().distanceTo(new Vec3(0, 0, 12 + peak / 100.0)), 0.04);
    assertEquals(
        1, focus.widths().get(0).orElseThrow() / (2 * edge(12 + peak / 100.0, half)), 0.005);
    assertEquals(
        1,
        focus.widths().get(2).orElseThrow()
            / (Arrays.stream(axis).filter(it -> it > half).count() / 100.0),
        0.005);
    assertEquals(1, focus.volume().orElseThrow() / volume, 0.01);

    Focus partial = run.fields().volumes().get(1).focus();
    assertTrue(partial.widths().get(0).isPresent() && partial.principalAxes().isEmpty());
    assertTrue(partial.widths().get(2).isEmpty() && partial.volume().isEmpty());
  }

  @Test
  @Tag("slow")
  void aTiltedSpotHasTheWidthsOfAnUprightOne() {
    Vec3 way = new Vec3(2, -1, 2).unit();
    Source bowl =
        Source.of(
            "bowl",
            Parameters.of(Map.of("position", way.times(-20), "focus", Vec3.ZERO, "radius", 10)));
    Plane.Range side = new Plane.Range(-6.1, 6);
    Body speck = Fixtures.sphere(0.05, 2, Medium.WATER).translate(new Vec3(30, 0, 0)).build();
    Focus focus =
        Sounds.solve(
                Fixtures.scene(Medium.WATER, WAVENUMBER, speck)
                    .sources(List.of(bowl))
                    .output(
                        Output.builder()
                            .volumes(List.of(Volume.of(side, side, side).withPoints(44, 40, 42)))
                            .build()))
            .runs()
            .get(0)
            .fields()
            .volumes()
            .get(0)
            .focus();

    double[] axis =
        IntStream.range(0, 1900).mapToDouble(i -> rayleigh(0, 12 + i / 100.0)).toArray();
    double half = Arrays.stream(axis).max().orElseThrow() / 2;
    double across = 2 * edge(20 + focus.position().dot(way), half);
    List<Focus.Axis> axes = focus.principalAxes();
    assertEquals(0, axes.get(0).direction().distanceTo(way), 0.002);
    assertEquals(
        1,
        axes.get(0).width() / (Arrays.stream(axis).filter(it -> it > half).count() / 100.0),
        0.005);
    assertEquals(1, axes.get(1).width() / across, 0.01);
    assertEquals(1, axes.get(2).width() / across, 0.01);
    assertEquals(
        1, Math.abs(axes.get(1).direction().cross(axes.get(2).direction()).dot(way)), 1e-4);
  }

  @Test
  void correctedElementsAllArriveInPhase() {
    Vec3 focus = new Vec3(0.2, 0, 1.5);
    Source array = row(4, -1.5, focus);
    List<Source> sources = new ArrayList<>(List.of(array, array.with("correct", true)));
    for (int i = 0; i < 4; i++) {
      int own = i;
      sources.add(
          array.with("amplitudes", IntStream.range(0, 4).mapToObj(j -> j == own ? 1 : 0).toList()));
    }
    Body lens =
        Fixtures.sphere(0.6, 7, Medium.of(1200, 2400)).translate(new Vec3(0.4, 0, 0)).build();
    Result result =
        Fixtures.engine(new ArrayType())
            .solve(
                Fixtures.scene(Medium.WATER, WAVENUMBER, lens)
                    .sources(sources)
                    .output(Output.builder().probes(List.of(focus)).build())
                    .build(),
                Monitor.SILENT);
    double[] heard =
        result.runs().stream()
            .mapToDouble(run -> run.fields().probes().get(0).pressure().abs())
            .toArray();
    assertEquals(1, heard[1] / Arrays.stream(heard, 2, 6).sum(), 1e-3);
    assertTrue(heard[1] > 1.05 * heard[0], Arrays.toString(heard));
    assertEquals(4, result.tables().get(0).rows().size());
  }

  /** The distance from the axis at which the amplitude has fallen to a level. */
  private static double edge(double z, double level) {
    double inner = 0;
    for (double step = 0.5; step > 1e-3; step /= 2) {
      inner += rayleigh(inner + step, z) > level ? step : 0;
    }
    return inner;
  }

  private static double rayleigh(double x, double z) {
    double depth = 20 - Math.sqrt(300);
    int rings = 60;
    int spokes = x == 0 ? 1 : 10;
    Complex sum = Complex.ZERO;
    for (int i = 0; i < rings * spokes; i++) {
      double height = depth * (i % rings + 0.5) / rings;
      int spoke = i / rings;
      Complex ring =
          Complex.ofPolar(Math.sqrt(height * (40 - height)), Math.PI * (spoke + 0.5) / spokes);
      double distance = new Vec3(ring.getReal() - x, ring.getImaginary(), height - z).length();
      sum = sum.add(Complex.ofPolar(1 / distance, WAVENUMBER * distance));
    }
    return sum.abs() * WAVENUMBER * 20 * depth / (rings * spokes);
  }

  @Test
  @Tag("slow")
  void spotsAndCorrectedArraysConform() {
    Source array = row(2, -2, new Vec3(0, 0, 2)).with("correct", true);
    Plane.Range range = new Plane.Range(2, 3);
    Case problem =
        Fixtures.scene(Medium.WATER, 0.5, Fixtures.sphere(1, 2, Medium.FAT).build())
            .source(array)
            .output(
                Output.builder()
                    .volumes(List.of(Volume.of(range, range, range).withPoints(3, 3, 3)))
                    .build())
            .build();
    for (Analysis analysis : List.of(new FocalSpots(), new CorrectedArrays())) {
      AnalysisConformance conformance = new AnalysisConformance(analysis);
      conformance.check(Fixtures.engine(new ArrayType(), conformance), problem);
    }
    WorkflowConformance.check(Fixtures.engine(new ArrayType()), new CorrectedArrays(), problem);
  }

  /** An array of so many elements in a row, at a height, that faces up. */
  private static Source row(int elements, double z, Vec3 focus) {
    return Source.of(
            "array",
            Parameters.of(
                Map.of("position", new Vec3(0, 0, z), "direction", Sounds.UP, "focus", focus)))
        .with("grid", List.of(elements, 1))
        .with("pitch", 0.6)
        .with("element_radius", 0.2);
  }
}
