package org.sonobem.hmatrix;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.osgi.service.component.annotations.Component;
import org.sonobem.api.AbstractService;
import org.sonobem.api.Feature;
import org.sonobem.api.Job;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.operator.Backend;
import org.sonobem.api.operator.BoundaryOperator;
import org.sonobem.api.operator.CalderonOperator;
import org.sonobem.api.operator.Cells;
import org.sonobem.api.operator.GalerkinEntries;
import org.sonobem.api.operator.OperatorPart;
import org.sonobem.api.operator.OperatorRequest;
import org.sonobem.api.operator.Share;
import org.sonobem.api.operator.Territory;
import org.sonobem.hmatrix.tree.CellPartition;
import org.sonobem.hmatrix.tree.ClusterTree;
import org.sonobem.hmatrix.tree.Partition;
import org.sonobem.hmatrix.tree.Tile;
import org.sonobem.linalg.block.BlockOperator;
import org.sonobem.linalg.block.Images;
import org.sonobem.linalg.block.JointLayout;
import org.sonobem.linalg.block.PlacedBlock;
import org.sonobem.linalg.block.SampledOperator;

/**
 * Stores near blocks entry by entry, and far blocks as low-rank factors from a compressor. See
 * Hackbusch, Computing 62 (1999) 89–108.
 */
@Component(property = Cells.PROPERTY + ":Boolean=true")
public final class HierarchicalBackend extends AbstractService implements Backend {
  /** Assembly, and fifty products. */
  private static final double NANOSECONDS_PER_BYTE = 30;

  /** Cells give small tiles, which do not fill whole vectors. */
  private static final double PADDING_OF_CELLS = 1.15;

  private static final long LARGEST_RUN_BYTES = 2 << 20;
  private static final int FEWEST_RUNS = 128;

  /** The tiles of a request's share, in groups with equal entries. */
  private record Plan(CostModel costs, List<List<Tile>> groups, boolean lowFrequency) {
    long bytes() {
      return groups.stream().mapToLong(group -> costs.bytes(group.get(0))).sum();
    }
  }

  private final RecentPartitions partitions = new RecentPartitions();

