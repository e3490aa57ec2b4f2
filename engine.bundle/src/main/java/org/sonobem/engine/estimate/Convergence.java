package org.sonobem.engine.estimate;

import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.simulation.MeshedBody;
import org.sonobem.api.simulation.Scene;
import org.sonobem.engine.scene.Scenes;
import org.sonobem.engine.session.Session;

/**
 * How the error changes from one mesh of a scene to another.
 *
 * @param scale the other's elements over this one's
 * @param edgeShare how much of the error is taken to come from sharp edges that have no rows
 */
record Convergence(double scale, double edgeShare) {
  /** The error goes with the element size to a power from that at a right angle to this. */
  private static final double EDGE_ORDER = 4.0 / 3;

  private static final double HIGHEST_ORDER = 4;

  /** The least without such edges. Roughness falls more slowly near sources and along rows. */
  private static final double SMOOTH_ORDER = 2.3;

  private static final double FEW_EDGES = 0.05;

  /** Meshes that are nearly alike say nothing of the order. */
  private static final double LEAST_CHANGE = 0.3;

  /** One solution on one of the meshes. */
  record Sample(ComparisonPoints.Reading reading, double roughness) {}

  static Convergence between(Scene scene, Scene other, Session session) {
    double vertices = scene.vertexCount();
    double lined =
        session
            .geometry()
            .lined(
                scene.bodies().stream().map(MeshedBody::mesh).toList(),
                scene.mirrors(),
                session.job())
            .stream()
            .mapToInt(Mesh::vertexCount)
            .sum();
    return new Convergence(Scenes.coarseness(other, scene), 1 - vertices / lined);
  }

  /** Whether the meshes differ enough to show the whole error. */
  boolean isTelling() {
    return Math.abs(Math.pow(scale, EDGE_ORDER) - 1) > LEAST_CHANGE;
  }

  /** Of the first reading. Roughness tells the order, but for what hides at edges. */
  double error(Sample own, Sample other) {
    double order = Math.log(other.roughness() / own.roughness()) / Math.log(scale);
    double least = edgeShare > FEW_EDGES ? EDGE_ORDER : SMOOTH_ORDER;
    order = order > least ? Math.min(HIGHEST_ORDER, order) : least;
    double growth =
        edgeShare * Math.pow(scale, EDGE_ORDER) + (1 - edgeShare) * Math.pow(scale, order);
    return own.reading.distanceTo(other.reading) / Math.max(LEAST_CHANGE, Math.abs(growth - 1));
  }
}
