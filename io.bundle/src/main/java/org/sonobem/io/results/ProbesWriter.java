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

/** Writes probes.csv. */
@Component(service = ResultWriter.class)
public final class ProbesWriter extends FolderWriter {
  @Activate
  public ProbesWriter(@Reference ResultFolders folders) {
    super(folders);
  }

  @Override
  public String name() {
    return "probes";
  }

  @Override
  public String description() {
    return "probes.csv: the total pressure at points";
  }

  @Override
  protected Map<String, ResultFolder.Content> files(Result result, Monitor monitor) {
    boolean any = result.runs().stream().anyMatch(run -> !run.fields().probes().isEmpty());
    return any ? Map.of("probes.csv", out -> writeRows(out, result.runs())) : Map.of();
  }

  private static void writeRows(OutputStream out, List<Run> runs) throws IOException {
    Csv.row(out, List.of("run", "frequency_hz", "x", "y", "z", "region", "re", "im", "abs"));
    for (Run run : runs) {
      for (Fields.Probe probe : run.fields().probes()) {
        Vec3 point = probe.point();
        Complex pressure = probe.pressure();
        Csv.row(
            out,
            List.of(
                run.index(),
                run.frequency(),
                point.x(),
                point.y(),
                point.z(),
                run.regionName(probe.region()),
                pressure.getReal(),
                pressure.getImaginary(),
                pressure.abs()));
      }
    }
  }
}
