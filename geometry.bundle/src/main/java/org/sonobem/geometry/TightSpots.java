package org.sonobem.geometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sonobem.api.Vec3;

/**
 * Places where an attempt at remeshing crossed itself. Walls cross if they are closer than their
 * triangles sag, so the next attempt uses smaller ones there.
 */
final class TightSpots {
  private record Spot(Vec3 place, double size) {}

  private final List<Spot> spots = new ArrayList<>();
  private @Nullable TriangleTree tree;

  void add(EditableMesh mesh, BitSet vertices) {
    vertices.stream()
        .forEach(vertex -> spots.add(new Spot(mesh.position(vertex), mesh.size(vertex) / 2)));
    double[] places = new double[3 * spots.size()];
    Arrays.setAll(places, i -> spots.get(i / 3).place().get(i % 3));
    tree = TriangleTree.ofPoints(places);
  }

  /** A size, lowered by the spots nearby, whose own grows with distance by the grading. */
  double limit(Vec3 point, double size, double grading) {
    if (tree == null) {
      return size;
    }
    double[] least = {size};
    tree.alongLine(
        point,
        Vec3.ZERO,
        0,
        size / grading,
        index -> {
          Spot spot = spots.get(index);
          least[0] = Math.min(least[0], spot.size() + grading * spot.place().distanceTo(point));
        });
    return least[0];
  }
}
