package org.sonobem.geometry.remesh;

import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.sonobem.api.IntList;
import org.sonobem.geometry.mesh.EditableMesh;
import org.sonobem.geometry.mesh.Triangles;

/**
 * Brings the number of triangles to what the sizes ask for. Bounds on single edges alone would let
 * a whole mesh settle a third too coarse or too fine.
 */
final class TriangleQuota {
  private static final double TOLERANCE = 0.03;
  private static final int BINS = 256;
  private static final double BINS_A_STRETCH = 100;

  private TriangleQuota() {}

  /** The number of triangles that the sizes ask for. */
  private static double wanted(EditableMesh mesh, IntPredicate firstEdges) {
    double sum = 0;
    for (int edge = 0; edge < mesh.edgeCount(); edge += 3) {
      double size =
          (mesh.size(mesh.from(edge)) + mesh.size(mesh.to(edge)) + mesh.size(mesh.apex(edge))) / 3;
      sum +=
          firstEdges.test(edge)
              ? mesh.areaVector(edge).length() / (2 * Triangles.UNIT_AREA * size * size)
              : 0;
    }
    return sum;
  }

  /** Splits the longest edges or collapses the shortest, and says how many. */
  static int correct(EditableMesh mesh, EdgeEdits edits) {
    // Real triangles are not equilateral: at the same mean edge they are a little smaller.
    double missing =
        1.03 * wanted(mesh, edge -> !edits.isFixed(edge)) / 2
            - IntStream.range(0, mesh.edgeCount())
                    .filter(edge -> !mesh.isGhost(edge) && !edits.isFixed(edge - edge % 3))
                    .count()
                / 6.0;
    if (Math.abs(missing) < TOLERANCE * mesh.vertexCount()) {
      return 0;
    }
    boolean split = missing > 0;
    int before = mesh.vertexCount();
    BitSet touched = new BitSet();
    int changes = 0;
    for (int edge : extremeFirst(mesh, split)) {
      if (changes >= Math.abs(missing)) {
        break;
      }
      if (!edits.isEditable(edge) || touched.get(mesh.from(edge)) || touched.get(mesh.to(edge))) {
        continue;
      }
      if (split && mesh.from(edge) < before && mesh.to(edge) < before) {
        touched.set(mesh.from(edge));
        touched.set(mesh.to(edge));
        mesh.split(edge);
        changes++;
      } else if (!split && edits.collapse(edge, touched)) {
        changes++;
      }
    }
    return changes;
  }

  /** The edges that are too long, or too short, roughly in order of how much. */
  private static int[] extremeFirst(EditableMesh mesh, boolean longest) {
    IntList[] bins = new IntList[BINS];
    Arrays.setAll(bins, bin -> new IntList());
    // The jitter spreads the changes over a regular mesh, where many edges are equal.
    SplittableRandom random = new SplittableRandom(1);
    for (int edge = 0; edge < mesh.edgeCount(); edge++) {
      if (mesh.isLeading(edge)) {
        double stretch = mesh.stretch(edge) * random.nextDouble(0.95, 1.05);
        if (longest ? stretch > 1.05 : stretch < 0.9) {
          int bin = Math.min(BINS - 1, (int) (stretch * BINS_A_STRETCH));
          bins[longest ? BINS - 1 - bin : bin].add(edge);
        }
      }
    }
    return Arrays.stream(bins).flatMapToInt(bin -> Arrays.stream(bin.toArray())).toArray();
  }
}
