package org.sonobem.api.mesh;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.osgi.annotation.versioning.ProviderType;
import org.sonobem.api.Job;

/**
 * The service that makes meshes fit to solve on. It knows no units: lengths in its messages are in
 * those of the mesh. A <em>body</em> is one closed, connected, outward surface that does not cross
 * itself. An <em>element size</em> is the mean length of an edge.
 *
 * <p>Three things widen that. Bodies <em>touch</em> where their vertices have the same coordinates.
 * A body may be open where a mirror closes it. And one from {@link #wrap} may have parts of no
 * thickness, or face inward, round a cavity.
 */
@ProviderType
public interface Geometry {
  /**
   * An even mesh of the shape with its true volume, finer than the size where curvature asks.
   *
   * @throws org.sonobem.api.LimitException if that takes too many triangles
   */
  default Mesh mesh(Shape shape, double elementSize, Sizing sizing, Job job) {
    return mesh(shape, elementSize, sizing, 1, job);
  }

  /** The same, with the sizes that the shape itself asks for multiplied by a scale. */
  Mesh mesh(Shape shape, double elementSize, Sizing sizing, double scale, Job job);

  /** The same, with smaller elements at some spots of the shape. */
  Mesh mesh(
      Shape shape, double elementSize, Sizing sizing, double scale, List<Spot> spots, Job job);

  /** Meshes a shape with {@link Sizing#AUTOMATIC}. */
  default Mesh mesh(Shape shape, double elementSize, Job job) {
    return mesh(shape, elementSize, Sizing.AUTOMATIC, job);
  }

  /**
   * Turns the triangles of a file into bodies, one for each closed part. Coordinates are kept, but
   * vertices and triangles are renumbered by position, so that the order of a file does not matter.
   * A part may lie inside another.
   *
   * @param name what messages call the mesh, such as its file
   * @throws org.sonobem.api.InputException with the place, for a fault that the mode does not mend,
   *     or a number that is not finite
   */
  default RepairedMesh repair(Mesh raw, String name, RepairMode mode, Job job) {
    return repair(raw, name, mode, Mirrors.NONE, job);
  }

  /** The same for bodies that may stand on mirrors or end at them, as {@link #trim} leaves them. */
  RepairedMesh repair(Mesh raw, String name, RepairMode mode, Mirrors mirrors, Job job);

  /**
   * Turns the triangles of a file into one sheet, which may be open, branch, or fall into parts.
   * Each smooth piece faces the way that most of it did; a closed one faces outward.
   */
  RepairedMesh repairSheet(Mesh raw, String name, Job job);

  /**
   * Moves the vertices that nearly lie on a mirror, or barely behind it, exactly onto it. Triangles
   * that then face the mirror from within its plane are dropped.
   *
   * @throws org.sonobem.api.InputException if the body reaches farther behind a mirror
   */
  Mesh trim(Mesh body, String name, Mirrors mirrors);

  /** Gives vertices of different bodies the same coordinates where they differ by rounding. */
  List<Mesh> weld(List<Mesh> bodies, Job job);

  /**
   * The surfaces that sound meets round solids and sheets that touch: each connected, with its
   * normals towards the sound. Faces between solids are dropped. The two faces of a sheet share
   * vertices only on its free rim.
   *
   * @param faces those of the solids, and both of each sheet's
   * @param sheetTags the tags of the sheets' faces; the two faces of one sheet must differ in them
   * @throws org.sonobem.api.InputException with the place, if they overlap
   */
  List<Mesh> wrap(Mesh faces, Set<Integer> sheetTags, String name, Mirrors mirrors, Job job);

  /** The same surfaces with edges along the boundary of an extent. Those that touch still do. */
  List<Mesh> cut(List<Mesh> bodies, Extent extent, Mirrors mirrors, Job job);

  /** Repairs a mesh with {@link RepairMode#AUTO}. */
  default RepairedMesh repair(Mesh raw, String name, Job job) {
    return repair(raw, name, RepairMode.AUTO, job);
  }

  /**
   * The same surface, with rows of narrow triangles along its sharp edges, where the field is
   * singular. A mesh that has no such edges, or has the rows already, comes back as it is.
   */
  default Mesh lined(Mesh body, Job job) {
    return lined(List.of(body), Mirrors.NONE, job).get(0);
  }

  /** The same for all bodies of a scene, and along the junctions of those that touch. */
  List<Mesh> lined(List<Mesh> bodies, Mirrors mirrors, Job job);

  /**
   * What the gap to another surface asks of one that otherwise has elements of this size. Empty if
   * it asks nothing, or the two rest on each other.
   *
   * @param scale multiplies the sizes that follow a gap
   */
  Optional<Gap> gap(
      Figure own, Figure other, Gap.Aim aim, double elementSize, double scale, Job job);

  /**
   * The smooth boundaries of some labels of a scan, in their order. They share their triangles
   * where they meet. That of a label may have several parts, or none if it was only specks.
   */
  RepairedMesh boundaries(LabelMap scan, List<Integer> labels, Job job);

  /** Measures a body. */
  MeshStatistics statistics(Mesh body);

  /** Why the body should be remeshed for this element size, as a phrase; empty if it is fit. */
  Optional<String> whyUnfit(Mesh body, double elementSize);

  /**
   * Refines or coarsens a body to even triangles, finer than the size where curvature asks. Sharp
   * edges, topology and volume are kept. The job's monitor is warned if detail was lost.
   *
   * @throws org.sonobem.api.LimitException if that takes too many triangles
   */
  Mesh remesh(Mesh body, double elementSize, Sizing sizing, Job job);

  /** Remeshes a body with {@link Sizing#AUTOMATIC}. */
  default Mesh remesh(Mesh body, double elementSize, Job job) {
    return remesh(body, elementSize, Sizing.AUTOMATIC, job);
  }

  /**
   * Remeshes bodies that lie apart, nested or in touch so that they stay so, and every landmark
   * stays in its region. A landmark that is on a surface stays close to it.
   *
   * @return the bodies in the same order
   * @throws org.sonobem.api.LimitException if that takes too many triangles
   */
  List<RemeshedBody> remesh(List<RemeshRequest> bodies, Landmarks landmarks, Job job);

  /**
   * Pulls each body that pokes through the one that holds it, in a small spot and by far less than
   * an element, back inside. Other overlaps are left for {@link #nest} to refuse.
   *
   * @param names what messages call each body
   * @return all the bodies, in the same order
   */
  RepairedMesh separate(List<Mesh> bodies, List<String> names, Job job);

  /**
   * Finds which bodies lie inside which.
   *
   * @param names what messages call each body
   * @throws org.sonobem.api.InputException with the place, if two bodies overlap, or meet without
   *     sharing vertices
   */
  default Regions nest(List<Mesh> bodies, List<String> names, Job job) {
    return nest(bodies, names, Mirrors.NONE, job);
  }

  /** The same in front of mirrors. */
  Regions nest(List<Mesh> bodies, List<String> names, Mirrors mirrors, Job job);

  /**
   * The regions of bodies that are solved only in part.
   *
   * @param whole those of the closed surfaces, in which each window's rest comes last
   * @param solved the part of each that is solved
   */
  Regions windowed(Regions whole, List<Mesh> solved, List<Optional<Window>> windows, Job job);
}
