package org.sonobem.sources;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.apache.commons.numbers.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.InputException;
import org.sonobem.api.Text;
import org.sonobem.api.Vec3;
import org.sonobem.api.field.Faces;
import org.sonobem.api.field.Faces.Foot;
import org.sonobem.api.field.Parameters;
import org.sonobem.api.mesh.Bounds;
import org.sonobem.sources.SampleCloud.Neighbour;

/**
 * Velocities at scattered points of a surface, such as the nodes of a finite-element mode. Between
 * them a plane is fitted to the nearest ones of the same face, so a mode that varies linearly is
 * met exactly.
 */
final class SampledVelocity {
  /** A point is covered within this many times the spread of the samples nearest to it. */
  private static final double REACH = 1.5;

  private final Parameters parameters;
  private final List<Sample> samples;
  private final SampleCloud all;

  SampledVelocity(Parameters parameters) {
    this.parameters = parameters;
    List<double[]> rows = parameters.rows(VibrationType.VELOCITIES);
    int width = rows.get(0).length;
    if ((width != 5 && width != 9) || rows.stream().anyMatch(row -> row.length != width)) {
      throw parameters.invalid(
          VibrationType.VELOCITIES,
          "must have rows of x, y, z, re, im, or of x, y, z, vx_re, vx_im, vy_re, vy_im, vz_re, vz_im");
    }
    samples = rows.stream().map(Sample::of).toList();
    all = new SampleCloud(samples);
  }

  /** Without faces, the nearest samples count wherever they lie. */
  ComplexVector at(List<Vec3> points, List<Vec3> normals, @Nullable Faces faces) {
    double size =
        points.stream()
            .map(point -> new Bounds(point, point))
            .reduce(Bounds::union)
            .orElseThrow()
            .diameter();
    Coverage coverage = new Coverage(all, size);
    List<List<Neighbour>> nearest = new ArrayList<>();
    for (Vec3 at : points) {
      nearest.add(coverage.near(all, at, any -> true, false).orElseThrow(() -> uncovered(at)));
    }
    ByFace byFace = faces == null ? null : new ByFace(faces, coverage);
    ComplexVector velocities = new ComplexVector(points.size());
    for (int i = 0; i < points.size(); i++) {
      velocities.set(
          i,
          byFace == null
              ? SampleCloud.fitted(points.get(i), normals.get(i), nearest.get(i))
              : byFace.at(i, points.get(i), normals.get(i), nearest.get(i)));
    }
    return velocities;
  }

  /** How far samples reach on a surface of some size. */
  private record Coverage(SampleCloud all, double size) {

    /**
     * The accepted samples nearest to a point, unless it lies beyond them.
     *
     * @param sparse whether they may be much sparser than the other samples there
     */
    Optional<List<Neighbour>> near(
        SampleCloud cloud, Vec3 point, IntPredicate accepted, boolean sparse) {
      List<Neighbour> near = cloud.nearest(point, accepted);
      if (near.isEmpty()) {
        return Optional.empty();
      }
      Sample first = near.get(0).sample();
      double spread =
          Math.max(sparse ? cloud.spread(first, accepted) : 0, all.spread(first, any -> true));
      double reach = Math.min(size / 2, Math.max(size / 50, REACH * spread));
      return first.place().distanceTo(point) > reach ? Optional.empty() : Optional.of(near);
    }
  }

  /** Takes a point's velocity from its own face, or else from those round its edges. */
  private final class ByFace {
    private final Faces faces;
    private final Coverage coverage;
    private final FaceSamples sorted;

    ByFace(Faces faces, Coverage coverage) {
      this.faces = faces;
      this.coverage = coverage;
      sorted = new FaceSamples(samples, all, faces);
    }

    Complex at(int index, Vec3 point, Vec3 normal, List<Neighbour> nearest) {
      boolean untold = sorted.isUntold(nearest.get(0).index());
      Optional<List<Neighbour>> own = on(faces.of(index), point, normal, !untold);
      // Both faces of a thin wall have about the same vector, but opposite normal velocities.
      if (own.isPresent() || nearest.get(0).sample().isVector()) {
        return SampleCloud.fitted(point, normal, own.orElse(nearest));
      }
      Optional<List<Neighbour>> beside =
          untold ? Optional.empty() : coverage.near(all, point, sorted.beside(normal), false);
      return between(point, normal)
          .or(() -> beside.map(near -> SampleCloud.fitted(point, normal, near)))
          .orElseThrow(() -> unsided(point, untold));
    }

    private Optional<List<Neighbour>> on(int face, Vec3 point, Vec3 normal, boolean sparse) {
      return sorted
          .of(face)
          .flatMap(it -> coverage.near(it.cloud(), point, it.facing(normal), sparse));
    }

    /**
     * A narrow face, such as the rim of a plate, passes from one of its neighbours to the other.
     */
    private Optional<Complex> between(Vec3 point, Vec3 normal) {
      Complex sum = Complex.ZERO;
      double weights = 0;
      int count = 0;
      for (Foot foot : faces.feet(point)) {
        double weight = 1 / foot.point().distanceTo(point);
        Optional<List<Neighbour>> near = on(foot.face(), foot.point(), foot.normal(), true);
        if (near.isPresent()
            && Double.isFinite(weight)
            && foot.normal().dot(normal) > FaceSamples.AVERTED) {
          sum =
              sum.add(SampleCloud.fitted(foot.point(), foot.normal(), near.get()).multiply(weight));
          weights += weight;
          count++;
        }
      }
      return count > 1 ? Optional.of(sum.divide(weights)) : Optional.empty();
    }
  }

  private InputException uncovered(Vec3 point) {
    return parameters.invalid(
        VibrationType.VELOCITIES,
        "has no sample within "
            + Text.number(Math.sqrt(all.nearest(point, any -> true).get(0).squared()))
            + " m of the surface at "
            + Text.point(point)
            + ". Samples are in metres, where the body is after `translate`, and must cover all that moves: head the columns \"x (mm)\" for another unit, or name a patch");
  }

  private InputException unsided(Vec3 point, boolean untold) {
    return parameters.invalid(
        VibrationType.VELOCITIES,
        (untold
                ? "has samples near "
                    + Text.point(point)
                    + " that could lie on either face of a thin wall, whose normals are opposite. Put each on its face (a curved wall may need a smaller element_size, and a sheet takes only its front's)"
                : "has no sample on the face at "
                    + Text.point(point)
                    + ", only on the other side of the wall. Sample both faces, name a patch for the one that moves")
            + ", or give the velocities as vectors: vx_re, vx_im, vy_re, vy_im, vz_re, vz_im");
  }
}
