package org.sonobem.io.store;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.sonobem.api.Text;
import org.sonobem.api.Vec3;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.mesh.PatientAxes;
import org.sonobem.api.mesh.Window;
import org.sonobem.api.model.ElasticMedium;
import org.sonobem.api.model.Material;
import org.sonobem.api.model.Medium;
import org.sonobem.api.model.Skin;
import org.sonobem.api.model.Thermal;
import org.sonobem.api.simulation.MeshedBody;
import org.sonobem.io.json.Json;
import org.sonobem.io.json.JsonObject;

/** The stored form of meshed bodies, which the runs of one mesh share. */
final class BodiesFormat {
  private BodiesFormat() {}

  static byte[] encode(List<MeshedBody> bodies) {
    List<Object> arrays = new ArrayList<>();
    List<Object> entries = new ArrayList<>();
    for (MeshedBody body : bodies) {

      Map<String, Object> entry = Json.object();
      entry.put("name", body.name());
      entry.put("material", encode(body.material()));
      entry.put("outer_region", body.outerRegion());
      entry.put("moved", body.moved());
      if (body.skin().axes() != PatientAxes.UNSTATED) {
        entry.put("axes", Text.word(body.skin().axes()));
      }
      if (!body.skin().zones().isEmpty() || body.skin().cavity()) {
        entry.put("zones", body.skin().zones().stream().map(BodiesFormat::encode).toList());
        entry.put("cavity", body.skin().cavity());
      }
      put(body.mesh(), entry, arrays);
      body.skin().window().ifPresent(window -> entry.put("window", encode(window, arrays)));
      entries.add(entry);
    }
    return StoredFile.encode(Map.of("bodies", entries), arrays);
  }

  static List<MeshedBody> decode(StoredFile file) throws IOException {
    List<JsonObject> entries = file.header().objects("bodies");
    List<MeshedBody> bodies = new ArrayList<>();
    for (JsonObject entry : entries) {
      Mesh mesh = mesh(entry, file);
      int outerRegion = entry.count("outer_region");
      if (outerRegion > entries.size()) {
        throw new IOException("its mesh refers to a region that it lacks");
      }
      Skin skin = skin(entry, mesh.tags());
      if (entry.has("window")) {
        skin = skin.within(window(entry.object("window"), file));
      }
      Material material = material(entry.object("material"));

      // Version 1.0.0 did not record it.
      double moved = entry.optionalNumber("moved").orElse(0);
      bodies.add(new MeshedBody(entry.text("name"), mesh, material, outerRegion, moved, skin));
    }
    return List.copyOf(bodies);
  }

  static Map<String, Object> encode(Material material) {
    Map<String, Object> entry = Json.object();
    entry.put(
        "kind",
        switch (material.kind()) {
          case FLUID -> {
            Medium medium = (Medium) material;
            entry.put("density", medium.density());
            // Under another key, so that a release without dispersion refuses what it would
            // misread.
            entry.put(medium.dispersion() == 0 ? "speed" : "dispersive_speed", medium.speed());
            if (medium.dispersion() > 0) {
              entry.put("dispersion_hz", medium.dispersion());
            }
            entry.put("attenuation", medium.attenuation());
            entry.put("power", medium.power());
            if (medium.imaginaryDensity() > 0) {
              entry.put("imaginary_density", medium.imaginaryDensity());
            }
            medium
                .thermal()
                .ifPresent(
                    thermal -> {
                      entry.put("conductivity", thermal.conductivity());
                      entry.put("heat_capacity", thermal.heatCapacity());
                      entry.put("perfusion", thermal.perfusion());
                      entry.put("absorption_fraction", thermal.absorptionFraction());
                    });
            yield "medium";
          }
          case ELASTIC -> {
            ElasticMedium solid = (ElasticMedium) material;
            entry.putAll(encode(solid.longitudinal()));
            entry.put("shear_speed", solid.shearSpeed());
            entry.put("shear_attenuation", solid.shearAttenuation());
            yield "solid";
          }
          case RIGID -> "rigid";
          case SOFT -> "soft";
          case IMPEDANCE -> {
            Complex value = ((Material.Impedance) material).value();
            Complex viscous = ((Material.Impedance) material).viscousLength();
            if (viscous.abs() > 0) {
              entry.put("viscous_re", viscous.getReal());
              entry.put("viscous_im", viscous.getImaginary());
            }
            entry.put("re", value.getReal());
            entry.put("im", value.getImaginary());
            yield material.permeable() ? "transfer_impedance" : "impedance";
          }
        });
    return entry;
  }

