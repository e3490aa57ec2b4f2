package org.sonobem.hmatrix;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.operator.FarBlock;
import org.sonobem.api.operator.PointFields;
import org.sonobem.hmatrix.tree.Tile;
import org.sonobem.hmatrix.tree.VertexCluster;
import org.sonobem.linalg.block.JointLayout;

/** Prepares each cluster's samples and hats once, for all its blocks. Thread-safe. */
final class ClusterSamples {
  record Sampled(SurfaceSamples samples, PointFields.Hats hats) {}

  private final Mesh mesh;
  private final JointLayout layout;
  private final PointFields fields;
  private final List<List<Integer>> trianglesAt;
  private final Map<VertexCluster, Sampled> prepared = new ConcurrentHashMap<>();

  ClusterSamples(Mesh mesh, JointLayout layout, PointFields fields) {
    this.mesh = mesh;
    this.layout = layout;
    this.fields = fields;
    trianglesAt = Stream.<List<Integer>>generate(ArrayList::new).limit(mesh.vertexCount()).toList();
    for (int corner = 0; corner < 3 * mesh.triangleCount(); corner++) {
      trianglesAt.get(mesh.corner(corner / 3, corner % 3)).add(corner / 3);
    }
  }

  FarBlock.Samples of(Tile.Far tile, double dipoleScale, int expectedRank) {
    Sampled rows = prepared.computeIfAbsent(tile.rows(), this::prepare);
    Sampled columns = prepared.computeIfAbsent(tile.columns(), this::prepare);
    return new FarBlock.Samples(
        new SampledSide(fields, rows, columns, layout.poles(), dipoleScale),
        new SampledSide(fields, columns, rows, layout.poles(), dipoleScale),
        expectedRank);
  }

  private Sampled prepare(VertexCluster cluster) {
    int[] vertices = TileAssembler.vertices(layout, cluster);
    BitSet triangles = new BitSet();
    for (int vertex : vertices) {
      trianglesAt.get(vertex).forEach(triangles::set);
    }
    return new Sampled(
        new SurfaceSamples(mesh, triangles.stream().toArray(), cluster.diameter()),
        fields.hats(vertices));
  }
}
