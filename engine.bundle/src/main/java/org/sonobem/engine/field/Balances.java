package org.sonobem.engine.field;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.Vec3;
import org.sonobem.api.simulation.Balance;
import org.sonobem.api.simulation.MeshedBody;
import org.sonobem.api.simulation.Topology;
import org.sonobem.api.simulation.Topology.Face;
import org.sonobem.engine.scene.Incidence;
import org.sonobem.engine.scene.Scene;
import org.sonobem.linalg.Coincidence;

/** Draws up the balance of some waves of one frequency. */
final class Balances {
  /**
   * With more directions than these, or than so many for each vertex, the optical theorem serves.
   */
  private static final double MOST_DIRECTIONS = 1 << 13;

  private static final double DIRECTIONS_PER_VERTEX = 2;

  private final Scene scene;
  private final Representation field;
  private final List<Wave> waves;

  /** By name, then wave. */
  private final Map<String, double[]> absorbed = new LinkedHashMap<>();

  /** By body, then wave: with all that lies within it. Not a number if that holds a source. */
  private final double[][] within;

  private final Map<Integer, List<RadiationForce.Recoil>> recoils = new HashMap<>();
  private final Map<String, Integer> wholes = new HashMap<>();

  private Balances(Scene scene, Representation field, List<Wave> waves) {
    this.scene = scene;
    this.field = field;
    this.waves = waves;
    within = new double[scene.bodies().size()][waves.size()];
  }

  static List<Balance> of(Scene scene, Representation field, List<Wave> waves) {
    List<Balance> balances = new ArrayList<>();
    int batch = FieldEvaluator.batch(waves.size());
    for (int from = 0; from < waves.size(); from += batch) {
      Balances part =
          new Balances(
              scene, field.usual(), waves.subList(from, Math.min(waves.size(), from + batch)));
      part.absorb();
      part.push();
      balances.addAll(part.balances());
    }
    return balances;
  }

  private void absorb() {
    AbsorbedPower power = new AbsorbedPower(scene, field);
    for (int body = 0; body < scene.bodies().size(); body++) {
      MeshedBody meshed = scene.bodies().get(body);
      int region = Topology.renumbered(body);
      boolean hollow = meshed.skin().cavity() && !meshed.material().isPenetrable();
      double[] inside = hollow ? new double[waves.size()] : power.inRegion(region, waves);
      for (int w = 0; w < waves.size(); w++) {
        field.job().checkCancelled();
        Incidence incidence = waves.get(w).incidence();
        Map<String, Double> walls = power.inWalls(body, waves.get(w));
        // Walls that touch are solved as one body, and keep their own names here.
        if (walls.size() == 1 && !hollow) {
          walls = Map.of(meshed.name(), inside[w] + walls.values().iterator().next());
          wholes.put(meshed.name(), body);
        }
        boolean sounds =
            incidence.fields().containsKey(region) || incidence.motion().loads().containsKey(body);
        for (Map.Entry<String, Double> wall : walls.entrySet()) {
          absorbed.computeIfAbsent(wall.getKey(), name -> new double[waves.size()])[w] +=
              wall.getValue();
          for (int at = region;
              at != Topology.EXTERIOR;
              at = scene.bodies().get(scene.topology().holder(at)).outerRegion()) {
            within[scene.topology().holder(at)][w] += sounds ? Double.NaN : wall.getValue();
          }
        }
      }
    }
  }

  private void push() {
    for (int region : scene.filledRegions()) {
      List<Face> faces = scene.boundary(region);
      if (scene.medium(region).attenuation() > 0 || faces.stream().noneMatch(this::isHeld)) {
        continue;
      }
      List<Face> free =
          Coincidence.groups(scene.meshes(region)).stream()
              .filter(group -> group.size() == 1)
              .map(group -> faces.get(group.get(0)))
              .filter(
                  face ->
                      isHeld(face) && scene.mirrors().touching(scene.mesh(face.body())).isEmpty())
              .toList();
      recoils.putAll(
          new RadiationForce(scene, field, region, waves, free).recoils(body -> within[body]));
    }
  }

  /** Whether the face's region lies round its body. */
  private boolean isHeld(Face face) {
    return !face.encloses() && !scene.topology().isCavity(face.body());
  }

  private List<Balance> balances() {
    Map<Integer, Balance.CrossSections> sections = crossSections();
    return IntStream.range(0, waves.size())
        .mapToObj(
            w ->
                new Balance(
                    absorbed.entrySet().stream()
                        .map(
                            own ->
                                new Balance.OnBody(
                                    own.getKey(),
                                    own.getValue()[w],
                                    Optional.ofNullable(wholes.get(own.getKey()))
                                        .map(recoils::get)
                                        .map(it -> it.get(w).force())))
                        .toList(),
                    Optional.ofNullable(sections.get(w))))
        .toList();
  }

  private Map<Integer, Balance.CrossSections> crossSections() {
    List<Integer> plane =
        IntStream.range(0, waves.size())
            .filter(
                w ->
                    scene.exterior().attenuation() == 0
                        && waves.get(w).incidence().excitation().planeDirection().isPresent())
            .boxed()
            .toList();
    List<Face> faces = scene.boundary(Topology.EXTERIOR);
    List<RadiationForce.Recoil> alone =
        faces.size() == 1 && scene.mirrors().isEmpty() ? recoils.get(faces.get(0).body()) : null;
    int degree = FarPatterns.bandwidth(scene);
    boolean resolved =
        SphereRule.size(degree)
            <= Math.max(MOST_DIRECTIONS, DIRECTIONS_PER_VERTEX * scene.vertexCount());
    SphereRule rule =
        alone == null && resolved && !plane.isEmpty()
            ? SphereRule.of(degree, scene.mirrors())
            : null;
    List<ComplexVector> far =
        rule == null
            ? List.of()
            : field.farField(plane.stream().map(waves::get).toList(), rule.directions());
    double impedance = 2 * scene.exterior().density() * scene.exterior().speed();
    Map<Integer, Balance.CrossSections> sections = new HashMap<>();
    for (int i = 0; i < plane.size(); i++) {
      int w = plane.get(i);
      Complex amplitude = FieldEvaluator.phasor(field, waves.get(w));
      double lost = impedance * absorbed.values().stream().mapToDouble(own -> own[w]).sum();
      double scattered =
          alone != null
              ? impedance * alone.get(w).scattered()
              : rule != null
                  ? rule.power(far.get(i))
                  : Math.max(0, extinction(waves.get(w), amplitude) - lost);
      if (amplitude.norm() > 0) {
        sections.put(
            w, new Balance.CrossSections(scattered / amplitude.norm(), lost / amplitude.norm()));
      }
    }
    return sections;
  }

  /** By the optical theorem, times 2ρc. */
  private double extinction(Wave wave, Complex amplitude) {
    Vec3 forward = wave.incidence().excitation().planeDirection().orElseThrow();
    Complex far = field.farField(List.of(wave), List.of(forward)).get(0).get(0);
    return 4
        * Math.PI
        / scene.wavenumber(Topology.EXTERIOR).getReal()
        * far.multiply(amplitude.conj()).getImaginary();
  }
}
