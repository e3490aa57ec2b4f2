package org.sonobem.geometry.remesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sonobem.api.Job;
import org.sonobem.api.Text;
import org.sonobem.api.mesh.Landmarks;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.mesh.Mirror;
import org.sonobem.api.mesh.RemeshRequest;
import org.sonobem.api.mesh.RemeshedBody;
import org.sonobem.geometry.mesh.Deviation;
import org.sonobem.geometry.mesh.Trimming;
import org.sonobem.linalg.Coincidence;
import org.sonobem.linalg.Recent;

/**
 * Remeshes bodies in turn: as if alone, and again with care if that crowds a neighbour, a probe or
 * a source. Each avoids the later ones as they are given, so those can always stay as they are.
 */
public final class SceneRemesher {
  private static final double VOLUME_WARNING = 0.005;
  private static final double DETAIL_WARNING = 0.5;

  /** Bodies as if alone, for so many given triangles. Other sources then need no new mesh. */
  private static final Recent<List<Object>, Mesh> ALONE = new Recent<>(300_000);

  private static final Recent<List<Mesh>, Deviation> DEVIATIONS = new Recent<>(300_000);

  private final List<List<Integer>> groups;
  private final List<RemeshUnit> units;
  private final Landmarks landmarks;
  private final Job job;
  private final List<Mesh> given;
  private final List<Mesh> current;
  private final Map<RemeshRequest, Mesh> alone = new LinkedHashMap<>();

  public SceneRemesher(List<RemeshRequest> requests, Landmarks landmarks, Job job) {
    this.landmarks = landmarks;
    this.job = job;
    groups = Coincidence.groups(requests.stream().map(RemeshRequest::body).toList());
    units =
        groups.stream()
            .map(
                group ->
                    RemeshUnit.of(group.stream().map(requests::get).toList(), landmarks.mirrors()))
            .toList();
    given = units.stream().map(RemeshUnit::mesh).toList();
    current = new ArrayList<>(given);
  }

  public List<RemeshedBody> run() {
    Map<Integer, RemeshedBody> bodies = new TreeMap<>();
    for (int index = 0; index < units.size(); index++) {
      RemeshUnit unit = units.get(index);
      RemeshedBody made = unit.isKept() ? new RemeshedBody(unit.mesh(), 0) : remesh(index);
      current.set(index, made.mesh());
      List<Mesh> meshes =
          unit.isKept()
              ? unit.requests().stream().map(RemeshRequest::body).toList()
              : unit.bodies(made.mesh());
      for (int i = 0; i < meshes.size(); i++) {
        Mesh mesh =
            unit.isKept()
                ? meshes.get(i)
                : Trimming.trim(
                    meshes.get(i), "a remeshed body", landmarks.mirrors().touching(unit.mesh()));
        bodies.put(groups.get(index).get(i), new RemeshedBody(mesh, made.moved()));
      }
    }
    return List.copyOf(bodies.values());
  }

  private RemeshedBody remesh(int index) {
    RemeshUnit unit = units.get(index);
    Remesher remesher = Remesher.of(unit, job);
    if (remesher.body().mesh().triangleCount() == 0) {
      return new RemeshedBody(unit.mesh(), 0);
    }
    Supplier<Mesh> made =
        () ->
            ALONE.get(
                List.of(unit.requests(), landmarks.mirrors()),
                unit.mesh().triangleCount(),
                remesher::alone);
    Mesh mesh =
        unit.compound() == null && remesher.rest().isEmpty()
            ? alone(unit.requests().get(0), made)
            : made.get();
    Deviation deviation = deviation(remesher, mesh);
    Surroundings around =
        Surroundings.of(
            remesher, deviation, others(index, given), others(index, current), landmarks, job);
    if (around.isCrowdedBy(mesh, deviation, job)) {
      mesh = remesher.among(around);
      deviation = deviation(remesher, mesh);
    }
    mesh = remesher.whole(mesh);
    for (Mirror mirror : landmarks.mirrors().all()) {
      mesh = mirror.hides(unit.mesh()) ? Trimming.flush(mesh, mirror) : mesh;
    }
    job.monitor().progress("remeshing", 1, "");
    double volume = unit.enclosure().volume(unit.mesh());
    warnOfLosses(
        volume > 0 ? unit.enclosure().volume(mesh) / volume - 1 : 0,
        deviation,
        remesher.resolution());
    return new RemeshedBody(
        lined(unit, unit.compound() == null ? mesh : mesh.where(triangle -> true)),
        deviation.farthest());
  }

  private Deviation deviation(Remesher remesher, Mesh mesh) {
    Mesh body = remesher.body().mesh();
    return DEVIATIONS.get(
        List.of(body, mesh),
        body.triangleCount() + mesh.triangleCount(),
        () -> new Deviation(remesher.body(), mesh, job));
  }

  /** Elements that are measured by the given ones get rows only where those had them. */
  private Mesh lined(RemeshUnit unit, Mesh mesh) {
    KnifeEdges edges = new KnifeEdges(landmarks.mirrors(), unit.softTags(), job);
    if (!unit.isRelative()) {
      return edges.lined(mesh);
    }
    if (edges.hasRowsAtCorners(unit.mesh())) {
      return edges.linedAtCorners(edges.lined(mesh));
    }
    return edges.hasRowsAtRims(unit.mesh()) ? edges.lined(mesh) : mesh;
  }

  /** Copies of a body share their operators only if their new meshes are copies too. */
  private Mesh alone(RemeshRequest request, Supplier<Mesh> made) {
    for (Map.Entry<RemeshRequest, Mesh> done : alone.entrySet()) {
      RemeshRequest twin = done.getKey();
      if (twin.elementSize().equals(request.elementSize())
          && twin.sizing() == request.sizing()
          && twin.scale() == request.scale()
          && twin.tagSizes().equals(request.tagSizes())
          && twin.spots().equals(request.spots())
          && request.body().isTranslateOf(twin.body())
          && Arrays.equals(request.body().tags(), twin.body().tags())) {
        return done.getValue()
            .transformed(1, request.body().vertex(0).minus(twin.body().vertex(0)));
      }
    }
    return alone.computeIfAbsent(request, key -> made.get());
  }

  /** The other bodies, and the mirrors that this one is clear of. */
  private List<Mesh> others(int body, List<Mesh> all) {
    Mesh own = given.get(body);
    return Stream.concat(
            IntStream.range(0, all.size()).filter(i -> i != body).mapToObj(all::get),
            landmarks.mirrors().all().stream()
                .filter(mirror -> !mirror.touches(own) && !mirror.hides(own))
                .map(mirror -> mirror.square(own.bounds())))
        .toList();
  }

  private void warnOfLosses(double volumeChange, Deviation deviation, Resolution resolution) {
    if (Math.abs(volumeChange) > VOLUME_WARNING) {
      job.monitor()
          .warning(
              String.format(
                  Locale.ROOT,
                  "remeshing changed a body's volume by %.1f%%. Use smaller elements.",
                  100 * volumeChange));
    }
    // What lies beyond a crop is not solved.
    if (deviation.lost() > DETAIL_WARNING * resolution.size()
        && resolution.beyondCrop(deviation.placeOfLoss()) < 0) {
      job.monitor()
          .warning(
              "remeshing lost a thin detail that stood out by "
                  + Text.number(deviation.lost())
                  + " at "
                  + Text.point(deviation.placeOfLoss())
                  + ". If it matters, use smaller elements.");
    }
  }
}
