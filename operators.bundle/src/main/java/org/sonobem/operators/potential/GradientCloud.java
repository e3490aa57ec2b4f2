package org.sonobem.operators.potential;

import java.util.List;
import org.apache.commons.numbers.complex.Complex;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.Job;
import org.sonobem.api.Vec3;
import org.sonobem.api.operator.Traces;
import org.sonobem.operators.quadrature.TriangleRule;

/**
 * The poles of 𝒱ψ − 𝒦φ and of its gradient. On closed surfaces ∇𝒦φ = k²𝒱(nφ) + curl 𝒱(n × ∇φ),
 * so the gradient needs only the kernel's first derivative, and loses no digits at low frequencies.
 */
final class GradientCloud {
  private static final int BATCH = 1024;

  private final SurfaceQuadrature surface;
  private final Complex minusSquare;
  private final Cloud cloud;

  private GradientCloud(SurfaceQuadrature surface, Complex wavenumber, int pairs) {
    this.surface = surface;
    minusSquare = wavenumber.multiply(wavenumber).negate();
    cloud = new Cloud(surface.pointCount(), SurfaceQuadrature.WITH_GRADIENT * pairs);
  }

  static Cloud of(SurfaceQuadrature surface, Complex wavenumber, List<Traces> traces, Job job) {
    GradientCloud poles = new GradientCloud(surface, wavenumber, traces.size());
    int count = surface.facets.length;
    job.forEach(
        (count + BATCH - 1) / BATCH,
        (batch, worker) -> {
          for (int i = batch * BATCH; i < Math.min(count, (batch + 1) * BATCH); i++) {
            poles.place(i);
            for (int pair = 0; pair < traces.size(); pair++) {
              poles.weigh(i, traces.get(pair), SurfaceQuadrature.WITH_GRADIENT * pair);
            }
          }
        });
    return poles.cloud;
  }

  private void place(int triangle) {
    Vec3[] corners = surface.facets[triangle].corners();
    TriangleRule rule = surface.distantRule(triangle);
    for (int pole = 0; pole < 3 * rule.size(); pole++) {
      int at = surface.firstPoint(triangle) + pole;
      cloud.normal[pole % 3][at] = 1;
      for (int axis = 0; axis < 3; axis++) {
        cloud.position[axis][at] =
            rule.interpolate(
                pole / 3, corners[0].get(axis), corners[1].get(axis), corners[2].get(axis));
      }
    }
  }

  private void weigh(int triangle, Traces traces, int field) {
    Facet facet = surface.facets[triangle];
    TriangleRule rule = surface.distantRule(triangle);
    Vec3 curlRe = facet.curl(traces.dirichlet().re());
    Vec3 curlIm = facet.curl(traces.dirichlet().im());
    for (int q = 0; q < rule.size(); q++) {
      double weight = facet.area() * rule.weight(q);
      Complex phi = interpolated(traces.dirichlet(), facet, rule, q).multiply(weight);
      Complex psi = interpolated(traces.neumann(), facet, rule, q).multiply(weight);
      int at = surface.firstPoint(triangle) + 3 * q;
      cloud.monopoles[field].set(at, psi);
      for (int axis = 0; axis < 3; axis++) {
        int next = (axis + 1) % 3;
        int last = (axis + 2) % 3;
        double normal = facet.normal().get(axis);
        cloud.dipoles[field].set(at + axis, phi.multiply(-normal));
        cloud.monopoles[field + 1 + axis].set(at, phi.multiply(minusSquare).multiply(normal));
        ComplexVector dipoles = cloud.dipoles[field + 1 + axis];
        dipoles.set(at + axis, psi.negate());
        dipoles.re()[at + next] = weight * curlRe.get(last);
        dipoles.im()[at + next] = weight * curlIm.get(last);
        dipoles.re()[at + last] = -weight * curlRe.get(next);
        dipoles.im()[at + last] = -weight * curlIm.get(next);
      }
    }
  }

  private static Complex interpolated(ComplexVector values, Facet facet, TriangleRule rule, int q) {
    int[] at = facet.vertices();
    return Complex.ofCartesian(
        rule.interpolate(q, values.re()[at[0]], values.re()[at[1]], values.re()[at[2]]),
        rule.interpolate(q, values.im()[at[0]], values.im()[at[1]], values.im()[at[2]]));
  }
}
