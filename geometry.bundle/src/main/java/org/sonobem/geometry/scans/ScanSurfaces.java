package org.sonobem.geometry.scans;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.sonobem.api.IntList;
import org.sonobem.api.Job;
import org.sonobem.api.Text;
import org.sonobem.api.Vec3;
import org.sonobem.api.mesh.LabelMap;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.mesh.VoxelGrid;
import org.sonobem.geometry.mesh.Crossings;
import org.sonobem.geometry.mesh.Meshes;

/** The interfaces between the tissues of a scan, and the closed bodies that they make. */
public final class ScanSurfaces {

  static final String PHASE = "meshing the scan";

  /**
   * So often the vertices of crossing triangles go half way back to the staircase, and then all the
   * way.
   */
  private static final int HALVINGS = 3;

  /** A piece, with all the pieces that it holds. Tissue 0 is a pocket of the exterior. */
  public record Shell(int tissue, Mesh mesh) {}

  private final SurfaceNet net;
  private final Mesh interfaces;

  /** With the tissue of each label: from 1 to 127, or 0 for the exterior. */
  public ScanSurfaces(LabelMap scan, IntUnaryOperator tissueOfLabel, Job job) {
    job.monitor().progress(PHASE, 0, "");
    Voxels voxels = new Voxels(scan, tissueOfLabel, job);
    net = new SurfaceNet(voxels, new TissuePieces(voxels, job));
    Mesh mesh = net.cubes.length == 0 ? Mesh.join(List.of()) : uncrossed(Fairing.of(net, job), job);
    VoxelGrid grid = scan.grid();
    Mesh placed =
        Meshes.moved(
            mesh,
            Meshes.coordinates(
                mesh.vertexCount(),
                vertex -> grid.point(mesh.vertex(vertex).minus(new Vec3(1, 1, 1)))));
    interfaces = grid.volume() > 0 ? placed : placed.reversed();
    job.monitor().progress(PHASE, 1, "");
  }

  /** What was changed, as phrases for the user. */
  public List<String> repairs() {
    return net.voxels.specks() == 0
        ? List.of()
        : List.of(
            "gave "
                + Text.count(net.voxels.specks(), "speck", "specks")
                + " of under "
                + Voxels.SPECK
                + " voxels to the tissue round about");
  }

  /** Whether the scan's edge cuts a tissue. */
  public boolean isCut() {
    return IntStream.range(0, 3 * net.cubes.length).anyMatch(i -> net.isOnEdge(i / 3, i % 3));
  }

  /** All round a tissue. */
  public Mesh boundary(int tissue) {
    return round(piece -> net.pieces.tissue(piece) == tissue);
  }

  /**
   * Bodies that lie in one another, the outer ones first. An interface that several share is solved
   * for each, so every piece goes into the neighbour that Prim's tree of the largest areas gives
   * it.
   *
   * @param walls the tissues that no sound enters; what only they hold is left out
   */
  public List<Shell> shells(IntPredicate walls) {
    int count = net.pieces.count();
    int[][] areas = new int[count][count];
    for (int side = 0; side < net.sides.length; side++) {
      areas[net.sides[side]][net.sides[side ^ 1]]++;
    }
    int[] parents = new int[count];
    double[] ties = new double[count];
    List<Integer> order = new ArrayList<>();
    BitSet placed = new BitSet();
    BitSet silent = new BitSet();
    for (int next = 0;
        next >= 0;
        next =
            IntStream.range(0, count)
                .filter(it -> !placed.get(it))
                .reduce((a, b) -> ties[b] > ties[a] ? b : a)
                .orElse(-1)) {
      placed.set(next);
      if (next > 0 && !silent.get(parents[next])) {
        order.add(next);
      }
      silent.set(next, silent.get(parents[next]) || walls.test(net.pieces.tissue(next)));
      for (int other = 0; other < count; other++) {
        double tie = areas[next][other] * (silent.get(next) ? 1e-12 : 1);
        if (!placed.get(other) && tie > ties[other]) {
          ties[other] = tie;
          parents[other] = next;
        }
      }
    }
    return order.stream()
        .map(
            piece ->
                new Shell(net.pieces.tissue(piece), round(other -> holds(piece, other, parents))))
        .toList();
  }

  private static boolean holds(int piece, int other, int[] parents) {
    return other == piece || (other > 0 && holds(piece, parents[other], parents));
  }

  private Mesh round(IntPredicate pieces) {
    BitSet within = new BitSet();
    IntStream.range(0, net.pieces.count()).filter(pieces).forEach(within::set);
    IntList corners = new IntList();
    Map<Integer, Integer> numbers = new HashMap<>();
    IntList vertices = new IntList();
    for (int triangle = 0; triangle < interfaces.triangleCount(); triangle++) {
      boolean behind = within.get(net.sides[triangle / 2 * 2]);
      for (int corner = 0;
          corner < 3 && behind != within.get(net.sides[triangle / 2 * 2 + 1]);
          corner++) {
        corners.add(
            numbers.computeIfAbsent(
                interfaces.corner(triangle, behind ? corner : 2 - corner),
                vertex -> {
                  vertices.add(vertex);
                  return vertices.size() - 1;
                }));
      }
    }
    return new Mesh(
        Meshes.coordinates(vertices.size(), vertex -> interfaces.vertex(vertices.get(vertex))),
        corners.toArray());
  }

  /** With the pieces' volumes, and less smooth wherever it would cross itself. */
  private Mesh uncrossed(double[] places, Job job) {
    int[] corners = triangles(places);
    double[] centres = net.centres();
    BitSet pinned = new BitSet();
    for (int pass = 0; ; pass++) {
      job.monitor().progress(PHASE, 1 - 0.2 / (pass + 1), "");
      // Once the volumes are left alone, each pass pins more vertices for good.
      if (pass <= 2 * HALVINGS) {
        PieceVolumes.restore(net, corners, places, pinned);
      }
      Mesh mesh = new Mesh(places, corners);
      BitSet crossing = Crossings.vertices(mesh, job);
      if (crossing.isEmpty()) {
        return mesh;
      }
      double kept = pass < HALVINGS ? 0.5 : 0;
      crossing.stream()
          .flatMap(vertex -> IntStream.range(3 * vertex, 3 * vertex + 3))
          .forEach(i -> places[i] = centres[i] + kept * (places[i] - centres[i]));
      pinned.or(crossing);
    }
  }

  /** Each face is split along its shorter diagonal. */
  private int[] triangles(double[] places) {
    IntList corners = new IntList();
    for (int at = 0; at < net.faces.length; at += 4) {
      int[] face = Arrays.copyOfRange(net.faces, at, at + 4);
      int first =
          SurfaceNet.at(places, face[0]).distanceTo(SurfaceNet.at(places, face[2]))
                  <= SurfaceNet.at(places, face[1]).distanceTo(SurfaceNet.at(places, face[3]))
              ? 0
              : 1;
      corners.add(face[first], face[first + 1], face[first + 2]);
      corners.add(face[first + 2], face[(first + 3) % 4], face[first]);
    }
    return corners.toArray();
  }
}
