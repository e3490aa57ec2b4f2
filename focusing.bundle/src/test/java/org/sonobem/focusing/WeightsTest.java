package org.sonobem.focusing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sonobem.engine.Fixtures.assertFails;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.commons.numbers.complex.Complex;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.sonobem.api.InputException;
import org.sonobem.api.Vec3;
import org.sonobem.api.field.Parameters;
import org.sonobem.api.mesh.Shape;
import org.sonobem.api.model.Body;
import org.sonobem.api.model.Case;
import org.sonobem.api.model.Material;
import org.sonobem.api.model.Medium;
import org.sonobem.api.model.Output;
import org.sonobem.api.model.Source;
import org.sonobem.api.simulation.Result;
import org.sonobem.api.simulation.Run;
import org.sonobem.api.simulation.Table;
import org.sonobem.engine.Sounds;

/** Lengths are in wavelengths. */
class WeightsTest {

  private static final Medium WATER = Medium.of(1000, 1500);
  private static final Vec3 FOCUS = new Vec3(0, 0, 4);

  private static Source array(int side, double distance) {
    return Source.of(
        "array",
        Parameters.of(
            Map.of(
                "grid",
                List.of(side, side),
                "pitch",
                0.6,
                "element_radius",
                0.25,
                "position",
                new Vec3(0, 0, -distance),
                "direction",
                new Vec3(0, 0, 1))));
  }

  private static Case.Builder scene(List<Vec3> probes, Source... sources) {
    return Case.builder(WATER)
        .frequency(1500)
        .accuracy(0.03)
        .sources(List.of(sources))
        .output(Output.builder().probes(probes).build());
  }

  private static Table table(Result result, String name) {
    return result.tables().stream().filter(it -> it.name().equals(name)).findAny().orElseThrow();
  }

  private static double loudness(Run run, int probe) {
    return run.fields().probes().get(probe).pressure().abs();
  }

  @Test
  void anElementsFieldIsThatOfASolveWithItAlone() {
    List<Vec3> points = List.of(new Vec3(0.1, 0, 0.2), new Vec3(0.3, 0.2, 1.5));
    Source plain = array(2, 2).with("focus", FOCUS);
    Result result =
        Sounds.solve(
            scene(
                    points,
                    plain.with("element_fields", points),
                    plain,
                    array(2, 2).with("amplitudes", List.of(0, 0, 1, 0)))
                .accuracy(0.005)
                .body(Body.of(new Shape.Sphere(0.6), Medium.of(1800, 2500)).build()));
    for (int point = 0; point < 2; point++) {
      List<Object> row = table(result, "element_fields").rows().get(4 * point + 2);
      Complex alone = result.runs().get(2).fields().probes().get(point).pressure();
      assertEquals(
          0,
          Complex.ofCartesian((Double) row.get(6), (Double) row.get(7)).subtract(alone).abs()
              / alone.abs(),
          0.005);
      assertEquals(
          1,
          loudness(result.runs().get(0), point) / loudness(result.runs().get(1), point),
          1e-3,
          "asking changes no phase");
    }
    assertEquals(1, result.tables().size());
  }

  @Test
  void severalFociAreEquallyLoudAndTheTableGivesThemAgain() {
    List<Vec3> foci = List.of(new Vec3(-1.5, 0, 3), new Vec3(1, 1, 4), new Vec3(0.5, -1, 2.5));
    Body lens = Body.of(new Shape.Sphere(0.8), Medium.of(1800, 2500)).build();
    Result result =
        Sounds.solve(scene(foci, array(8, 2).with("optimise", Map.of("foci", foci))).body(lens));
    Table phases = table(result, "phases");
    assertEquals("amplitude", phases.columns().get(7));
    assertEquals(
        1,
        phases.rows().stream().mapToDouble(row -> (Double) row.get(7)).max().orElseThrow(),
        1e-12);
    Run again =
        Sounds.one(
            scene(
                    foci,
                    array(8, 2)
                        .with("phases", phases.rows().stream().map(row -> row.get(6)).toList())
                        .with("amplitudes", phases.rows().stream().map(row -> row.get(7)).toList()))
                .body(lens));
    for (int focus = 0; focus < 3; focus++) {
      assertEquals(1, loudness(again, focus) / loudness(result.runs().get(0), 0), 0.005);
    }
  }

  @Test
  @Tag("slow")
  void sparedRibsTakeUnderHalfThePowerAtTheSameFocalPressure() {
    Source array = array(16, 5);
    Case.Builder chest =
        scene(
            List.of(FOCUS),
            array.with("optimise", Map.of("foci", List.of(FOCUS))),
            array.with(
                "optimise", Map.of("foci", List.of(FOCUS), "spare", List.of("left", "right"))));
    for (int side : new int[] {-1, 1}) {
      chest.body(
          Body.of(
                  new Shape.Ellipsoid(new Vec3(0.5, 3, 0.35)),
                  Medium.of(1850, 2800).withAttenuation(0.3, 0))
              .translate(new Vec3(1.3 * side, 0, 0))
              .name(side < 0 ? "left" : "right")
              .build());
    }
    List<Run> runs = Sounds.trusted(chest);
    double[] powers =
        runs.stream()
            .mapToDouble(
                run ->
                    ((List<?>) run.values().get("bodies"))
                        .stream()
                            .mapToDouble(
                                body -> (Double) ((Map<?, ?>) body).get("absorbed_power_w"))
                            .sum())
            .toArray();
    assertEquals(1, loudness(runs.get(1), 0) / loudness(runs.get(0), 0), 0.005);
    assertTrue(powers[1] < 0.3 * powers[0], Arrays.toString(powers));
  }

  @Test
  void whatCannotBeHadIsRefused() {
    Body rib = Body.of(new Shape.Sphere(0.3), Material.rigid()).name("ribs").build();
    assertFails(
        InputException.class,
        () ->
            Sounds.solve(
                scene(
                        List.of(),
                        array(2, 2)
                            .with("optimise", Map.of("foci", List.of(FOCUS), "spare", "rib")))
                    .body(rib)),
        "no body",
        "ribs");
    assertFails(
        InputException.class,
        () ->
            Sounds.solve(
                scene(
                        List.of(),
                        array(1, 2)
                            .with("optimise", Map.of("foci", List.of(FOCUS, FOCUS.times(3)))))
                    .body(rib)),
        "equally loud");
    assertFails(
        InputException.class,
        () ->
            Sounds.solve(
                scene(List.of(), array(2, 2).with("optimise", Map.of("foci", List.of(Vec3.ZERO))))
                    .body(rib)),
        "optimise",
        "inside body");
  }
}
