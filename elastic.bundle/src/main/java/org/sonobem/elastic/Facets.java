package org.sonobem.elastic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.Vec3;
import org.sonobem.api.mesh.Mesh;

/**
 * Local operators on a mesh, as loads against its hats. A vector holds its functions one after
 * another. M is Günter's derivative, (Mu)ᵢ = nⱼ ∂ᵢuⱼ − nᵢ ∂ⱼuⱼ, which is constant on a triangle.
 */
final class Facets {
  /** One triangle. Values on it are indexed by function, then by corner. */
  private record Facet(double area, Vec3 normal, List<Vec3> slopes) {
    double load(double[] values, int corner) {
      return area / 12 * (values[0] + values[1] + values[2] + values[corner]);
    }

    /** Of the vector whose components start at this function. */
    Vec3 load(double[][] values, int first, int corner) {
      return new Vec3(
          load(values[first], corner),
          load(values[first + 1], corner),
          load(values[first + 2], corner));
    }

    /** From a corner to the next. */
    Vec3 edge(int from) {
      return slopes.get((from + 2) % 3).cross(normal).times(2 * area);
    }

    /** The integral of a corner's hat times those of an edge's two ends. */
    double bubble(int from, int corner) {
      return area / (corner == (from + 2) % 3 ? 60 : 30);
    }

    Vec3 guenter(double[][] values) {
      Vec3 sum = Vec3.ZERO;
      for (int corner = 0; corner < 3; corner++) {
        sum = sum.plus(vector(values, corner).cross(slopes.get(corner).cross(normal)));
      }
      return sum;
    }
  }

  private interface Form {
    /** Overwrites the loads of one triangle. */
    void integrate(Facet facet, double[][] values, double[][] loads);
  }

  private final Mesh mesh;
  private final List<Facet> facets;

  Facets(Mesh mesh) {
    this.mesh = mesh;
    facets = IntStream.range(0, mesh.triangleCount()).mapToObj(this::facet).toList();
  }

  /** Each function itself. */
  ComplexVector mass(ComplexVector functions) {
    return loads(
        functions,
        functions.size() / mesh.vertexCount(),
        (facet, in, out) -> {
          for (int i = 0; i < 3 * in.length; i++) {
            out[i / 3][i % 3] = facet.load(in[i / 3], i % 3);
          }
        });
  }

  /**
   * From a value f and a slope g: the three components of ∇f + ng, with the gradient along the
   * surface.
   */
  ComplexVector gradient(ComplexVector valueAndSlope) {
    return loads(
        valueAndSlope,
        3,
        (facet, in, out) -> {
          Vec3 along = Vec3.ZERO;
          for (int corner = 0; corner < 3; corner++) {
            along = along.plus(facet.slopes.get(corner).times(in[0][corner] * facet.area / 3));
          }
          for (int corner = 0; corner < 3; corner++) {
            put(out, corner, along.plus(facet.normal.times(facet.load(in[1], corner))));
          }
        });
  }

  /** From g: the three components of ng. */
  ComplexVector alongNormal(ComplexVector function) {
    ComplexVector both = new ComplexVector(2 * function.size());
    both.put(function.size(), function);
    return gradient(both);
  }

  /** From u: n·u. */
  ComplexVector normalPart(ComplexVector field) {
    return loads(
        field,
        1,
        (facet, in, out) ->
            Arrays.setAll(out[0], corner -> facet.normal.dot(facet.load(in, 0, corner))));
  }

  /**
   * From u and τ, with a = τ − 2Mu: the three components of τ − Mu, then n·a, the divergence of a
   * along the surface, and n·u.
   */
  ComplexVector densities(ComplexVector displacementAndTraction) {
    return loads(
        displacementAndTraction,
        6,
        (facet, in, out) -> {
          Vec3 guenter = facet.guenter(in).times(facet.area / 3);
          Vec3 total = Vec3.ZERO;
          for (int corner = 0; corner < 3; corner++) {
            Vec3 single = facet.load(in, 3, corner).minus(guenter);
            put(out, corner, single);
            out[3][corner] = facet.normal.dot(single.minus(guenter));
            out[5][corner] = facet.normal.dot(facet.load(in, 0, corner));
            total = total.plus(single.minus(guenter));
          }
          for (int corner = 0; corner < 3; corner++) {
            out[4][corner] = -facet.slopes.get(corner).dot(total);
          }
        });
  }

