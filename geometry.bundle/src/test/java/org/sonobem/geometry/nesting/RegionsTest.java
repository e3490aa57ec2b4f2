package org.sonobem.geometry.nesting;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sonobem.geometry.Samples.GEOMETRY;
import static org.sonobem.geometry.Samples.JOB;

import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.sonobem.api.InputException;
import org.sonobem.api.Vec3;
import org.sonobem.api.mesh.Location;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.mesh.Regions;
import org.sonobem.api.mesh.RepairedMesh;
import org.sonobem.api.mesh.Shape;
import org.sonobem.geometry.Samples;

class RegionsTest {
  private final Mesh ball = Samples.sphere(1, 0.3);

  /** A core in a shell in a big ball, with a ring round them that holds nothing. */
  private final List<Mesh> bodies =
      List.of(
          ball.transformed(0.9, Vec3.ZERO),
          ball.transformed(5, new Vec3(0.5, 0, 0)),
          Samples.torus(24, 10).transformed(2, Vec3.ZERO),
          ball,
          Samples.cadBox().transformed(1, new Vec3(7, 0, 0)));

  private final Regions regions = nest(bodies);

  @Test
  void findsTheParentOfEachBody() {
    assertArrayEquals(
        new int[] {3, -1, 1, 1, -1}, IntStream.range(0, 5).map(regions::parent).toArray());
  }

  @Test
  void locatesRandomPointsAsSolidAnglesDo() {
    Random random = new Random(1);
    List<Vec3> points =
        Stream.generate(() -> Samples.gaussian(random).times(random.nextDouble(3)))
            .limit(1000)
            .toList();
    int[] expected = points.stream().mapToInt(this::innermost).toArray();
    assertArrayEquals(
        expected, regions.locate(points, JOB).stream().mapToInt(Location::region).toArray());
    assertArrayEquals(expected, regions.regions(points, JOB));
  }

  @Test
  void isExactBesideAndOnVerticesEdgesAndFaces() {
    for (int body = 0; body < bodies.size(); body++) {
      Mesh mesh = bodies.get(body);
      for (int t = 0; t < mesh.triangleCount(); t += 5) {
        Vec3 edge = mesh.position(t, 0).plus(mesh.position(t, 1)).times(0.5);
        for (Vec3 point : List.of(mesh.position(t, 0), edge, mesh.centroid(t))) {
          Location on = regions.locate(point);
          assertEquals(List.of(regions.parent(body), body), List.of(on.region(), on.body()));
          assertEquals(0, on.distance());
          Vec3 beside = point.plus(mesh.centroid(t).minus(point).times(1e-8));
          Vec3 step = mesh.normal(t).times(1e-10);
          assertEquals(regions.parent(body), regions.locate(beside.plus(step)).region());
          assertEquals(body, regions.locate(beside.minus(step)).region());
        }
      }
    }
  }

  @Test
  void givesTheDistanceAndTheTriangleOfABox() {
    Regions box = nest(List.of(Samples.cadBox()));
    Random random = new Random(2);
    for (int trial = 0; trial < 300; trial++) {
      Vec3 p = Samples.gaussian(random).times(0.5);
      Vec3 past = new Vec3(Math.abs(p.x()) - 0.5, Math.abs(p.y()) - 0.4, Math.abs(p.z()) - 0.3);
      double outside =
          new Vec3(Math.max(past.x(), 0), Math.max(past.y(), 0), Math.max(past.z(), 0)).length();
      double inside = -Math.max(past.x(), Math.max(past.y(), past.z()));
      assertEquals(Math.max(outside, inside), box.locate(p).distance(), 1e-14);
    }
    Location above = regions.locate(new Vec3(7.2, -0.3, 0.4));
    assertEquals(List.of(4, 10), List.of(above.body(), above.triangle()));
  }

  @Test
  void samplePointsLieWellInsideEveryRegion() {
    double[] clearances = {0.3, 0.2, 0.6, 0.25, 0.02, 0.12};
    for (int region = -1; region < bodies.size(); region++) {
      List<Vec3> points = regions.samplePoints(region, 12);
      assertEquals(12, new HashSet<>(points).size());
      assertEquals(points, regions.samplePoints(region, 12));
      for (Vec3 point : points) {
        assertEquals(region, innermost(point));
        assertTrue(regions.locate(point).distance() > clearances[region + 1], "region " + region);
      }
    }
  }

  @Test
  void refusesBodiesThatOverlapTouchOrCoincide() {
    Mesh box = Samples.cadBox();
    for (Vec3 shift : List.of(Vec3.ZERO, new Vec3(0.5, 0.1, 0.1), new Vec3(1 + 1e-9, 0, 0))) {
      List<Mesh> pair = List.of(box, box.transformed(1, shift));
      assertEquals(pair, GEOMETRY.separate(pair, List.of("b0", "b1"), JOB).bodies());
      String message = "" + assertThrows(InputException.class, () -> nest(pair)).getMessage();
      assertTrue(message.startsWith("b0 and b1 overlap or touch near ("), message);
    }
    assertEquals(-1, nest(List.of(box, box.transformed(1, new Vec3(1.0001, 0, 0)))).parent(1));
  }

  @Test
  void mendsAGrazeButNotARealOverlap() {
    Mesh holder = GEOMETRY.mesh(new Shape.Box(new Vec3(4, 4, 4)), 0.3, JOB);
    double top = ball.bounds().max().z();
    List<String> names = List.of("organ", "trunk");
    Mesh grazing = ball.transformed(1, new Vec3(0, 0, 2.001 - top));
    RepairedMesh mended = GEOMETRY.separate(List.of(grazing, holder), names, JOB);
    assertEquals(1, nest(mended.bodies()).parent(0));
    assertEquals(holder, mended.bodies().get(1));
    assertEquals(grazing.volume(), mended.bodies().get(0).volume(), 1e-3);
    assertTrue(mended.repairs().get(0).startsWith("organ grazed the surface of trunk near ("));
    List<Mesh> overlapping = List.of(ball.transformed(1, new Vec3(0, 0, 2.1 - top)), holder);
    assertEquals(overlapping, GEOMETRY.separate(overlapping, names, JOB).bodies());
  }

  private int innermost(Vec3 point) {
    return IntStream.of(0, 3, 2, 1, 4)
        .filter(body -> Samples.winding(bodies.get(body), point) == 1)
        .findFirst()
        .orElse(Regions.EXTERIOR);
  }

  private static Regions nest(List<Mesh> bodies) {
    return GEOMETRY.nest(
        bodies, IntStream.range(0, bodies.size()).mapToObj(i -> "b" + i).toList(), JOB);
  }
}
