package org.sonobem.geometry.nesting;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.sonobem.api.InputException;
import org.sonobem.api.Job;
import org.sonobem.api.Text;
import org.sonobem.api.Vec3;
import org.sonobem.api.mesh.Bounds;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.mesh.Mirrors;
import org.sonobem.geometry.mesh.Compound;
import org.sonobem.geometry.mesh.Crossings;
import org.sonobem.geometry.mesh.Meshes;
import org.sonobem.geometry.mesh.SeparatingAxes;
import org.sonobem.geometry.mesh.Stitching;
import org.sonobem.geometry.mesh.TriangleTree;
import org.sonobem.geometry.mesh.Triangles;
import org.sonobem.linalg.Coincidence;

/** Makes bodies that are meant to touch do so exactly, and unites those that no sound enters. */
public final class Contacts {
  /** What to do about surfaces that meet without sharing their vertices. */
  static final String REMEDY =
      "Bodies must lie apart, one wholly inside the other, or share their triangles where they touch: move or trim one, unite them, or mesh them"
          + " together (in Gmsh, with BooleanFragments and a group for each).";

  /** Vertices are the same within this share of the largest coordinate: a float's rounding. */
  private static final double ROUNDING = 3e-7;

  /** But never farther than this share of their shortest edge. */
  private static final double THIN = 1e-3;

  private Contacts() {}

  /** As {@link org.sonobem.api.mesh.Geometry#weld}. */
  public static List<Mesh> weld(List<Mesh> bodies, Job job) {
    List<Mesh> welded = new ArrayList<>(bodies);
    List<Bounds> bounds = bodies.stream().map(Mesh::bounds).toList();
    Map<Integer, TriangleTree> trees = new HashMap<>();
    for (int body = 1; body < bodies.size(); body++) {
      job.checkCancelled();
      double gap = ROUNDING * Triangles.scale(bounds.get(body));
      for (int other = 0; other < body; other++) {
        if (bounds.get(other).distanceTo(bounds.get(body)) <= gap) {
          TriangleTree points =
              trees.computeIfAbsent(
                  other, key -> TriangleTree.ofPoints(welded.get(key).coordinates()));
          welded.set(body, onto(points, welded.get(body), gap));
        }
      }
    }
    return welded;
  }

  /** As {@link org.sonobem.api.mesh.Geometry#wrap}. */
  public static List<Mesh> wrap(
      Mesh faces, Set<Integer> sheetTags, String name, Mirrors mirrors, Job job) {
    BitSet hidden = new BitSet();
    for (List<Integer> stack : Coincidence.stacks(faces)) {
      List<Integer> solids = stack.stream().filter(t -> !sheetTags.contains(faces.tag(t))).toList();
      Set<Boolean> shown = new HashSet<>();
      // A sheet that lies on a solid stands in for its face.
      for (int face :
          Stream.concat(stack.stream().filter(t -> !solids.contains(t)), solids.stream())
              .toList()) {
        boolean covered = solids.stream().anyMatch(solid -> !facesAlike(faces, solid, face));
        hidden.set(face, covered || !shown.add(facesAlike(faces, stack.get(0), face)));
      }
      if (solids.size() > 1
          && solids.stream().allMatch(solid -> facesAlike(faces, solid, solids.get(0)))) {
        throw overlap(name, faces.centroid(stack.get(0)));
      }
    }
    Mesh wet = faces.where(triangle -> !hidden.get(triangle));
    Mesh once = new Compound(List.of(wet), mirrors).mesh();
    List<Crossings.TrianglePair> pairs = Crossings.within(once, job);
    if (!pairs.isEmpty()) {
      throw overlap(name, SeparatingAxes.place(once, pairs.get(0).first(), pairs.get(0).second()));
    }
    Stitching stitching = new Stitching(wet, mirrors);
    if (stitching.misfit().isPresent()) {
      throw overlap(name, stitching.misfit().get());
    }
    return stitching.surfaces();
  }

  private static boolean facesAlike(Mesh mesh, int first, int second) {
    return mesh.normal(first).dot(mesh.normal(second)) > 0;
  }

  private static InputException overlap(String name, Vec3 place) {
    return new InputException(name + " overlap near " + Text.point(place) + ". " + REMEDY);
  }

  private static Mesh onto(TriangleTree points, Mesh mesh, double gap) {
    double[] shortest = Meshes.edgesAtVertices(mesh, Math::min);
    IntFunction<Vec3> snapped =
        v -> points.nearest(mesh.vertex(v), Math.min(gap, THIN * shortest[v]), any -> true).point();
    return Meshes.moved(mesh, Meshes.coordinates(mesh.vertexCount(), snapped));
  }
}
