package org.sonobem.geometry.scans;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.sonobem.api.Job;
import org.sonobem.api.Vec3;
import org.sonobem.api.mesh.LabelMap;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.mesh.Mirrors;
import org.sonobem.api.mesh.Regions;
import org.sonobem.api.mesh.Rotation;
import org.sonobem.api.mesh.VoxelGrid;
import org.sonobem.geometry.DefaultGeometry;
import org.sonobem.geometry.mesh.Compound;
import org.sonobem.geometry.mesh.Crossings;
import org.sonobem.linalg.Coincidence;

class ScanSurfacesTest {

  private static final Job JOB = Job.serial();

  /** Centred near the origin, with its labels given at places in the scene. */
  private static LabelMap scan(int size, Vec3 voxel, Rotation turn, ToIntFunction<Vec3> label) {
    List<Vec3> steps =
        IntStream.range(0, 3)
            .mapToObj(axis -> turn.of(Vec3.ZERO.with(axis, voxel.get(axis))))
            .toList();
    Vec3 middle =
        new VoxelGrid(List.of(1, 1, 1), Vec3.ZERO, steps)
            .point(new Vec3(size / 2.0 - 0.19, size / 2.0 - 0.33, size / 2.0 - 0.57));
    VoxelGrid grid = new VoxelGrid(List.of(size, size, size), middle.times(-1), steps);
    return new LabelMap(
        grid,
        IntStream.range(0, grid.count()).mapToObj(grid::point).mapToInt(label).toArray(),
        List.of());
  }

  private static ScanSurfaces spheres(Vec3 voxel, double... radii) {
    return new ScanSurfaces(
        scan(
            44,
            voxel,
            new Rotation(new Vec3(1, 2, 3), 40),
            point -> (int) Arrays.stream(radii).filter(radius -> point.length() < radius).count()),
        label -> label,
        JOB);
  }

  private static double stray(Mesh mesh, double radius) {
    return IntStream.range(0, mesh.triangleCount())
        .mapToDouble(t -> Math.abs(mesh.centroid(t).length() - radius))
        .max()
        .orElseThrow();
  }

  @Test
  void spheresComeOutToASixthOfAVoxel() {
    for (Vec3 voxel : List.of(new Vec3(1, 1, 1), new Vec3(0.9, -1, 1.3))) {
      List<ScanSurfaces.Shell> shells = spheres(voxel, 19, 15).shells(tissue -> false);
      assertEquals(List.of(1, 2), shells.stream().map(ScanSurfaces.Shell::tissue).toList());
      assertEquals(0, stray(shells.get(0).mesh(), 19), 0.15);
      assertEquals(0, stray(shells.get(1).mesh(), 15), 0.15);
      assertEquals(1, shells.get(1).mesh().volume() / (4500 * Math.PI), 0.002);
    }
  }

  @Test
  void twoLayersOfOneVoxelStayClosed() {
    List<ScanSurfaces.Shell> shells =
        spheres(new Vec3(1, 1, 1), 17, 16, 15).shells(tissue -> false);
    assertEquals(
        3,
        Coincidence.groups(shells.stream().map(ScanSurfaces.Shell::mesh).toList()).size(),
        "none touches another");
    shells.forEach(shell -> assertEquals(0, stray(shell.mesh(), 18 - shell.tissue()), 0.3));
  }

  @Test
  void aPocketIsABodyUnlessAWallHoldsIt() {
    ScanSurfaces hollow =
        new ScanSurfaces(
            scan(
                24,
                new Vec3(1, 1, 1),
                Rotation.NONE,
                point -> point.length() < 9 && point.length() > 5 ? 1 : 0),
            label -> label,
            JOB);
    assertEquals(
        List.of(1, 0),
        hollow.shells(tissue -> false).stream().map(ScanSurfaces.Shell::tissue).toList());
    assertEquals(
        List.of(1),
        hollow.shells(tissue -> tissue == 1).stream().map(ScanSurfaces.Shell::tissue).toList());
    assertFalse(hollow.isCut());
  }

  @Test
  void aScanOfSpecksHasNoBody() {
    assertEquals(
        List.of(),
        new ScanSurfaces(
                scan(8, new Vec3(1, 1, 1), Rotation.NONE, point -> point.length() < 1 ? 1 : 0),
                label -> label,
                JOB)
            .shells(tissue -> false));
  }

