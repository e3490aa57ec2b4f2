package org.sonobem.engine;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sonobem.api.Text;
import org.sonobem.api.Vec3;
import org.sonobem.api.field.Parameters;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.mesh.Shape;
import org.sonobem.api.model.Body;
import org.sonobem.api.model.Case;
import org.sonobem.api.model.Material;
import org.sonobem.api.model.Medium;
import org.sonobem.api.model.Output;
import org.sonobem.api.model.Patch;
import org.sonobem.api.model.Source;

/** Scenes like those of users. No constant of the estimate was fitted on any of them. */
final class RealShapes {
  private static final Medium SEA = Medium.of(1026.8, 1477.3);
  private static final Medium GAS = Medium.of(1.24, 345);
  private static final Medium AIR = Medium.of(1.205, 343);
  private static final Material RIGID = Material.rigid();
  private static final List<Source> OBLIQUE = List.of(Source.plane(new Vec3(0.8, 0.48, 0.36)));

  private final List<CalibrationScenes.Scene> scenes = new ArrayList<>();

  private RealShapes() {}

  /** With the scanned ones, if the folder of their meshes is given. */
  static List<CalibrationScenes.Scene> all(Optional<Path> anatomy) {
    RealShapes all = new RealShapes();
    all.loudspeakers();
    all.ducts();
    all.gas();
    anatomy.ifPresent(all::scans);
    return all.scenes;
  }

  private void loudspeakers() {
    Body cabinet = patched(resource("cabinet.msh.gz", "woofer", "tweeter"), 1, 2).build();
    List<Source> drivers = List.of(vibration(1), vibration(2));
    for (double frequency : new double[] {400, 1100, 3000}) {
      add("cabinet", AIR, frequency, drivers, round(Vec3.ZERO, 1), cabinet);
    }
    // The far wall moves inside a drum with a port, which is tuned to about 67 Hz.
    Mesh drum =
        TestMeshes.revolved(
            new double[] {0, 0, 0.022},
            new double[] {0.12, 0, 0.022},
            new double[] {0.12, 0.3, 0.022},
            new double[] {0.025, 0.3, 0.01},
            new double[] {0.025, 0.2, 0.01},
            new double[] {0.035, 0.2, 0.014},
            new double[] {0.035, 0.285, 0.014},
            new double[] {0.105, 0.285, 0.02},
            new double[] {0.105, 0.015, 0.02},
            new double[] {0, 0.015, 0.02});
    for (double frequency : new double[] {60, 900}) {
      add(
          "vented box",
          AIR,
          frequency,
          List.of(vibration(8)),
          round(Vec3.ZERO, 1),
          patched(drum, 8).build());
    }
  }

  private void ducts() {
    Body muffler = patched(resource("muffler.msh.gz", "inlet"), 1).sheet(true).build();
    List<Vec3> inside =
        IntStream.range(0, 24)
            .mapToObj(i -> Vec3.onSphere(i, 24).times(0.008).plus(new Vec3(0.019 * i - 0.07, 0, 0)))
            .toList();
    for (double frequency : new double[] {286, 900, 1400}) {
      add("muffler", AIR, frequency, List.of(vibration(1)), inside, muffler);
    }
    Mesh block =
        TestMeshes.revolved(
            new double[] {0, -0.04, 0.005},
            new double[] {0.02, -0.04, 0.005},
            new double[] {0.035, -0.025, 0.005},
            new double[] {0.035, 0.005, 0.005},
            new double[] {0.02, 0.012, 0.004},
            new double[] {0.011, 0.01, 0.003},
            new double[] {0.008, 0.002, 0.002},
            new double[] {0.004, 0, 0.0018},
            new double[] {0.0034, -0.012, 0.0016},
            new double[] {0.004, -0.025, 0.0018},
            new double[] {0, -0.025, 0.0018});
    Patch drum = Patch.of("drum", new Patch.Tags(Set.of(9))).with(Material.impedance(2500, 0));
    Body ear = Body.of(block, RIGID).patch(drum).build();
    List<Vec3> canal =
        IntStream.range(0, 12).mapToObj(i -> new Vec3(0, 0, 0.003 * i - 0.022)).toList();
    for (double frequency : new double[] {2800, 9000}) {
      add("ear canal", AIR, frequency, OBLIQUE, canal, ear);
    }
  }

