package org.sonobem.geometry.bodies;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.sonobem.api.core.Meshing;
import org.sonobem.api.mesh.Landmarks;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.mesh.Relief;
import org.sonobem.api.mesh.RemeshRequest;
import org.sonobem.api.mesh.RemeshedBody;
import org.sonobem.api.mesh.Sizing;
import org.sonobem.api.mesh.Spot;
import org.sonobem.api.model.Body;
import org.sonobem.api.model.Medium;
import org.sonobem.geometry.bodies.RemeshPolicy.Decision;

/** Remeshes a scene's parts, and sees to it that a coarser mesh keeps the detail that matters. */
final class Coarsening {
  /** Lost detail may take this share of the accuracy. */
  private static final double ALLOWED = 0.2;

  /** A pass aims below that, and is the last if it leaves more than the second of what it found. */
  private static final double AIM = 0.7;

  private static final double STALLED = 0.8;

  private static final int MOST_PASSES = 3;

  /** A mesh that keeps this share of the vertices is not worth the change of shape. */
  private static final double HARDLY_FEWER = 0.85;

  private final Landmarks landmarks;
  private final Meshing.Host host;
  private final LostDetail detail;

  /** The frequencies of a sweep often ask for the same meshes. */
  private final Map<List<RemeshRequest>, List<RemeshedBody>> recent = new LinkedHashMap<>();

  Coarsening(Landmarks landmarks, boolean vibrates, Meshing.Host host) {
    this.landmarks = landmarks;
    this.host = host;
    detail = new LostDetail(landmarks, vibrates, host.job());
  }

  List<RemeshedBody> remeshed(List<Decision> decisions) {
    List<RemeshRequest> requests = decisions.stream().map(Decision::request).toList();
    List<RemeshedBody> bodies = recent.remove(requests);
    if (bodies == null) {
      bodies = host.geometry().remesh(requests, landmarks, host.job());
    }
    if (recent.size() > MOST_PASSES) {
      recent.remove(recent.keySet().iterator().next());
    }
    recent.put(requests, bodies);
    return bodies;
  }

  /** As {@link Reliefs#of}, which a check may have measured already. */
  Relief relief(Part part, Mesh mesh, boolean turned) {
    return detail.relief(part, mesh, turned);
  }

  /**
   * The decisions, with smaller elements where coarsening would lose too much. A part keeps its own
   * mesh if too little is then saved.
   *
   * @param keeping the decisions, were no part coarsened for the sake of it
   * @param spots those of a refinement, which has seen the real error of the parts that have some
   */
  List<Decision> checked(
      List<Part> parts,
      List<Decision> first,
      List<Decision> keeping,
      List<List<Spot>> spots,
      List<Medium> outside,
      double frequency,
      double accuracy) {
    List<Decision> decisions = new ArrayList<>(first);
    List<RemeshedBody> made = remeshed(decisions);
    List<Integer> open = new ArrayList<>();
    for (int i = 0; i < parts.size(); i++) {
      RemeshRequest request = first.get(i).request();
      if (parts.get(i).origin() instanceof Body.FromMesh
          && request.sizing() == Sizing.AUTOMATIC
          && (spots.isEmpty() || spots.get(i).isEmpty())
          && made.get(i).mesh().vertexCount() < request.body().vertexCount()) {
        open.add(i);
      }
    }
    double[] before = new double[parts.size()];
    for (int pass = 0; pass <= MOST_PASSES && !open.isEmpty(); pass++) {
      for (int i : List.copyOf(open)) {
        Mesh mesh = made.get(i).mesh();
        double[] errors = detail.errors(parts.get(i), mesh, outside.get(i), frequency);
        double error = Arrays.stream(errors).sum();
        if (error <= ALLOWED * accuracy
            || pass == MOST_PASSES
            || (pass > 0 && error > STALLED * before[i])) {
          open.remove((Integer) i);
          continue;
        }
        before[i] = error;
        RemeshRequest request = decisions.get(i).request();
        List<Spot> finer =
            new Grading(List.of(mesh), List.of(errors), AIM * ALLOWED * accuracy / error)
                .spots(List.of(request.spots()))
                .get(0);
        decisions.set(i, new Decision(request.withSpots(finer), decisions.get(i).reason()));
      }
      made = remeshed(decisions);
    }
    for (int i = 0; i < parts.size(); i++) {
      if (keeping.get(i).reason().isEmpty()
          && made.get(i).mesh().vertexCount()
              > HARDLY_FEWER * first.get(i).request().body().vertexCount()) {
        decisions.set(i, keeping.get(i));
      }
    }
    return decisions;
  }
}