  private static Map<String, Object> encode(Skin.Zone zone) {
    Map<String, Object> entry = Json.object();
    entry.put("body", zone.body());
    entry.put("patches", zone.patches());
    entry.put("material", encode(zone.material()));
    entry.put("face", Text.word(zone.face()));
    return entry;
  }

  private static Map<String, Object> encode(Window window, List<Object> arrays) {
    Map<String, Object> entry = Json.object();
    entry.put("x", window.centre().x());
    entry.put("y", window.centre().y());
    entry.put("z", window.centre().z());
    if (window.isLayer()) {
      entry.put("axis", window.axis());
    }
    entry.put("core", window.core());
    entry.put("radius", window.radius());
    put(window.rest(), entry, arrays);
    return entry;
  }

  private static Skin skin(JsonObject body, int[] tags) throws IOException {
    PatientAxes axes =
        body.has("axes") ? body.choice("axes", PatientAxes.class) : PatientAxes.UNSTATED;
    if (!body.has("zones")) {
      return new Skin(List.of(), false, axes);
    }
    List<Skin.Zone> zones = new ArrayList<>();
    for (JsonObject zone : body.objects("zones")) {
      zones.add(
          new Skin.Zone(
              zone.text("body"),
              zone.list("patches", String.class),
              material(zone.object("material")),
              zone.choice("face", Skin.Face.class)));
    }
    if (!zones.isEmpty() && IntStream.of(tags).anyMatch(tag -> tag < 0 || tag >= zones.size())) {
      throw new IOException("its mesh refers to a zone that it lacks");
    }
    return new Skin(zones, body.flag("cavity"), axes);
  }

  static Medium medium(JsonObject entry) throws IOException {
    double dispersion = entry.optionalNumber("dispersion_hz").orElse(0);
    Medium medium =
        Medium.of(
                entry.number("density"),
                entry.number(dispersion == 0 ? "speed" : "dispersive_speed"))
            .withAttenuation(entry.number("attenuation"), entry.number("power"))
            .withDispersion(dispersion)
            .withImaginaryDensity(entry.optionalNumber("imaginary_density").orElse(0));
    return entry.has("conductivity")
        ? medium.withThermal(
            new Thermal(
                entry.number("conductivity"),
                entry.number("heat_capacity"),
                entry.number("perfusion"),
                entry.number("absorption_fraction")))
        : medium;
  }

  private static Material material(JsonObject entry) throws IOException {
    return switch (entry.text("kind")) {
      case "medium" -> medium(entry);
      case "solid" ->
          new ElasticMedium(
              medium(entry), entry.number("shear_speed"), entry.number("shear_attenuation"));
      case "impedance", "transfer_impedance" ->
          new Material.Impedance(
              Complex.ofCartesian(entry.number("re"), entry.number("im")),
              Complex.ofCartesian(
                  entry.optionalNumber("viscous_re").orElse(0),
                  entry.optionalNumber("viscous_im").orElse(0)),
              !entry.text("kind").equals("impedance"));
      case "rigid" -> Material.rigid();
      case "soft" -> Material.soft();
      default -> throw new IOException("it has an unknown kind of material");
    };
  }

  private static void put(Mesh mesh, Map<String, Object> entry, List<Object> arrays) {
    entry.put("vertices", mesh.vertexCount());
    entry.put("triangles", mesh.triangleCount());
    arrays.addAll(List.of(mesh.coordinates(), mesh.corners()));
    if (mesh.isTagged()) {
      entry.put("tags", mesh.triangleCount());
      arrays.add(mesh.tags());
    }
  }

  private static Mesh mesh(JsonObject entry, StoredFile file) throws IOException {
    double[] coordinates = file.doubles(3L * entry.count("vertices"));
    int[] corners = file.ints(3L * entry.count("triangles"));
    int[] tags = entry.has("tags") ? file.ints(corners.length / 3) : new int[corners.length / 3];
    if (IntStream.of(corners).anyMatch(c -> c < 0 || c >= coordinates.length / 3)) {
      throw new IOException("its mesh refers to a vertex that it lacks");
    }
    return new Mesh(coordinates, corners, tags);
  }

  private static Window window(JsonObject entry, StoredFile file) throws IOException {
    return new Window(
        new Vec3(entry.number("x"), entry.number("y"), entry.number("z")),
        entry.has("axis") ? entry.count("axis") : Window.BALL,
        entry.number("core"),
        entry.number("radius"),
        mesh(entry, file));
  }
}