  @Test
  void aSlabThatTheScanCutsIsFlatAndEndsAtItsEdge() {
    ScanSurfaces slab =
        new ScanSurfaces(
            scan(16, new Vec3(1, 1, 2), Rotation.NONE, point -> Math.abs(point.z()) < 4 ? 1 : 0),
            label -> label,
            JOB);
    assertTrue(slab.isCut());
    assertEquals(0, slab.boundary(1).bounds().size().distanceTo(new Vec3(16, 16, 8)), 0.05);
  }

  @Test
  void randomMapsConformAndKeepTheirVolumes() {
    IntStream.range(0, 4).forEach(ScanSurfacesTest::checkRandomMap);
  }

  @Test
  @Tag("slow")
  void soDoAHundredMore() {
    IntStream.range(4, 104).parallel().forEach(ScanSurfacesTest::checkRandomMap);
  }

  private static void checkRandomMap(int seed) {
    LabelMap scan = randomMap(new Random(seed), seed % 2 == 0);
    ScanSurfaces surfaces = new ScanSurfaces(scan, label -> label, JOB);
    List<ScanSurfaces.Shell> shells = surfaces.shells(tissue -> false);
    List<Mesh> meshes = shells.stream().map(ScanSurfaces.Shell::mesh).toList();
    assertTrue(meshes.stream().allMatch(Compound::isPlain), "closed and manifold, seed " + seed);
    assertEquals(List.of(), Crossings.within(new Compound(meshes, Mirrors.NONE).mesh(), JOB));
    Regions regions =
        new DefaultGeometry().nest(meshes, meshes.stream().map(Mesh::toString).toList(), JOB);
    int[] found =
        regions.regions(
            IntStream.range(0, scan.labels().length / 11)
                .mapToObj(i -> scan.grid().point(11 * i))
                .toList(),
            JOB);
    // The foam's cells taper to slivers everywhere, which are widened or lost.
    assertEquals(
        1,
        IntStream.range(0, found.length)
                .filter(
                    i ->
                        scan.labels()[11 * i] == (found[i] < 0 ? 0 : shells.get(found[i]).tissue()))
                .count()
            / (double) found.length,
        seed % 2 == 0 ? 0.015 : 0.13,
        "seed " + seed);
    for (int label = 1; label <= 3; label++) {
      int own = label;
      long voxels = Arrays.stream(scan.labels()).filter(it -> it == own).count();
      if (voxels > 1000) {
        assertEquals(
            1,
            surfaces.boundary(label).volume() / Math.abs(voxels * scan.grid().volume()),
            0.02,
            "seed " + seed);
      }
    }
  }

  /** Thin shells with holes, or a foam of four labels. Both have specks, and run off the scan. */
  private static LabelMap randomMap(Random random, boolean shells) {
    Supplier<Vec3> vector =
        () -> new Vec3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian());
    List<Vec3> seeds = Stream.generate(vector).limit(16).toList();
    double[] radii = {
      8 + 3 * random.nextDouble(), 1 + 2 * random.nextDouble(), 1 + 2 * random.nextDouble()
    };
    ToIntFunction<Vec3> layered =
        point -> {
          double depth = radii[0] - point.distanceTo(seeds.get(0).times(3));
          int hole =
              IntStream.range(1, 5)
                  .filter(i -> point.unit().distanceTo(seeds.get(i).unit()) < 0.07 * i)
                  .findFirst()
                  .orElse(-1);
          return depth > 0
              ? 3
              : depth > -radii[1]
                  ? (hole < 0 ? 2 : hole % 4)
                  : depth > -radii[1] - radii[2] ? 1 : 0;
        };
    ToIntFunction<Vec3> foam =
        point ->
            IntStream.range(0, 16)
                    .boxed()
                    .max(Comparator.comparingDouble(i -> Math.cos(seeds.get(i).dot(point) / 9 + i)))
                    .orElseThrow()
                % 4;
    return scan(
        26 + random.nextInt(8),
        new Vec3(
            random.nextDouble(0.7, 1.2),
            random.nextBoolean() ? 1 : -1,
            random.nextDouble(0.8, 1.4)),
        new Rotation(vector.get(), 180 * random.nextDouble()),
        point ->
            random.nextInt(1000) == 0
                ? random.nextInt(4)
                : (shells ? layered : foam).applyAsInt(point));
  }
}
