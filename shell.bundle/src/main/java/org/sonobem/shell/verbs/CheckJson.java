package org.sonobem.shell.verbs;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.sonobem.api.Vec3;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.mesh.RepairedMesh;
import org.sonobem.api.simulation.MeshedBody;
import org.sonobem.api.simulation.Plan;
import org.sonobem.api.simulation.Topology;

/** What {@code check --json} prints. docs/reference/commands.md has the keys. */
final class CheckJson {
  private CheckJson() {}

  static Map<String, Object> of(Plan plan) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("seconds", plan.seconds());
    json.put("phases", plan.phases());
    json.put("memory_bytes", plan.totalBytes());
    json.put("operator_bytes", plan.operatorBytes());
    json.put("available_bytes", plan.availableBytes());
    json.put("runs", plan.runs());
    json.put("frequency_hz", plan.frequency());
    json.put("vertices", plan.bodies().stream().mapToInt(it -> it.mesh().vertexCount()).sum());
    json.put("unknowns", plan.unknowns());
    json.put("formulation", plan.formulation());
    json.put("reason", plan.reason());
    json.put("backend", plan.backend());
    json.put("solver", plan.solver());
    json.put("kernel", plan.kernel());
    json.put("threads", plan.threads());
    List<Map<String, Object>> bodies = new ArrayList<>();
    Topology topology = new Topology(plan.bodies());
    for (MeshedBody body : plan.bodies()) {
      Map<String, Object> entry = of(body.name(), body.mesh());
      entry.put("case_name", body.caseName());
      entry.put("material", body.describe());
      entry.put("inside", topology.name(body.outerRegion()));
      entry.put("elements_per_wavelength", plan.elementsPerWavelength().get(bodies.size()));
      bodies.add(entry);
    }
    json.put("bodies", bodies);
    json.put("repairs", plan.repairs());
    json.put("notices", plan.notices());
    json.put("warnings", plan.warnings());
    plan.alternative().ifPresent(it -> json.put("alternative", it));
    plan.overLimit().ifPresent(it -> json.put("over_limit", it));
    return json;
  }

  static Map<String, Object> of(RepairedMesh repaired) {
    List<Map<String, Object>> bodies = new ArrayList<>();
    repaired.bodies().forEach(mesh -> bodies.add(of(String.valueOf(bodies.size() + 1), mesh)));
    return new TreeMap<>(Map.of("bodies", bodies, "repairs", repaired.repairs()));
  }

  private static Map<String, Object> of(String name, Mesh mesh) {
    Vec3 size = mesh.bounds().size();
    Map<String, Object> entry = new LinkedHashMap<>();
    entry.put("name", name);
    entry.put("vertices", mesh.vertexCount());
    entry.put("triangles", mesh.triangleCount());
    entry.put("extent_m", List.of(size.x(), size.y(), size.z()));
    return entry;
  }
}