  public HierarchicalBackend() {
    super("hmatrix", "hierarchical matrices: time and memory near linear in the vertices");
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
  public boolean supportsShares() {
    return true;
  }

  @Override
  public Estimate estimate(OperatorRequest request) {
    if (mustUnfold(request)) {
      return estimate(request.unfolded());
    }
    Plan plan = plan(request, partitions::keep);
    long work = plan.groups().stream().mapToLong(it -> plan.costs().fullBytes(it.get(0))).sum();
    double padding = request.cells().isPresent() ? PADDING_OF_CELLS : 1;
    return new Estimate((long) (padding * plan.bytes()), NANOSECONDS_PER_BYTE * work);
  }

  @Override
  public CalderonOperator assemble(OperatorRequest request, Job job) {
    if (mustUnfold(request)) {
      return Images.folded(assemble(request.unfolded(), job), request.mirrors());
    }
    job.monitor().progress("assembling", 0, "");
    Plan plan = plan(request, partitions::take);
    job.checkCancelled();
    Mesh mesh = Mesh.join(request.mirrors().withImages(request.surfaces()));
    GalerkinEntries entries = Images.unfolded(request, job);
    TileAssembler assembler = new TileAssembler(request, mesh, entries, plan.costs(), at -> at);
    CalderonOperator operator =
        new BlockOperator(
            plan.costs().layout(),
            blocks(plan, assembler, job),
            !plan.lowFrequency() && plan.costs().suitsFloats(mesh));
    if (plan.lowFrequency()) {
      operator =
          new ConstantMode(
              operator, mesh, request.assembler().mass(mesh), request.wavenumber(), job);
    }
    return request.share().equals(Share.WHOLE) && request.cells().isEmpty()
        ? new SampledOperator(
            operator, plan.costs().layout(), Images.reference(entries, request), job)
        : operator;
  }

  @Override
  public OperatorPart assemblePart(OperatorRequest request, Territory territory, Job job) {
    if (request.cells().isEmpty()
        && ConstantMode.isNeeded(request, Mesh.join(request.surfaces()).bounds())) {
      // Its correction reaches every vertex.
      return Backend.super.assemblePart(request, territory, job);
    }
    Plan whole = plan(request, partitions::take);
    TerritoryTiles tiles =
        new TerritoryTiles(whole.groups(), whole.costs(), request.cells(), territory);
    int[] touched = tiles.touched.stream().toArray();
    TileAssembler assembler =
        new TileAssembler(
            request,
            Mesh.join(request.mirrors().withImages(request.surfaces())),
            Images.unfolded(request, job),
            whole.costs(),
            position -> Arrays.binarySearch(touched, position));
    return new HierarchicalPart(
        tiles,
        whole.costs().layout(),
        blocks(new Plan(whole.costs(), tiles.groups, false), assembler, job));
  }

  private static List<PlacedBlock> blocks(Plan plan, TileAssembler assembler, Job job) {
    List<List<List<Tile>>> runs = runs(plan);
    PlacedBlock[][] blocks = new PlacedBlock[runs.size()][];
    job.forEach(
        "assembling",
        runs.size(),
        (run, worker) -> blocks[run] = assembler.assemble(runs.get(run), job));
    return Arrays.stream(blocks).flatMap(Arrays::stream).toList();
  }

  /** {@link ConstantMode} takes products with the normals, whose images have other signs. */
  private static boolean mustUnfold(OperatorRequest request) {
    return !request.mirrors().isEmpty()
        && request.cells().isEmpty()
        && ConstantMode.isNeeded(request, Mesh.join(request.surfaces()).bounds());
  }

  private static Plan plan(OperatorRequest request, Function<OperatorRequest, Partition> whole) {
    Optional<Cells> cells = request.cells();
    if (cells.isPresent()) {
      Mesh mesh = Mesh.join(request.surfaces());
      CellPartition partition =
          new CellPartition(mesh, cells.get(), request.wavenumber(), request.mirrors());
      return plan(
          request, partition.order(), partition.tiles().stream().map(List::of).toList(), false);
    }
    Partition partition = whole.apply(request);
    ClusterTree tree = partition.tree();
    boolean lowFrequency = ConstantMode.isNeeded(request, tree.root().bounds());
    return plan(request, tree.order(), partition.groups(), lowFrequency);
  }

  private static Plan plan(
      OperatorRequest request, int[] order, List<List<Tile>> groups, boolean lowFrequency) {
    Set<BoundaryOperator> stored = new HashSet<>(request.operators());
    if (lowFrequency) {
      stored.add(BoundaryOperator.V);
    }
    CostModel costs =
        new CostModel(request.wavenumber(), request.tolerance(), new JointLayout(order, stored));
    return new Plan(costs, share(groups, costs, request.share()), lowFrequency);
  }

  /** Cuts the groups into runs, each assembled by one thread and stored in one piece. */
  private static List<List<List<Tile>>> runs(Plan plan) {
    long runBytes = Math.min(LARGEST_RUN_BYTES, plan.bytes() / FEWEST_RUNS);
    List<List<List<Tile>>> runs = new ArrayList<>();
    long bytes = Long.MAX_VALUE;
    for (List<Tile> group : plan.groups()) {
      if (bytes > runBytes) {
        runs.add(new ArrayList<>());
        bytes = 0;
      }
      runs.get(runs.size() - 1).add(group);
      bytes += plan.costs().bytes(group.get(0));
    }
    return runs;
  }

  /**
   * Deals each group to the share that holds least so far, which mixes near and far ones evenly.
   */
  private static List<List<Tile>> share(List<List<Tile>> groups, CostModel costs, Share share) {
    long[] held = new long[share.count()];
    List<List<Tile>> own = new ArrayList<>();
    for (List<Tile> group : groups) {
      int least = 0;
      for (int index = 1; index < held.length; index++) {
        least = held[index] < held[least] ? index : least;
      }
      held[least] += costs.bytes(group.get(0));
      if (least == share.index()) {
        own.add(group);
      }
    }
    return own;
  }
}
