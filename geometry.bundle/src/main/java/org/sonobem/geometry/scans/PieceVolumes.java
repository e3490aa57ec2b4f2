package org.sonobem.geometry.scans;

import java.util.BitSet;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.Job;
import org.sonobem.api.Vec3;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.geometry.mesh.Meshes;
import org.sonobem.geometry.mesh.Triangles;
import org.sonobem.linalg.DenseLu;
import org.sonobem.linalg.DenseMatrix;

/** Gives each piece the volume of its voxels, by moving each interface evenly along its normal. */
final class PieceVolumes {

  private static final int STEPS = 4;

  /** In voxels, in one step. */
  private static final double FARTHEST = 0.25;

  private PieceVolumes() {}

  /**
   * Moves the vertices that are not pinned.
   *
   * @param corners two triangles for each face of the net
   */
  static void restore(SurfaceNet net, int[] corners, double[] places, BitSet pinned) {
    for (int step = 0; step < STEPS; step++) {
      ComplexVector pressures = pressures(net, new Mesh(places, corners), pinned);
      double[] pushes = new double[places.length];
      double[] areas = new double[net.cubes.length];
      for (int face = 0; face < net.faces.length / 4; face++) {
        Vec3 area = net.areaVector(places, face);
        Vec3 push =
            area.times(
                Math.max(
                    -FARTHEST,
                    Math.min(
                        FARTHEST,
                        pressures.re()[net.sides[2 * face]]
                            - pressures.re()[net.sides[2 * face + 1]])));
        for (int corner = 4 * face; corner < 4 * face + 4; corner++) {
          Meshes.put(
              pushes, net.faces[corner], SurfaceNet.at(pushes, net.faces[corner]).plus(push));
          areas[net.faces[corner]] += area.length();
        }
      }
      for (int i = 0; i < places.length; i++) {
        places[i] += pinned.get(i / 3) || net.isOnEdge(i / 3, i % 3) ? 0 : pushes[i] / areas[i / 3];
      }
    }
  }

  /** A number for each piece: an interface is to move by the difference of its two. */
  private static ComplexVector pressures(SurfaceNet net, Mesh mesh, BitSet pinned) {
    int count = net.pieces.count();
    ComplexVector lacking = new ComplexVector(count);
    DenseMatrix yielding = new DenseMatrix(count);
    for (int piece = 0; piece < count; piece++) {
      lacking.re()[piece] = net.pieces.volume(piece);
      // The exterior's is zero, and a piece that cannot move must not leave the matrix singular.
      yielding.column(piece).re()[piece] = piece == 0 ? 1e15 : 1e-3;
    }
    for (int triangle = 0; triangle < mesh.triangleCount(); triangle++) {
      int behind = net.sides[triangle / 2 * 2];
      int before = net.sides[triangle / 2 * 2 + 1];
      Vec3 area = Triangles.areaVector(mesh, triangle);
      double volume = mesh.position(triangle, 0).dot(area) / 6;
      lacking.re()[behind] -= volume;
      lacking.re()[before] += volume;
      int vertex = mesh.corner(triangle, 0);
      double free = 0;
      for (int axis = 0; axis < 3 && !pinned.get(vertex); axis++) {
        free +=
            net.isOnEdge(vertex, axis)
                ? 0
                : area.get(axis) * area.get(axis) / (2 * area.length() + Double.MIN_NORMAL);
      }
      yielding.column(behind).re()[behind] += free;
      yielding.column(before).re()[before] += free;
      yielding.column(behind).re()[before] -= free;
      yielding.column(before).re()[behind] -= free;
    }
    return DenseLu.of(yielding, Job.serial()).solve(lacking);
  }
}
