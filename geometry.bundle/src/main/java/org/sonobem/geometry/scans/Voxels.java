package org.sonobem.geometry.scans;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sonobem.api.Job;
import org.sonobem.api.mesh.LabelMap;

/**
 * The tissues of a scan with one layer of exterior round them, without specks, and well-composed
 * (Latecki, 1997): no union of tissues meets itself along an edge or at a corner alone, so each has
 * a manifold boundary. A cube is eight voxels, and has the number of its first.
 */
final class Voxels {

  /** A piece with fewer voxels is a speck. */
  static final int SPECK = 20;

  /**
   * The two diagonals of each face of a cube, as bits of its corners, and then each diagonal of the
   * cube with the rest.
   */
  private static final int[][] DIAGONALS = {
    {0x09, 0x06},
    {0x90, 0x60},
    {0x21, 0x12},
    {0x84, 0x48},
    {0x41, 0x14},
    {0x82, 0x28},
    {0x81, 0x7e},
    {0x42, 0xbd},
    {0x24, 0xdb},
    {0x18, 0xe7}
  };

  final int[] sizes;
  final int[] strides;

  /** From a cube to each of its voxels. */
  final int[] corners;

  /** Tissue 0 is the exterior. */
  final byte[] tissues;

  /** As they were before contacts along edges were widened. */
  final byte[] given;

  private final int[] neighbours;
  private int specks;

  /** With the tissue of each label, which is at most 127. */
  Voxels(LabelMap scan, IntUnaryOperator tissueOfLabel, Job job) {
    sizes = scan.grid().sizes().stream().mapToInt(size -> size + 2).toArray();
    strides = new int[] {1, sizes[0], sizes[0] * sizes[1]};
    corners =
        IntStream.range(0, 8)
            .map(bits -> (bits & 1) + (bits >> 1 & 1) * strides[1] + (bits >> 2) * strides[2])
            .toArray();
    neighbours =
        IntStream.range(0, 27)
            .map(i -> i % 3 - 1 + (i / 3 % 3 - 1) * strides[1] + (i / 9 - 1) * strides[2])
            .toArray();
    tissues = new byte[strides[2] * sizes[2]];
    int[] labels = scan.labels();
    int width = sizes[0] - 2;
    for (int i = 0, at = 0; i < labels.length; i++, at++) {
      at =
          i % width > 0
              ? at
              : 1
                  + (i / width % (sizes[1] - 2) + 1) * strides[1]
                  + (i / width / (sizes[1] - 2) + 1) * strides[2];
      tissues[at] =
          i % width > 0 && labels[i] == labels[i - 1]
              ? tissues[at - 1]
              : (byte) tissueOfLabel.applyAsInt(labels[i]);
    }
    dropSpecks(job);
    given = tissues.clone();
    double[] thinness = thinness();
    compose(thinness, true, job);
    compose(thinness, false, job);
    dropSpecks(job);
  }

  int specks() {
    return specks;
  }

  int index(int voxel, int axis) {
    return voxel / strides[axis] % sizes[axis];
  }

  boolean isBeyondScan(int voxel) {
    for (int axis = 0; axis < 3; axis++) {
      if (index(voxel, axis) == 0 || index(voxel, axis) == sizes[axis] - 1) {
        return true;
      }
    }
    return false;
  }

  /** A voxel beside one of the scan that has a tissue; else that one itself. */
  int beside(int voxel, int tissue) {
    return Arrays.stream(neighbours)
        .map(step -> voxel + step)
        .filter(it -> tissues[it] == tissue)
        .findFirst()
        .orElse(voxel);
  }

  private void dropSpecks(Job job) {
    for (int before = -1; before < specks; ) {
      before = specks;
      job.checkCancelled();
      for (int at = strides[2]; at < tissues.length; at++) {
        byte own = tissues[at];
        // Only the first voxel of a piece need be tried.
        if (own != tissues[at - 1]
            && own != tissues[at - strides[1]]
            && own != tissues[at - strides[2]]) {
          dropIfSpeck(at);
        }
      }
    }
  }

