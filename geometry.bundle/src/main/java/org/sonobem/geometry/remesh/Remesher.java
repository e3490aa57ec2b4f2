package org.sonobem.geometry.remesh;

import java.util.List;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.sonobem.api.Job;
import org.sonobem.api.Vec3;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.geometry.mesh.Meshes;
import org.sonobem.geometry.mesh.TriangleTree;
import org.sonobem.geometry.mesh.Triangles;

/**
 * Remeshes one body, with more and more care until the result is sound.
 *
 * @param exact takes a point with its normal, which is zero on a crease, onto the surface that the
 *     body approximates
 * @param smallest curvature brings the size no lower
 * @param rest what a crop leaves of the given surface as it is; the body is then the other part
 */
public record Remesher(
    BinaryOperator<Vec3> exact,
    TriangleTree body,
    Enclosure enclosure,
    Resolution resolution,
    double smallest,
    Optional<Mesh> rest,
    Job job) {

  /**
   * In elements beyond a crop: from the first on the vertices stay, and from the second on they are
   * not even looked at.
   */
  private static final double FIXED = 0.7;

  private static final double UNSEEN = 1.4;

  /** An edge of so many elements may pass through a crop, though its ends do not. */
  private static final double LONG = 1.5;

  /** The facets of a file show its curvature no better than this, in radians. */
  private static final double FINEST_TURN = 0.3;

  /** For a closed body. */
  public static Remesher onto(
      BinaryOperator<Vec3> exact, Mesh body, Resolution resolution, double smallest, Job job) {
    return new Remesher(
        exact,
        new TriangleTree(body, job),
        Enclosure.ofClosed(body),
        resolution,
        smallest,
        Optional.empty(),
        job);
  }

  /** For bodies from files. */
  static Remesher of(RemeshUnit unit, Job job) {
    Mesh body = unit.mesh();
    Resolution resolution = unit.resolution();
    double area = body.area();
    resolution.requireRoomFor(resolution.triangles(area));
    // A slender body needs elements below its thickness, however long the wavelength.
    double turn = Math.max(resolution.turn(), FINEST_TURN * resolution.scale());
    double slender = turn * unit.thickness();
    double size = resolution.size();
    double smallest = Math.max(size / 20, Math.min(size / 3, slender));
    IntPredicate seen =
        t ->
            IntStream.range(0, 3)
                .anyMatch(corner -> resolution.beyondCrop(body.position(t, corner)) < UNSEEN);
    boolean parted =
        !IntStream.range(0, body.triangleCount()).allMatch(seen)
            && IntStream.range(0, body.triangleCount())
                .allMatch(
                    t ->
                        Triangles.longestEdge(body, t) < LONG * size
                            || resolution.beyondCrop(body.centroid(t))
                                > FIXED + Triangles.longestEdge(body, t) / size);
    return new Remesher(
        (point, normal) -> point,
        new TriangleTree(parted ? body.where(seen) : body, job),
        parted ? Enclosure.NONE : unit.enclosure(),
        resolution.withTurn(turn),
        smallest,
        parted ? Optional.of(body.where(seen.negate())) : Optional.empty(),
        job);
  }

  /** Whether a vertex must stay, so that the rest still fits. */
  boolean isFixed(Vec3 place) {
    return rest.isPresent() && resolution.beyondCrop(place) > FIXED;
  }

  /** A mesh that was made of the body, with the rest. */
  Mesh whole(Mesh made) {
    return rest.map(other -> Meshes.welded(Mesh.join(List.of(made, other))).where(triangle -> true))
        .orElse(made);
  }

  double size() {
    return resolution.size();
  }

  /** As if nothing were near. Most bodies have no thin wall, and are spared the care. */
  public Mesh alone() {
    return new RemeshAttempt(this, Surroundings.NONE, null)
        .run()
        .orElseGet(() -> among(Surroundings.NONE));
  }

  Mesh among(Surroundings around) {
    DeviationLimit limit = new DeviationLimit(body, around, size(), job);
    return new RemeshAttempt(this, around, limit).runWithRollback();
  }
}
