package org.sonobem.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sonobem.engine.Fixtures.ALONG_X;
import static org.sonobem.engine.Fixtures.assertFails;
import static org.sonobem.engine.Fixtures.assertMentions;
import static org.sonobem.engine.Fixtures.points;
import static org.sonobem.engine.Fixtures.scene;
import static org.sonobem.engine.Fixtures.small;
import static org.sonobem.engine.Fixtures.sphere;

import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.numbers.complex.Complex;
import org.junit.jupiter.api.Test;
import org.sonobem.api.InputException;
import org.sonobem.api.Monitor;
import org.sonobem.api.Vec3;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.mesh.Shape;
import org.sonobem.api.model.Body;
import org.sonobem.api.model.Case;
import org.sonobem.api.model.LengthUnit;
import org.sonobem.api.model.Material;
import org.sonobem.api.model.Medium;
import org.sonobem.api.model.MeshOptions;
import org.sonobem.api.model.Output;
import org.sonobem.api.model.Plane;
import org.sonobem.api.model.Source;
import org.sonobem.api.simulation.Fields;
import org.sonobem.api.simulation.MeshedBody;
import org.sonobem.api.simulation.Plan;
import org.sonobem.api.simulation.Run;
import org.sonobem.api.simulation.Verdict;
import org.sonobem.conformance.Spheres;

class SolveTest {
  private final Engine engine = Fixtures.engine();

  @Test
  void nestedSpheresMatchTheSeriesInEveryRegion() {
    List<Vec3> probes =
        Stream.of(0.2, 0.75, 1.5).flatMap(radius -> points(radius, 6).stream()).toList();
    Run run =
        solve(
                scene(
                        Medium.WATER,
                        1.5,
                        sphere(1, 5, Medium.FAT).name("coat").build(),
                        sphere(0.5, 4, Medium.BONE).name("core").build())
                    .output(Output.builder().probes(probes).farField(points(1, 20)).build()))
            .get(0);

    Truth truth = new Truth(run);
    assertEquals(0, truth.probeError(), 0.003);
    assertEquals(0, truth.farFieldError(), 0.01);
    assertEquals(truth.series().targetStrength(), run.targetStrength().orElseThrow(), 0.1);
    assertEquals(
        List.of("core", "coat", "exterior"),
        run.fields().probes().stream()
            .map(probe -> run.regionName(probe.region()))
            .distinct()
            .toList());
    assertEquals(Verdict.TRUSTED, run.verdict());
  }

  @Test
  void wallsInsideAPenetrableBodyMatchTheSeries() {
    for (Material wall : List.of(Material.rigid(), Material.soft(), Material.impedance(2e6, 1e6))) {
      Run run =
          solve(
                  scene(
                          Medium.WATER,
                          1,
                          sphere(1, 4, Medium.FAT).build(),
                          sphere(0.5, 3, wall).build())
                      .output(Output.builder().farField(points(1, 20)).build()))
              .get(0);
      assertEquals(0, new Truth(run).farFieldError(), 0.02, wall.toString());
    }
  }

  @Test
  void aPointSourceSoundsInTheRegionWhereItLies() {
    List<Vec3> probes = Stream.of(0.7, 2.0).flatMap(radius -> points(radius, 8).stream()).toList();
    List<Run> runs =
        solve(
            scene(Medium.WATER, 1.5, sphere(1, 5, Medium.BONE).build())
                .sources(
                    List.of(Source.point(new Vec3(0.2, 0.1, 0)), Source.point(new Vec3(0, 3, 0))))
                .output(Output.builder().probes(probes).build()));
    for (Run run : runs) {
      assertEquals(0, new Truth(run).probeError(), 0.005, run.source());
      assertEquals(Verdict.TRUSTED, run.verdict());
      assertTrue(run.targetStrength().isEmpty());
    }
  }

  @Test
  void aGroupIsTheSumOfItsMembersAndRunsGoByFrequencyThenSource() {
    Source plane = Source.plane(ALONG_X).with("amplitude", 3);
    Source point = Source.point(new Vec3(0, 0.2, 0));
    List<Run> runs =
        solve(
            small()
                .frequencies(List.of(300.0, 200.0))
                .sources(
                    List.of(
                        plane.inGroup("both"),
                        plane.named("wave"),
                        point.named("spot"),
                        point.inGroup("both")))
                .solver(Fixtures.formulation("pmchwt"))
                .output(Output.builder().probes(List.of(new Vec3(0, 0, 2))).build()));

    assertEquals(
        List.of(
            "0 300.0 both",
            "1 300.0 wave",
            "2 300.0 spot",
            "3 200.0 both",
            "4 200.0 wave",
            "5 200.0 spot"),
        runs.stream()
            .map(run -> run.index() + " " + run.frequency() + " " + run.source())
            .toList());
    List<Complex> heard =
        runs.stream().map(run -> run.fields().probes().get(0).pressure()).toList();
    assertEquals(0, heard.get(0).subtract(heard.get(1)).subtract(heard.get(2)).abs(), 1e-4);
    assertEquals(
        new Truth(runs.get(1)).series().targetStrength(),
        runs.get(1).targetStrength().orElseThrow(),
        0.3,
        "amplitude 3 is divided out");
  }

  @Test
  void everyLengthOfABodyIsInItsUnit() {
    Body body =
        Body.of(new Shape.Sphere(10), Medium.BONE)
            .unit(LengthUnit.MILLIMETRE)
            .translate(new Vec3(50, 0, 0))
            .elementSize(2)
            .build();
    Mesh mesh =
        engine.check(scene(Medium.WATER, 1, body).build(), Monitor.SILENT).bodies().get(0).mesh();

    assertEquals(4e-6 * Math.PI / 3, mesh.volume(), 1e-12);
    assertEquals(0.05, mesh.bounds().centre().x(), 1e-4);
    assertEquals(0.002, Math.sqrt(mesh.area() / mesh.triangleCount() * 4 / Math.sqrt(3)), 3e-4);
  }

