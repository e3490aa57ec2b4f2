package org.sonobem.operators.dense;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.osgi.service.component.annotations.Component;
import org.sonobem.api.AbstractService;
import org.sonobem.api.Feature;
import org.sonobem.api.Job;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.operator.Backend;
import org.sonobem.api.operator.CalderonOperator;
import org.sonobem.api.operator.GalerkinEntries;
import org.sonobem.api.operator.OperatorRequest;
import org.sonobem.api.operator.Share;
import org.sonobem.linalg.Bisection;
import org.sonobem.linalg.block.BlockOperator;
import org.sonobem.linalg.block.EntryPanel;
import org.sonobem.linalg.block.Images;
import org.sonobem.linalg.block.JointLayout;
import org.sonobem.linalg.block.PlacedBlock;
import org.sonobem.linalg.block.Precision;

/** Stores one triangle of the symmetric matrix [V, K; T, −D] in double precision, in tiles. */
@Component
public final class DenseBackend extends AbstractService implements Backend {
  /** Triangles on a tile's rim are integrated twice, which larger tiles make rarer. */
  private static final int LARGEST_TILE = 400;

  private static final int FEWEST_TILES = 4;
  private static final double NANOSECONDS_PER_VERTEX_PAIR = 110;
  private static final double NANOSECONDS_PER_VERTEX = 100_000;

  /** Under this tolerance the entries are as exact as they are stored, and serve as a reference. */
  private static final double LOOSE = 1e-4;

  /** For fifty products at 20 GB/s. */
  private static final double NANOSECONDS_PER_BYTE = 2.5;

  public DenseBackend() {
    super("dense", "every entry in double precision; for up to a few thousand vertices");
  }

  @Override
  public Set<Feature> features() {
    return Feature.SURFACES;
  }

  @Override
  public boolean isAutomatic() {
    return true;
  }

  @Override
  public Estimate estimate(OperatorRequest request) {
    double size = request.vertexCount();
    double pairs = size * size / 2 * (1 + 1.0 / tileCount(request.vertexCount()));
    int operators = new JointLayout(new int[0], request.operators()).operators().size();
    long bytes = (long) (1.03 * pairs * operators * Precision.DOUBLE.bytes());
    return new Estimate(
        bytes,
        pairs * request.mirrors().imageCount() * NANOSECONDS_PER_VERTEX_PAIR
            + size * NANOSECONDS_PER_VERTEX
            + bytes * NANOSECONDS_PER_BYTE);
  }

  @Override
  public CalderonOperator assemble(OperatorRequest request, Job job) {
    if (!request.share().equals(Share.WHOLE)) {
      throw new IllegalArgumentException("the dense backend assembles whole operators only");
    }
    Mesh mesh = Mesh.join(request.surfaces());
    int size = mesh.vertexCount();
    int[] order = IntStream.range(0, size).toArray();
    Bisection.sortIntoGroups(mesh.coordinates(), order, 0, size, 8);
    JointLayout layout = new JointLayout(order, request.operators());
    double tolerance = request.tolerance() >= LOOSE ? request.tolerance() : 0;
    GalerkinEntries entries =
        Images.summed(Images.unfolded(request, job).toTolerance(tolerance), request);
    int tiles = tileCount(size);
    List<int[]> pairs = new ArrayList<>();
    // Tiles near the diagonal hold the costly pairs, so they go first.
    for (int apart = 0; apart < tiles; apart++) {
      for (int row = 0; row + apart < tiles; row++) {
        pairs.add(new int[] {row, row + apart});
      }
    }
    PlacedBlock[] blocks = new PlacedBlock[pairs.size()];
    job.forEach(
        "assembling",
        blocks.length,
        (index, worker) ->
            blocks[index] = tile(layout, entries, pairs.get(index)[0], pairs.get(index)[1], tiles));
    return new BlockOperator(layout, List.of(blocks));
  }

  private static PlacedBlock tile(
      JointLayout layout, GalerkinEntries entries, int row, int column, int tiles) {
    IntUnaryOperator start = tile -> (int) ((long) layout.vertexCount() * tile / tiles);
    int[] rows = layout.vertices(start.applyAsInt(row), start.applyAsInt(row + 1));
    int[] columns = layout.vertices(start.applyAsInt(column), start.applyAsInt(column + 1));
    EntryPanel panel =
        new EntryPanel(
            layout,
            entries.block(rows, columns, layout.operators()),
            IntStream.range(0, columns.length).toArray(),
            row == column ? 0.5 : 1,
            Precision.DOUBLE);
    return new PlacedBlock(
        panel, List.of(new PlacedBlock.Place(start.applyAsInt(row), start.applyAsInt(column))));
  }

  /** A power of two, so that tiles follow the bisection. */
  private static int tileCount(int size) {
    int tiles = Math.min(size, FEWEST_TILES);
    while (tiles * LARGEST_TILE < size) {
      tiles *= 2;
    }
    return tiles;
  }
}
