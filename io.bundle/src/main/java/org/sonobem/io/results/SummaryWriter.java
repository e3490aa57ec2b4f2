package org.sonobem.io.results;

import java.util.List;
import java.util.Map;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.sonobem.api.Monitor;
import org.sonobem.api.Text;
import org.sonobem.api.simulation.Result;
import org.sonobem.api.simulation.ResultWriter;
import org.sonobem.api.simulation.Run;
import org.sonobem.io.folder.ResultFolder;
import org.sonobem.io.folder.ResultFolders;
import org.sonobem.io.json.Json;

/** Writes summary.json. */
@Component(service = ResultWriter.class)
public final class SummaryWriter extends FolderWriter {
  private static final int FORMAT = 1;

  @Activate
  public SummaryWriter(@Reference ResultFolders folders) {
    super("summary", "summary.json: the verdict and the figures of each run", folders);
  }

  @Override
  protected Map<String, ResultFolder.Content> files(Result result, Monitor monitor) {
    Map<String, Object> summary = Json.object();
    summary.put("format", FORMAT);
    summary.put("kind", Text.word(result.kind()));
    summary.put("title", result.title());
    summary.put("verdict", Text.word(result.verdict()));
    summary.put("warnings", result.warnings());
    summary.put("repairs", result.repairs());
    summary.put("notices", result.notices());
    summary.put("seconds", result.seconds());
    Iterable<Map<String, Object>> runs =
        () -> result.runs().stream().map(SummaryWriter::describe).iterator();
    summary.put("runs", runs);
    return Map.of("summary.json", out -> Json.writeIndented(out, summary));
  }

  private static Map<String, Object> describe(Run run) {
    Map<String, Object> entry = Json.object();
    entry.put("run", run.index());
    putFigures(entry, run);
    Map<String, Object> seconds = Json.object();
    seconds.put("assembly", run.seconds().assembly());
    seconds.put("solve", run.seconds().solve());
    seconds.put("total", run.seconds().total());
    entry.put("seconds", seconds);
    return entry;
  }

  /** The keys that the stored solution shares: they may be added to, but never changed. */
  public static void putFigures(Map<String, Object> entry, Run run) {
    entry.put("frequency_hz", run.frequency());
    entry.put("source", run.source());
    run.direction().ifPresent(d -> entry.put("direction", List.of(d.x(), d.y(), d.z())));
    entry.put("formulation", run.formulation());
    entry.put("reason", run.reason());
    entry.put("backend", run.backend());
    entry.put("solver", run.solver());
    entry.put("kernel", run.kernel());
    entry.put("threads", run.threads());
    entry.put("vertices", run.vertices());
    entry.put("unknowns", run.unknowns());
    entry.put("iterations", run.iterations());
    entry.put("residual", run.residual());
    entry.put("converged", run.converged());
    entry.put("self_check", run.selfCheck());
    run.errorEstimate().ifPresent(value -> entry.put("error_estimate", value));
    entry.put("verdict", Text.word(run.verdict()));
    run.targetStrength().ifPresent(value -> entry.put("target_strength_db", value));
    if (run.radiation().isPresent()) {
      Run.Radiation radiation = run.radiation().get();
      entry.put("radiated_power_w", radiation.power());
      entry.put("radiation_efficiency", radiation.efficiency());
      radiation.directivityIndex().ifPresent(value -> entry.put("directivity_index_db", value));
    }
    run.conditionNumber().ifPresent(value -> entry.put("condition_number", value));
    run.compressionError().ifPresent(value -> entry.put("compression_error", value));
    entry.put("operator_bytes", run.operatorBytes());
    entry.put("operator_count", run.operatorCount());
    entry.put("product_count", run.productCount());
  }
}
