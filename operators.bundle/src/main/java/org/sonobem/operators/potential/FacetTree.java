package org.sonobem.operators.potential;

import java.util.Arrays;
import java.util.List;
import org.sonobem.api.Job;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.linalg.BoxTree;

/**
 * The triangles of some surfaces, in the order of a tree over their centroids.
 *
 * @param root that tree as objects
 */
record FacetTree(BoxTree tree, BoxTree.Node root, Facet[] facets) {
  private static final int LEAF_TRIANGLES = 24;

  static FacetTree of(List<Mesh> surfaces) {
    Mesh mesh = Mesh.join(surfaces);
    double[] centroids = new double[3 * mesh.triangleCount()];
    for (int i = 0; i < centroids.length; i++) {
      for (int corner = 0; corner < 3; corner++) {
        centroids[i] += mesh.coordinate(mesh.corner(i / 3, corner), i % 3) / 3;
      }
    }
    BoxTree tree = new BoxTree(centroids, centroids, LEAF_TRIANGLES, Job.serial());
    Facet[] facets = new Facet[mesh.triangleCount()];
    Arrays.setAll(facets, i -> Facet.of(mesh, tree.item(i)));
    return new FacetTree(tree, tree.nodes(BoxTree.ROOT), facets);
  }
}
