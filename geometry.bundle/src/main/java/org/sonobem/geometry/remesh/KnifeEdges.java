package org.sonobem.geometry.remesh;

import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.sonobem.api.Job;
import org.sonobem.api.Vec3;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.mesh.Mirrors;
import org.sonobem.geometry.mesh.EditableMesh;
import org.sonobem.geometry.mesh.Junction;
import org.sonobem.geometry.mesh.ParallelLoop;
import org.sonobem.geometry.mesh.Triangles;

/**
 * Lines the rims of sheets, thin walls and soft patches with rows of narrow triangles. There the
 * field goes as the root of the distance from the rim, and even triangles leave an error in
 * proportion to their size. Edges that are merely sharp, and junctions, get rows on request.
 */
public record KnifeEdges(Mirrors mirrors, Set<Integer> softTags, Job job) {
  private static final double SHARP = Math.cos(Math.toRadians(41));

  /** The surface turns so far round a wall that is half as thick as a row is wide. */
  private static final double ROUND_A_WALL = Math.toRadians(150);

  private static final double CORNER = Math.cos(Math.toRadians(55));
  private static final int ROWS_AT_CORNERS = 2;

  /** A triangle that is this narrow beside its length along an edge is a row already. */
  private static final double NARROW = 0.25;

  /** The same surface, split further; or the same mesh, if it has no such rim. */
  public Mesh lined(Mesh body) {
    EditableMesh mesh = new EditableMesh(body, 0);
    return divided(
        body, mesh, edge -> isRim(mesh, edge) ? Rows.ENDS.length : rowsRoundWall(mesh, edge));
  }

  /** As {@link #lined}, along every convex edge that is sharp and has no rows yet. */
  public Mesh linedAtCorners(Mesh body) {
    EditableMesh mesh = new EditableMesh(body, 0);
    return haveRows(mesh, edge -> isCorner(mesh, edge))
        ? body
        : divided(
            body,
            mesh,
            edge -> isCorner(mesh, edge) && !isNarrow(mesh, edge) ? ROWS_AT_CORNERS : 0);
  }

  /** Whether most of the sharp edges have rows. */
  boolean hasRowsAtCorners(Mesh body) {
    EditableMesh mesh = new EditableMesh(body, 0);
    return haveRows(mesh, edge -> isCorner(mesh, edge));
  }

  /** The same for the rims of sheets and soft patches. */
  boolean hasRowsAtRims(Mesh body) {
    EditableMesh mesh = new EditableMesh(body, 0);
    return haveRows(mesh, edge -> isRim(mesh, edge));
  }

  private static boolean haveRows(EditableMesh mesh, IntPredicate edges) {
    return IntStream.range(0, mesh.edgeCount())
            .filter(edges)
            .map(edge -> isNarrow(mesh, edge) ? 1 : -1)
            .sum()
        > 0;
  }

  private Mesh divided(Mesh body, EditableMesh mesh, IntUnaryOperator rowsAtEdge) {
    Rows rows = new Rows(body);
    ParallelLoop.forEach(
        mesh.edgeCount(),
        job,
        edge -> {
          int count = rowsAtEdge.applyAsInt(edge);
          if (count > 0) {
            rows.add(mesh.first(mesh.from(edge)), count, width(mesh, edge));
          }
        });
    return rows.divided();
  }

  private static int rowsRoundWall(EditableMesh mesh, int edge) {
    int count = 0;
    while (count < Rows.ENDS.length
        && isSharp(mesh, edge, SHARP)
        && CrossSection.turn(
                mesh, edge, width(mesh, edge) * (count == 0 ? 1 : Rows.ENDS[count - 1]))
            > ROUND_A_WALL) {
      count++;
    }
    return count;
  }

  private boolean isRim(EditableMesh mesh, int edge) {
    if (mesh.isRim(edge)) {
      return Junction.of(mesh, edge).length == 1 && !isInMirror(mesh, edge);
    }
    return mesh.isBorder(edge)
        && softTags.contains(mesh.tag(edge / 3))
            != softTags.contains(mesh.tag(mesh.mate(edge) / 3));
  }

  private boolean isCorner(EditableMesh mesh, int edge) {
    return mesh.isRim(edge)
        ? Junction.of(mesh, edge).length > 1 && !isInMirror(mesh, edge)
        : isSharp(mesh, edge, CORNER);
  }

  private boolean isInMirror(EditableMesh mesh, int edge) {
    return mirrors.contains(mesh.position(mesh.from(edge)), mesh.position(mesh.to(edge)));
  }

  private static boolean isSharp(EditableMesh mesh, int edge, double cosine) {
    Vec3 left = mesh.areaVector(edge);
    Vec3 right = mesh.areaVector(mesh.mate(edge));
    return Triangles.cosine(left, right) < cosine && left.cross(right).dot(mesh.vector(edge)) >= 0;
  }

  private static boolean isNarrow(EditableMesh mesh, int edge) {
    return width(mesh, edge) < NARROW * mesh.length(edge);
  }

  /** Of the wider of its two triangles. */
  private static double width(EditableMesh mesh, int edge) {
    return Math.max(mesh.areaVector(edge).length(), mesh.areaVector(mesh.mate(edge)).length())
        / mesh.length(edge);
  }
}