  private void dropIfSpeck(int start) {
    List<Integer> piece = new ArrayList<>(List.of(start));
    int[] round = new int[Byte.MAX_VALUE + 1];
    for (int next = 0; next < piece.size(); next++) {
      if (piece.size() >= SPECK || isBeyondScan(piece.get(next))) {
        return;
      }
      for (int step : neighbours) {
        int other = piece.get(next) + step;
        if (tissues[other] != tissues[start]) {
          round[tissues[other]] += Arrays.binarySearch(strides, Math.abs(step)) >= 0 ? 1 : 0;
        } else if (!piece.contains(other)) {
          piece.add(other);
        }
      }
    }
    int commonest =
        IntStream.range(0, round.length)
            .reduce((a, b) -> round[b] > round[a] ? b : a)
            .orElseThrow();
    piece.forEach(voxel -> tissues[voxel] = (byte) commonest);
    specks++;
  }

  /** Each tissue's surface over its volume, and least for the exterior. No two are equal. */
  private double[] thinness() {
    double[] faces = new double[Byte.MAX_VALUE + 1];
    int[] counts = new int[faces.length];
    for (int at = strides[2]; at < tissues.length; at++) {
      counts[tissues[at]]++;
      for (int stride : strides) {
        faces[tissues[at]] += tissues[at] == tissues[at - stride] ? 0 : 1;
      }
    }
    Arrays.setAll(
        faces,
        tissue -> tissue == 0 ? -1 : faces[tissue] / Math.max(1, counts[tissue]) + 1e-12 * tissue);
    return faces;
  }

  /**
   * Widens the contacts, so that a layer one voxel thin stays closed.
   *
   * @param layers whether a tissue that meets itself comes first, and each voxel changes only once.
   *     Otherwise a voxel only ever goes to a thinner tissue, which ends with no contact left
   */
  private void compose(double[] thinness, boolean layers, Job job) {
    Deque<Integer> open = new ArrayDeque<>();
    for (int cube = 0; cube + corners[7] < tissues.length; cube++) {
      if (cube % strides[2] == 0) {
        job.checkCancelled();
      }
      if (isMixed(cube)) {
        open.add(cube);
      }
      while (!open.isEmpty()) {
        int changed = widened(open.remove(), thinness, layers);
        for (int corner = 0; changed >= 0 && corner < 8; corner++) {
          open.add(changed - corners[corner]);
        }
      }
    }
  }

  boolean isMixed(int cube) {
    for (int corner : corners) {
      if (tissues[cube + corner] != tissues[cube]) {
        return true;
      }
    }
    return false;
  }

  /** Mends one contact in a cube, and gives the voxel that it changed; −1 if there is none. */
  private int widened(int cube, double[] thinness, boolean layers) {
    for (int[] sides : DIAGONALS) {
      if (!shareTissue(cube, sides[0], sides[1])) {
        Comparator<Integer> thinner = Comparator.comparingDouble(voxel -> thinness[tissues[voxel]]);
        int[] even =
            Arrays.stream(sides)
                .filter(
                    side ->
                        layers && voxels(cube, side).map(it -> tissues[it]).distinct().count() == 1)
                .toArray();
        int winner =
            voxels(cube, even.length == 1 ? even[0] : sides[0] | sides[1])
                .max(thinner)
                .orElseThrow();
        byte tissue = tissues[winner];
        int across = voxels(cube, sides[0]).anyMatch(it -> it == winner) ? sides[1] : sides[0];
        Optional<Integer> loser =
            voxels(cube, across)
                .filter(it -> !layers || tissues[it] == given[it])
                .max(
                    thinner
                        .reversed()
                        .thenComparingLong(
                            it ->
                                Arrays.stream(neighbours)
                                    .filter(step -> tissues[it + step] == tissue)
                                    .count()));
        if (loser.isPresent()) {
          tissues[loser.get()] = tissue;
          return loser.get();
        }
      }
    }
    return -1;
  }

  private boolean shareTissue(int cube, int first, int second) {
    for (int a = first; a != 0; a &= a - 1) {
      for (int b = second; b != 0; b &= b - 1) {
        if (tissues[cube + corners[Integer.numberOfTrailingZeros(a)]]
            == tissues[cube + corners[Integer.numberOfTrailingZeros(b)]]) {
          return true;
        }
      }
    }
    return false;
  }

  private Stream<Integer> voxels(int cube, int bits) {
    return IntStream.range(0, 8)
        .filter(corner -> (bits >> corner & 1) != 0)
        .mapToObj(corner -> cube + corners[corner]);
  }
}
