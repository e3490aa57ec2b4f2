package org.sonobem.hmatrix.tree;

import java.util.List;
import java.util.function.ToIntFunction;
import org.sonobem.api.Vec3;
import org.sonobem.api.mesh.Bounds;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.linalg.BoxTree;

/** How far the hat function of each vertex reaches. */
final class HatExtents {
  /** The corners of each hat's box. */
  final double[] lows;

  final double[] highs;
  private final Mesh mesh;
  private final double[] longestEdge;

  HatExtents(Mesh mesh) {
    this.mesh = mesh;
    lows = mesh.coordinates();
    highs = mesh.coordinates();
    longestEdge = new double[mesh.vertexCount()];
    for (int triangle = 0; triangle < mesh.triangleCount(); triangle++) {
      for (int pair = 0; pair < 6; pair++) {
        int vertex = mesh.corner(triangle, pair / 2);
        int neighbour = mesh.corner(triangle, (pair / 2 + 1 + pair % 2) % 3);
        longestEdge[vertex] =
            Math.max(longestEdge[vertex], mesh.vertex(vertex).distanceTo(mesh.vertex(neighbour)));
        for (int axis = 0; axis < 3; axis++) {
          lows[3 * vertex + axis] =
              Math.min(lows[3 * vertex + axis], mesh.coordinate(neighbour, axis));
          highs[3 * vertex + axis] =
              Math.max(highs[3 * vertex + axis], mesh.coordinate(neighbour, axis));
        }
      }
    }
  }

  /** The cluster of a node and those below it, each on the body that the function names. */
  VertexCluster cluster(BoxTree.Node node, int[] order, ToIntFunction<BoxTree.Node> body) {
    Bounds box = node.box();
    Vec3 centre = box.centre();
    // Of a ball round the hats, about the centre of their bounds.
    double radius = 0;
    double longest = 0;
    for (int i = node.from(); i < node.to(); i++) {
      radius = Math.max(radius, mesh.vertex(order[i]).distanceTo(centre) + longestEdge[order[i]]);
      longest = Math.max(longest, longestEdge[order[i]]);
    }
    double diameter = Math.min(2 * radius, box.diameter());
    List<VertexCluster> children =
        node.children().stream().map(child -> cluster(child, order, body)).toList();
    return new VertexCluster(
        node.from(), node.to(), body.applyAsInt(node), 0, box, diameter, longest, children);
  }
}
