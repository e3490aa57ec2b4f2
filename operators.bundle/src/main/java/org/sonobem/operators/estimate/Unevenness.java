package org.sonobem.operators.estimate;

import java.util.List;
import org.sonobem.api.Job;
import org.sonobem.api.mesh.Relief;

/** Tells the facets that the user gave from those that stand for a smooth shape, by the relief. */
final class Unevenness {
  /** Relief of this share of the facets' own roughness shows that they are not the user's. */
  private static final double SMOOTH_FROM = 1.0 / 3;

  /** Beyond this multiple of it, relief is detail that the mesh has lost. */
  private static final double LOST_FROM = 2;

  private final Boundary boundary;
  private final List<Relief> relief;

  /** For each triangle, the roughness of the folds round it, as a {@link Relief} measures it. */
  private final double[] facets;

  Unevenness(Boundary boundary, List<Relief> relief, Job job) {
    this.boundary = boundary;
    this.relief = relief;
    facets = new double[boundary.mesh.triangleCount()];
    boundary.forEachHinge(this::add, job);
  }

  /** How far the given surface lies into the region. */
  double offset(int triangle) {
    return boundary.side(triangle)
        * relief.get(boundary.body(triangle)).offset(boundary.inBody(triangle));
  }

  /** From 1 where a fold is the user's, to 0 where it stands for a smooth shape. */
  double given(Hinge hinge) {
    return (given(hinge.first()) + given(hinge.second())) / 2;
  }

  /**
   * From 0 for a fold like those round it, as on a curved surface, to 1 for a crease between flats.
   */
  double isolation(Hinge hinge) {
    double share = 1;
    for (int triangle : hinge.triangles()) {
      share =
          Math.min(share, folded(hinge, triangle) / Math.max(Double.MIN_NORMAL, facets[triangle]));
    }
    return given(hinge) * Math.pow(Math.max(0, (3 * share - 1) / 2), 2);
  }

  /** The roughness of the detail that the mesh lacks. */
  double lost(int triangle) {
    double folds = relief.get(boundary.body(triangle)).folds(boundary.inBody(triangle));
    return Math.max(
        (1 - given(triangle)) * folds, measured(triangle) - LOST_FROM * facets[triangle]);
  }

  private double given(int triangle) {
    double measured = measured(triangle);
    return measured == 0 ? 1 : Math.max(0, 1 - measured / (SMOOTH_FROM * facets[triangle]));
  }

  private double measured(int triangle) {
    return relief.get(boundary.body(triangle)).roughness(boundary.inBody(triangle));
  }

  private void add(Hinge hinge) {
    for (int triangle : hinge.triangles()) {
      facets[triangle] += folded(hinge, triangle);
    }
  }

  private double folded(Hinge hinge, int triangle) {
    return hinge.energy() * hinge.fold() * hinge.fold() / boundary.mesh.area(triangle);
  }
}
