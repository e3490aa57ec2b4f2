package org.sonobem.io.results;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.complex.Complex;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.sonobem.api.Monitor;
import org.sonobem.api.Vec3;
import org.sonobem.api.simulation.Fields;
import org.sonobem.api.simulation.FileContent;
import org.sonobem.api.simulation.Quantities;
import org.sonobem.api.simulation.Result;
import org.sonobem.api.simulation.ResultWriter;
import org.sonobem.api.simulation.Run;
import org.sonobem.io.folder.ResultFolders;

/** Writes probes.csv and probe_errors.csv. */
@Component(service = ResultWriter.class)
public final class ProbesWriter extends FolderWriter {
  @Activate
  public ProbesWriter(@Reference ResultFolders folders) {
    super("probes", "probes.csv: the total pressure at points, and its error bars", folders);
  }

  @Override
  protected Map<String, FileContent> files(Result result, Monitor monitor) {
    Quantities asked =
        result.runs().stream()
            .map(run -> run.fields().quantities())
            .findFirst()
            .orElse(Quantities.NONE);
    boolean renamed = result.runs().stream().anyMatch(CaseNames::differ);
    String columns =
        "x,y,z,region,re,im,abs"
            + (asked.velocity().isPresent() ? ",vx_re,vx_im,vy_re,vy_im,vz_re,vz_im" : "")
            + (asked.intensity().isPresent() ? ",ix,iy,iz" : "")
            + (asked.heating().isPresent() ? ",heating" : "")
            + (renamed ? ",case_name" : "");
    Map<String, FileContent> files =
        new TreeMap<>(
            Csv.ofSamples(
                "probes.csv",
                columns,
                result.runs(),
                Fields::probes,
                (run, index) -> cells(run, index, renamed)));
    files.putAll(
        Csv.ofBars(
            "probe_errors.csv",
            "x,y,z",
            result.runs(),
            Fields::probes,
            Fields::probeErrors,
            it -> Map.entry(it.point(), it.pressure())));
    return files;
  }

  private static Stream<?> cells(Run run, int index, boolean renamed) {
    Fields.Probe probe = run.fields().probes().get(index);
    Vec3 at = probe.point();
    Complex p = probe.pressure();
    String region = run.regionName(probe.region());
    List<Object> cells =
        new ArrayList<>(
            List.of(at.x(), at.y(), at.z(), region, p.getReal(), p.getImaginary(), p.abs()));
    Quantities quantities = run.fields().quantities();
    quantities
        .velocity()
        .ifPresent(
            v ->
                IntStream.range(3 * index, 3 * index + 3)
                    .forEach(i -> cells.addAll(List.of(v.re()[i], v.im()[i]))));
    quantities
        .intensity()
        .ifPresent(all -> Arrays.stream(all, 3 * index, 3 * index + 3).forEach(cells::add));
    quantities.heating().ifPresent(all -> cells.add(all[index]));
    if (renamed) {
      cells.add(CaseNames.ofRegion(run, probe.region()));
    }
    return cells.stream();
  }
}
