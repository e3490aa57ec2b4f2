package org.sonobem.geometry.bodies;

import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.sonobem.api.Text;
import org.sonobem.api.Vec3;
import org.sonobem.api.core.Meshing;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.mesh.MeshContent;
import org.sonobem.api.mesh.Mirrors;
import org.sonobem.api.mesh.PatientAxes;
import org.sonobem.api.mesh.RepairedMesh;
import org.sonobem.api.model.Body;
import org.sonobem.api.model.Patch;
import org.sonobem.linalg.Coincidence;

/** Reads and repairs the meshes of a case's bodies, each once for all its copies. */
final class BodyFiles {
  /**
   * The repaired parts of a mesh.
   *
   * @param patches for each tag, the patches that it lies in; empty if the body picks none
   */
  record Loaded(RepairedMesh repaired, List<List<String>> patches) {}

  private final Mirrors mirrors;
  private final Meshing.Host host;
  private final Map<List<Object>, Loaded> loaded = new HashMap<>();

  /** The name of the first file that states each kind of axes. */
  private final Map<PatientAxes, String> firstIn = new LinkedHashMap<>();

  BodyFiles(Mirrors mirrors, Meshing.Host host) {
    this.mirrors = mirrors;
    this.host = host;
  }

  /** The axes of the files so far. If they disagree, it warns, and gives those of the first. */
  PatientAxes axes() {
    List<PatientAxes> stated = List.copyOf(firstIn.keySet());
    if (stated.size() > 1) {
      host.job()
          .monitor()
          .warning(
              "%s says that it is in %s coordinates, and %s in %s, so the one lies half a turn about z from its place beside the other. Save both in the same system. NIfTI files follow the first."
                  .formatted(
                      firstIn.get(stated.get(0)),
                      stated.get(0),
                      firstIn.get(stated.get(1)),
                      stated.get(1)));
    }
    return stated.isEmpty() ? PatientAxes.UNSTATED : stated.get(0);
  }

  void states(PatientAxes axes, String file) {
    firstIn.putIfAbsent(axes, file);
  }

  Loaded of(Body body, String name) {
    double metres = body.unit().metres();
    Mirrors own = mirrors.transformed(body.translate().times(-metres), 1 / metres);
    return loaded.computeIfAbsent(
        List.of(
            body.origin(),
            body.groups(),
            body.repair(),
            body.sheet() || body.recess(),
            body.scale(),
            body.rotate(),
            body.patches(),
            own),
        key -> load(body, name, own));
  }

  private Loaded load(Body body, String bodyName, Mirrors own) {
    String name = "body " + Text.quoted(bodyName);
    Mesh raw;
    if (body.origin() instanceof Body.FromFile file) {
      name = String.valueOf(file.path().getFileName());
      MeshContent content = host.read(file.path(), body.groups());
      for (String note : content.notes()) {
        host.job().monitor().notice(name + ": " + note);
      }
      if (content.axes() != PatientAxes.UNSTATED) {
        states(content.axes(), name);
      }
      raw = content.meshIn(body.unit().metres());
    } else {
      raw = ((Body.FromMesh) body.origin()).mesh();
    }
    Map<List<String>, Integer> tags = new LinkedHashMap<>();
    if (!body.patches().isEmpty()) {
      Mesh given = raw;
      Map<String, IntPredicate> members = new LinkedHashMap<>();
      body.patches().forEach(patch -> members.put(patch.name(), members(body, patch, given)));
      raw =
          raw.tagged(
              t ->
                  tags.computeIfAbsent(
                      members.entrySet().stream()
                          .filter(it -> it.getValue().test(t))
                          .map(Map.Entry::getKey)
                          .toList(),
                      added -> tags.size()));
    }
    raw = body.rotate().of(body.scale() == 1 ? raw : raw.transformed(body.scale(), Vec3.ZERO));
    RepairedMesh repaired =
        body.sheet() || body.recess()
            ? host.geometry().repairSheet(raw, name, host.job())
            : host.geometry().repair(raw, name, body.repair(), own, host.job());
    for (String repair : repaired.repairs()) {
      host.repaired(name + ": " + repair);
    }
    return new Loaded(repaired, List.copyOf(tags.keySet()));
  }

  private IntPredicate members(Body body, Patch patch, Mesh raw) {
    if (patch.selection() instanceof Patch.Tags picked) {
      return triangle -> picked.tags().contains(raw.tag(triangle));
    }
    if (patch.selection() instanceof Patch.Groups picked
        && body.origin() instanceof Body.FromFile file) {
      return within(raw, host.read(file.path(), picked.names()).meshIn(body.unit().metres()))::get;
    }
    return triangle -> false;
  }

  /** The triangles of a mesh that a group has too, though it may split its polygons another way. */
  private static BitSet within(Mesh mesh, Mesh group) {
    Mesh both = Mesh.join(List.of(mesh, group));
    int[] twins = Coincidence.triangles(both);
    int[] places = Coincidence.vertices(both);
    BitSet matched = new BitSet();
    BitSet left = new BitSet();
    for (int t = mesh.triangleCount(); t < twins.length; t++) {
      matched.set(twins[t]);
      for (int corner = 0; twins[t] >= mesh.triangleCount() && corner < 3; corner++) {
        left.set(places[both.corner(t, corner)]);
      }
    }
    BitSet members = new BitSet();
    for (int t = 0; t < mesh.triangleCount(); t++) {
      int triangle = t;
      members.set(
          t,
          matched.get(twins[t])
              || IntStream.range(0, 3)
                  .allMatch(corner -> left.get(places[mesh.corner(triangle, corner)])));
    }
    return members;
  }
}
