package org.sonobem.engine.field;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.Vec3;
import org.sonobem.api.field.IncidentField;
import org.sonobem.api.field.Potentials;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.mesh.Mirrors;
import org.sonobem.api.model.Medium;
import org.sonobem.api.operator.Traces;
import org.sonobem.api.simulation.Topology.Face;
import org.sonobem.engine.scene.Scene;

/**
 * The forces on the bodies in one lossless fluid. Each body is a source of its own scattered wave:
 * it takes momentum from the sound that comes in, and sends some out with its far field. Neither
 * term needs the slopes of the pressure along the surface to be squared, which the mesh does badly.
 */
final class RadiationForce {
  /** A far field of more directions than these, or so many for each vertex, costs too much. */
  private static final double MOST_DIRECTIONS = 1 << 17;

  private static final double DIRECTIONS_PER_VERTEX = 8;

  /**
   * What a body does to one wave.
   *
   * @param force in N
   * @param scattered the power of its own wave, in W
   */
  record Recoil(Vec3 force, double scattered) {}

  private final Scene scene;
  private final Representation field;
  private final int region;
  private final List<Wave> waves;
  private final List<Traces> densities;
  private final Map<Face, Reception> receptions = new LinkedHashMap<>();

  /** For those of a region's faces whose bodies the fluid surrounds. */
  RadiationForce(Scene scene, Representation field, int region, List<Wave> waves, List<Face> free) {
    this.scene = scene;
    this.field = field;
    this.region = region;
    this.waves = waves;
    densities = waves.stream().map(wave -> field.densities(region, wave)).toList();
    for (Face face : free) {
      Mesh mesh = scene.mesh(face.body());
      if (SphereRule.size(degree(mesh))
          <= Math.max(MOST_DIRECTIONS, DIRECTIONS_PER_VERTEX * mesh.vertexCount())) {
        receptions.put(face, new Reception(mesh, layers(List.of(face)).densities(), wavenumber()));
      }
    }
  }

  /**
   * For each body, by wave.
   *
   * @param absorbed by body and wave, the power lost within it; not a number if a source is there
   */
  Map<Integer, List<Recoil>> recoils(IntFunction<double[]> absorbed) {
    List<Face> all = scene.boundary(region);
    List<Vec3> points = points(all);
    for (int w = 0; w < waves.size() && !points.isEmpty(); w++) {
      IncidentField incident = waves.get(w).incidence().fields().get(region);
      if (incident != null) {
        receive(all, w, field.incidentWithGradient(incident, points));
      }
    }
    exchange(all);
    if (!scene.mirrors(region).isEmpty()) {
      send(images(layers(all)), all);
    }
    Map<Integer, List<Recoil>> recoils = new HashMap<>();
    receptions.forEach(
        (face, reception) ->
            recoils.put(face.body(), recoils(face, reception, absorbed.apply(face.body()))));
    return recoils;
  }

  private List<Recoil> recoils(Face face, Reception reception, double[] absorbed) {
    SphereRule rule = SphereRule.of(degree(scene.mesh(face.body())), Mirrors.NONE);
    List<ComplexVector> far = field.farField(layers(List.of(face)), rule.directions());
    Medium medium = scene.medium(region);
    double impedance = 2 * medium.density() * medium.speed();
    double omegaRho = Sampler.omegaRho(scene, region);
    List<Recoil> recoils = new ArrayList<>();
    for (int w = 0; w < waves.size(); w++) {
      double scattered = rule.power(far.get(w)) / impedance;
      Vec3 force =
          reception
              .pull(w)
              .times(1 / (2 * omegaRho * wavenumber()))
              .minus(rule.momentum(far.get(w)).times(1 / impedance));
      // A small body's extinction is a faint part of its far field. What the balance of energy
      // shows
      // to be spurious would push as absorption does.
      double spurious = reception.extinction(w) / (2 * omegaRho) - scattered - absorbed[w];
      force = Double.isNaN(spurious) ? force : force.minus(reception.heading(w).times(spurious));
      recoils.add(new Recoil(force.times(1 / medium.speed()), scattered));
    }
    return recoils;
  }

  /** Lets each face hear all the others, by halves. */
  private void exchange(List<Face> faces) {
    if (faces.size() > 1) {
      List<Face> first = faces.subList(0, faces.size() / 2);
      List<Face> second = faces.subList(faces.size() / 2, faces.size());
      send(layers(first), second);
      send(layers(second), first);
      exchange(first);
      exchange(second);
    }
  }

  private void send(Representation.Layers layers, List<Face> hearers) {
    List<Vec3> points = points(hearers);
    if (!points.isEmpty()) {
      List<Potentials.Samples> heard = field.rough().potentialWithGradients(layers, points);
      IntStream.range(0, waves.size()).forEach(w -> receive(hearers, w, heard.get(w)));
    }
  }

  private void receive(List<Face> hearers, int wave, Potentials.Samples heard) {
    int from = 0;
    for (Reception reception : receptions(hearers)) {
      reception.add(wave, heard, from);
      from += reception.points().size();
    }
  }

  private List<Reception> receptions(List<Face> faces) {
    return faces.stream().flatMap(face -> Stream.ofNullable(receptions.get(face))).toList();
  }

  private List<Vec3> points(List<Face> faces) {
    return receptions(faces).stream().flatMap(it -> it.points().stream()).toList();
  }

  /** Of faces that follow one another. */
  private Representation.Layers layers(List<Face> faces) {
    int from = faces.get(0).from();
    int to = faces.get(faces.size() - 1).to();
    return new Representation.Layers(
        region,
        faces.stream().map(face -> scene.mesh(face.body())).toList(),
        densities.stream()
            .map(it -> new Traces(it.dirichlet().slice(from, to), it.neumann().slice(from, to)))
            .toList());
  }

  private Representation.Layers images(Representation.Layers layers) {
    Mirrors mirrors = scene.mirrors(region);
    List<Mesh> meshes = mirrors.withImages(layers.meshes());
    UnaryOperator<ComplexVector> images =
        own -> mirrors.withImages(own).slice(own.size(), mirrors.imageCount() * own.size());
    return new Representation.Layers(
        region,
        meshes.subList(layers.meshes().size(), meshes.size()),
        layers.densities().stream()
            .map(it -> new Traces(images.apply(it.dirichlet()), images.apply(it.neumann())))
            .toList());
  }

  private int degree(Mesh mesh) {
    return SphereRule.degree(List.of(mesh), mesh.bounds().centre(), wavenumber());
  }

  private double wavenumber() {
    return scene.wavenumber(region).getReal();
  }
}
