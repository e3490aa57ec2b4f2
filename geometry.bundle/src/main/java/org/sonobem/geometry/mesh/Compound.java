package org.sonobem.geometry.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.sonobem.api.IntList;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.mesh.Mirrors;
import org.sonobem.linalg.Coincidence;

/**
 * Bodies that touch, or have sheets or rims, as one mesh that has each triangle once. It can be
 * changed as a whole, and taken apart again: the bodies then still fit one another.
 */
public final class Compound {
  /**
   * A body's triangle that lies on one of the compound's.
   *
   * @param tag its own
   * @param reversed whether it faces the other way
   */
  public record Owner(int body, int tag, boolean reversed) {}

  private final int count;
  private final Mirrors mirrors;
  private final List<List<Owner>> owners;
  private final Mesh mesh;

  public Compound(List<Mesh> bodies, Mirrors mirrors) {
    count = bodies.size();
    this.mirrors = mirrors;
    Mesh all = Mesh.join(bodies);
    int[] bodyOf = Meshes.owners(bodies);
    int[] first = Coincidence.vertices(all);
    int[] places = Arrays.stream(all.corners()).map(vertex -> first[vertex]).toArray();
    Map<Integer, List<Integer>> stackOf = new HashMap<>();
    // The same owner leads all over a piece, which therefore faces one way.
    Comparator<Integer> order =
        Comparator.<Integer>comparingInt(t -> bodyOf[t]).thenComparingInt(all::tag);
    for (List<Integer> stack : Coincidence.stacks(all)) {
      List<Integer> sorted = stack.stream().sorted(order).toList();
      stack.forEach(triangle -> stackOf.put(triangle, sorted));
    }
    Map<List<Owner>, Integer> numbers = new LinkedHashMap<>();
    int[] tags = new int[all.triangleCount()];
    for (int triangle = 0; triangle < tags.length; triangle++) {
      List<Integer> stack = stackOf.getOrDefault(triangle, List.of(triangle));
      boolean ascends = ascends(places, stack.get(0));
      List<Owner> own =
          stack.stream()
              .map(t -> new Owner(bodyOf[t], all.tag(t), ascends(places, t) != ascends))
              .toList();
      tags[triangle] =
          stack.get(0) == triangle ? numbers.computeIfAbsent(own, added -> numbers.size()) : -1;
    }
    owners = List.copyOf(numbers.keySet());
    mesh = new Mesh(all.coordinates(), places, tags).where(triangle -> tags[triangle] >= 0);
  }

  /** Whether the mesh is a closed surface that does not touch itself, and so needs no compound. */
  public static boolean isPlain(Mesh body) {
    int[] first = Coincidence.vertices(body);
    return IntStream.range(0, first.length).allMatch(vertex -> first[vertex] == vertex)
        && Arrays.stream(EdgeTable.mates(body.corners(), body.vertexCount()))
            .allMatch(mate -> mate >= 0)
        && body.volume() > 0;
  }

  /** Changes each group of bodies that touch, as one mesh. The result is in the bodies' order. */
  public static List<Mesh> changed(List<Mesh> bodies, Mirrors mirrors, UnaryOperator<Mesh> change) {
    List<Mesh> changed = new ArrayList<>(bodies);
    for (List<Integer> group : Coincidence.groups(bodies)) {
      List<Mesh> own = group.stream().map(bodies::get).toList();
      if (own.size() == 1 && isPlain(own.get(0))) {
        changed.set(group.get(0), change.apply(own.get(0)));
        continue;
      }
      Compound compound = new Compound(own, mirrors);
      Mesh made = change.apply(compound.mesh);
      List<Mesh> parted = made.equals(compound.mesh) ? own : compound.bodies(made);
      IntStream.range(0, own.size()).forEach(i -> changed.set(group.get(i), parted.get(i)));
    }
    return changed;
  }

  /** Its tags index {@link #owners}. */
  public Mesh mesh() {
    return mesh;
  }

  /** For each tag, the triangles that lie on those with it. */
  public List<List<Owner>> owners() {
    return owners;
  }

  /** The bodies of a mesh that was made from {@link #mesh}. */
  public List<Mesh> bodies(Mesh changed) {
    List<Mesh> bodies = new ArrayList<>();
    for (int body = 0; body < count; body++) {
      IntList corners = new IntList();
      IntList tags = new IntList();
      for (int t = 0; t < changed.triangleCount(); t++) {
        for (Owner owner : owners.get(changed.tag(t))) {
          if (owner.body == body) {
            int next = owner.reversed ? 2 : 1;
            corners.add(changed.corner(t, 0), changed.corner(t, next), changed.corner(t, 3 - next));
            tags.add(owner.tag);
          }
        }
      }
      bodies.add(
          new Stitching(
                  new Mesh(changed.coordinates(), corners.toArray(), tags.toArray())
                      .where(triangle -> true),
                  mirrors)
              .mesh());
    }
    return bodies;
  }

  private static boolean ascends(int[] corners, int triangle) {
    return Triangles.ascend(
        corners[3 * triangle], corners[3 * triangle + 1], corners[3 * triangle + 2]);
  }
}
