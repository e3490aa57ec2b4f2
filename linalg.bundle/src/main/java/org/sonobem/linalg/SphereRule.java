package org.sonobem.linalg;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.Vec3;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.mesh.Mirrors;

/** Directions on circles round z, with weights that integrate the power of a far field. */
public record SphereRule(List<Vec3> directions, double[] weights, double spacing) {
  /** For a far field up to a degree. Directions that lead into a mirror are left out. */
  public static SphereRule of(int degree, Mirrors mirrors) {
    int side = degree / 2 + 1;
    GaussRule latitudes = new GaussRule(2 * side);
    List<Vec3> directions = new ArrayList<>();
    DoubleStream.Builder weights = DoubleStream.builder();
    for (int i = 0; i < 8 * side * side; i++) {
      double z = 2 * latitudes.node(i % (2 * side)) - 1;
      int meridian = i / (2 * side);
      double angle = (meridian + 0.5) * Math.PI / (2 * side);
      double ring = Math.sqrt(1 - z * z);
      Vec3 direction = new Vec3(ring * Math.cos(angle), ring * Math.sin(angle), z);
      if (mirrors.away(direction).equals(direction)) {
        directions.add(direction);
        weights.add(latitudes.weight(i % (2 * side)) * Math.PI / side);
      }
    }
    return new SphereRule(directions, weights.build().toArray(), Math.PI / (2 * side));
  }

  /**
   * The degree beyond which the far field of these meshes, about a centre, has nothing that counts.
   */
  public static int degree(List<Mesh> meshes, Vec3 centre, double wavenumber) {
    double radius = 0;
    for (Mesh mesh : meshes) {
      for (int vertex = 0; vertex < mesh.vertexCount(); vertex++) {
        radius = Math.max(radius, mesh.vertex(vertex).distanceTo(centre));
      }
    }
    return degree(wavenumber * radius);
  }

  /** The same within a ball whose radius is so many radians. */
  public static int degree(double size) {
    return (int) Math.min(1e6, Math.ceil(size + 4 * Math.cbrt(size) + 3));
  }

  /** About how many directions a degree takes. */
  public static double size(int degree) {
    return 2.0 * degree * degree;
  }

  /** ∫ |F|². */
  public double power(ComplexVector far) {
    return IntStream.range(0, weights.length)
        .mapToDouble(i -> weights[i] * far.get(i).norm())
        .sum();
  }

  /** ∫ |F|² times the direction. */
  public Vec3 momentum(ComplexVector far) {
    return IntStream.range(0, weights.length)
        .mapToObj(i -> directions.get(i).times(weights[i] * far.get(i).norm()))
        .reduce(Vec3.ZERO, Vec3::plus);
  }
}
