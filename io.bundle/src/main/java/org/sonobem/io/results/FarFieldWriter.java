package org.sonobem.io.results;

import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.commons.numbers.complex.Complex;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.sonobem.api.Monitor;
import org.sonobem.api.Vec3;
import org.sonobem.api.simulation.Fields;
import org.sonobem.api.simulation.FileContent;
import org.sonobem.api.simulation.Result;
import org.sonobem.api.simulation.ResultWriter;
import org.sonobem.api.simulation.Run;
import org.sonobem.io.folder.ResultFolders;

/** Writes far_field.csv and far_field_errors.csv. */
@Component(service = ResultWriter.class)
public final class FarFieldWriter extends FolderWriter {
  @Activate
  public FarFieldWriter(@Reference ResultFolders folders) {
    super(
        "far-field",
        "far_field.csv: the far-field amplitude by direction, and its error bars",
        folders);
  }

  @Override
  protected Map<String, FileContent> files(Result result, Monitor monitor) {
    Map<String, FileContent> files =
        new TreeMap<>(
            Csv.ofSamples(
                "far_field.csv",
                "dx,dy,dz,re,im,ts_db",
                result.runs(),
                Fields::farField,
                FarFieldWriter::cells));
    files.putAll(
        Csv.ofBars(
            "far_field_errors.csv",
            "dx,dy,dz",
            result.runs(),
            Fields::farField,
            Fields::farFieldErrors,
            it -> Map.entry(it.direction(), it.amplitude())));
    return files;
  }

  private static Stream<?> cells(Run run, int index) {
    Fields.FarField sample = run.fields().farField().get(index);
    Vec3 way = sample.direction();
    Complex f = sample.amplitude();
    return Stream.of(way.x(), way.y(), way.z(), f.getReal(), f.getImaginary(), sample.strength());
  }
}
