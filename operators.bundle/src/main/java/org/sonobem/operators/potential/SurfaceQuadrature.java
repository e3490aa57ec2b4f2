package org.sonobem.operators.potential;

import java.util.List;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.Job;
import org.sonobem.api.Vec3;
import org.sonobem.api.operator.Traces;
import org.sonobem.linalg.BoxTree;
import org.sonobem.linalg.BoxTree.Node;
import org.sonobem.operators.quadrature.TriangleRule;

/** A region's triangles in a tree, with the quadrature points that serve distant targets. */
final class SurfaceQuadrature {

  /** The fields of one pair of traces that has its gradient: the value, then x, y and z. */
  static final int WITH_GRADIENT = 4;

  final PotentialRules rules;

  /** If so, each quadrature point stands three times, with a dipole along each axis. */
  final boolean gradients;

  /** Over the centroids. */
  final BoxTree tree;

  final Node root;

  /** In tree order. */
  final Facet[] facets;

  private final TriangleRule[] distantRules;
  private final int[] firstPoint;
  private final double[] reach;
  private final double[] largestRadius;

  SurfaceQuadrature(FacetTree triangles, PotentialRules rules, boolean gradients) {
    this.rules = rules;
    this.gradients = gradients;
    tree = triangles.tree();
    root = triangles.root();
    facets = triangles.facets();
    distantRules = new TriangleRule[facets.length];
    firstPoint = new int[facets.length + 1];
    for (int i = 0; i < facets.length; i++) {

      distantRules[i] = rules.distant(facets[i].radius()).rule();
      firstPoint[i + 1] =
          Math.addExact(firstPoint[i], (gradients ? 3 : 1) * distantRules[i].size());
    }
    reach = new double[tree.nodeCount()];
    largestRadius = new double[tree.nodeCount()];
    measure(root);
  }

  /** Targets this far from a node's box may take its quadrature points for its triangles. */
  double reach(Node node) {
    return reach[node.number()];
  }

  /** A node's triangles stick out of its box by no more than this. */
  double largestRadius(Node node) {
    return largestRadius[node.number()];
  }

  /** Where the quadrature points of a triangle start in the cloud. */
  int firstPoint(int triangle) {
    return firstPoint[triangle];
  }

  int pointCount() {
    return firstPoint[facets.length];
  }

  TriangleRule distantRule(int triangle) {
    return distantRules[triangle];
  }

  int fieldsPerPair() {
    return gradients ? WITH_GRADIENT : 1;
  }

  /** The quadrature points, with the strengths of 𝒱ψ − 𝒦φ. */
  Cloud cloud(List<Traces> traces, Job job) {
    Cloud cloud = new Cloud(pointCount(), traces.size());
    job.forEach(
        3 + 4 * traces.size(),
        (step, worker) -> {
          if (step < 3) {
            place(step, cloud.position[step], cloud.normal[step]);
            return;
          }
          int field = (step - 3) / 4;
          ComplexVector psi = traces.get(field).neumann();
          ComplexVector phi = traces.get(field).dirichlet();
          switch ((step - 3) % 4) {
            case 0 -> weigh(1, psi.re(), cloud.monopoles[field].re());
            case 1 -> weigh(1, psi.im(), cloud.monopoles[field].im());
            case 2 -> weigh(-1, phi.re(), cloud.dipoles[field].re());
            default -> weigh(-1, phi.im(), cloud.dipoles[field].im());
          }
        });
    return cloud;
  }

  private void place(int axis, double[] positions, double[] normals) {
    for (int i = 0; i < facets.length; i++) {
      Vec3[] corners = facets[i].corners();
      TriangleRule rule = distantRules[i];
      for (int q = 0; q < rule.size(); q++) {
        positions[firstPoint[i] + q] =
            rule.interpolate(q, corners[0].get(axis), corners[1].get(axis), corners[2].get(axis));
        normals[firstPoint[i] + q] = facets[i].normal().get(axis);
      }
    }
  }

  private void weigh(double sign, double[] atVertices, double[] strengths) {
    for (int i = 0; i < facets.length; i++) {
      int[] vertices = facets[i].vertices();
      double area = sign * facets[i].area();
      double a = area * atVertices[vertices[0]];
      double b = area * atVertices[vertices[1]];
      double c = area * atVertices[vertices[2]];
      TriangleRule rule = distantRules[i];
      for (int q = 0; q < rule.size(); q++) {
        strengths[firstPoint[i] + q] = rule.weight(q) * rule.interpolate(q, a, b, c);
      }
    }
  }

  private void measure(Node node) {
    int at = node.number();
    for (Node child : node.children()) {
      measure(child);
      reach[at] = Math.max(reach[at], reach(child));
      largestRadius[at] = Math.max(largestRadius[at], largestRadius(child));
    }
    for (int i = node.from(); node.isLeaf() && i < node.to(); i++) {
      double radius = facets[i].radius();
      reach[at] = Math.max(reach[at], radius * rules.distant(radius).reach());
      largestRadius[at] = Math.max(largestRadius[at], radius);
    }
  }
}
