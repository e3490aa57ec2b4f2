package org.sonobem.therapy;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.sonobem.engine.Fixtures.assertFails;
import static org.sonobem.engine.Fixtures.assertMentions;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.apache.commons.numbers.complex.Complex;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sonobem.api.InputException;
import org.sonobem.api.Monitor;
import org.sonobem.api.Vec3;
import org.sonobem.api.field.Parameters;
import org.sonobem.api.mesh.Rotation;
import org.sonobem.api.mesh.VoxelGrid;
import org.sonobem.api.model.Case;
import org.sonobem.api.model.Material;
import org.sonobem.api.model.Medium;
import org.sonobem.api.model.Scan;
import org.sonobem.api.model.Source;
import org.sonobem.api.simulation.Result;
import org.sonobem.api.simulation.Run;
import org.sonobem.conformance.LayeredSphere;
import org.sonobem.conformance.SeriesSolution;
import org.sonobem.engine.Fixtures;
import org.sonobem.engine.Sounds;
import org.sonobem.io.folder.ResultFolders;

class ScanTest {

  private static final Medium WATER = Medium.of(1000, 1500);
  private static final double FREQUENCY = 1e5;
  private static final Rotation TURN = new Rotation(new Vec3(1, 2, 3), 40);
  private static final List<Vec3> STEPS =
      Stream.of(new Vec3(-1e-3, 0, 0), new Vec3(0, 1e-3, 0), new Vec3(0, 0, 1e-3))
          .map(TURN::of)
          .toList();

  @TempDir Path folder;

  private static VoxelGrid grid(int size) {
    return new VoxelGrid(
        List.of(size, size, size),
        TURN.of(new Vec3(size / 2.0 - 0.3, 0.6 - size / 2.0, 0.45 - size / 2.0).times(1e-3)),
        STEPS);
  }

  private Case.Builder scanned(VoxelGrid grid, ToIntFunction<Vec3> label, Material... materials)
      throws IOException {
    Path file = folder.resolve("labels.nii");
    int layer = grid.count() / grid.sizes().get(2);
    try (OutputStream out = Files.newOutputStream(file)) {
      new ResultFolders()
          .writeNifti(
              grid,
              "",
              k -> {
                float[] values = new float[layer];
                IntStream.range(0, layer)
                    .forEach(i -> values[i] = label.applyAsInt(grid.point(k * layer + i)));
                return values;
              },
              out);
    }
    return Case.builder(WATER)
        .frequency(FREQUENCY)
        .accuracy(0.01)
        .source(Source.plane(Fixtures.ALONG_X))
        .output(Sounds.towards(Sounds.ALL_ROUND))
        .scan(
            new Scan(
                file,
                IntStream.rangeClosed(1, materials.length)
                    .mapToObj(i -> new Scan.Tissue("tissue " + i, List.of(i), materials[i - 1]))
                    .toList()));
  }

  private static LayeredSphere layer(LayeredSphere sphere, double radius, Medium medium) {
    return sphere.layer(radius, medium.density(), medium.wavenumber(FREQUENCY));
  }

