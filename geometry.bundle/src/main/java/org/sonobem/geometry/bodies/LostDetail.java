package org.sonobem.geometry.bodies;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.sonobem.api.Job;
import org.sonobem.api.Vec3;
import org.sonobem.api.mesh.Landmarks;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.mesh.Relief;
import org.sonobem.api.model.Body;
import org.sonobem.api.model.Material;
import org.sonobem.api.model.Medium;
import org.sonobem.api.model.Skin;
import org.sonobem.geometry.mesh.ParallelLoop;
import org.sonobem.geometry.remesh.PointSet;

/**
 * Foresees, without a solve, how much error a coarser mesh adds by what it smooths away. Bumps act
 * as a layer as thick as their roughness. That counts beside the wavelength or the body's size, and
 * far more near where sound starts or is heard.
 */
final class LostDetail {
  /** A place near which the field is strong, and the least area that it spreads over. */
  private record Centre(Vec3 place, double area) {}

  private final PointSet listeners;
  private final boolean vibrates;
  private final Job job;

  /** By a part's origin: the last mesh that was tested in its place. */
  private final IdentityHashMap<Body.Origin, Map.Entry<Mesh, Relief>> latest =
      new IdentityHashMap<>();

  LostDetail(Landmarks landmarks, boolean vibrates, Job job) {
    List<Vec3> points =
        Stream.concat(landmarks.sources().stream(), landmarks.probes().stream()).toList();
    listeners = new PointSet(points);
    this.vibrates = vibrates;
    this.job = job;
  }

  Relief relief(Part part, Mesh mesh, boolean turned) {
    Map.Entry<Mesh, Relief> known = latest.get(part.origin());
    return known != null && !turned && known.getKey().equals(mesh)
        ? known.getValue()
        : Reliefs.of(part, mesh, turned, job);
  }

  /** The relative error that each triangle of a part's new mesh adds. */
  double[] errors(Part part, Mesh mesh, Medium outside, double frequency) {
    Relief relief = relief(part, mesh, false);
    latest.put(part.origin(), Map.entry(mesh, relief));
    double area = mesh.area();
    Material material = part.body().material();
    double wavenumber =
        Math.max(
            2 * Math.PI / Sizes.wavelength(material, outside, frequency),
            Math.sqrt(4 * Math.PI / area));
    double reflected =
        switch (material.kind()) {
          case FLUID ->
              (((Medium) material).density() - outside.density())
                  / (((Medium) material).density() + outside.density());
          case RIGID, SOFT, IMPEDANCE, ELASTIC -> 1;
        };
    List<Centre> patches = vibrates ? patches(part.skin(), mesh) : List.of();
    double[] errors = new double[mesh.triangleCount()];
    ParallelLoop.forEach(
        errors.length,
        job,
        triangle -> {
          Vec3 place = mesh.centroid(triangle);
          double spread = Math.min(area, hemisphere(listeners.distance(place, Math.sqrt(area))));
          for (Centre patch : patches) {
            spread = Math.min(spread, patch.area + hemisphere(patch.place.distanceTo(place)));
          }
          double share = mesh.area(triangle) / (spread + mesh.area(triangle));
          double layer = relief.roughness(triangle) + relief.folds(triangle);
          errors[triangle] = Math.abs(reflected) * wavenumber * layer * share;
        });
    return errors;
  }

  private static List<Centre> patches(Skin skin, Mesh mesh) {
    List<Centre> centres = new ArrayList<>();
    for (int tag : skin.tags(zone -> !zone.patches().isEmpty())) {
      Mesh patch = mesh.where(triangle -> mesh.tag(triangle) == tag);
      if (patch.triangleCount() > 0) {
        centres.add(new Centre(patch.bounds().centre(), patch.area()));
      }
    }
    return centres;
  }

  private static double hemisphere(double radius) {
    return 2 * Math.PI * radius * radius;
  }
}
