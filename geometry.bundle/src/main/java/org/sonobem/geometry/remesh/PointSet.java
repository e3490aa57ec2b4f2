package org.sonobem.geometry.remesh;

import java.util.List;
import org.sonobem.api.Vec3;
import org.sonobem.geometry.mesh.TriangleTree;

/** Points that can be asked for the nearest one. */
public record PointSet(List<Vec3> points, TriangleTree tree) {
  static final PointSet EMPTY = new PointSet(List.of());

  public PointSet(List<Vec3> points) {
    this(points, TriangleTree.ofPoints(Vec3.flatten(points)));
  }

  /** The nearest point within a limit; if there is none, the place itself at that distance. */
  TriangleTree.Nearest nearest(Vec3 place, double limit) {
    return tree.nearest(place, limit, point -> true);
  }

  public double distance(Vec3 place, double limit) {
    return points.isEmpty() ? limit : nearest(place, limit).distance();
  }
}
