package org.sonobem.therapy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.numbers.complex.Complex;
import org.sonobem.api.Job;
import org.sonobem.api.Vec3;
import org.sonobem.api.mesh.LabelMap;
import org.sonobem.api.mesh.Location;
import org.sonobem.api.mesh.Regions;
import org.sonobem.api.mesh.VoxelGrid;
import org.sonobem.api.simulation.Fields;
import org.sonobem.api.simulation.FileContent;
import org.sonobem.api.simulation.ResultFiles;
import org.sonobem.api.simulation.Topology;

/**
 * The fields of a run on a scan's own grid, as packed NIfTI files.
 *
 * @param walls the labels that no sound enters, as doubles
 */
record Images(LabelMap scan, List<?> walls, ResultFiles files) {

  /** Voxels are evaluated in cubes of this side, for which distant surfaces sum most cheaply. */
  private static final int SIDE = 96;

  Map<String, FileContent> of(Placement placement, Optional<Sonication> sonication) {
    VoxelGrid grid = scan.grid();
    Job job = placement.field.job();
    float[] amplitudes = new float[grid.count()];
    float[] phases = new float[grid.count()];
    List<Integer> cubes = grid.sizes().stream().map(size -> (size + SIDE - 1) / SIDE).toList();
    int count = cubes.get(0) * cubes.get(1) * cubes.get(2);
    for (int cube = 0; cube < count; cube++) {
      job.monitor().progress("image", cube / (double) count, "");
      int[] voxels =
          voxels(
              cube % cubes.get(0),
              cube / cubes.get(0) % cubes.get(1),
              cube / cubes.get(0) / cubes.get(1));
      List<Complex> pressures = pressures(placement, voxels);
      for (int i = 0; i < voxels.length; i++) {
        amplitudes[voxels[i]] = (float) Math.sqrt(pressures.get(i).norm());
        phases[voxels[i]] = (float) pressures.get(i).arg();
      }
    }
    job.monitor().progress("image", 1, "");
    if (IntStream.range(0, amplitudes.length).anyMatch(i -> Float.isNaN(amplitudes[i]))
        && placement.field.scene().isWindowed()) {
      job.monitor()
          .notice(
              "The voxels that the crop cannot answer have no number in the images. If you need them, give a wider crop.");
    }
    List<Image> images =
        new ArrayList<>(
            List.of(
                new Image("pressure", "pressure amplitude, Pa", voxel -> amplitudes[voxel]),
                new Image("phase", "phase, rad, time factor exp(-iwt)", voxel -> phases[voxel])));
    sonication.ifPresent(
        it -> {
          Function<double[], IntToDoubleFunction> spread =
              values ->
                  voxel ->
                      Float.isNaN(amplitudes[voxel])
                          ? Double.NaN
                          : it.heat()
                              .grid
                              .interpolated(values, placement.frame.local(grid.point(voxel)));
          IntToDoubleFunction rise = spread.apply(it.heat().highest);
          IntToDoubleFunction logDose = spread.apply(it.heat().logDose);
          images.add(
              new Image(
                  "temperature",
                  "highest temperature, degrees Celsius",
                  voxel -> it.protocol().baseline() + rise.applyAsDouble(voxel)));
          images.add(
              new Image(
                  "cem43",
                  "thermal dose CEM43, minutes",
                  voxel -> Math.exp(logDose.applyAsDouble(voxel))));
        });
    byte[][] packed = new byte[images.size()][];
    job.forEach(packed.length, (i, worker) -> packed[i] = packed(images.get(i)));
    Map<String, FileContent> made = new LinkedHashMap<>();
    IntStream.range(0, packed.length)
        .forEach(
            i ->
                made.put(
                    "image-" + placement.run.index() + "-" + images.get(i).name + ".nii.gz",
                    out -> out.write(packed[i])));
    return made;
  }

  private record Image(String name, String about, IntToDoubleFunction value) {}

  private int[] voxels(int... cube) {
    List<Integer> sizes = scan.grid().sizes();
    IntFunction<IntStream> along =
        axis ->
            IntStream.range(SIDE * cube[axis], Math.min(sizes.get(axis), SIDE * (cube[axis] + 1)));
    return along
        .apply(2)
        .flatMap(
            k ->
                along
                    .apply(1)
                    .flatMap(
                        j -> along.apply(0).map(i -> (k * sizes.get(1) + j) * sizes.get(0) + i)))
        .toArray();
  }

  /**
   * The pressure is the same on both sides of an interface between tissues. At a wall, a voxel's
   * label says which side it is on.
   */
  private List<Complex> pressures(Placement placement, int[] voxels) {
    List<Vec3> points =
        new ArrayList<>(Arrays.stream(voxels).mapToObj(scan.grid()::point).toList());
    IntPredicate silent =
        i -> !walls.isEmpty() && walls.contains((double) scan.labels()[voxels[i]]);
    if (!walls.isEmpty()) {
      Regions regions = placement.field.scene().regions();
      int[] found = regions.regions(points, placement.field.job());
      double reach = scan.grid().steps().stream().mapToDouble(Vec3::length).max().orElseThrow();
      IntStream.range(0, voxels.length)
          .filter(
              i ->
                  !silent.test(i)
                      && placement.tissue(Topology.renumbered(found[i])) == Placement.NONE)
          .forEach(
              i -> {
                Location wall = regions.locate(points.get(i));
                points.set(i, wall.distance() < reach ? wall.nearest() : points.get(i));
              });
    }
    List<Fields.Probe> probes =
        placement.field.sample(List.of(placement.run), points, Set.of()).get(0).probes();
    return IntStream.range(0, voxels.length)
        .mapToObj(i -> silent.test(i) ? Complex.ZERO : probes.get(i).pressure())
        .toList();
  }

  private byte[] packed(Image image) {
    int layer = scan.grid().count() / scan.grid().sizes().get(2);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(bytes, 1 << 16)) {
      files.writeNifti(
          scan.grid(),
          image.about,
          k -> {
            float[] values = new float[layer];
            IntStream.range(0, layer)
                .forEach(i -> values[i] = (float) image.value.applyAsDouble(k * layer + i));
            return values;
          },
          out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }
}
