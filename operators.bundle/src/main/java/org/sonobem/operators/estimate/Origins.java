package org.sonobem.operators.estimate;

import java.util.List;
import org.sonobem.api.Job;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.operator.Traces;

/**
 * Where in one region a solution's error comes from. A place adds to the error of a far value by
 * the product of two energies' roots: what the solution misses there, and what the wave from that
 * value's place would miss. That wave is not known, and is taken to be equally loud everywhere.
 */
final class Origins {
  private Origins() {}

  /** Adds the share of each triangle to its body's. */
  static void add(
      Boundary boundary,
      Unevenness unevenness,
      List<Traces> solution,
      List<double[]> shares,
      Job job) {
    Mesh mesh = boundary.mesh;
    Traces traces = boundary.traces(solution);
    double wavenumber = boundary.scale();
    double level =
        Math.hypot(traces.dirichlet().norm(), traces.neumann().norm() / wavenumber)
            / Math.sqrt(mesh.vertexCount());
    boundary.forEachHinge(
        hinge -> {
          Hinge.Bend real = boundary.bend(hinge, traces.dirichlet().re(), traces.neumann().re());
          Hinge.Bend imaginary =
              boundary.bend(hinge, traces.dirichlet().im(), traces.neumann().im());
          double fold = hinge.fold() * hinge.fold();
          double lost = 0;
          for (int triangle : hinge.triangles()) {
            lost += unevenness.lost(triangle) * mesh.area(triangle) / 3;
          }
          double missed =
              lost * (real.squaredGradient() + imaginary.squaredGradient())
                  + hinge.energy() * (real.squaredDefect(hinge) + imaginary.squaredDefect(hinge));
          double passing =
              lost + hinge.energy() * (fold + Math.pow(wavenumber * hinge.width(), 2) / 2);
          double share = Math.sqrt(missed * passing) * wavenumber * level / boundary.density();
          for (int triangle : hinge.triangles()) {
            shares.get(boundary.body(triangle))[boundary.inBody(triangle)] += share / 2;
          }
        },
        job);
  }
}
