package org.sonobem.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.sonobem.api.Text;
import org.sonobem.api.Vec3;
import org.sonobem.api.field.Parameters;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.mesh.Shape;
import org.sonobem.api.model.Body;
import org.sonobem.api.model.Case;
import org.sonobem.api.model.Material;
import org.sonobem.api.model.Medium;
import org.sonobem.api.model.MeshOptions;
import org.sonobem.api.model.Output;
import org.sonobem.api.model.Source;
import org.sonobem.conformance.Spheres;

/** Scenes of every kind, about a metre in size, on which errors are compared with the truth. */
final class CalibrationScenes {
  /** Its truth is a series if it is concentric spheres, and otherwise a much finer mesh. */
  record Scene(String kind, String name, Case problem, boolean hasSeries) {}

  private static final Medium SEA = Medium.of(1026.8, 1477.3);
  private static final Medium WEAK = Medium.of(1028.9, 1480.3);
  private static final Medium SLOW = Medium.of(1100, 900);
  private static final Medium LOSSY = Medium.BONE.withAttenuation(0.5, 0);
  private static final Material RIGID = Material.rigid();
  private static final Source OBLIQUE = Source.plane(new Vec3(0.8, 0.48, 0.36));
  private static final Source BOWL =
      Source.of(
          "bowl",
          Parameters.of(
              Map.of("position", new Vec3(-3, 0, 0), "focus", new Vec3(0.3, 0, 0), "radius", 2.0)));

  private final List<Scene> scenes = new ArrayList<>();
  private String kind = "";

  private CalibrationScenes() {}

  static List<Scene> all() {
    CalibrationScenes all = new CalibrationScenes();
    all.smooth();
    all.contrasts();
    all.resonances();
    all.nested();
    all.sources();
    all.sharp();
    all.thin();
    all.coarsened();
    return all.scenes;
  }

  private void smooth() {
    kind = "smooth";
    for (double k : new double[] {0.5, 4, 9}) {
      spheres("bone", Medium.WATER, k, ball(1, Medium.BONE));
      spheres("rigid", Medium.AIR, k, ball(1, RIGID));
    }
    spheres("soft", Medium.AIR, 6, ball(1, Material.soft()));
    spheres("impedance", Medium.AIR, 3, ball(1, Material.impedance(413, 200)));
    spheres("absorbing", Medium.WATER.withAttenuation(0.5, 0), 4, ball(1, LOSSY));
    other("prolate", Medium.AIR, 5, OBLIQUE, egg(1, 0.2, 0.2, RIGID));
    other("oblate", Medium.WATER, 4, OBLIQUE, egg(1, 0.8, 0.25, Medium.BONE));
    other(
        "pair",
        Medium.AIR,
        4,
        OBLIQUE,
        moved(ball(0.5, RIGID), 0.55),
        moved(ball(0.5, RIGID), -0.55));
  }

  private void contrasts() {
    kind = "contrast";
    for (double k : new double[] {0.01, 1, 6}) {
      spheres("faint", SEA, k, ball(1, WEAK));
      spheres("iron", Medium.AIR, k, ball(1, Medium.IRON));
    }
    spheres("fat", Medium.WATER, 2, ball(1, Medium.FAT));
    spheres("fat", Medium.WATER, 8, ball(1, Medium.FAT));
    spheres("gas", Medium.WATER, 0.2, ball(1, Medium.AIR));
    spheres("gas", Medium.WATER, 1.2, ball(1, Medium.AIR));
  }

  private void resonances() {
    kind = "resonant";
    for (double k : new double[] {0.0130, 0.0136, 0.0139}) {
      spheres("bubble", Medium.WATER, k, ball(1, Medium.AIR));
    }
    for (double k : new double[] {2, 3.3, 4.05, 4.75}) {
      spheres("slow drop", Medium.WATER, k, ball(1, SLOW));
    }
    spheres("rigid", Medium.AIR, Math.PI, ball(1, RIGID));
    other(
        "two bubbles",
        Medium.WATER,
        0.027,
        OBLIQUE,
        moved(ball(0.4, Medium.AIR), 0.55),
        moved(ball(0.4, Medium.AIR), -0.55));
  }

  private void nested() {
    kind = "nested";
    spheres("shell", Medium.WATER, 2, ball(1, Medium.BONE), ball(0.8, Medium.WATER));
    spheres("shell", Medium.WATER, 6, ball(1, LOSSY), ball(0.8, Medium.FAT));
    spheres("bladder", Medium.WATER, 1.5, ball(1, Medium.FAT), ball(0.3, Medium.AIR));
    spheres("coat", Medium.WATER, 3, ball(1, SLOW), ball(0.7, RIGID));
    spheres(
        "layers", Medium.WATER, 3, ball(1, Medium.FAT), ball(0.85, Medium.BONE), ball(0.7, SEA));
    other(
        "fish",
        SEA,
        4,
        OBLIQUE,
        egg(1, 0.2, 0.3, Medium.of(1070, 1570)),
        egg(0.3, 0.08, 0.08, Medium.AIR));
  }