  private void gas() {
    List<Source> angles = fan(10, 0, 90);
    Body spheroid = Body.of(new Shape.Ellipsoid(new Vec3(0.07, 0.01, 0.01)), GAS).build();
    List<Vec3> probes = withInner(0.12, new Vec3(0.055, 0.007, 0.007));
    add("gas spheroid", SEA, 38e3, angles, round(Vec3.ZERO, 0.12), spheroid);
    add("gas spheroid", SEA, 18e3, angles, probes, spheroid);
    Body can = Body.of(new Shape.Cylinder(0.01, 0.04), GAS).build();
    add("gas cylinder", SEA, 25e3, angles, withInner(0.05, new Vec3(0.007, 0.007, 0.015)), can);
    Body lens = Body.of(new Shape.Ellipsoid(new Vec3(0.022, 0.015, 0.007)), GAS).build();
    add("gas lens", SEA, 33e3, fan(5, 5, 85), round(Vec3.ZERO, 0.05), lens);
    Body bladder = Body.of(new Shape.Ellipsoid(new Vec3(0.03, 0.005, 0.006)), GAS).build();
    add("gas bladder", SEA, 50e3, fan(5, 5, 85), round(Vec3.ZERO, 0.06), bladder);
  }

  private void scans(Path folder) {
    Mesh head = TestMeshes.read(folder.resolve("head-ears.obj.gz"), 1, "left", "right");
    for (double frequency : new double[] {4000, 10_000}) {
      add(
          "head",
          AIR,
          frequency,
          List.of(vibration(1), vibration(2)),
          round(Vec3.ZERO, 1.2),
          patched(head, 1, 2).build());
    }
    Body flesh = scan(folder, "sardine-body.obj.gz", 1, Medium.of(1070, 1570));
    Body bladder = scan(folder, "sardine-bladder.obj.gz", 1, Material.soft());
    for (double frequency : new double[] {38e3, 120e3}) {
      add(
          "sardine",
          SEA,
          frequency,
          fan(4, -135, -45),
          round(new Vec3(0.1, 0, 0), 0.2),
          flesh,
          bladder);
    }
    Body ribs = scan(folder, "ribcage4-h-4.msh", 1e-3, Medium.BONE);
    for (double frequency : new double[] {20e3, 70e3}) {
      add("ribs", Medium.WATER, frequency, OBLIQUE, round(new Vec3(-0.035, -0.015, 0), 0.13), ribs);
    }
    Body spine = scan(folder, "GS370_spine_0p667cm.msh", 1e-3, Medium.BONE);
    add("spine", Medium.WATER, 30e3, OBLIQUE, round(new Vec3(0.09, 0.27, 0.24), 0.2), spine);
  }

  private void add(
      String name,
      Medium exterior,
      double frequency,
      List<Source> sources,
      List<Vec3> probes,
      Body... bodies) {
    Case problem =
        Case.builder(exterior)
            .frequency(frequency)
            .bodies(List.of(bodies))
            .sources(sources)
            .output(Output.builder().probes(probes).farField(Fixtures.points(1, 200)).build())
            .build();
    scenes.add(
        new CalibrationScenes.Scene(name, name + ", " + Text.frequency(frequency), problem, false));
  }

  private static Body scan(Path folder, String file, double metres, Material material) {
    return Body.of(TestMeshes.read(folder.resolve(file), metres), material).build();
  }

  private static Mesh resource(String file, String... groups) {
    return TestMeshes.read(Path.of("src/test/resources/org/sonobem/engine", file), 1, groups);
  }

  /** A rigid body with a patch for each of these tags, which has the tag as its name. */
  private static Body.Builder patched(Mesh mesh, int... tags) {
    return Body.of(mesh, RIGID)
        .name("wall")
        .patches(
            Arrays.stream(tags)
                .mapToObj(tag -> Patch.of("" + tag, new Patch.Tags(Set.of(tag))))
                .toList());
  }

  private static Source vibration(int tag) {
    return Source.of(
        "vibration", Parameters.of(Map.of("body", "wall", "patch", "" + tag, "velocity", 1.0)));
  }

  /** Plane waves at so many angles from x towards z, in degrees. */
  private static List<Source> fan(int count, double from, double to) {
    return IntStream.range(0, count)
        .mapToDouble(i -> Math.toRadians(from + (to - from) * i / (count - 1)))
        .mapToObj(angle -> Source.plane(new Vec3(Math.cos(angle), 0, Math.sin(angle))))
        .toList();
  }

  private static List<Vec3> round(Vec3 centre, double radius) {
    return Fixtures.points(radius, 30).stream().map(centre::plus).toList();
  }

  /** With probes within the gas, whose resonances hardly show outside. */
  private static List<Vec3> withInner(double radius, Vec3 reach) {
    Stream<Vec3> inner =
        IntStream.range(0, 30)
            .mapToObj(i -> Vec3.onSphere(i, 30).times(Math.cbrt((i * 7 % 30 + 0.5) / 30)))
            .map(it -> new Vec3(reach.x() * it.x(), reach.y() * it.y(), reach.z() * it.z()));
    return Stream.concat(round(Vec3.ZERO, radius).stream(), inner).toList();
  }
}
