package org.sonobem.geometry.shapes;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sonobem.geometry.Samples.GEOMETRY;
import static org.sonobem.geometry.Samples.JOB;

import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.sonobem.api.InputException;
import org.sonobem.api.LimitException;
import org.sonobem.api.Vec3;
import org.sonobem.api.mesh.Bounds;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.mesh.MeshStatistics;
import org.sonobem.api.mesh.Shape;
import org.sonobem.api.mesh.Sizing;
import org.sonobem.geometry.Samples;

class ShapesTest {
  static Stream<Shape> shapes() {
    return Stream.of(
        new Shape.Sphere(1),
        new Shape.Ellipsoid(new Vec3(1.5, 1, 0.6)),
        new Shape.Box(new Vec3(2, 1.6, 1.2)),
        new Shape.Cylinder(0.7, 2));
  }

  @ParameterizedTest
  @MethodSource("shapes")
  void areEvenAtAnySizeAndHaveTheTrueVolume(Shape shape) {
    for (double size : new double[] {0.11, 0.143, 0.19}) {
      Mesh mesh = GEOMETRY.mesh(shape, size, Sizing.EXPLICIT, JOB);
      Samples.assertSound(mesh);
      MeshStatistics statistics = GEOMETRY.statistics(mesh);
      assertEquals(shape.volume(), mesh.volume(), 1e-11);
      assertEquals(shape.area(), mesh.area(), 0.015 * shape.area());
      assertEquals(size, statistics.elementSize(), 0.08 * size);
      assertTrue(statistics.smallestAngle() > 25, statistics::toString);
      assertEquals(Optional.empty(), GEOMETRY.whyUnfit(mesh, size));
    }
  }

  @Test
  void aBubbleFarBelowTheWavelengthIsStillRound() {
    Mesh mesh = GEOMETRY.mesh(new Shape.Sphere(1e-6), 0.5, JOB);
    assertTrue(mesh.vertexCount() > 300 && mesh.vertexCount() < 450);
    Samples.vertices(mesh).forEach(vertex -> assertEquals(1e-6, vertex.length(), 1e-8));
  }

  @Test
  void aSpheroidIsFinestAtItsTips() {
    Mesh mesh = GEOMETRY.mesh(new Shape.Ellipsoid(new Vec3(70, 10, 10)), 12, JOB);
    Samples.assertSound(mesh);
    double eccentricity = Math.sqrt(1 - 1 / 49.0);
    double area = 200 * Math.PI * (1 + 7 * Math.asin(eccentricity) / eccentricity);
    assertEquals(area, mesh.area(), 0.004 * area);
    assertEquals(70, mesh.bounds().max().x(), 0.1);
    for (int t = 0; t < mesh.triangleCount(); t++) {
      Vec3 p = mesh.centroid(t);
      Vec3 normal = new Vec3(p.x() / 49, p.y(), p.z()).unit();
      assertTrue(normal.dot(mesh.normal(t)) > Math.cos(0.15), () -> "at " + p);
    }
  }

  @Test
  void aBoxKeepsItsExactFacesHoweverThin() {
    Vec3 size = new Vec3(1, 0.7, 0.001);
    Mesh mesh = GEOMETRY.mesh(new Shape.Box(size), 0.1, JOB);
    Samples.assertSound(mesh);
    assertEquals(new Bounds(size.times(-0.5), size.times(0.5)), mesh.bounds());
    assertEquals(2 * (0.7 + 0.001 + 0.0007), mesh.area(), 1e-12);
  }

  @Test
  void absurdSizesAreRefusedAtOnce() {
    LimitException tooFine =
        assertThrows(LimitException.class, () -> GEOMETRY.mesh(new Shape.Sphere(500), 1e-3, JOB));
    assertTrue(String.valueOf(tooFine.getMessage()).contains("millimetres"));
    assertThrows(LimitException.class, () -> GEOMETRY.mesh(new Shape.Cylinder(1e-9, 1), 1, JOB));
    assertThrows(
        LimitException.class,
        () -> GEOMETRY.mesh(new Shape.Ellipsoid(new Vec3(1, 1e-9, 1e-9)), 1, JOB));
    assertThrows(InputException.class, () -> GEOMETRY.mesh(new Shape.Sphere(1), Double.NaN, JOB));
    assertThrows(InputException.class, () -> new Shape.Cylinder(1, -1));
  }

  /** Both are right only if the mesh is neither too long nor too thin. */
  @ParameterizedTest
  @CsvSource({"1, 1, 7, 0.3", "5, 3, 0.6, 0.3", "1, 1, 1, 0.25"})
  void anEllipsoidWithoutSagHasItsVolumeAndItsMomentOfInertia(
      double x, double y, double z, double size) {
    Shape.Ellipsoid shape = new Shape.Ellipsoid(new Vec3(x, y, z));
    Mesh mesh = Sag.removed(shape, GEOMETRY.mesh(shape, size, Sizing.EXPLICIT, JOB));
    Samples.assertSound(mesh);
    double moment = 0;
    for (int triangle = 0; triangle < mesh.triangleCount(); triangle++) {
      Vec3 a = mesh.position(triangle, 0);
      Vec3 b = mesh.position(triangle, 1);
      Vec3 c = mesh.position(triangle, 2);
      double squares = a.z() * a.z() + b.z() * b.z() + c.z() * c.z();
      moment += a.dot(b.cross(c)) * (squares + Math.pow(a.z() + b.z() + c.z(), 2)) / 120;
    }
    assertEquals(1, mesh.volume() / shape.volume(), 3e-4);
    assertEquals(1, moment / (shape.volume() * z * z / 5), 2e-3);
  }
}
