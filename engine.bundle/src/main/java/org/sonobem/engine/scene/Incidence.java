package org.sonobem.engine.scene;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.InputException;
import org.sonobem.api.Job;
import org.sonobem.api.Text;
import org.sonobem.api.Vec3;
import org.sonobem.api.field.IncidentField;
import org.sonobem.api.field.Parameters;
import org.sonobem.api.field.Propagation;
import org.sonobem.api.field.SourceType;
import org.sonobem.api.mesh.Location;
import org.sonobem.api.mesh.Mirror;
import org.sonobem.api.mesh.Mirrors;
import org.sonobem.api.simulation.MeshedBody;
import org.sonobem.engine.registry.Plugin;
import org.sonobem.engine.registry.Toolkit;

/**
 * An excitation placed in a scene.
 *
 * @param fields the incident field of each region that has an emitter
 * @param motion that of the walls
 * @param sites points on the emitters
 */
public record Incidence(
    Excitation excitation,
    Map<Integer, IncidentField> fields,
    Motion motion,
    List<Vec3> sites,
    List<String> warnings) {
  /** In elements. */
  private static final double TOO_CLOSE = 0.5;

  /** Finds the region of each emitter, and refuses one that touches or crosses a surface. */
  public static Incidence of(Excitation excitation, Scene scene, Toolkit tools, Job job) {
    Map<Integer, List<IncidentField>> parts = new TreeMap<>();
    List<Vec3> allSites = new ArrayList<>();
    Set<String> warnings = new LinkedHashSet<>();
    double spacing =
        scene.bodies().stream()
            .map(MeshedBody::mesh)
            .mapToDouble(mesh -> Math.sqrt(mesh.area() / mesh.vertexCount()))
            .min()
            .orElseThrow();
    for (Excitation.Member member : excitation.radiators()) {
      List<Vec3> sites = member.type().call(type -> List.copyOf(member.emitter().sites(spacing)));
      if (!sites.stream().allMatch(Vec3::isFinite)) {
        throw member.type().failure("placed a source at NaN or infinity");
      }
      requireInFront(excitation.name(), member, sites, scene.mirrors(), warnings);
      int region =
          sites.isEmpty()
              ? 0
              : region(
                  excitation.name(), member, scene.regions().locate(sites, job), scene, warnings);
      Propagation propagation =
          new Propagation(
              scene.frequency(),
              scene.medium(region).density(),
              scene.wavenumber(region),
              tools.kernel().service());
      IncidentField field =
          member.type().call(tools.helpers(), type -> member.emitter().field(propagation));
      parts
          .computeIfAbsent(region, key -> new ArrayList<>())
          .add(new GuardedField(member.type(), tools.helpers(), field));
      allSites.addAll(sites);
    }
    Map<Integer, IncidentField> fields = new TreeMap<>();
    parts.forEach(
        (region, list) ->
            fields.put(
                region,
                scene.mirrors(region).isEmpty()
                    ? IncidentField.sum(list)
                    : new MirroredField(IncidentField.sum(list), scene.mirrors(region))));
    return new Incidence(
        excitation, fields, Motion.of(excitation, scene), allSites, List.copyOf(warnings));
  }

  private static void requireInFront(
      String name,
      Excitation.Member member,
      List<Vec3> sites,
      Mirrors mirrors,
      Set<String> warnings) {
    double rounding = 1e-12 * sites.stream().mapToDouble(Vec3::length).max().orElse(0);
    for (Mirror mirror : mirrors.all()) {
      if (sites.stream().anyMatch(site -> mirror.height(site) < -rounding)) {
        throw misplaced(
            name, member, "behind the " + mirror + ". Move it in front: the mirror adds its image");
      }
      if (!sites.isEmpty() && sites.stream().allMatch(site -> mirror.height(site) <= rounding)) {
        if (mirror.soft()) {
          throw misplaced(
              name,
              member,
              "on the " + mirror + ", where its image cancels it. Move it off the mirror");
        }
        if (sites.size() > 1) {
          warnings.add(
              "Source "
                  + Text.quoted(name)
                  + " lies in the "
                  + mirror
                  + ", so its image doubles it. A transducer has a baffle of its own: if the mirror is that baffle, halve its amplitude.");
        }
      }
    }
  }

  private static int region(
      String name,
      Excitation.Member member,
      List<Location> sites,
      Scene scene,
      Set<String> warnings) {
    Location nearest = Collections.min(sites, Comparator.comparingDouble(scene::clearance));
    String body = "body " + Text.quoted(scene.bodies().get(nearest.body()).name());
    int region = Scene.region(nearest);
    boolean crosses = sites.stream().anyMatch(site -> Scene.region(site) != region);
    if (crosses || scene.clearance(nearest) < Scene.ON_SURFACE) {
      throw misplaced(
          name,
          member,
          (crosses ? "across" : "on")
              + " the surface of "
              + body
              + ", at "
              + Text.point(nearest.nearest())
              + ". Move it off the surface, best by an element's size, which is "
              + Text.number(scene.elementSize(nearest.body(), nearest.triangle()))
              + " m there");
    }
    if (scene.topology().solid(region).isPresent()) {
      throw misplaced(
          name,
          member,
          "inside the elastic solid "
              + Text.quoted(scene.topology().name(region))
              + ", and a source must be in a fluid. Move it out, or put it in a cavity");
    }
    if (!scene.isFilled(region)) {
      String holder = Text.quoted(scene.topology().name(region));
      throw misplaced(
          name, member, "inside body " + holder + ", which no sound enters. Move it out");
    }
    if (scene.clearance(nearest) < TOO_CLOSE) {
      warnings.add(
          "At "
              + Text.frequency(scene.frequency())
              + ", source "
              + Text.quoted(name)
              + " is only "
              + Text.number(scene.clearance(nearest))
              + " elements from "
              + body
              + ", whose mesh cannot follow its field. Give the body an element_size under "
              + Text.number(nearest.distance())
              + " m, or move the source.");
    }
    return region;
  }

  private static InputException misplaced(String name, Excitation.Member member, String where) {
    Parameters parameters = member.emission().source().parameters();
    return parameters.has("position")
        ? parameters.invalid("position", "puts source " + Text.quoted(name) + " " + where)
        : new InputException("source " + Text.quoted(name) + " lies " + where);
  }

  /** Names the source type when its field throws. */
  private record GuardedField(Plugin<SourceType> type, List<Plugin<?>> helpers, IncidentField field)
      implements IncidentField {
    @Override
    public void evaluate(
        double[] points, ComplexVector pressure, @Nullable ComplexVector gradient) {
      type.run(helpers, it -> field.evaluate(points, pressure, gradient));
    }

    @Override
    public double clearance(Vec3 point) {
      return type.call(helpers, it -> field.clearance(point));
    }
  }
}
