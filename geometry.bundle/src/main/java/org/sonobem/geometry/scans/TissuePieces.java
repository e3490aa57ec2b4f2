package org.sonobem.geometry.scans;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.sonobem.api.IntList;
import org.sonobem.api.Job;
import org.sonobem.api.LimitException;
import org.sonobem.api.Text;

/**
 * The connected pieces of a scan's tissues. Piece 0 is the exterior; the pockets of it within the
 * others are pieces of their own.
 */
final class TissuePieces {

  private static final int MOST = 2000;

  /** The piece of each voxel. */
  final int[] ofVoxel;

  private final IntList tissues = new IntList();
  private final double[] volumes;

  TissuePieces(Voxels voxels, Job job) {
    ofVoxel = new int[voxels.tissues.length];
    Arrays.fill(ofVoxel, -1);
    int[] queue = new int[ofVoxel.length];
    for (int start = 0; start < ofVoxel.length; start++) {
      if (ofVoxel[start] < 0) {
        job.checkCancelled();
        fill(voxels, start, queue);
      }
    }
    volumes = new double[count()];
    int[] orphans = new int[Byte.MAX_VALUE + 1];
    for (int voxel = 0; voxel < ofVoxel.length; voxel++) {
      int owner =
          voxels.given[voxel] == voxels.tissues[voxel]
              ? voxel
              : voxels.beside(voxel, voxels.given[voxel]);
      if (voxels.given[voxel] == voxels.tissues[owner] || !has(voxels.given[voxel])) {
        volumes[ofVoxel[owner]]++;
      } else {
        orphans[voxels.given[voxel]]++;
      }
    }
    // A sliver that widening has swallowed still counts for its tissue.
    double[] totals = new double[orphans.length];
    IntStream.range(0, count()).forEach(piece -> totals[tissue(piece)] += volumes[piece]);
    Arrays.setAll(
        volumes,
        piece ->
            volumes[piece] * (1 + orphans[tissue(piece)] / Math.max(1, totals[tissue(piece)])));
  }

  private boolean has(int tissue) {
    return IntStream.range(0, count()).anyMatch(piece -> tissue(piece) == tissue);
  }

  int count() {
    return tissues.size();
  }

  int tissue(int piece) {
    return tissues.get(piece);
  }

  /** In voxels, before any contact was widened. */
  double volume(int piece) {
    return volumes[piece];
  }

  private void fill(Voxels voxels, int start, int[] queue) {
    if (count() > MOST) {
      throw new LimitException(
          "the tissues fall into over "
              + Text.count(MOST)
              + " separate pieces. Smooth the segmentation, or give fewer of its labels a tissue");
    }
    ofVoxel[start] = count();
    queue[0] = start;
    for (int next = 0, end = 1; next < end; next++) {
      for (int side = 0; side < 6; side++) {
        // A step off the grid's side lands in the exterior again.
        int other = queue[next] + (side < 3 ? voxels.strides[side] : -voxels.strides[side - 3]);
        if (other >= 0
            && other < queue.length
            && ofVoxel[other] < 0
            && voxels.tissues[other] == voxels.tissues[start]) {
          ofVoxel[other] = count();
          queue[end++] = other;
        }
      }
    }
    tissues.add(voxels.tissues[start]);
  }
}
