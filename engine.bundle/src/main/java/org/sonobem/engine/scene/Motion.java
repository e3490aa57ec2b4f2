package org.sonobem.engine.scene;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.apache.commons.numbers.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.InputException;
import org.sonobem.api.Spelling;
import org.sonobem.api.Text;
import org.sonobem.api.Vec3;
import org.sonobem.api.core.Meshing;
import org.sonobem.api.core.Meshing.Triangle;
import org.sonobem.api.field.Parameters;
import org.sonobem.api.field.Vibration;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.model.Material;
import org.sonobem.api.model.Medium;
import org.sonobem.api.model.Skin;
import org.sonobem.api.simulation.MeshedBody;
import org.sonobem.api.simulation.Scene;
import org.sonobem.linalg.Vectors;

/**
 * What the vibrations of one run do to a scene's walls. The velocities are asked for only when they
 * are needed, which the fields of a solved run do not.
 */
public final class Motion {
  /**
   * @param loads for each body that moves, ∫ ψ₀ v against its hats, with ψ₀ = iωρ times the
   *     velocity
   * @param planarPower ½ ∫ ρc |velocity|², in W: what it would radiate as plane waves
   */
  private record Integrals(Map<Integer, ComplexVector> loads, double planarPower) {}

  /** Of the three points of a triangle, each has this weight of its own corner. */
  private static final double OWN = 2.0 / 3;

  private final Excitation excitation;
  private final Scene scene;
  private final Meshing meshing;
  private @Nullable Integrals integrals;

  Motion(Excitation excitation, Scene scene, Meshing meshing) {
    this.meshing = meshing;
    this.excitation = excitation;
    this.scene = scene;
  }

  Set<Integer> bodies() {
    return excitation.vibrations().stream()
        .flatMap(member -> faces(member, scene).stream())
        .map(Triangle::body)
        .collect(Collectors.toSet());
  }

  public Map<Integer, ComplexVector> loads() {
    return integrals().loads;
  }

  Map<Integer, ComplexVector> volumeVelocities() {
    Map<Integer, ComplexVector> flows = new TreeMap<>();
    loads()
        .forEach(
            (body, load) -> {
              ComplexVector flow = load.copy();
              Vectors.scale(
                  flow, Complex.ONE.divide(scene.gradientPerVelocity(scene.outside(body))));
              flows.put(body, flow);
            });
    return flows;
  }

  double planarPower() {
    return integrals().planarPower;
  }

  private synchronized Integrals integrals() {
    integrals = integrals == null ? integrate() : integrals;
    return integrals;
  }

  private Integrals integrate() {
    Map<Triangle, Complex[]> velocities = new LinkedHashMap<>();
    excitation.vibrations().forEach(member -> add(member, velocities));
    Map<Integer, ComplexVector> loads = new TreeMap<>();
    double power = 0;
    for (Map.Entry<Triangle, Complex[]> entry : velocities.entrySet()) {
      Triangle face = entry.getKey();
      Mesh mesh = scene.mesh(face.body());
      Medium medium = scene.medium(scene.outside(face.body()));
      ComplexVector own =
          loads.computeIfAbsent(face.body(), body -> new ComplexVector(mesh.vertexCount()));
      double third = mesh.area(face.triangle()) / 3;
      for (int point = 0; point < 3; point++) {
        Complex velocity = entry.getValue()[point];
        Complex slope =
            velocity
                .multiply(scene.gradientPerVelocity(scene.outside(face.body())))
                .multiply(third);
        power += medium.density() * medium.speedAt(scene.frequency()) * velocity.norm() * third / 2;
        for (int corner = 0; corner < 3; corner++) {
          int vertex = mesh.corner(face.triangle(), corner);
          own.set(
              vertex, own.get(vertex).add(slope.multiply(corner == point ? OWN : (1 - OWN) / 2)));
        }
      }
    }
    if (!loads.isEmpty() && power == 0) {
      throw new InputException(
          "source "
              + Text.quoted(excitation.name())
              + " moves no surface along its normals, so it is silent. Check its direction or its velocities");
    }
    return new Integrals(loads, power);
  }

