package org.sonobem.io.results;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import org.apache.commons.numbers.complex.Complex;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.sonobem.api.Monitor;
import org.sonobem.api.Vec3;
import org.sonobem.api.simulation.Fields;
import org.sonobem.api.simulation.Result;
import org.sonobem.api.simulation.ResultWriter;
import org.sonobem.api.simulation.Run;
import org.sonobem.io.folder.ResultFolder;
import org.sonobem.io.folder.ResultFolders;

/** Writes far_field.csv. */
@Component(service = ResultWriter.class)
public final class FarFieldWriter extends FolderWriter {
  @Activate
  public FarFieldWriter(@Reference ResultFolders folders) {
    super(folders);
  }

  @Override
  public String name() {
    return "far-field";
  }

  @Override
  public String description() {
    return "far_field.csv: the far-field amplitude by direction";
  }

  @Override
  protected Map<String, ResultFolder.Content> files(Result result, Monitor monitor) {
    boolean any = result.runs().stream().anyMatch(run -> !run.fields().farField().isEmpty());
    return any ? Map.of("far_field.csv", out -> writeRows(out, result.runs())) : Map.of();
  }

  private static void writeRows(OutputStream out, List<Run> runs) throws IOException {
    Csv.row(out, List.of("run", "frequency_hz", "dx", "dy", "dz", "re", "im", "ts_db"));
    for (Run run : runs) {
      for (Fields.FarField sample : run.fields().farField()) {
        Vec3 way = sample.direction();
        Complex amplitude = sample.amplitude();
        Csv.row(
            out,
            List.of(
                run.index(),
                run.frequency(),
                way.x(),
                way.y(),
                way.z(),
                amplitude.getReal(),
                amplitude.getImaginary(),
                sample.strength()));
      }
    }
  }
}