  private static FloatBuffer image(Result result, String name) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    result.files().get("image-0-" + name + ".nii.gz").writeTo(bytes);
    try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(bytes.toByteArray()))) {
      return ByteBuffer.wrap(in.readAllBytes())
          .position(352)
          .slice()
          .order(ByteOrder.LITTLE_ENDIAN)
          .asFloatBuffer();
    }
  }

  @Test
  @Tag("slow")
  void threeSpheresInAnObliqueScanHaveTheirSeriesInEveryResult() throws IOException {
    VoxelGrid grid = grid(50);
    double[] radii = {0.023, 0.019, 0.015, 0};
    List<Medium> media = List.of(Medium.SKIN, Medium.SKULL, Medium.BRAIN);
    Case.Builder spheres =
        scanned(
            grid,
            point -> (int) Arrays.stream(radii).filter(radius -> point.length() < radius).count(),
            media.toArray(Material[]::new));
    // A peak on an interface lies on the meshed one, so its place needs the finer mesh.
    Run fine = Sounds.one(spheres.accuracy(0.003));
    Result result =
        Sounds.solve(spheres.accuracy(0.01).table("image", Parameters.of(Map.of("image", true))));
    SeriesSolution series =
        layer(
                layer(
                    layer(
                        LayeredSphere.in(1000, WATER.wavenumber(FREQUENCY)),
                        radii[0],
                        media.get(0)),
                    radii[1],
                    media.get(1)),
                radii[2],
                media.get(2))
            .planeWave(Fixtures.ALONG_X);
    Run run = result.runs().get(0);
    assertEquals(List.of(), result.warnings());
    assertEquals(0, Sounds.error(run, series::farField), 0.01);
    FloatBuffer amplitudes = image(result, "pressure");
    FloatBuffer phases = image(result, "phase");
    assertEquals(
        0,
        Math.sqrt(
            IntStream.range(0, 1000)
                .map(i -> 123 * i)
                .mapToDouble(
                    i ->
                        Complex.ofPolar(amplitudes.get(i), phases.get(i))
                            .subtract(series.pressure(grid.point(i)))
                            .norm())
                .average()
                .orElseThrow()),
        0.012);
    for (int i = 0; i < 3; i++) {
      int tissue = i;
      double peak =
          IntStream.range(0, 41 * 61)
              .mapToDouble(
                  at ->
                      series
                          .pressure(
                              new Vec3(
                                      Math.cos(at % 61 * Math.PI / 60),
                                      Math.sin(at % 61 * Math.PI / 60),
                                      0)
                                  .times(
                                      radii[tissue + 1]
                                          + (radii[tissue] - radii[tissue + 1])
                                              * Math.floorDiv(at, 61)
                                              / 40))
                          .abs())
              .max()
              .orElseThrow();
      Parameters found = Values.tissue(run, "tissue " + (i + 1));
      assertEquals(
          peak, found.number("peak_pa"), Math.min(0.02 * peak, found.number("peak_error_pa")));
      assertEquals(
          1,
          series.pressure(Values.tissue(fine, "tissue " + (i + 1)).vector("position")).abs() / peak,
          0.02);
      assertEquals(
          1,
          found.number("isppa_w_cm2")
              * 2e4
              * media.get(i).density()
              * media.get(i).speed()
              / (peak * peak),
          0.04);
      assertEquals(1, found.number("mechanical_index") * 1e6 * Math.sqrt(0.1) / peak, 0.02);
    }
  }

  @Test
  void aBallOfThreeLabelsThatMeetAtJunctionsIsOneBall() throws IOException {
    Run run =
        Sounds.one(
            scanned(
                    grid(20),
                    point ->
                        point.length() > 0.008 ? 0 : point.z() > 0.002 ? 1 : point.y() > 0 ? 2 : 3,
                    Medium.SKULL,
                    Medium.SKULL,
                    Medium.SKULL)
                .accuracy(0.03));
    assertEquals(
        0,
        Sounds.error(
            run,
            layer(LayeredSphere.in(1000, WATER.wavenumber(FREQUENCY)), 0.008, Medium.SKULL)
                    .planeWave(Fixtures.ALONG_X)
                ::farField),
        0.025);
  }

  @Test
  void aVoxelAtAWallTakesItsLabelsSide() throws IOException {
    VoxelGrid grid = grid(20);
    ToIntFunction<Vec3> label =
        point -> point.length() < 0.005 ? 2 : point.length() < 0.008 ? 1 : 0;
    Result result =
        Sounds.solve(
            scanned(grid, label, Medium.BRAIN, Material.rigid())
                .accuracy(0.05)
                .table("image", Parameters.of(Map.of("image", true))));
    FloatBuffer amplitudes = image(result, "pressure");
    assertEquals(
        0,
        IntStream.range(0, grid.count())
            .filter(i -> (amplitudes.get(i) == 0) != (label.applyAsInt(grid.point(i)) == 2))
            .count());
    assertEquals(List.of(), result.warnings());
  }

  @Test
  void labelsThatAreNotThereAreTold() throws IOException {
    Case.Builder empty = scanned(grid(12), point -> 7, Medium.BRAIN);
    assertFails(InputException.class, () -> Sounds.solve(empty), "none of the labels", "7");
    assertFails(
        InputException.class,
        () -> Sounds.solve(Fixtures.small().table("image", Parameters.of(Map.of("image", true)))),
        "[scan]");
    assertMentions(
        Fixtures.engine()
            .check(
                scanned(
                        grid(12),
                        point -> point.length() < 0.004 ? 1 : 0,
                        Medium.BRAIN,
                        Medium.SKULL)
                    .build(),
                Monitor.SILENT)
            .warnings()
            .toString(),
        "\"tissue 2\" is left out");
  }
}
