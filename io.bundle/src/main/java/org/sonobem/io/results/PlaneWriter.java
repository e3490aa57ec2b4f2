package org.sonobem.io.results;

import java.io.IOException;
import java.io.OutputStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.sonobem.api.Monitor;
import org.sonobem.api.Vec3;
import org.sonobem.api.model.Plane;
import org.sonobem.api.simulation.Fields;
import org.sonobem.api.simulation.FileContent;
import org.sonobem.api.simulation.Quantities;
import org.sonobem.api.simulation.Result;
import org.sonobem.api.simulation.ResultWriter;
import org.sonobem.api.simulation.Run;
import org.sonobem.io.folder.ResultFolders;

/** Writes each field plane of each run as a VTK image that lies where the plane does. */
@Component(service = ResultWriter.class)
public final class PlaneWriter extends FolderWriter {
  @Activate
  public PlaneWriter(@Reference ResultFolders folders) {
    super("vti", "planeN-RUN.vti: the total pressure on field planes, for ParaView", folders);
  }

  @Override
  protected Map<String, FileContent> files(Result result, Monitor monitor) {
    Map<String, FileContent> files = new LinkedHashMap<>();
    for (Run run : result.runs()) {
      List<Fields.Grid> planes = run.fields().planes();
      for (int i = 0; i < planes.size(); i++) {
        Fields.Grid grid = planes.get(i);
        files.put("plane" + i + "-" + run.index() + ".vti", out -> writeImage(out, run, grid));
      }
    }
    return files;
  }

  private static void writeImage(OutputStream out, Run run, Fields.Grid grid) throws IOException {
    Plane.Axes axes = grid.axes();
    Vec3 last = axes.point(grid.pointsU() - 1, grid.pointsV() - 1, 0);

    Vec3 origin = axes.point(grid.rangeU().from(), grid.rangeV().from(), grid.offset());
    double stepU = grid.rangeU().length() / (grid.pointsU() - 1);
    Vec3 spacing = axes.point(stepU, grid.rangeV().length() / (grid.pointsV() - 1), stepU);
    VtkXml xml = VtkXml.image(out, last, origin, spacing, run);
    xml.complex("pressure", grid.pressure());
    xml.ints("region", grid.regions());
    Quantities quantities = grid.quantities();
    if (quantities.velocity().isPresent()) {
      xml.parts("velocity", 3, quantities.velocity().get());
    }
    if (quantities.intensity().isPresent()) {
      xml.doubles("intensity", 3, quantities.intensity().get());
    }
    if (quantities.heating().isPresent()) {
      xml.doubles("heating", 1, quantities.heating().get());
    }
    if (grid.solids().isPresent()) {
      xml.displacement(grid.solids().get().displacement());
      xml.doubles("von_mises", 1, grid.solids().get().vonMises());
    }
    xml.endImage();
  }
}
