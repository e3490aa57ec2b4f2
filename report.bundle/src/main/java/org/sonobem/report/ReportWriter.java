package org.sonobem.report;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.sonobem.api.Job;
import org.sonobem.api.Monitor;
import org.sonobem.api.model.Case;
import org.sonobem.api.simulation.FileContent;
import org.sonobem.api.simulation.Plan;
import org.sonobem.api.simulation.Result;
import org.sonobem.api.simulation.ResultFiles;
import org.sonobem.api.simulation.ResultWriter;
import org.sonobem.api.simulation.ScenePainter;

/** Writes one page that holds its data and its plotting libraries, so that it opens offline. */
@Component
public final class ReportWriter implements ResultWriter, ScenePainter {
  private static final List<String> SCRIPTS =
      List.of(
          "/META-INF/resources/webjars/echarts/5.3.1/dist/echarts.min.js",
          "/META-INF/resources/webjars/d3/7.9.0/dist/d3.min.js",
          "figure.js",
          "colours.js",
          "marks.js",
          "surface.js",
          "plane.js",
          "overlay.js",
          "directivity.js",
          "charts.js",
          "report.js");

  private static final String HEAD =
      """
      <!DOCTYPE html>
      <html lang="en">
      <head>
      <meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <meta http-equiv="Content-Security-Policy" content="default-src 'none'; \
      script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data: blob:">
      """;

  private final ResultFiles files;

  @Activate
  public ReportWriter(@Reference ResultFiles files) {
    this.files = files;
  }

  @Override
  public String name() {
    return "report";
  }

  @Override
  public String description() {
    return "report.html: the verdict and the figures, on one page that opens offline";
  }

  @Override
  public List<Path> write(Result result, Path folder, Monitor monitor) {
    FileContent page = out -> writePage(out, result, new Job(1, monitor));
    return files.write(this, result, Map.of("report.html", page), folder, monitor);
  }

  @Override
  public FileContent page(Case problem, Plan plan) {
    return out ->
        writePage(
            out,
            problem.name(),
            SceneData.text(problem, plan),
            Map.of("scene", SceneData.of(problem, plan)));
  }

  private void writePage(OutputStream out, Result result, Job job) throws IOException {
    Map<String, Object> figures = ChartData.of(result);
    figures.put("surfaces", SurfaceData.of(result, job));
    figures.put("overlays", OverlayData.of(result));
    figures.put("planes", PlaneData.of(result, job));
    result.runs().stream()
        .findFirst()
        .ifPresent(run -> figures.put("referencePressure", run.exterior().referencePressure()));
    writePage(out, result.title(), ReportText.of(result), figures);
  }

  private void writePage(OutputStream out, String title, String text, Map<String, Object> figures)
      throws IOException {
    print(out, HEAD + new Html().element("title", title + " · Sonobem") + "<style>\n");
    copy("report.css", out);
    print(out, "</style>\n</head>\n<body>\n" + text);
    print(out, "<script id=\"data\" type=\"application/json\">");
    files.writeJson(figures, out);
    print(out, "</script>\n");
    for (String script : SCRIPTS) {
      print(out, "<script>\n");
      copy(script, out);
      print(out, "\n</script>\n");
    }
    print(out, "</body>\n</html>\n");
  }

  private static void print(OutputStream out, String text) throws IOException {
    out.write(text.getBytes(StandardCharsets.UTF_8));
  }

  private static void copy(String resource, OutputStream out) throws IOException {
    try (InputStream in = ReportWriter.class.getResourceAsStream(resource)) {
      Objects.requireNonNull(in, "the bundle lacks " + resource).transferTo(out);
    }
  }
}
