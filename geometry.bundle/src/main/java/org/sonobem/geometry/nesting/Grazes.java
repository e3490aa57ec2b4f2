package org.sonobem.geometry.nesting;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sonobem.api.Job;
import org.sonobem.api.Text;
import org.sonobem.api.Vec3;
import org.sonobem.api.mesh.Location;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.mesh.Mirrors;
import org.sonobem.api.mesh.Regions;
import org.sonobem.api.mesh.RepairedMesh;
import org.sonobem.geometry.mesh.Compound;
import org.sonobem.geometry.mesh.Crossings;
import org.sonobem.geometry.mesh.Meshes;
import org.sonobem.geometry.mesh.Triangles;
import org.sonobem.linalg.Coincidence;

/**
 * Pulls a body back inside the one that holds it where it pokes through by far less than an
 * element, as organs segmented one by one do. Any other overlap is left to be refused.
 */
public final class Grazes {
  /** The deepest poke that is mended, as a share of the local element size. */
  private static final double DEEPEST = 0.1;

  /** The gap that is left, as a share of the local element size. */
  private static final double CLEARANCE = 0.02;

  /** The most that may be moved, as a share of the inner body's vertices. */
  private static final double MOST_MOVED = 0.03;

  private static final int PASSES = 5;

  private final List<Mesh> bodies;
  private final List<String> names;
  private final Job job;
  private final List<String> repairs = new ArrayList<>();
  private double farthestOfAll;

  public Grazes(List<Mesh> bodies, List<String> names, Job job) {
    this.bodies = new ArrayList<>(bodies);
    this.names = names;
    this.job = job;
  }

  public RepairedMesh mend() {
    if (bodies.size() > 1) {
      int[] owners = Meshes.owners(bodies);
      // Moving a body that touches another would part them.
      Set<Integer> fixed =
          Coincidence.groups(bodies).stream()
              .filter(group -> group.size() > 1)
              .flatMap(List::stream)
              .collect(Collectors.toSet());
      Crossings.between(bodies, 0, job).stream()
          .map(pair -> new Crossings.TrianglePair(owners[pair.first()], owners[pair.second()]))
          .distinct()
          .filter(pair -> !fixed.contains(pair.first()) && !fixed.contains(pair.second()))
          .filter(
              pair ->
                  Compound.isPlain(bodies.get(pair.first()))
                      && Compound.isPlain(bodies.get(pair.second())))
          .forEach(pair -> mend(pair.first(), pair.second()));
    }
    return new RepairedMesh(bodies, repairs, farthestOfAll);
  }

  private void mend(int first, int second) {
    int inner = bodies.get(first).volume() < bodies.get(second).volume() ? first : second;
    int outer = first + second - inner;
    Mesh before = bodies.get(inner);
    Mesh holder = bodies.get(outer);
    Regions inside =
        new NestedBodies(List.of(holder), List.of(names.get(outer)), Mirrors.NONE, job);
    List<Location> places =
        inside.locate(
            IntStream.range(0, before.vertexCount()).mapToObj(before::vertex).toList(), job);
    BitSet moved = new BitSet();
    for (int vertex = 0; vertex < places.size(); vertex++) {
      moved.set(vertex, places.get(vertex).region() == Regions.EXTERIOR);
    }
    double[] coordinates = before.coordinates();
    for (int pass = 1; pass <= PASSES; pass++) {
      double farthest = 0;
      for (int vertex : moved.stream().toArray()) {
        Location place = places.get(vertex);
        double size = Math.sqrt(holder.area(place.triangle()) / Triangles.UNIT_AREA);
        double out = place.region() == Regions.EXTERIOR ? place.distance() : 0;
        if (out > DEEPEST * size || moved.cardinality() > MOST_MOVED * places.size()) {
          return;
        }
        double depth = out + pass * CLEARANCE * size;
        Vec3 target = before.vertex(vertex).minus(holder.normal(place.triangle()).times(depth));
        Meshes.put(coordinates, vertex, target);
        farthest = Math.max(farthest, depth);
      }
      Mesh after = Meshes.moved(before, coordinates);
      List<Crossings.TrianglePair> left = Crossings.between(List.of(after, holder), 0, job);
      if (left.isEmpty() && !moved.isEmpty() && Crossings.within(after, job).isEmpty()) {
        bodies.set(inner, after);
        farthestOfAll = Math.max(farthestOfAll, farthest);
        repairs.add(
            "%s grazed the surface of %s near %s: moved %s of it inward by up to %s"
                .formatted(
                    names.get(inner),
                    names.get(outer),
                    Text.point(before.vertex(moved.nextSetBit(0))),
                    Text.count(moved.cardinality(), "vertex", "vertices"),
                    Text.number(farthest)));
        return;
      }
      for (int i = 0; i < 3 * left.size(); i++) {
        moved.set(after.corner(left.get(i / 3).first(), i % 3));
      }
    }
  }
}