  /**
   * What hats miss of a smooth function with the gradient g: a bubble b on each edge, and the steps
   * of n·g. From g to the three components of ∇b + n (n·g), then b and n·g.
   */
  ComplexVector missed(ComplexVector gradient) {
    return loads(
        gradient,
        5,
        (facet, in, out) -> {
          for (int corner = 0; corner < 3; corner++) {
            out[3][corner] = 0;
            out[4][corner] = facet.normal.dot(facet.load(in, 0, corner));
            Vec3 sum = facet.normal.times(out[4][corner]);
            for (int from = 0; from < 3; from++) {
              int to = (from + 1) % 3;
              double height = vector(in, from).minus(vector(in, to)).dot(facet.edge(from)) / 2;
              out[3][corner] += height * facet.bubble(from, corner);
              Vec3 first = facet.slopes.get(from).times(corner == to ? 2 : 1);
              Vec3 second = facet.slopes.get(to).times(corner == from ? 2 : 1);
              sum = sum.plus(first.plus(second).times(height * facet.area / 12));
            }
            put(out, corner, sum);
          }
        });
  }

  /** Its transpose, on a less its projected parts. From u, τ, n·a and div a to three components. */
  ComplexVector missedOf(ComplexVector densities) {
    return loads(
        densities,
        3,
        (facet, in, out) -> {
          Vec3 twice = facet.guenter(in).times(2 * facet.area / 3);
          Vec3[] own = new Vec3[3];
          Arrays.setAll(own, corner -> facet.load(in, 3, corner).minus(twice));
          Vec3[] sums = new Vec3[3];
          Arrays.setAll(
              sums,
              corner ->
                  facet.normal.times(facet.normal.dot(own[corner]) - facet.load(in[6], corner)));
          for (int from = 0; from < 3; from++) {
            int to = (from + 1) % 3;
            double weight =
                facet.slopes.get(from).dot(own[to]) + facet.slopes.get(to).dot(own[from]);
            for (int corner = 0; corner < 3; corner++) {
              weight += in[7][corner] * facet.bubble(from, corner);
            }
            sums[from] = sums[from].plus(facet.edge(from).times(weight / 2));
            sums[to] = sums[to].minus(facet.edge(from).times(weight / 2));
          }
          IntStream.range(0, 3).forEach(corner -> put(out, corner, sums[corner]));
        });
  }

  /**
   * Three components of a field that depends on the point and the normal, by the midpoints of the
   * edges.
   */
  ComplexVector of(BiFunction<Vec3, Vec3, Complex[]> field) {
    int count = mesh.vertexCount();
    ComplexVector loads = new ComplexVector(3 * count);
    for (int edge = 0; edge < 3 * facets.size(); edge++) {
      Facet facet = facets.get(edge / 3);
      int[] ends = {mesh.corner(edge / 3, edge % 3), mesh.corner(edge / 3, (edge + 1) % 3)};
      Complex[] values =
          field.apply(mesh.vertex(ends[0]).plus(mesh.vertex(ends[1])).times(0.5), facet.normal);
      for (int i = 0; i < 6; i++) {
        loads.re()[i / 2 * count + ends[i % 2]] += values[i / 2].getReal() * facet.area / 6;
        loads.im()[i / 2 * count + ends[i % 2]] += values[i / 2].getImaginary() * facet.area / 6;
      }
    }
    return loads;
  }

  private ComplexVector loads(ComplexVector functions, int outputs, Form form) {
    return new ComplexVector(
        loads(functions.re(), outputs, form), loads(functions.im(), outputs, form));
  }

  private double[] loads(double[] functions, int outputs, Form form) {
    int count = mesh.vertexCount();
    double[] loads = new double[outputs * count];
    double[][] in = new double[functions.length / count][3];
    double[][] out = new double[outputs][3];
    for (int triangle = 0; triangle < facets.size(); triangle++) {
      for (int corner = 0; corner < 3; corner++) {
        for (int i = 0; i < in.length; i++) {
          in[i][corner] = functions[i * count + mesh.corner(triangle, corner)];
        }
      }
      form.integrate(facets.get(triangle), in, out);
      for (int corner = 0; corner < 3; corner++) {
        for (int i = 0; i < outputs; i++) {
          loads[i * count + mesh.corner(triangle, corner)] += out[i][corner];
        }
      }
    }
    return loads;
  }

  private Facet facet(int triangle) {
    Vec3 normal = mesh.normal(triangle);
    double area = mesh.area(triangle);
    List<Vec3> slopes = new ArrayList<>();
    for (int i = 0; i < 3; i++) {
      Vec3 edge = mesh.position(triangle, (i + 2) % 3).minus(mesh.position(triangle, (i + 1) % 3));
      slopes.add(normal.cross(edge).times(0.5 / area));
    }
    return new Facet(area, normal, slopes);
  }

  private static Vec3 vector(double[][] values, int corner) {
    return new Vec3(values[0][corner], values[1][corner], values[2][corner]);
  }

  private static void put(double[][] values, int corner, Vec3 vector) {
    values[0][corner] = vector.x();
    values[1][corner] = vector.y();
    values[2][corner] = vector.z();
  }
}
