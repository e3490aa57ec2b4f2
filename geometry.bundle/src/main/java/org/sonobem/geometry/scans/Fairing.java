package org.sonobem.geometry.scans;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.sonobem.api.Job;
import org.sonobem.api.Vec3;
import org.sonobem.geometry.mesh.Meshes;
import org.sonobem.geometry.mesh.ParallelLoop;

/**
 * Takes the steps out of a net: its curvature varies as little as it can while each voxel's centre
 * stays on its own side. The minimum is found by projected gradients with momentum.
 */
final class Fairing {

  /**
   * How hard a vertex is drawn to its cube's centre while the junctions and the normals are found.
   */
  private static final double FIRST_PULL = 0.02;

  /** How hard it is then drawn to the middle of its room, in two rounds. */
  private static final double[] PULLS = {0.004, 0.0003};

  /**
   * A vertex keeps this near to its cube's centre along each axis, and later to the middle of its
   * room.
   */
  private static final double REACH = 0.45;

  /** The mean squared edge on a plane across the diagonal of the voxels, or a little less. */
  private static final double DENSEST = 0.55;

  /** Just within what is stable, for the squared Laplacian's eigenvalues reach 4. */
  private static final double STEP = 0.24;

  /**
   * Where a vertex may lie along its normal: between the foremost voxel behind the surface and the
   * hindmost one before it.
   */
  private record Room(Vec3 normal, double middle, double reach) {}

  private final SurfaceNet net;
  private final Job job;
  private final double[] centres;
  private final double[] places;

  private Fairing(SurfaceNet net, Job job) {
    this.net = net;
    this.job = job;
    centres = net.centres();
    places = centres.clone();
  }

  static double[] of(SurfaceNet net, Job job) {
    Fairing fairing = new Fairing(net, job);
    fairing.spread();
    for (double pull : PULLS) {
      job.monitor().progress(ScanSurfaces.PHASE, pull == PULLS[0] ? 0.4 : 0.6, "");
      fairing.fair(fairing.rooms(), pull);
    }
    return fairing.places;
  }

  /**
   * Smooths all three coordinates within the cubes. This is all that junctions and cut faces get.
   */
  private void spread() {
    double[] reaches = new double[places.length];
    ParallelLoop.forEach(
        net.cubes.length,
        job,
        vertex -> {
          boolean widened =
              Arrays.stream(net.voxels.corners)
                  .map(it -> it + net.cubes[vertex])
                  .anyMatch(it -> net.voxels.given[it] != net.voxels.tissues[it]);
          for (int axis = 0; axis < 3; axis++) {
            reaches[3 * vertex + axis] =
                net.isOnEdge(vertex, axis) ? 0 : widened ? 2 * REACH : REACH;
          }
        });
    double[] ahead = places.clone();
    double[] bends = new double[places.length];
    double momentum = momentum(FIRST_PULL);
    for (int step = 0; step < steps(FIRST_PULL); step++) {
      ParallelLoop.forEach(places.length, job, i -> bends[i] = laplacian(ahead, 3, i));
      ParallelLoop.forEach(
          places.length,
          job,
          i -> {
            double moved =
                centres[i]
                    + clamped(
                        (ahead[i] - centres[i]) * (1 - STEP * FIRST_PULL)
                            - STEP * laplacian(bends, 3, i),
                        reaches[i]);
            ahead[i] = moved + momentum * (moved - places[i]);
            places[i] = moved;
          });
    }
  }

  /** Null for a vertex that stays where it is. */
  private @Nullable Room[] rooms() {
    double[] normals = new double[places.length];
    int[] faces = new int[net.cubes.length];
    for (int face = 0; face < net.faces.length / 4; face++) {
      Vec3 area = net.areaVector(places, face);
      for (int corner = 4 * face; corner < 4 * face + 4; corner++) {
        Meshes.put(
            normals, net.faces[corner], SurfaceNet.at(normals, net.faces[corner]).plus(area));
        faces[net.faces[corner]] = face;
      }
    }
    @Nullable Room[] rooms = new Room[faces.length];
    ParallelLoop.forEach(
        faces.length,
        job,
        vertex -> {
          Vec3 normal = SurfaceNet.at(normals, vertex).unit();
          rooms[vertex] =
              net.junctions.get(vertex) || net.isOnEdge(vertex) || !normal.isFinite()
                  ? null
                  : room(vertex, normal, faces[vertex]);
        });
    return rooms;
  }

