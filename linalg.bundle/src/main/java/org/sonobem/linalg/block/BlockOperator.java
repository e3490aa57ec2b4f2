package org.sonobem.linalg.block;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.Job;
import org.sonobem.api.operator.CalderonOperator;
import org.sonobem.api.operator.CalderonProduct;
import org.sonobem.linalg.Simd;

/**
 * A Calderón operator as a sum of symmetric blocks. Each thread takes a fixed run of blocks and
 * sums into vectors of its own, so that a product gives the same bits every time.
 */
@SuppressWarnings("deprecation")
public final class BlockOperator implements CalderonOperator {
  private static final long BYTES_BETWEEN_CHECKS = 16 << 20;

  /** Fewer vectors do not repay unpacking the blocks. */
  private static final int FEWEST_IN_SLABS = 6;

  private final boolean takesSlabs;

  private final JointLayout layout;
  private final List<PlacedBlock> blocks;
  private final long bytes;

  /** The bytes that a product goes through before each block, and in all. */
  private final long[] workBefore;

  public BlockOperator(JointLayout layout, List<PlacedBlock> blocks) {
    this(
        layout,
        blocks,
        blocks.stream().allMatch(it -> !(it.block() instanceof EntryPanel))
            && blocks.stream().anyMatch(it -> it.block() instanceof NarrowPanel));
  }

  /** With a say in whether many vectors at once may be summed in single precision. */
  public BlockOperator(JointLayout layout, List<PlacedBlock> blocks, boolean inFloats) {

    this.layout = layout;
    this.blocks = List.copyOf(blocks);
    bytes = blocks.stream().mapToLong(placed -> placed.block().bytes()).sum();
    takesSlabs =
        inFloats
            && Simd.hasFma()
            && blocks.stream().allMatch(it -> it.block() instanceof Slabs.Block);
    workBefore = new long[blocks.size() + 1];
    for (int i = 0; i < blocks.size(); i++) {
      workBefore[i + 1] =
          workBefore[i] + 1 + blocks.get(i).block().bytes() * blocks.get(i).places().size();
    }
  }

  /** Moves the numbers of consecutive blocks into common arrays, which memory delivers faster. */
  public static void storeTogether(List<PlacedBlock> blocks) {
    PackedColumns.storeTogether(
        blocks.stream().flatMap(placed -> placed.block().columns().stream()).toList());
  }

  @Override
  public int size() {
    return layout.vertexCount();
  }

  @Override
  public long bytes() {
    return bytes;
  }

  @Override
  public void apply(List<CalderonProduct> products, Job job) {
    products.forEach(this::check);
    int count = products.size();
    if (takesSlabs && count >= FEWEST_IN_SLABS) {
      applyInSlabs(products, job);
      return;
    }
    double[] sizes = new double[count];
    WorkVector[] inputs = new WorkVector[count];
    job.forEach(
        count,
        (index, worker) -> {
          sizes[index] = size(products.get(index));
          inputs[index] = layout.input(products.get(index), 1 / sizes[index]);
        });
    int parts = job.threads();
    WorkVector[][] sums = new WorkVector[parts][count];
    job.forEach(
        parts,
        (part, worker) -> {
          Arrays.setAll(sums[part], index -> layout.newVector());
          addProducts(
              firstBlock(part, parts), firstBlock(part + 1, parts), inputs, sums[part], job);
        });
    job.forEach(
        count,
        (i, worker) ->
            layout.output(
                Arrays.stream(sums).map(it -> it[i]).toList(), sizes[i], products.get(i)));
  }

  private void applyInSlabs(List<CalderonProduct> products, Job job) {
    int count = products.size();
    int entries = size() * layout.poles().size();
    double[] sizes = products.stream().mapToDouble(BlockOperator::size).toArray();
    Slabs inputs = new Slabs(count, entries);
    forEachVector(count, job, i -> inputs.put(i, layout.input(products.get(i), 1 / sizes[i])));
    Slabs[] sums = new Slabs[job.threads()];
    job.forEach(
        sums.length,
        (part, worker) -> {
          sums[part] = new Slabs(count, entries);
          Slabs.Workspace space = new Slabs.Workspace();
          for (PlacedBlock placed :
              blocks.subList(firstBlock(part, sums.length), firstBlock(part + 1, sums.length))) {
            job.checkCancelled();
            for (PlacedBlock.Place place : placed.places()) {
              ((Slabs.Block) placed.block())
                  .addProducts(inputs, sums[part], place.row(), place.column(), space);
            }
          }
        });
    forEachVector(
        count,
        job,
        i -> {
          WorkVector sum = layout.newVector();
          Stream.of(sums).forEach(it -> it.addTo(i, sum));
          layout.output(List.of(sum), sizes[i], products.get(i));
        });
  }

  /** Each slab stays with one thread. */
  private static void forEachVector(int count, Job job, IntConsumer step) {
    int lanes = SlabLoops.LANES;
    job.forEach(
        (count + lanes - 1) / lanes,
        (slab, worker) ->
            IntStream.range(slab * lanes, Math.min(count, (slab + 1) * lanes)).forEach(step));
  }

  private void addProducts(int from, int to, WorkVector[] inputs, WorkVector[] sums, Job job) {
    Scratch scratch = new Scratch();
    long unchecked = 0;
    for (int i = from; i < to; i++) {
      PlacedBlock placed = blocks.get(i);
      long blockBytes = (workBefore[i + 1] - workBefore[i]) / Math.max(1, placed.places().size());
      for (PlacedBlock.Place place : placed.places()) {
        unchecked += blockBytes * inputs.length;
        if (unchecked > BYTES_BETWEEN_CHECKS) {
          job.checkCancelled();
          unchecked = 0;
        }
        for (int vector = 0; vector < inputs.length; vector++) {
          placed
              .block()
              .addProduct(inputs[vector], sums[vector], place.row(), place.column(), scratch);
        }
      }
    }
  }

  private int firstBlock(int part, int parts) {
    int found = Arrays.binarySearch(workBefore, workBefore[blocks.size()] * part / parts);
    return found >= 0 ? found : -found - 1;
  }

  /** A power of two. Dividing the inputs by it centres the float sums in their range. */
  private static double size(CalderonProduct product) {
    double norm =
        CalderonProduct.inputs(List.of(product)).stream().mapToDouble(ComplexVector::norm).sum();
    return norm > 0 && Double.isFinite(norm) ? Math.scalb(1.0, Math.getExponent(norm) - 36) : 1;
  }

  private void check(CalderonProduct product) {
    if (!layout.operators().containsAll(product.operators())) {
      throw new IllegalArgumentException(
          "a product needs %s, but only %s are assembled"
              .formatted(product.operators(), layout.operators()));
    }
    List<CalderonProduct> one = List.of(product);
    if (Stream.concat(CalderonProduct.inputs(one).stream(), CalderonProduct.outputs(one).stream())
        .anyMatch(vector -> vector.size() != size())) {
      throw new IllegalArgumentException("every vector of a product must have size " + size());
    }
  }
}
