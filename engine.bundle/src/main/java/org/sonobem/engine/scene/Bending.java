package org.sonobem.engine.scene;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.sonobem.api.Text;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.mesh.Regions;
import org.sonobem.api.model.ElasticMedium;

/**
 * The elements that a solid's walls need. Linear ones make a wall of thickness t too stiff for a
 * bending wave of wavenumber m, by about m·h⁴ / 12t³, and so move its resonances.
 */
final class Bending {
  /** Of m·h⁴ / t³. */
  private static final double STIFFENING = 0.25;

  /** A solid whose m times its radius is less than this is far below its first resonance. */
  private static final double SLOW = 1;

  /** Elements so many times too large get a warning. */
  private static final double TOO_LARGE = 1.5;

  private Bending() {}

  /** The largest element of each part that bounds a solid, by its name, in metres. */
  static Map<String, Double> limits(
      List<Part> parts, List<Mesh> meshes, Regions regions, double frequency) {
    Map<String, Double> limits = new HashMap<>();
    for (int solid :
        IntStream.range(0, parts.size()).filter(i -> parts.get(i).isSolid()).toArray()) {
      List<Integer> faces =
          IntStream.range(0, parts.size())
              .filter(i -> i == solid || regions.parent(i) == solid)
              .boxed()
              .toList();
      double limit =
          limit(
              (ElasticMedium) parts.get(solid).body().material(),
              faces.stream().map(meshes::get).toList(),
              frequency);
      faces.forEach(face -> limits.merge(parts.get(face).name(), limit, Math::min));
    }
    return limits;
  }

  /** One for each solid whose elements are too large. */
  static List<String> warnings(Scene scene) {
    List<String> warnings = new ArrayList<>();
    for (int region : scene.solidRegions()) {
      List<Mesh> faces = scene.meshes(region);
      double limit = limit(scene.topology().solid(region).orElseThrow(), faces, scene.frequency());
      if (faces.stream()
          .anyMatch(mesh -> mesh.vertexCount() < Sizes.vertices(mesh.area(), TOO_LARGE * limit))) {
        warnings.add(
            "At "
                + Text.frequency(scene.frequency())
                + ", the elements of body "
                + Text.quoted(scene.topology().name(region))
                + " make its walls too stiff in bending, which error_estimate may not see. Give its surfaces an element_size of "
                + Text.number(limit)
                + " m.");
      }
    }
    return warnings;
  }

  private static double limit(ElasticMedium solid, List<Mesh> faces, double frequency) {
    DoubleSummaryStatistics volumes =
        faces.stream().mapToDouble(mesh -> Math.abs(mesh.volume())).summaryStatistics();
    double thickness =
        2
            * (2 * volumes.getMax() - volumes.getSum())
            / faces.stream().mapToDouble(Mesh::area).sum();
    double plateSpeed =
        2
            * solid.shearSpeed()
            * Math.sqrt(1 - Math.pow(solid.shearSpeed() / solid.longitudinal().speed(), 2));
    double wavenumber =
        Math.sqrt(2 * Math.PI * frequency * Math.sqrt(12) / (thickness * plateSpeed));
    double radius =
        faces.stream().mapToDouble(mesh -> mesh.bounds().diameter()).max().orElseThrow() / 2;
    return wavenumber * radius < SLOW
        ? Double.POSITIVE_INFINITY
        : Math.pow(STIFFENING * Math.pow(thickness, 3) / wavenumber, 0.25);
  }
}
