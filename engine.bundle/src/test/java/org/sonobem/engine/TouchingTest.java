package org.sonobem.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.sonobem.engine.Fixtures.assertFails;
import static org.sonobem.engine.Sounds.ALL_ROUND;
import static org.sonobem.engine.Sounds.SLANT;
import static org.sonobem.engine.Sounds.UP;
import static org.sonobem.engine.Sounds.asGiven;
import static org.sonobem.engine.Sounds.error;
import static org.sonobem.engine.Sounds.imbalance;
import static org.sonobem.engine.Sounds.one;
import static org.sonobem.engine.Sounds.solve;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sonobem.api.InputException;
import org.sonobem.api.Vec3;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.model.Body;
import org.sonobem.api.model.Case;
import org.sonobem.api.model.Material;
import org.sonobem.api.model.Medium;
import org.sonobem.api.model.MeshOptions;
import org.sonobem.api.model.Output;
import org.sonobem.api.model.SolverOptions;
import org.sonobem.api.simulation.Fields;
import org.sonobem.api.simulation.MeshedBody;
import org.sonobem.api.simulation.Result;
import org.sonobem.api.simulation.Run;
import org.sonobem.conformance.Halves;
import org.sonobem.conformance.LayeredSphere;
import org.sonobem.conformance.SeriesSolution;
import org.sonobem.conformance.Spheres;

/** Bodies that share triangles. */
class TouchingTest {
  private static final Mesh UPPER = Halves.upper(7);

  private static Case.Builder halves(double k, Material upper, Material lower) {
    return asGiven(
        Medium.WATER,
        k,
        Body.of(UPPER, upper).name("upper").build(),
        Body.of(Halves.mirrored(UPPER), lower).name("lower").build());
  }

  private static SeriesSolution bone(double k) {
    double frequency = k * 1500 / (2 * Math.PI);
    return LayeredSphere.in(1025, Medium.WATER.wavenumber(frequency))
        .layer(1, 1912, Medium.BONE.wavenumber(frequency))
        .planeWave(SLANT);
  }

  @ParameterizedTest
  @CsvSource({"combined, dense", "combined, hmatrix", "muller, dense", "calderon-pmchwt, dense"})
  void twoHalvesOfOneMaterialAreTheSphere(String formulation, String backend) {
    List<Vec3> probes = List.of(new Vec3(0.2, 0.1, 0), UP.times(0.4), UP.times(-0.4), UP.times(2));
    Run run =
        one(
            halves(2, Medium.BONE, Medium.BONE)
                .solver(SolverOptions.builder().formulation(formulation).backend(backend).build())
                .output(Output.builder().farField(ALL_ROUND).probes(probes).build()));
    SeriesSolution series = bone(2);

    assertEquals(0, error(run, series::farField), 0.008);
    for (Fields.Probe probe : run.fields().probes()) {
      assertEquals(0, probe.pressure().subtract(series.pressure(probe.point())).abs(), 0.015);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"bone", "rigid", "soft"})
  void aHalfOfTheExteriorsMediumChangesNothing(String name) {
    Run alone = one(asGiven(Medium.WATER, 2, Body.of(UPPER, Material.named(name)).build()));

    assertEquals(
        0, Truth.farFieldError(one(halves(2, Material.named(name), Medium.WATER)), alone), 0.002);
  }

  @Test
  void boneOnAirKeepsReciprocityAndEnergy() {
    assertEquals(0, imbalance(halves(0.4, Medium.BONE, Medium.AIR), 0.4), 0.002);
  }

  @Tag("slow")
  @Test
  void soTheyDoWhenRemeshedAndIterationsHardlyGrow() {
    MeshOptions.Builder mesh = MeshOptions.builder().remesh(MeshOptions.Remesh.ALWAYS);
    Run coarse = one(halves(0.7, Medium.BONE, Medium.AIR).mesh(mesh.build()));
    Run fine =
        one(halves(0.7, Medium.BONE, Medium.AIR).mesh(mesh.elementsPerWavelength(20).build()));

    assertEquals(
        0, imbalance(halves(1.5, Medium.BONE, Medium.AIR).mesh(MeshOptions.DEFAULT), 1.5), 0.001);
    assertEquals(3.5, fine.vertices() / (double) coarse.vertices(), 1);
    assertEquals(1, fine.iterations() / (double) coarse.iterations(), 0.3);
    assertEquals(0, Truth.farFieldError(coarse, fine), 0.003);
  }

  @Test
  void aBodyMayReachTheSurfaceOfTheOneThatHoldsIt() {
    Mesh whole = Mesh.join(List.of(Halves.dome(7), Halves.mirrored(Halves.dome(7))));
    Run nested =
        one(
            asGiven(
                Medium.WATER,
                2,
                Body.of(whole, Medium.FAT).build(),
                Body.of(UPPER, Medium.BONE).build()));

    assertEquals(1, nested.bodies().get(1).outerRegion());
    assertEquals(0, Truth.farFieldError(nested, one(halves(2, Medium.BONE, Medium.FAT))), 0.002);
  }

  @Test
  void wallsBecomeOneSurfaceAndSoDoTheVolumesOfOneEntry() {
    Run walls = one(halves(2, Material.rigid(), Material.rigid()));
    Run union =
        one(
            asGiven(
                Medium.WATER,
                2,
                Body.of(Mesh.join(List.of(UPPER, Halves.mirrored(UPPER))), Material.rigid())
                    .build()));

    assertEquals(List.of("upper+lower"), walls.bodies().stream().map(MeshedBody::name).toList());
    assertEquals(0, Truth.farFieldError(walls, union), 1e-4);
    assertEquals(0, new Truth(union).farFieldError(), 0.007);
    assertEquals(0, imbalance(halves(2, Material.rigid(), Material.soft()), 2), 0.01);
  }

  @Test
  void aCoreFillsTheShellThatSharesItsSurface() {
    Mesh core = Spheres.mesh(0.5, 3);
    Body shell = Body.of(Mesh.join(List.of(Spheres.mesh(1, 4), core)), Medium.FAT).build();
    Result result = solve(asGiven(Medium.WATER, 1, shell, Body.of(core, Medium.BONE).build()));

    assertEquals(List.of(), result.warnings());
    assertEquals(0, new Truth(result.runs().get(0)).farFieldError(), 0.005);
  }

  @Test
  void overlapsAreRefusedWithTheRemedy() {
    Body upper = Body.of(UPPER, Medium.BONE).build();
    Body other = Body.of(Halves.mirrored(Halves.upper(5)), Medium.FAT).build();
    Mesh lens = Mesh.join(List.of(squeezed(Halves.dome(7)), Halves.mirrored(Halves.dome(7))));

    for (Body second : List.of(other, upper, Body.of(lens, Medium.FAT).build())) {
      assertFails(
          InputException.class,
          () -> solve(asGiven(Medium.WATER, 1, upper, second)),
          "overlap",
          "BooleanFragments");
    }
  }

  private static Mesh squeezed(Mesh mesh) {
    double[] coordinates = mesh.coordinates();
    Arrays.setAll(coordinates, i -> i % 3 == 2 ? coordinates[i] / 2 : coordinates[i]);
    return new Mesh(coordinates, mesh.corners());
  }
}
