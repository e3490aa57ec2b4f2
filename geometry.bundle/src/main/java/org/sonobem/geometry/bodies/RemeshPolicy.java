package org.sonobem.geometry.bodies;

import java.util.List;
import java.util.Optional;
import org.sonobem.api.Vec3;
import org.sonobem.api.core.Meshing;
import org.sonobem.api.mesh.Bounds;
import org.sonobem.api.mesh.Landmarks;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.mesh.RemeshRequest;
import org.sonobem.api.mesh.Sizing;
import org.sonobem.api.model.Body;
import org.sonobem.api.model.MeshOptions;
import org.sonobem.geometry.remesh.BodyStatistics;

/**
 * Decides whether a part keeps its mesh, and if not, what it is remeshed to.
 *
 * @param coarsens whether too many vertices are a reason
 */
record RemeshPolicy(
    MeshOptions.Remesh remesh,
    Fineness fineness,
    Landmarks landmarks,
    Meshing.Host host,
    boolean coarsens) {
  /** About twice the fewest vertices that the remesher leaves. */
  private static final double FEW = 80;

  /** A minor part keeps a mesh with this many times too few or too many vertices. */
  private static final double SLACK = 2;

  /** For an accuracy, a mesh is kept only between these multiples of the vertices wanted. */
  private static final double SPARSEST = 0.9;

  private static final double DENSEST = 1.3;

  /** A mesh with at most so many vertices is cheap, and kept up to this multiple. */
  private static final double CHEAP = 5000;

  private static final double DENSEST_IF_CHEAP = 2;

  /** Coarsening a mesh with fewer vertices would save next to nothing. */
  private static final double TINY = 1000;

  /** In elements: a source or a probe this near needs smaller ones. */
  private static final double CLOSE_SOURCE = 1.5;

  private static final double CLOSE_PROBE = 0.8;

  /**
   * @param reason why it is remeshed, as a phrase; empty if it is not
   */
  record Decision(RemeshRequest request, Optional<String> reason) {}

  /**
   * @param mesh in metres, as are the lengths
   * @param size the element size for a part that matters
   * @param needed the vertices that its {@link ScatteringShares} asks for
   */
  Decision decide(Part part, Mesh mesh, double size, double wavelength, double needed) {
    Sizing sizing = part.sizing();
    if (isCrowded(part, mesh, size)) {
      return new Decision(
          RemeshRequest.to(mesh, size, sizing).scaled(fineness.scale()),
          Optional.of("it needs smaller elements near a source or a probe"));
    }
    if (!(part.origin() instanceof Body.FromMesh) || remesh == MeshOptions.Remesh.NEVER) {
      return new Decision(RemeshRequest.keep(mesh), Optional.empty());
    }
    Optional<String> why =
        coarsens ? host.geometry().whyUnfit(mesh, size) : BodyStatistics.whyPoor(mesh, size);
    if (why.isEmpty() && fineness.chosen() && sizing == Sizing.AUTOMATIC) {
      why = whyUnfitForAccuracy(mesh, size);
    }
    if (sizing == Sizing.AUTOMATIC && Double.isFinite(needed)) {
      double forWaves = wavelength / fineness.elementsPerWavelength();
      double forShape = fineness.scale() * Math.sqrt(Sizes.vertices(mesh.area(), 1) / needed);
      if (Math.min(forWaves, forShape) > size) {
        size = Math.min(forWaves, forShape);
        sizing = Sizing.EXPLICIT;
        why = whyUnfitThoughMinor(mesh, size, forWaves);
      }
    }
    if (remesh == MeshOptions.Remesh.ALWAYS) {
      why = Optional.of("remesh is \"always\"");
    }
    RemeshRequest request = RemeshRequest.to(mesh, size, sizing).scaled(fineness.scale(sizing));
    return new Decision(why.isPresent() ? request : RemeshRequest.keep(mesh), why);
  }

  /** Whether an accuracy asks for smaller elements than the mesh has at a source or a probe. */
  boolean isCrowded(Part part, Mesh mesh, double size) {
    if (!fineness.chosen()
        || part.sizing() == Sizing.EXPLICIT
        || remesh == MeshOptions.Remesh.NEVER) {
      return false;
    }
    // A shape is judged alike however finely it was drawn.
    double element =
        part.origin() instanceof Body.FromMesh
            ? Math.min(size, host.geometry().statistics(mesh).elementSize())
            : fineness.limited(size, mesh.area());
    return isWithin(
            landmarks.sources(), mesh, CLOSE_SOURCE * element / Math.min(1, fineness.scale()))
        || isWithin(landmarks.probes(), mesh, CLOSE_PROBE * element);
  }

  private boolean isWithin(List<Vec3> points, Mesh mesh, double distance) {
    Bounds bounds = mesh.bounds();
    List<Vec3> near =
        points.stream().filter(at -> bounds.distanceTo(new Bounds(at, at)) < distance).toList();
    return !near.isEmpty()
        && host
            .geometry()
            .nest(List.of(mesh), List.of("body"), host.job())
            .locate(near, host.job())
            .stream()
            .anyMatch(location -> location.distance() < distance);
  }

  private Optional<String> whyUnfitForAccuracy(Mesh mesh, double size) {
    double surplus =
        mesh.vertexCount()
            / Sizes.vertices(
                mesh.area(),
                fineness.limited(
                    size, mesh.area() * landmarks.mirrors().touching(mesh).imageCount()));
    if (surplus < SPARSEST) {
      return Optional.of("the accuracy needs more");
    }
    return coarsens
            && mesh.vertexCount() > TINY
            && surplus > (mesh.vertexCount() > CHEAP ? DENSEST : DENSEST_IF_CHEAP)
        ? Optional.of("the accuracy needs fewer")
        : Optional.empty();
  }

  private Optional<String> whyUnfitThoughMinor(Mesh mesh, double size, double forWaves) {
    double wanted = Sizes.vertices(mesh.area(), size);
    if (mesh.vertexCount() > Math.max(FEW, SLACK * wanted)) {
      return Optional.of("it scatters too little to need so many");
    }
    return SLACK * mesh.vertexCount() < wanted
            || host.geometry().statistics(mesh).longestEdge() > SLACK * forWaves
        ? Optional.of("it has too few for its share of the sound")
        : Optional.empty();
  }
}
