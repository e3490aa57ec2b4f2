package org.sonobem.hmatrix;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.Job;
import org.sonobem.api.PluginException;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.operator.BoundaryOperator;
import org.sonobem.api.operator.Compressor;
import org.sonobem.api.operator.FarBlock;
import org.sonobem.api.operator.GalerkinEntries;
import org.sonobem.api.operator.LowRank;
import org.sonobem.api.operator.OperatorRequest;
import org.sonobem.hmatrix.tree.Tile;
import org.sonobem.hmatrix.tree.VertexCluster;
import org.sonobem.linalg.Vectors;
import org.sonobem.linalg.block.BlockOperator;
import org.sonobem.linalg.block.EntryPanel;
import org.sonobem.linalg.block.JointLayout;
import org.sonobem.linalg.block.LowRankBlock;
import org.sonobem.linalg.block.NarrowPanel;
import org.sonobem.linalg.block.PlacedBlock;
import org.sonobem.linalg.block.SymmetricBlock;

/** Computes and packs the entries of tiles. Thread-safe. */
final class TileAssembler {
  private final OperatorRequest request;
  private final JointLayout layout;
  private final GalerkinEntries entries;
  private final Compressor compressor;
  private final CostModel costs;
  private final Optional<ClusterSamples> clusterSamples;

  private final IntUnaryOperator places;

  /** The blocks are placed where {@code places} puts their positions in the vectors. */
  TileAssembler(
      OperatorRequest request,
      Mesh mesh,
      GalerkinEntries entries,
      CostModel costs,
      IntUnaryOperator places) {
    this.places = places;
    this.request = request;
    this.layout = costs.layout();
    this.entries = entries;
    String none = "The backend 'hmatrix' needs a compressor, and none is installed.";
    compressor = request.compressor().orElseThrow(() -> new PluginException(none));
    this.costs = costs;
    clusterSamples = entries.pointFields().map(fields -> new ClusterSamples(mesh, layout, fields));
  }

  /** One block for each group of equal tiles, all stored together. */
  PlacedBlock[] assemble(List<List<Tile>> groups, Job job) {
    PlacedBlock[] blocks = new PlacedBlock[groups.size()];
    for (int index = 0; index < blocks.length; index++) {
      job.checkCancelled();
      List<Tile> group = groups.get(index);
      blocks[index] =
          new PlacedBlock(assemble(group.get(0)), group.stream().map(this::place).toList());
    }
    BlockOperator.storeTogether(List.of(blocks));
    return blocks;
  }

  private PlacedBlock.Place place(Tile tile) {
    return new PlacedBlock.Place(
        places.applyAsInt(tile.rows().from()), places.applyAsInt(tile.columns().from()));
  }

  private SymmetricBlock assemble(Tile tile) {
    return tile instanceof Tile.Near near ? entries(near) : factors((Tile.Far) tile);
  }

  private SymmetricBlock entries(Tile.Near tile) {
    int[] columns =
        tile.leaves().stream().flatMapToInt(leaf -> Arrays.stream(vertices(leaf))).toArray();
    double share = tile.weight(request.mirrors());
    Map<BoundaryOperator, ComplexVector> block =
        entries.block(vertices(tile.rows()), columns, layout.operators());
    int first = tile.columns().from();
    int origin = places.applyAsInt(first);
    int[] offsets =
        Arrays.stream(tile.columnOffsets())
            .map(it -> places.applyAsInt(first + it) - origin)
            .toArray();
    return costs.isNarrow(tile)
        ? new NarrowPanel(layout, block, offsets, share)
        : new EntryPanel(
            layout, block, offsets, share, LowRankBlock.widePrecision(request.tolerance()));
  }

  private SymmetricBlock factors(Tile.Far tile) {
    // A derivative scales the kernel by the wavenumber, or by the inverse distance at low
    // frequency.
    double dipoleScale = 1 / Math.hypot(request.wavenumber().abs(), 1.5 / tile.distance());
    Optional<FarBlock.Samples> samples =
        clusterSamples.map(it -> it.of(tile, dipoleScale, costs.rank(tile)));
    int[] rows = vertices(tile.rows());
    int[] columns = vertices(tile.columns());
    JointBlock block = new JointBlock(entries, rows, columns, layout.poles(), dipoleScale, samples);
    LowRank factors = compressor.compress(block, request.tolerance());
    if (factors.left().stream().anyMatch(column -> column.size() != block.rowCount())
        || factors.right().stream().anyMatch(column -> column.size() != block.columnCount())) {
      throw failure("its factors do not have the block's size");
    }
    double weight = tile.weight(request.mirrors());
    if (weight != 1) {
      factors.left().forEach(column -> Vectors.scale(column, weight));
    }
    try {
      return new LowRankBlock(factors, request.tolerance(), layout.poles(), dipoleScale);
    } catch (ArithmeticException e) {
      throw failure("its factors are not finite");
    }
  }

  private int[] vertices(VertexCluster cluster) {
    return vertices(layout, cluster);
  }

  /** As they are numbered on the surfaces with all their images. */
  static int[] vertices(JointLayout layout, VertexCluster cluster) {
    int[] vertices = layout.vertices(cluster.from(), cluster.to());
    Arrays.setAll(vertices, i -> vertices[i] + cluster.image() * layout.vertexCount());
    return vertices;
  }

  private PluginException failure(String cause) {
    return new PluginException(
        "The compressor '"
            + compressor.name()
            + "' failed: "
            + cause
            + ". Choose another compressor.");
  }
}
