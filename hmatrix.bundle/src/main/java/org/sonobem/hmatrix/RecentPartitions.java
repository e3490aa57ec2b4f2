package org.sonobem.hmatrix;

import java.lang.ref.SoftReference;
import java.util.Deque;
import java.util.concurrent.ConcurrentLinkedDeque;
import org.sonobem.api.operator.OperatorRequest;
import org.sonobem.hmatrix.tree.ClusterTree;
import org.sonobem.hmatrix.tree.Partition;

/** Keeps the partitions of the last estimates for their assemblies, while memory allows. */
final class RecentPartitions {
  private static final int MOST = 16;

  private final Deque<SoftReference<Partition>> kept = new ConcurrentLinkedDeque<>();

  /** The request's partition, which is kept for the next to ask. */
  Partition keep(OperatorRequest request) {
    Partition partition = take(request);
    kept.addFirst(new SoftReference<>(partition));
    if (kept.size() > MOST) {
      kept.pollLast();
    }
    return partition;
  }

  /** The request's partition, which is no longer kept. Other wavenumbers lend their tree. */
  Partition take(OperatorRequest request) {
    ClusterTree tree = null;
    for (SoftReference<Partition> reference : kept) {
      Partition partition = reference.get();
      if (partition != null && partition.tree().surfaces().equals(request.surfaces())) {
        if (partition.wavenumber().equals(request.wavenumber())
            && partition.mirrors().equals(request.mirrors())) {
          kept.remove(reference);
          return partition;
        }
        tree = partition.tree();
      }
    }
    tree = tree == null ? new ClusterTree(request.surfaces()) : tree;
    return Partition.of(tree, request.wavenumber(), request.mirrors());
  }
}
