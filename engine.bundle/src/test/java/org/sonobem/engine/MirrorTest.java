package org.sonobem.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.sonobem.engine.Fixtures.assertFails;
import static org.sonobem.engine.Fixtures.assertMentions;
import static org.sonobem.engine.Sounds.ABOVE;
import static org.sonobem.engine.Sounds.ALL_ROUND;
import static org.sonobem.engine.Sounds.GROUND;
import static org.sonobem.engine.Sounds.SLANT;
import static org.sonobem.engine.Sounds.SURFACE;
import static org.sonobem.engine.Sounds.UP;
import static org.sonobem.engine.Sounds.asGiven;
import static org.sonobem.engine.Sounds.error;
import static org.sonobem.engine.Sounds.meshed;
import static org.sonobem.engine.Sounds.one;
import static org.sonobem.engine.Sounds.sheet;
import static org.sonobem.engine.Sounds.solve;
import static org.sonobem.engine.Sounds.towards;
import static org.sonobem.engine.Sounds.withImages;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sonobem.api.InputException;
import org.sonobem.api.Vec3;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.mesh.Mirror;
import org.sonobem.api.mesh.Mirrors;
import org.sonobem.api.mesh.Shape;
import org.sonobem.api.model.Body;
import org.sonobem.api.model.Case;
import org.sonobem.api.model.Material;
import org.sonobem.api.model.Medium;
import org.sonobem.api.model.Output;
import org.sonobem.api.model.SolverOptions;
import org.sonobem.api.model.Source;
import org.sonobem.api.simulation.Fields;
import org.sonobem.api.simulation.Result;
import org.sonobem.api.simulation.Run;
import org.sonobem.conformance.Halves;
import org.sonobem.conformance.LayeredSphere;
import org.sonobem.conformance.SeriesSolution;
import org.sonobem.conformance.Spheres;

/** A scene before mirrors gives what it gives with its images in free space. */
class MirrorTest {
  private static Case.Builder half(Mirror mirror, Medium exterior, double k, Body... bodies) {
    return asGiven(exterior, k, bodies).mirror(mirror).output(towards(ABOVE));
  }

  private static Run doubled(
      Mirror mirror, Medium exterior, double k, Mesh mesh, Material material) {
    Mesh both = Mesh.join(List.of(mesh, Halves.mirrored(mesh)));
    return one(
        asGiven(exterior, k, Body.of(both, material).build())
            .sources(withImages(new Mirrors(List.of(mirror))))
            .output(towards(ABOVE)));
  }

  @ParameterizedTest
  @CsvSource({
    "false, rigid, 0",
    "true, rigid, 0",
    "false, bone, 0",
    "true, bone, 0",
    "true, soft, 0",
    "false, rigid, 1.4",
    "true, bone, 1.4"
  })
  void aBodyOnOrAboveAMirrorIsTheDoubledScene(boolean soft, String name, double height) {
    Mirror mirror = soft ? SURFACE : GROUND;
    Material material = Material.named(name);
    Mesh mesh = height == 0 ? Halves.dome(6) : Spheres.mesh(1, 3).transformed(1, UP.times(height));
    Run run = one(half(mirror, Medium.WATER, 1.8, Body.of(mesh, material).build()));

    assertEquals(
        0, Truth.farFieldError(run, doubled(mirror, Medium.WATER, 1.8, mesh, material)), 5e-4);
  }

  @ParameterizedTest
  @ValueSource(strings = {"muller", "pmchwt", "calderon-pmchwt"})
  void aBodyThatStandsOnAMirrorLosesItsFootInEveryFormulation(String name) {
    Run open = one(half(SURFACE, Medium.WATER, 1.5, Body.of(Halves.dome(6), Medium.BONE).build()));
    Run closed =
        one(
            half(SURFACE, Medium.WATER, 1.5, Body.of(Halves.upper(6), Medium.BONE).build())
                .solver(Fixtures.formulation(name)));

    assertEquals(open.vertices(), closed.vertices());
    assertEquals(0, Truth.farFieldError(closed, open), 0.006);
  }

