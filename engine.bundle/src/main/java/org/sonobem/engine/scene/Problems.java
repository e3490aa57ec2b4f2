package org.sonobem.engine.scene;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.sonobem.api.Feature;
import org.sonobem.api.formulation.BoundaryCondition;
import org.sonobem.api.formulation.Problem;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.model.Material;
import org.sonobem.api.model.Skin;
import org.sonobem.api.simulation.MeshedBody;
import org.sonobem.linalg.Coincidence;

/** Tells formulations what a scene is. */
final class Problems {
  private Problems() {}

  static Problem of(Scene scene, List<Incidence> incidences) {
    Problem.Builder builder = Problem.builder();
    Set<Integer> sounding = new HashSet<>();
    for (Incidence incidence : incidences) {
      sounding.addAll(incidence.fields().keySet());
      for (int body : incidence.motion().loads().keySet()) {
        builder.vibrating(body);
        sounding.add(scene.outside(body));
      }
    }
    List<Integer> filled = scene.filledRegions();
    for (int region : filled) {
      builder.region(
          scene.medium(region).density(),
          scene.wavenumber(region),
          sounding.contains(region),
          scene.mirrors(region));
    }
    for (int i = 0; i < scene.bodies().size(); i++) {
      MeshedBody body = scene.bodies().get(i);
      int outside = filled.indexOf(scene.outside(i));
      if (scene.isFilled(scene.inside(i))) {
        builder.penetrable(body.mesh(), outside, filled.indexOf(scene.inside(i)));
        continue;
      }
      double density = scene.medium(scene.outside(i)).density();
      List<BoundaryCondition> zones =
          body.skin().zones().stream()
              .map(zone -> condition(zone.material(), scene.frequency(), density))
              .toList();
      if (zones.stream().distinct().count() == 1) {
        builder.impenetrable(body.mesh(), outside, zones.get(0));
      } else {
        builder.impenetrable(
            body.mesh(), outside, condition(body.material(), scene.frequency(), density), zones);
      }
    }
    contacts(scene).forEach(builder::feature);
    return builder.build();
  }

  static Set<Feature> contacts(Scene scene) {
    Set<Feature> features = new HashSet<>();
    if (scene.bodies().stream().anyMatch(body -> body.skin().hasSheets() || body.skin().cavity())) {
      features.add(Feature.SHEETS);
    }
    List<Mesh> meshes =
        scene.bodies().stream()
            .filter(body -> !body.skin().cavity())
            .map(MeshedBody::mesh)
            .toList();
    if (Coincidence.groups(meshes).size() < meshes.size()
        || scene.bodies().stream()
            .anyMatch(
                body -> body.skin().zones().stream().map(Skin.Zone::body).distinct().count() > 1)) {
      features.add(Feature.TOUCHING);
    }
    return features;
  }

  private static BoundaryCondition condition(Material material, double frequency, double density) {
    return switch (material.kind()) {
      case FLUID -> throw new IllegalArgumentException("a medium is no wall");
      case RIGID -> BoundaryCondition.RIGID;
      case SOFT -> BoundaryCondition.SOFT;
      case IMPEDANCE ->
          BoundaryCondition.impedance(((Material.Impedance) material).value(), frequency, density);
    };
  }
}