  @Test
  void aNestedBodyIsMeshedForTheSlowerMediumAtItsSurface() {
    Body lung = Body.of(new Shape.Sphere(1), Medium.AIR).build();
    Body rib = Body.of(new Shape.Sphere(0.8), Medium.BONE).build();
    Plan plan = engine.check(scene(Medium.WATER, 1.3, rib, lung).build(), Monitor.SILENT);

    assertEquals(List.of(2, 0), plan.bodies().stream().map(MeshedBody::outerRegion).toList());
    assertEquals(
        List.of("sphere", "sphere-2"), plan.bodies().stream().map(MeshedBody::name).toList());
    plan.elementsPerWavelength().forEach(elements -> assertEquals(10, elements, 1.5));
  }

  @Test
  void aHollowMeshWarnsThatItIsFilled() {
    Mesh walls = Mesh.join(List.of(Spheres.mesh(1, 3), Spheres.mesh(0.5, 3)));
    Case hollow = scene(Medium.WATER, 0.5, Body.of(walls, Medium.IRON).build()).build();
    Case coated =
        scene(
                Medium.WATER,
                0.5,
                sphere(1, 3, Medium.IRON).build(),
                sphere(0.5, 3, Medium.FAT).build())
            .build();

    assertMentions(engine.check(hollow, Monitor.SILENT).warnings().toString(), "not hollow");
    assertEquals(List.of(), engine.check(coated, Monitor.SILENT).warnings());
  }

  @Test
  void aCoarseMeshIsRemeshedUnlessThatIsForbidden() {
    Case.Builder coarse = scene(Medium.WATER, 4, sphere(1, 3, Medium.BONE).build());
    Plan kept = engine.check(coarse.build(), Monitor.SILENT);
    Plan remeshed = engine.check(coarse.mesh(MeshOptions.DEFAULT).build(), Monitor.SILENT);

    assertEquals(92, kept.bodies().get(0).mesh().vertexCount());
    assertMentions(String.join("", kept.warnings()), "elements a wavelength", "remesh = \"auto\"");
    assertEquals(10, remeshed.elementsPerWavelength().get(0), 1.5);
    assertEquals(List.of(), remeshed.warnings());
    assertMentions(String.join("", remeshed.notices()), "Remeshed", "from 92");
  }

  @Test
  void aPlaneFramesTheBodyAndHoldsTheField() {
    Plane plane = Plane.builder(Plane.Axes.XZ).offset(0.1).pointsU(9).pointsV(7).build();
    Run run = solve(small().output(Output.builder().planes(List.of(plane)).build())).get(0);

    Fields.Grid grid = run.fields().planes().get(0);
    assertTrue(grid.rangeU().from() < -1.5 && grid.rangeV().to() > 1.5);
    Vec3 point = new Vec3(grid.rangeU().at(1, 9), 0.1, grid.rangeV().at(2, 7));
    assertEquals(
        0,
        new Truth(run).series().pressure(point).subtract(grid.pressure().get(2 * 9 + 1)).abs(),
        0.005);
    assertEquals(1, grid.regions()[3 * 9 + 4]);
    assertEquals(3, run.fields().patterns().size());
  }

  @Test
  void probesOnARigidSphereHearItsSurfaceAndThoseInsideNothing() {
    Case.Builder rigid = scene(Medium.AIR, 1, sphere(1, 5, Material.rigid()).build());
    Run onSurface =
        solve(rigid.output(Output.builder().probes(points(1 + 1e-9, 20)).build())).get(0);
    Run inside = solve(rigid.output(Output.builder().probes(List.of(Vec3.ZERO)).build())).get(0);

    assertEquals(0, new Truth(onSurface).probeError(), 0.01);
    assertEquals(new Fields.Probe(Vec3.ZERO, 1, Complex.ZERO), inside.fields().probes().get(0));
  }

  @Test
  void nonsenseIsRefusedWithItsCause() {
    Body rigid = sphere(1, 3, Material.rigid()).name("wall").build();
    Vec3 onSurface = ((Body.FromMesh) rigid.origin()).mesh().centroid(5);
    refused(small().sources(List.of(Source.point(onSurface))), "position", "on the surface");
    refused(
        scene(Medium.AIR, 1, rigid).sources(List.of(Source.point(Vec3.ZERO))),
        "inside body \"wall\"");
    refused(
        scene(Medium.AIR, 1, rigid, sphere(0.3, 3, Medium.IRON).name("pip").build()),
        "\"pip\" lies inside \"wall\"");
    refused(
        scene(Medium.AIR, 1, rigid).solver(Fixtures.formulation("hc-neumann")),
        "cannot solve",
        "combined");
    refused(small().solver(Fixtures.formulation("mueller")), "Did you mean \"muller\"");
    refused(small().source(Source.plane(ALONG_X).with("amplitud", 1)), "amplitude");
    refused(
        scene(
            Medium.WATER, 4, Body.of(new Shape.Box(new Vec3(1000, 800, 600)), Medium.BONE).build()),
        "millimetres",
        "unit = \"mm\"");
  }

  private void refused(Case.Builder problem, String... words) {
    assertFails(InputException.class, () -> solve(problem), words);
  }

  private List<Run> solve(Case.Builder problem) {
    return engine.solve(problem.build(), Monitor.SILENT).runs();
  }
}