  private void sources() {
    kind = "sources";
    for (double x : new double[] {0.6, 1.08, 1.3}) {
      add(
          "point at " + x,
          Medium.WATER,
          3,
          Source.point(new Vec3(x, 0, 0)),
          true,
          ball(1, Medium.BONE));
    }
    add("point, rigid", Medium.AIR, 2, Source.point(new Vec3(1.15, 0, 0)), true, ball(1, RIGID));
    other("bowl, fat", Medium.WATER, 7, BOWL, ball(1, Medium.FAT));
    other("bowl, shell", Medium.WATER, 6, BOWL, ball(1, LOSSY), ball(0.85, Medium.WATER));
    other("bowl, slab", Medium.WATER, 9, BOWL, box(0.25, 1.3, 1.3, LOSSY));
    other("bowl, rib", Medium.WATER, 9, BOWL, cylinder(0.2, 1.8, Medium.BONE));
  }

  private void sharp() {
    kind = "sharp";
    other("cube", Medium.AIR, 0.1, OBLIQUE, box(1, 1, 1, RIGID));
    other("cube", Medium.AIR, 6, OBLIQUE, box(1, 1, 1, RIGID));
    other("soft cube", Medium.AIR, 2, OBLIQUE, box(1, 1, 1, Material.soft()));
    other("bone cube", Medium.WATER, 4, OBLIQUE, box(1, 1, 1, Medium.BONE));
    other("can", Medium.AIR, 4, OBLIQUE, cylinder(0.5, 1.2, RIGID));
    other("fat can", Medium.WATER, 6, OBLIQUE, cylinder(0.5, 1.2, Medium.FAT));
    other(
        "icosahedron", Medium.AIR, 3, OBLIQUE, Body.of(Spheres.mesh(0.9, 1), Medium.IRON).build());
  }

  private void thin() {
    kind = "thin";
    spheres("thin shell", Medium.WATER, 2, ball(1, Medium.BONE), ball(0.97, Medium.WATER));
    spheres("iron skin", Medium.WATER, 4, ball(1, Medium.IRON), ball(0.99, Medium.WATER));
    other("plate", Medium.AIR, 5, OBLIQUE, box(0.03, 1, 1, RIGID));
    other("bone plate", Medium.WATER, 5, OBLIQUE, box(0.05, 1, 1, Medium.BONE));
    other("rod", Medium.AIR, 4, OBLIQUE, cylinder(0.05, 1.5, RIGID));
  }

  /** Fine meshes, whose shapes suffer when they are given fewer vertices. */
  private void coarsened() {
    kind = "coarsened";

    List<double[]> gourd = new ArrayList<>();
    for (int i = 0; i <= 60; i++) {
      double angle = Math.PI * i / 60;
      double radius = 0.8 + 0.06 * Math.cos(9 * angle);
      gourd.add(new double[] {radius * Math.sin(angle), -radius * Math.cos(angle), 0.06});
    }
    Mesh ribbed = TestMeshes.revolved(gourd.toArray(double[][]::new)).tagged(triangle -> 0);
    other("gourd", Medium.AIR, 3, OBLIQUE, Body.of(ribbed, RIGID).build());
    other("bone gourd", Medium.WATER, 3, OBLIQUE, Body.of(ribbed, Medium.BONE).build());
  }

  private void spheres(String name, Medium exterior, double k, Body... bodies) {
    add(name, exterior, k, OBLIQUE, true, bodies);
  }

  private void other(String name, Medium exterior, double k, Source source, Body... bodies) {
    add(name, exterior, k, source, false, bodies);
  }

  private void add(
      String name, Medium exterior, double k, Source source, boolean hasSeries, Body... bodies) {
    List<Vec3> probes = new ArrayList<>(Fixtures.points(1.7, 30));
    if (hasSeries && bodies.length == 1 && bodies[0].material().kind() == Material.Kind.FLUID) {
      probes.addAll(Fixtures.points(0.4, 10));
    }
    Case problem =
        Fixtures.scene(exterior, k, bodies)
            .sources(List.of(source))
            .mesh(MeshOptions.DEFAULT)
            .output(Output.builder().probes(probes).farField(Fixtures.points(1, 200)).build())
            .build();
    scenes.add(new Scene(kind, name + ", k " + Text.number(k), problem, hasSeries));
  }

  private static Body ball(double radius, Material material) {
    return Body.of(new Shape.Sphere(radius), material).build();
  }

  private static Body egg(double x, double y, double z, Material material) {
    return Body.of(new Shape.Ellipsoid(new Vec3(x, y, z)), material).build();
  }

  private static Body box(double x, double y, double z, Material material) {
    return Body.of(new Shape.Box(new Vec3(x, y, z)), material).build();
  }

  private static Body cylinder(double radius, double length, Material material) {
    return Body.of(new Shape.Cylinder(radius, length), material).build();
  }

  private static Body moved(Body body, double x) {
    return body.toBuilder().translate(new Vec3(x, 0, 0)).build();
  }
}
