package org.sonobem.shell.verbs;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Stack;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sonobem.api.InputException;
import org.sonobem.api.Job;
import org.sonobem.api.Vec3;
import org.sonobem.api.mesh.Geometry;
import org.sonobem.api.mesh.LabelMap;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.mesh.MeshContent;
import org.sonobem.api.mesh.MeshFiles;
import org.sonobem.api.mesh.MeshStatistics;
import org.sonobem.api.mesh.PatientAxes;
import org.sonobem.api.mesh.RepairMode;
import org.sonobem.api.mesh.RepairedMesh;
import org.sonobem.api.model.LengthUnit;
import org.sonobem.shell.console.Layout;
import picocli.CommandLine.IParameterConsumer;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** The options that say how to read a mesh file, and what check and mesh both do with it. */
final class MeshInput {
  @Option(
      names = "--unit",
      paramLabel = "U",
      description = "The unit of the mesh file's lengths, such as mm. Default: m.")
  @Nullable String unit;

  @Option(
      names = "--group",
      paramLabel = "NAME",
      description = "Take only this group of the mesh file, by name or number. May be repeated.")
  List<String> groups = new ArrayList<>();

  @Option(
      names = "--repair",
      paramLabel = "HOW",
      arity = "0..1",
      parameterConsumer = RepairWord.class,
      description =
          "thorough (or no word): also close large holes and unite parts that cross. Default: auto.")
  RepairMode repair = RepairMode.AUTO;

  /** Takes the next word only if it is a mode, so that a file's name may follow the bare option. */
  static final class RepairWord implements IParameterConsumer {
    @Override
    @SuppressWarnings("JdkObsolete") // Picocli's signature.
    public void consumeParameters(Stack<String> words, ArgSpec option, CommandSpec command) {
      option.setValue(RepairMode.THOROUGH);
      for (RepairMode mode : RepairMode.values()) {
        if (!words.isEmpty() && mode.name().equalsIgnoreCase(words.peek())) {
          words.pop();
          option.setValue(mode);
          return;
        }
      }
    }
  }

  boolean isGiven() {
    return unit != null || !groups.isEmpty() || repair != RepairMode.AUTO;
  }

  LengthUnit unit() {
    return unit == null ? LengthUnit.METRE : LengthUnit.named(unit);
  }

  /** The file's bodies in metres, and what was changed. Messages give places in the file's unit. */
  RepairedMesh read(Path file, Services services, Job job) {
    return stated(file, services, job).surfaces();
  }

  /** Surfaces, with the axes that their file states. */
  record Stated(RepairedMesh surfaces, PatientAxes axes) {}

  Stated stated(Path file, Services services, Job job) {
    if (services.all(MeshFiles.class).isEmpty()) {
      throw new InputException(
          "mesh files need the bundle org.sonobem.meshformats. Install and start it.");
    }
    MeshFiles files = services.get(MeshFiles.class);
    if (files.isScan(file)) {
      return new Stated(
          boundaries(files.readScan(file, job), services.get(Geometry.class), job),
          PatientAxes.RAS);
    }
    MeshContent content = files.read(file, groups, job);
    return new Stated(repaired(content, file, services, job), content.axes());
  }

  /** A body for each label but 0, or for those that are picked as groups. */
  private RepairedMesh boundaries(LabelMap scan, Geometry geometry, Job job) {
    if (unit != null || repair != RepairMode.AUTO) {
      throw new InputException(
          "an image states its unit, and needs no repair. Leave out --unit and --repair.");
    }
    List<Integer> labels =
        scan.distinct().stream()
            .filter(label -> groups.isEmpty() ? label != 0 : groups.contains(label.toString()))
            .toList();
    if (labels.size() < groups.size()) {
      throw new InputException(
          "--group must name labels of the image, which has " + scan.distinct() + ".");
    }
    RepairedMesh all = geometry.boundaries(scan, labels, job);
    List<Mesh> bodies = new ArrayList<>();
    List<String> notes = new ArrayList<>(scan.notes());
    notes.addAll(all.repairs());
    for (int i = 0; i < labels.size(); i++) {
      boolean kept = all.bodies().get(i).triangleCount() > 0 && bodies.add(all.bodies().get(i));
      notes.add(
          "label "
              + labels.get(i)
              + (kept ? " is body " + bodies.size() : " has only specks, and no body"));
    }
    if (bodies.isEmpty()) {
      throw new InputException("the image has no label but 0, or only specks. Segment it first.");
    }
    return new RepairedMesh(bodies, notes, 0);
  }

  private RepairedMesh repaired(MeshContent content, Path file, Services services, Job job) {
    double metres = unit().metres();
    RepairedMesh repaired =
        services.get(Geometry.class).repair(content.meshIn(metres), "" + file, repair, job);
    return new RepairedMesh(
        repaired.bodies().stream().map(body -> body.transformed(metres, Vec3.ZERO)).toList(),
        Stream.concat(content.notes().stream(), repaired.repairs().stream()).toList(),
        metres * repaired.moved());
  }

  static String describe(List<Mesh> bodies, Geometry geometry) {
    Map<String, String> row = new LinkedHashMap<>();
    List<List<String>> rows = new ArrayList<>();
    for (Mesh body : bodies) {
      MeshStatistics it = geometry.statistics(body);
      row.put("body", String.valueOf(rows.size() + 1));
      row.put("vertices", String.valueOf(body.vertexCount()));
      row.put("triangles", String.valueOf(body.triangleCount()));
      row.put("extent m", extent(body));
      row.put("volume m3", Layout.number(body.volume()));
      row.put(
          "edge m (min, mean, max)",
          join(", ", it.shortestEdge(), it.meanEdge(), it.longestEdge()));
      row.put("least angle", Layout.number(it.smallestAngle()));
      row.put("genus", String.valueOf(it.genus()));
      rows.add(List.copyOf(row.values()));
    }
    rows.add(0, List.copyOf(row.keySet()));
    return Layout.table(rows);
  }

  static String extent(Mesh body) {
    Vec3 size = body.bounds().size();
    return join(" x ", size.x(), size.y(), size.z());
  }

  private static String join(String separator, double... values) {
    return DoubleStream.of(values).mapToObj(Layout::number).collect(Collectors.joining(separator));
  }
}