  /** The octant is large enough for plane waves, and has a rim on each kind of mirror. */
  @ParameterizedTest
  @ValueSource(strings = {"hmatrix", "multipole"})
  void anOctantBetweenThreeMirrorsMatchesTheSeries(String backend) {
    Mirrors mirrors =
        new Mirrors(
            List.of(new Mirror(0, false, 0, false), new Mirror(1, true, 0, false), SURFACE));
    Mesh dome = Halves.dome(38);
    Mesh octant = dome.where(triangle -> mirrors.holds(dome.centroid(triangle)));
    double k = 17;
    Run run =
        one(
            asGiven(Medium.AIR, k, Body.of(octant, Material.rigid()).build())
                .mirrors(mirrors)
                .solver(
                    SolverOptions.builder()
                        .backend(backend)
                        .tolerance(1e-4)
                        .compressionTolerance(1e-3)
                        .build())
                .output(towards(ALL_ROUND.stream().map(mirrors::away).toList())));
    LayeredSphere sphere = LayeredSphere.in(1, Complex.ofCartesian(k, 0)).rigidCore(1);
    List<SeriesSolution> series =
        IntStream.range(0, 8)
            .mapToObj(image -> sphere.planeWave(mirrors.direction(SLANT, image)))
            .toList();

    assertEquals(
        0,
        error(
            run,
            way ->
                IntStream.range(0, 8)
                    .mapToObj(i -> series.get(i).farField(way).multiply(mirrors.sign(i)))
                    .reduce(Complex.ZERO, Complex::add)),
        0.01);
    assertEquals(0, run.compressionError().orElseThrow(), 1e-3);
  }

  /** On the axis, the Rayleigh integral is ρc (e^(ikz) − e^(ik√(z² + a²))). */
  @Test
  void aPistonInAMirrorGivesTheRayleighIntegral() {
    Mesh disc = Halves.disc(10);
    double k = 3;
    List<Vec3> axis = List.of(Vec3.ZERO, UP.times(0.3), UP, UP.times(5));
    Run run =
        one(
            meshed(Medium.AIR, k, sheet(disc.reversed()).build())
                .mirror(GROUND)
                .sources(List.of(Source.vibration("sheet")))
                .output(Output.builder().probes(axis).build()));

    for (Fields.Probe probe : run.fields().probes()) {
      double z = probe.point().z();
      Complex exact =
          Complex.ofCis(k * z)
              .subtract(Complex.ofCis(k * Math.sqrt(z * z + disc.area() / Math.PI)))
              .multiply(1.225 * 340);
      assertEquals(0, probe.pressure().divide(exact).subtract(1).abs(), 0.002);
    }
  }

  @Test
  void shapesRestOnTheGround() {
    Body box =
        Body.of(new Shape.Box(new Vec3(1, 2, 1)), Material.rigid())
            .elementSize(0.25)
            .translate(UP.times(0.5))
            .build();
    Body whole =
        Body.of(new Shape.Box(new Vec3(1, 2, 2)), Material.rigid()).elementSize(0.25).build();
    Body ball =
        Body.of(new Shape.Sphere(1), Material.rigid()).elementSize(0.3).translate(UP).build();
    Run both =
        one(
            asGiven(Medium.AIR, 1, whole)
                .sources(withImages(new Mirrors(List.of(GROUND))))
                .output(towards(ABOVE)));

    assertEquals(0, Truth.farFieldError(one(half(GROUND, Medium.AIR, 1, box)), both), 0.003);
    assertEquals(
        4 * Math.PI / 3,
        one(half(GROUND, Medium.AIR, 1, ball)).bodies().get(0).mesh().volume(),
        0.02);
  }

  @Test
  void nothingLiesBehindAMirror() {
    Body dome = Body.of(Halves.dome(4), Material.rigid()).build();
    Output behind = Output.builder().probes(List.of(UP.times(-3))).farField(List.of(SLANT)).build();
    Result result = solve(half(GROUND, Medium.AIR, 1, dome).output(behind));
    Run run = result.runs().get(0);

    assertEquals(
        0,
        run.fields().probes().get(0).pressure().abs()
            + run.fields().farField().get(0).amplitude().abs());
    assertEquals("behind a mirror", run.regionName(run.fields().probes().get(0).region()));
    assertMentions(result.warnings().toString(), "lies behind a mirror", "lead into a mirror");
    assertFails(
        InputException.class,
        () -> solve(half(GROUND, Medium.AIR, 1, Fixtures.sphere(1, 3, Medium.BONE).build())),
        "behind the rigid mirror");
    assertFails(
        InputException.class,
        () -> solve(half(GROUND, Medium.AIR, 1, dome).sources(List.of(Source.point(UP.times(-3))))),
        "behind the rigid mirror");
    assertFails(
        InputException.class,
        () ->
            solve(
                half(SURFACE, Medium.AIR, 1, dome)
                    .sources(List.of(Source.point(new Vec3(3, 0, 0))))),
        "cancels");
    assertFails(
        InputException.class,
        () -> solve(asGiven(Medium.AIR, 1, dome)),
        "sheet = true",
        "[[mirror]]",
        "repair");
    assertFails(
        InputException.class, () -> half(GROUND, Medium.AIR, 1, dome).mirror(SURFACE), "parallel");
    assertFails(
        InputException.class,
        () ->
            solve(
                half(GROUND, Medium.AIR, 1, dome.toBuilder().material(Medium.IRON).build())
                    .solver(Fixtures.formulation("hc-neumann"))),
        "hc-neumann",
        "cannot take mirrors");
  }
}