  private void add(Excitation.Member member, Map<Triangle, Complex[]> sums) {
    Vibration vibration = member.type().call(type -> member.emitter().vibration()).orElseThrow();
    List<Triangle> faces = faces(member, scene);
    List<Triangle> ofPoints = new ArrayList<>();
    List<Vec3> points = new ArrayList<>();
    List<Vec3> normals = new ArrayList<>();
    for (Triangle face : faces) {
      Mesh mesh = scene.mesh(face.body());
      for (int corner = 0; corner < 3; corner++) {
        points.add(
            mesh.centroid(face.triangle()).plus(mesh.position(face.triangle(), corner)).times(0.5));
        ofPoints.add(face);
        normals.add(mesh.normal(face.triangle()).times(side(face, scene)));
      }
    }
    ComplexVector velocities =
        member
            .type()
            .call(
                type ->
                    vibration.velocities(
                        points,
                        normals,
                        meshing.faces(scene, vibration.body(), ofPoints),
                        scene.frequency(),
                        scene.medium(scene.outside(faces.get(0).body()))));
    if (velocities.size() != points.size() || !Double.isFinite(velocities.norm())) {
      throw member.type().failure("gave velocities that are not finite, or not one for each point");
    }
    for (int i = 0; i < points.size(); i++) {
      Triangle face = faces.get(i / 3);
      Complex[] sum =
          sums.computeIfAbsent(
              face, added -> new Complex[] {Complex.ZERO, Complex.ZERO, Complex.ZERO});
      sum[i % 3] = sum[i % 3].add(velocities.get(i).multiply(side(face, scene)));
    }
  }

  /** The back of a sheet moves with its front. */
  private static double side(Triangle face, Scene scene) {
    return scene.bodies().get(face.body()).zone(face.triangle()).face() == Skin.Face.BACK ? -1 : 1;
  }

  /** Those that a vibration moves. One that names none is refused. */
  static List<Triangle> faces(Excitation.Member member, Scene scene) {
    Vibration vibration = member.type().call(type -> member.emitter().vibration()).orElseThrow();
    String name = member.type().call(type -> vibration.body());
    Optional<String> patch = member.type().call(type -> vibration.patch());
    Parameters parameters = member.emission().source().parameters();
    Set<String> bodies = new TreeSet<>();
    Set<String> patches = new TreeSet<>();
    List<Triangle> faces = new ArrayList<>();
    for (int i = 0; i < scene.bodies().size(); i++) {
      MeshedBody body = scene.bodies().get(i);
      boolean wet = scene.isFilled(scene.outside(i));
      Map<Integer, Boolean> moves = new HashMap<>();
      for (int triangle = 0; triangle < body.mesh().triangleCount(); triangle++) {
        int tag = body.mesh().tag(triangle);
        if (!moves.containsKey(tag)) {
          Skin.Zone zone = body.zone(triangle);
          bodies.add(zone.body());
          patches.addAll(zone.body().equals(name) ? zone.patches() : List.of());
          moves.put(
              tag,
              wet
                  && zone.body().equals(name)
                  && canMove(zone.material())
                  && patch.stream().allMatch(zone.patches()::contains));
        }
        if (moves.getOrDefault(tag, false)) {
          faces.add(new Triangle(i, triangle));
        }
      }
    }
    if (!bodies.contains(name)) {
      throw parameters.invalid(
          "body",
          "is "
              + Text.quoted(name)
              + ", and no wall or sheet has that name. "
              + Spelling.hint(name, bodies));
    }
    if (patch.isPresent() && !patches.contains(patch.get())) {
      throw parameters.invalid(
          "patch",
          "is "
              + Text.quoted(patch.get())
              + ", which body "
              + Text.quoted(name)
              + " does not have. "
              + (patches.isEmpty()
                  ? "Add a [[body.patch]] to it"
                  : Spelling.hint(patch.get(), patches)));
    }
    if (faces.isEmpty()) {
      throw parameters.invalid(
          patch.isPresent() ? "patch" : "body",
          "names a surface that is soft, that sound enters or that lies within a solid, and so cannot be made to vibrate. Make it rigid, or give it an impedance, with a fluid round it");
    }
    return faces;
  }

  private static boolean canMove(Material material) {
    return switch (material.kind()) {
      case FLUID, ELASTIC, SOFT -> false;
      case RIGID -> true;
      case IMPEDANCE -> ((Material.Impedance) material).value().abs() > 0;
    };
  }
}
