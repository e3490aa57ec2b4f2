package org.sonobem.io.results;

import java.io.IOException;
import java.io.OutputStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.sonobem.api.Monitor;
import org.sonobem.api.Text;
import org.sonobem.api.Vec3;
import org.sonobem.api.mesh.PatientAxes;
import org.sonobem.api.mesh.VoxelGrid;
import org.sonobem.api.model.Volume;
import org.sonobem.api.simulation.FileContent;
import org.sonobem.api.simulation.Result;
import org.sonobem.api.simulation.ResultWriter;
import org.sonobem.api.simulation.Run;
import org.sonobem.api.simulation.VolumeField;
import org.sonobem.api.simulation.VolumeField.Channel;
import org.sonobem.io.folder.Nifti;
import org.sonobem.io.folder.ResultFolders;

/** Writes each volume of each run as a VTK image, and as NIfTI if it asks, a layer at a time. */
@Component(service = ResultWriter.class)
public final class VolumeWriter extends FolderWriter {
  /** A NIfTI file, of the magnitude of some channels. */
  private record Image(String suffix, String about, List<Channel> channels) {}

  private static final List<Channel> PRESSURE = List.of(Channel.PRESSURE_RE, Channel.PRESSURE_IM);
  private static final List<Image> IMAGES =
      List.of(
          new Image("", "pressure amplitude, Pa", PRESSURE),
          new Image(
              "-velocity",
              "velocity amplitude, m/s",
              List.of(Channel.VELOCITY_RE, Channel.VELOCITY_IM)),
          new Image("-intensity", "intensity, W/m2", List.of(Channel.INTENSITY)),
          new Image("-heating", "heating, W/m3", List.of(Channel.HEATING)));

  @Activate
  public VolumeWriter(@Reference ResultFolders folders) {
    super("volumes", "volumeN-RUN.vti and .nii: the fields in volumes", folders);
  }

  @Override
  protected Map<String, FileContent> files(Result result, Monitor monitor) {
    Map<String, FileContent> files = new LinkedHashMap<>();
    for (Run run : result.runs()) {
      for (int i = 0; i < run.fields().volumes().size(); i++) {
        VolumeField field = run.fields().volumes().get(i);
        String stem = "volume" + i + "-" + run.index();
        files.put(stem + ".vti", out -> writeImage(out, run, field));
        for (Image image : IMAGES) {
          if (field.volume().nifti() && field.channels().contains(image.channels().get(0))) {
            IntFunction<float[]> layers = magnitudes(field, image.channels());
            files.put(
                stem + image.suffix() + ".nii",
                out -> Nifti.write(out, inRas(field.volume(), axes(run)), image.about(), layers));
          }
        }
      }
    }
    return files;
  }

  /** From LPS it is half a turn about z. */
  private static VoxelGrid inRas(Volume volume, PatientAxes axes) {
    UnaryOperator<Vec3> turned =
        it -> axes == PatientAxes.LPS ? new Vec3(-it.x(), -it.y(), it.z()) : it;
    return new VoxelGrid(
        volume.points(),
        turned.apply(volume.point(0)),
        IntStream.range(0, 3)
            .mapToObj(axis -> turned.apply(Vec3.ZERO.with(axis, volume.spacing(axis))))
            .toList());
  }

  private static PatientAxes axes(Run run) {
    return run.bodies().stream()
        .map(body -> body.skin().axes())
        .filter(axes -> axes != PatientAxes.UNSTATED)
        .findFirst()
        .orElse(PatientAxes.UNSTATED);
  }

  private static void writeImage(OutputStream out, Run run, VolumeField field) throws IOException {
    Volume volume = field.volume();
    List<Integer> points = volume.points();
    Vec3 cells = new Vec3(points.get(0) - 1, points.get(1) - 1, points.get(2) - 1);
    Vec3 spacing = new Vec3(volume.spacing(0), volume.spacing(1), volume.spacing(2));
    VtkXml xml = VtkXml.image(out, cells, volume.point(0), spacing, run);
    int size = points.get(0) * points.get(1);
    xml.layers("pressure_abs", 1, false, points.get(2), size, magnitudes(field, PRESSURE));
    for (Channel channel : field.channels()) {
      xml.layers(
          Text.word(channel),
          channel.components(),
          channel == Channel.REGION,
          points.get(2),
          channel.components() * size,
          layer -> field.slice(channel, layer));
    }
    xml.endImage();
  }

  /** By layer: the root of the sum of the squares of all these channels' values at each point. */
  private static IntFunction<float[]> magnitudes(VolumeField field, List<Channel> channels) {
    return layer -> {
      double[] squares =
          new double[field.volume().points().get(0) * field.volume().points().get(1)];
      for (Channel channel : channels) {
        float[] values = field.slice(channel, layer);
        for (int i = 0; i < values.length; i++) {
          squares[i / channel.components()] += (double) values[i] * values[i];
        }
      }
      float[] roots = new float[squares.length];
      for (int i = 0; i < roots.length; i++) {
        roots[i] = (float) Math.sqrt(squares[i]);
      }
      return roots;
    };
  }
}
