package org.sonobem.shell.verbs;

import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sonobem.api.InputException;
import org.sonobem.api.Job;
import org.sonobem.api.LimitException;
import org.sonobem.api.Text;
import org.sonobem.api.mesh.Geometry;
import org.sonobem.api.mesh.Landmarks;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.mesh.MeshFiles;
import org.sonobem.api.mesh.RemeshRequest;
import org.sonobem.api.mesh.RemeshedBody;
import org.sonobem.api.mesh.RepairedMesh;
import org.sonobem.api.mesh.Sizing;
import org.sonobem.api.model.LengthUnit;
import org.sonobem.api.simulation.CaseReader;
import org.sonobem.api.simulation.MeshedBody;
import org.sonobem.api.simulation.Simulation;
import org.sonobem.shell.console.Console;
import org.sonobem.shell.console.Layout;
import org.sonobem.shell.console.Status;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "mesh",
    description = {
      "Repair, remesh and convert a mesh file, or write the surfaces of a scan.",
      "The file written is in metres."
    })
final class MeshVerb extends Verb {
  private static final Pattern LENGTH =
      Pattern.compile("((?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d+)?)\\s*(\\p{L}*)");

  @Parameters(paramLabel = "IN", description = "The mesh file, label map or case file to read.")
  Path file = Path.of("");

  @Option(
      names = {"-o", "--output"},
      paramLabel = "OUT",
      required = true,
      description = "The file to write. Its ending picks the format, as .msh or .stl does.")
  Path output = Path.of("");

  @Option(
      names = "--size",
      paramLabel = "H",
      description =
          "Remesh to edges of this length, such as 2mm. A bare number is in the unit of IN.")
  @Nullable String size;

  @Mixin MeshInput input = new MeshInput();
  @Mixin ThreadOption threads = new ThreadOption();

  @Override
  protected Status run(Services services, Console console) {
    if (isSameFile(file, output)) {
      throw new InputException(
          "writing to "
              + output
              + " would replace the mesh that is read."
              + " Name another file with -o.");
    }
    OptionalDouble edge =
        size == null ? OptionalDouble.empty() : OptionalDouble.of(metres(size, input.unit()));
    Geometry geometry = services.get(Geometry.class);
    try (Job job = threads.job(console)) {
      MeshInput.Stated content =
          CheckVerb.isCase(file) ? solved(services, console) : input.stated(file, services, job);
      RepairedMesh repaired = content.surfaces();
      repaired.repairs().forEach(console::notice);
      List<Mesh> bodies =
          edge.isEmpty()
              ? repaired.bodies()
              : remesh(repaired.bodies(), edge.getAsDouble(), geometry, job);
      MeshFiles files = services.get(MeshFiles.class);
      Backup.around(output, () -> files.write(bodies, content.axes(), output))
          .ifPresent(
              kept -> console.warning(output + " existed. The old file is now " + kept + "."));
      console.summary(MeshInput.describe(bodies, geometry));
    }
    console.summary("Wrote " + output + ", in metres.");
    return Status.DONE;
  }

  /** The surfaces of a case, as they would be solved at its highest frequency. */
  private MeshInput.Stated solved(Services services, Console console) {
    if (input.isGiven() || size != null) {
      throw new InputException(
          "--unit, --group, --repair and --size are for mesh files. In "
              + file
              + ", set them for each body.");
    }
    List<MeshedBody> bodies =
        services
            .get(Simulation.class)
            .check(services.get(CaseReader.class).read(file, console), console)
            .bodies();
    if (bodies.isEmpty()) {
      throw new InputException(
          file + " has no surface to write. Give it a body, a layer or a scan.");
    }
    List<String> names =
        IntStream.range(0, bodies.size())
            .mapToObj(i -> Text.quoted(bodies.get(i).name()) + " is body " + (i + 1))
            .toList();
    return new MeshInput.Stated(
        new RepairedMesh(bodies.stream().map(MeshedBody::mesh).toList(), names, 0),
        bodies.get(0).skin().axes());
  }

  private List<Mesh> remesh(List<Mesh> bodies, double edge, Geometry geometry, Job job) {
    try {
      List<RemeshRequest> requests =
          bodies.stream().map(body -> RemeshRequest.to(body, edge, Sizing.EXPLICIT)).toList();
      List<RemeshedBody> remeshed = geometry.remesh(requests, Landmarks.NONE, job);
      double moved = remeshed.stream().mapToDouble(RemeshedBody::moved).max().orElseThrow();
      if (moved > 1e-9 * edge) {
        job.monitor()
            .notice("remeshing moved the surface by up to " + Text.number(moved, 2) + " m");
      }
      return remeshed.stream().map(RemeshedBody::mesh).toList();
    } catch (LimitException e) {
      throw new LimitException(
          "%s (--size %s was read as %s m. It can take a unit, as in 2mm or 0.05m.)"
              .formatted(e.getMessage(), size, Layout.number(edge)));
    }
  }

  static double metres(String length, LengthUnit bare) {
    Matcher parts = LENGTH.matcher(length.strip());
    double value = parts.matches() ? Double.parseDouble(parts.group(1)) : 0;
    if (value == 0 || Double.isInfinite(value)) {
      throw new InputException(
          "--size \"" + length + "\" is not a positive length. Write one such as 0.05 or 2mm.");
    }
    return value * (parts.group(2).isEmpty() ? bare : LengthUnit.named(parts.group(2))).metres();
  }
}
