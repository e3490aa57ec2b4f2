package org.sonobem.api.field;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.complex.Complex;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.Vec3;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.model.ElasticMedium;

/**
 * The state of a solid on a surface. Each vector holds x at all vertices, then y, then z.
 *
 * @param displacement in m
 * @param traction in Pa: the stress times the mesh's normal
 */
public record Deformation(ComplexVector displacement, ComplexVector traction) {
  /** For each triangle, the peak von Mises stress of a solid that it bounds, in Pa. */
  public double[] vonMises(Mesh mesh, ElasticMedium material, double frequency) {
    Complex shear = material.shearModulus(frequency);
    Complex longitudinal = material.longitudinalModulus(frequency);
    return IntStream.range(0, mesh.triangleCount())
        .mapToDouble(
            triangle -> material.vonMises(strain(mesh, triangle, shear, longitudinal), frequency))
        .toArray();
  }

  /**
   * In the triangle's own axes, the normal last. Hooke's law gives what the surface does not show.
   */
  private Complex[][] strain(Mesh mesh, int triangle, Complex shear, Complex longitudinal) {
    Vec3 normal = mesh.normal(triangle);
    Vec3 along = mesh.position(triangle, 1).minus(mesh.position(triangle, 0)).unit();
    List<Vec3> axes = List.of(along, normal.cross(along), normal);
    Complex[][] strain = new Complex[3][3];
    Stream.of(strain).forEach(row -> Arrays.fill(row, Complex.ZERO));
    for (int corner = 0; corner < 3; corner++) {
      int vertex = mesh.corner(triangle, corner);
      Vec3 edge =
          mesh.position(triangle, (corner + 2) % 3)
              .minus(mesh.position(triangle, (corner + 1) % 3));
      Vec3 slope = normal.cross(edge).times(0.5 / mesh.area(triangle));
      for (int i = 0; i < 3; i++) {
        strain[i][2] =
            strain[i][2].add(
                component(traction, vertex, axes.get(i))
                    .divide(i < 2 ? shear : longitudinal)
                    .divide(3));
        for (int j = 0; i < 2 && j < 2; j++) {
          strain[i][j] =
              strain[i][j].add(
                  component(displacement, vertex, axes.get(i)).multiply(slope.dot(axes.get(j))));
        }
      }
    }
    Complex thinning = shear.multiply(2).divide(longitudinal).subtract(1);
    strain[2][2] = strain[2][2].add(thinning.multiply(strain[0][0].add(strain[1][1])));
    return strain;
  }

  private static Complex component(ComplexVector field, int vertex, Vec3 axis) {
    return IntStream.range(0, 3)
        .mapToObj(i -> field.get(i * field.size() / 3 + vertex).multiply(axis.get(i)))
        .reduce(Complex.ZERO, Complex::add);
  }
}