  private Room room(int vertex, Vec3 normal, int face) {
    double low = -1.5;
    double high = 1.5;
    for (int corner = 0; corner < 8; corner++) {
      double height =
          normal.dot(new Vec3((corner & 1) - 0.5, (corner >> 1 & 1) - 0.5, (corner >> 2) - 0.5));
      int tissue = net.voxels.given[net.cubes[vertex] + net.voxels.corners[corner]];
      low = tissue == net.pieces.tissue(net.sides[2 * face]) ? Math.max(low, height) : low;
      high = tissue == net.pieces.tissue(net.sides[2 * face + 1]) ? Math.min(high, height) : high;
    }
    return new Room(
        normal,
        (low + high) / 2
            + SurfaceNet.at(centres, vertex).minus(SurfaceNet.at(places, vertex)).dot(normal),
        Math.min(REACH, Math.abs(high - low) / 2));
  }

  /**
   * Lifts the vertices along their normals. A sphere is at rest under this flow, so nothing
   * shrinks.
   */
  private void fair(@Nullable Room[] rooms, double pull) {
    double[] weights = new double[rooms.length];
    double[] flat = new double[rooms.length];
    ParallelLoop.forEach(
        rooms.length,
        job,
        vertex -> {
          Room room = rooms[vertex];
          double squares = 0;
          for (int i = net.starts[vertex]; room != null && i < net.starts[vertex + 1]; i++) {
            Vec3 edge =
                SurfaceNet.at(places, net.neighbours[i]).minus(SurfaceNet.at(places, vertex));
            squares += edge.dot(edge) / net.degree(vertex);
            flat[vertex] += edge.dot(room.normal) / net.degree(vertex);
          }
          weights[vertex] = Math.min(1, DENSEST / squares);
        });
    double[] lifts = new double[rooms.length];
    double[] ahead = new double[rooms.length];
    double[] curvatures = new double[rooms.length];
    double momentum = momentum(pull);
    for (int step = 0; step < steps(pull); step++) {
      ParallelLoop.forEach(
          rooms.length,
          job,
          vertex ->
              curvatures[vertex] = weights[vertex] * (flat[vertex] + laplacian(ahead, 1, vertex)));
      ParallelLoop.forEach(
          rooms.length,
          job,
          vertex -> {
            Room room = rooms[vertex];
            if (room != null) {
              double change = 0;
              for (int i = net.starts[vertex]; i < net.starts[vertex + 1]; i++) {
                // The surface may kink at a junction.
                change +=
                    (rooms[net.neighbours[i]] == null
                            ? 0
                            : curvatures[net.neighbours[i]] - curvatures[vertex])
                        / net.degree(vertex);
              }
              double lift =
                  room.middle
                      + clamped(
                          (ahead[vertex] - room.middle) * (1 - STEP * pull) - STEP * change,
                          room.reach);
              ahead[vertex] = lift + momentum * (lift - lifts[vertex]);
              lifts[vertex] = lift;
            }
          });
    }
    for (int vertex = 0; vertex < rooms.length; vertex++) {
      Room room = rooms[vertex];
      if (room != null) {
        Meshes.put(
            places, vertex, SurfaceNet.at(places, vertex).plus(room.normal.times(lifts[vertex])));
      }
    }
  }

  /** Of one entry of an array that has so many for each vertex. */
  private double laplacian(double[] values, int each, int entry) {
    int vertex = entry / each;
    double sum = 0;
    for (int i = net.starts[vertex]; i < net.starts[vertex + 1]; i++) {
      sum += values[entry + each * (net.neighbours[i] - vertex)];
    }
    return sum / net.degree(vertex) - values[entry];
  }

  private static double momentum(double pull) {
    return 2 / (1 + Math.sqrt(STEP * pull)) - 1;
  }

  private static double steps(double pull) {
    return 1.5 / Math.sqrt(STEP * pull);
  }

  private static double clamped(double value, double limit) {
    return value > limit ? limit : value < -limit ? -limit : value;
  }
}
