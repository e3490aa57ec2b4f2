package org.sonobem.geometry.bodies;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.mesh.RemeshRequest;
import org.sonobem.api.model.Body;
import org.sonobem.api.model.Case;
import org.sonobem.api.model.Material;
import org.sonobem.api.model.Medium;
import org.sonobem.api.model.MeshOptions;
import org.sonobem.api.model.Skin;

/** What the zones of a part ask of its mesh beyond one element size. */
record PatchSizes(Case problem, Fineness fineness) {
  /** An element spans at most this share of the root of a patch's area. */
  private static final double ACROSS = 0.2;

  /** A patch whose elements are this many times too large is remeshed. */
  private static final double SLACK = 1.6;

  /** A wall is nearly soft under this share of the medium's own impedance. */
  private static final double NEARLY_SOFT = 0.3;

  /** The decision for a part, with the sizes of its patches and the rows at its rims. */
  RemeshPolicy.Decision completed(
      RemeshPolicy.Decision decision, Part part, double size, Medium outside) {
    Skin skin = part.skin();
    Mesh mesh = decision.request().body();
    Set<Integer> soft = softTags(skin, outside);
    if (part.fitting() == Part.Fitting.NONE
        || problem.mesh().remesh() == MeshOptions.Remesh.NEVER) {
      return decision;
    }
    double[] areas = new double[skin.zones().size()];
    int[] counts = new int[areas.length];
    for (int triangle = 0; triangle < mesh.triangleCount(); triangle++) {
      areas[mesh.tag(triangle)] += mesh.area(triangle);
      counts[mesh.tag(triangle)]++;
    }
    Map<Integer, Double> sizes = new HashMap<>();
    boolean coarse = false;
    for (int tag = 0; tag < areas.length; tag++) {
      double own = size(skin, tag, areas);
      if (own < size) {
        sizes.put(tag, own);
        coarse |= 2 * Sizes.vertices(areas[tag], SLACK * own) > counts[tag];
      }
    }
    Optional<String> reason = decision.reason();
    if (part.fitting() == Part.Fitting.DRAFT || coarse) {
      reason = reason.or(() -> Optional.of("its elements must suit its patches"));
    }
    if (skin.hasSheets() || (!soft.isEmpty() && soft.size() < areas.length)) {
      reason = reason.or(() -> Optional.of("its rims need narrow rows"));
    }
    RemeshRequest request =
        reason.isPresent() && decision.reason().isEmpty()
            ? RemeshRequest.to(mesh, size, part.sizing()).scaled(fineness.scale(part.sizing()))
            : decision.request();
    return new RemeshPolicy.Decision(request.withTags(sizes, soft), reason);
  }

  /** Those whose rims the field meets as it does a soft patch's, for a skin at one frequency. */
  static Set<Integer> softTags(Skin skin, Medium outside) {
    return skin.tags(
        zone ->
            switch (zone.material().kind()) {
              case FLUID, ELASTIC, RIGID -> false;
              case SOFT -> true;
              case IMPEDANCE ->
                  !zone.material().permeable()
                      && ((Material.Impedance) zone.material()).value().abs()
                          < NEARLY_SOFT * outside.density() * outside.speed();
            });
  }

  private double size(Skin skin, int tag, double[] areas) {
    Skin.Zone zone = skin.zones().get(tag);
    int place = problem.bodyNames().indexOf(zone.body());
    if (place < 0) {
      // A scan's pocket is none of the case's bodies.
      return Double.POSITIVE_INFINITY;
    }
    Body body = problem.bodies().get(place);
    double size = body.elementSize().orElse(Double.POSITIVE_INFINITY) * body.unit().metres();
    for (String patch : zone.patches()) {
      double area =
          skin.tags(it -> it.body().equals(zone.body()) && it.patches().contains(patch)).stream()
              .mapToDouble(it -> areas[it])
              .sum();
      size = Math.min(size, ACROSS * fineness.scale() * Math.sqrt(area));
    }
    return size;
  }
}
