package org.sonobem.shell.verbs;

import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sonobem.api.InputException;
import org.sonobem.api.Job;
import org.sonobem.api.LimitException;
import org.sonobem.api.Text;
import org.sonobem.api.mesh.Geometry;
import org.sonobem.api.mesh.RepairedMesh;
import org.sonobem.api.model.Case;
import org.sonobem.api.simulation.FileContent;
import org.sonobem.api.simulation.MeshedBody;
import org.sonobem.api.simulation.Plan;
import org.sonobem.api.simulation.ResultFiles;
import org.sonobem.api.simulation.ScenePainter;
import org.sonobem.api.simulation.Simulation;
import org.sonobem.api.simulation.Topology;
import org.sonobem.shell.console.Console;
import org.sonobem.shell.console.Layout;
import org.sonobem.shell.console.Status;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "check",
    description = {
      "Validate a case or a mesh, and show what solving would take.",
      "Prints the bodies and their repairs, and for a case the plan, its memory and its time."
    })
final class CheckVerb extends Verb {
  private static final int MOST_BODIES = 30;
  private static final int HEAD_BYTES = 1 << 16;

  @Parameters(paramLabel = "CASE|MESH", description = "A case file or a mesh file.")
  Path file = Path.of("");

  @Option(names = "--json", order = 1, description = "Print it all as one JSON object.")
  boolean json;

  @Option(
      names = {"-o", "--output"},
      order = 2,
      paramLabel = "FILE.html",
      description = "Draw the scene of a case on this page.")
  @Nullable Path picture;

  @Mixin MeshInput input = new MeshInput();
  @Mixin CaseFlags flags = new CaseFlags();
  @Mixin ClusterFlags cluster = new ClusterFlags();

  @Override
  protected Status run(Services services, Console console) {
    if (picture != null && (!isCase(file) || !picture.toString().matches("(?i).*\\.html?"))) {
      throw new InputException(
          "-o draws a case on a page. Give a case file, and a name such as scene.html");
    }
    if (!isCase(file)) {
      try (Job job = flags.solver.threads.job(console)) {
        RepairedMesh repaired = input.read(file, services, job);
        String bodies = MeshInput.describe(repaired.bodies(), services.get(Geometry.class));
        console.print(
            shown(List.of(bodies, repairs(repaired.repairs())), CheckJson.of(repaired), services));
      }
      return Status.DONE;
    }
    if (input.isGiven()) {
      throw new InputException(
          "--unit, --group and --repair are for mesh files. In "
              + file
              + ", set them for each body.");
    }
    Case problem = cluster.over(flags.read(file, services, console));
    Plan plan = services.get(Simulation.class).check(problem, console);
    List<String> parts =
        new ArrayList<>(List.of(bodies(plan), repairs(plan.repairs()), describe(plan)));
    // A refusal ends with the alternative itself.
    plan.alternative().filter(it -> plan.overLimit().isEmpty()).ifPresent(parts::add);
    if (picture != null) {
      draw(services.get(ScenePainter.class).page(problem, plan), picture);
      parts.add("The scene is drawn in " + picture);
    }
    console.print(shown(parts, CheckJson.of(plan), services));
    if (plan.overLimit().isPresent()) {
      throw new LimitException(plan.overLimit().get());
    }
    return Status.DONE;
  }

  private static void draw(FileContent page, Path target) {
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(target))) {
      page.writeTo(out);
    } catch (IOException e) {
      throw new InputException("cannot write " + target + " (" + e + "). Choose another place", e);
    }
  }

  private String shown(List<String> parts, Map<String, Object> values, Services services) {
    String text = String.join(System.lineSeparator(), parts);
    if (!json) {
      return text;
    }
    values.put("text", text);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      services.get(ResultFiles.class).writeJson(values, bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toString(StandardCharsets.UTF_8);
  }

  /** By its name, or else by a table that every case has: editors add endings of their own. */
  static boolean isCase(Path file) {
    if (file.toString().toLowerCase(Locale.ROOT).endsWith(".toml")) {
      return true;
    }
    try (InputStream in = Files.newInputStream(file)) {
      String head = new String(in.readNBytes(HEAD_BYTES), StandardCharsets.ISO_8859_1);
      return head.replaceAll("[\\x00 ]", "")
          .toLowerCase(Locale.ROOT)
          .matches("(?s).*\\[\\[(body|source)]].*");
    } catch (IOException unreadable) {
      // The mesh reader says why.
      return false;
    }
  }

  private static String repairs(List<String> repairs) {
    String separator = System.lineSeparator() + "  ";
    return "Repairs:" + (repairs.isEmpty() ? " none" : separator + String.join(separator, repairs));
  }

  private static String bodies(Plan plan) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        List.of("body", "material", "inside", "vertices", "extent m", "elements a wavelength"));
    Topology topology = new Topology(plan.bodies());
    int[] shown =
        IntStream.range(0, plan.bodies().size())
            .boxed()
            .sorted(Comparator.comparingInt(i -> -plan.bodies().get(i).mesh().vertexCount()))
            .limit(MOST_BODIES)
            .mapToInt(i -> i)
            .sorted()
            .toArray();
    for (int i : shown) {
      MeshedBody body = plan.bodies().get(i);
      rows.add(
          List.of(
              body.name().equals(body.caseName())
                  ? body.name()
                  : body.name() + " (" + body.caseName() + ")",
              body.describe(),
              topology.name(body.outerRegion()),
              String.valueOf(body.mesh().vertexCount()),
              MeshInput.extent(body.mesh()),
              String.format(Locale.ROOT, "%.1f", plan.elementsPerWavelength().get(i))));
    }
    int others = plan.bodies().size() - shown.length;
    return Layout.table(rows)
        + (others == 0
            ? ""
            : System.lineSeparator()
                + "and "
                + Text.count(others, "body", "bodies")
                + " with fewer vertices, which --json lists");
  }

  private static String describe(Plan plan) {
    String memory =
        String.format(
            Locale.ROOT,
            "about %s (operators %s) of the %s available",
            Text.bytes(plan.totalBytes()),
            Text.bytes(plan.operatorBytes()),
            Text.bytes(plan.availableBytes()));
    return "Plan at "
        + Layout.hertz(plan.frequency())
        + " Hz:"
        + System.lineSeparator()
        + Layout.table(
            List.of(
                List.of("  runs", String.valueOf(plan.runs())),
                List.of("  unknowns", String.valueOf(plan.unknowns())),
                List.of("  formulation", plan.formulation() + ": " + plan.reason()),
                List.of("  backend", plan.backend()),
                List.of("  solver", plan.solver()),
                List.of("  kernel", plan.kernel()),
                List.of("  threads", String.valueOf(plan.threads())),
                List.of("  memory", memory),
                List.of("  time", "roughly " + Text.duration(plan.seconds()))));
  }
}
