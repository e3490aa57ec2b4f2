package org.sonobem.conformance;

import java.util.List;
import org.apache.commons.numbers.complex.Complex;
import org.sonobem.api.Vec3;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.model.Body;
import org.sonobem.api.model.Case;
import org.sonobem.api.model.Material;
import org.sonobem.api.model.Medium;
import org.sonobem.api.model.MeshOptions;
import org.sonobem.api.model.Source;

/** A scene whose exact solution is known, and that a formulation is checked on. */
public enum SphereScene {
  BONE_IN_WATER(Medium.WATER, Medium.BONE),
  IRON_IN_AIR(Medium.AIR, Medium.IRON),

  /** A light and lossy body, lit by a point source. */
  LOSSY_NEAR_A_POINT(Medium.WATER, Medium.of(400, 1700).withAttenuation(0.4, 0)),

  /** Bone beside a body of the exterior medium, which the coupling terms must make invisible. */
  TWO_BODIES(Medium.WATER, Medium.BONE),

  NESTED(Medium.WATER, Medium.FAT, Medium.BONE),
  RIGID(Medium.AIR, new Material.Rigid()),
  SOFT(Medium.WATER, new Material.Soft()),
  IMPEDANCE(Medium.AIR, new Material.Impedance(Complex.ofCartesian(600, 400))),
  COATED_RIGID(Medium.WATER, Medium.BONE, new Material.Rigid());

  /** Of the exterior, times the outer radius: below the first resonance of a sphere, at π. */
  private static final double SIZE = 1.6;

  private static final double[] RADII = {1, 0.6};
  private static final Vec3 DIRECTION = new Vec3(1, 2, -2);
  private static final Vec3 POSITION = new Vec3(-1, 2, 1);

  @SuppressWarnings("ImmutableEnumChecker") // Materials are records of numbers.
  private final List<Material> layers;

  @SuppressWarnings("ImmutableEnumChecker")
  private final Medium exterior;

  SphereScene(Medium exterior, Material... layers) {
    this.exterior = exterior;
    this.layers = List.of(layers);
  }

  /**
   * Whether it has only disjoint bodies that sound enters, so that no formulation may refuse it.
   */
  public boolean isRequired() {
    return layers.size() == 1 && layers.get(0).kind() == Material.Kind.FLUID;
  }

  /** The scene on meshes of {@link Spheres#mesh} with this many divisions, never remeshed. */
  public Case.Builder toCase(int divisions) {
    Case.Builder scene =
        Case.builder(exterior)
            .frequency(frequency())
            .source(this == LOSSY_NEAR_A_POINT ? Source.point(POSITION) : Source.plane(DIRECTION))
            .mesh(MeshOptions.builder().remesh(MeshOptions.Remesh.NEVER).build());
    for (int i = 0; i < layers.size(); i++) {
      scene.body(Body.of(Spheres.mesh(RADII[i], divisions), layers.get(i)).build());
    }
    if (this == TWO_BODIES) {
      Mesh ghost = Spheres.mesh(0.5, divisions / 2 + 1);
      scene.body(Body.of(ghost, exterior).translate(new Vec3(0, 0, 1.8)).build());
    }
    return scene;
  }

  public SeriesSolution truth() {
    double frequency = frequency();
    LayeredSphere sphere = LayeredSphere.in(exterior.density(), exterior.wavenumber(frequency));
    for (int i = 0; i < layers.size(); i++) {
      Material layer = layers.get(i);
      sphere =
          switch (layer.kind()) {
            case FLUID ->
                sphere.layer(
                    RADII[i], ((Medium) layer).density(), ((Medium) layer).wavenumber(frequency));
            case ELASTIC ->
                throw new IllegalStateException("ElasticSphere has the series of solids");
            case RIGID -> sphere.rigidCore(RADII[i]);
            case SOFT -> sphere.softCore(RADII[i]);
            case IMPEDANCE ->
                sphere.impedanceCore(RADII[i], ((Material.Impedance) layer).value(), frequency);
          };
    }
    return this == LOSSY_NEAR_A_POINT ? sphere.pointSource(POSITION) : sphere.planeWave(DIRECTION);
  }

  private double frequency() {
    return SIZE * exterior.speed() / (2 * Math.PI * RADII[0]);
  }
}
