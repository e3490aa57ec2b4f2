package org.sonobem.geometry.repair;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sonobem.geometry.Samples.GEOMETRY;
import static org.sonobem.geometry.Samples.JOB;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.sonobem.api.InputException;
import org.sonobem.api.LimitException;
import org.sonobem.api.Vec3;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.mesh.Mirror;
import org.sonobem.api.mesh.Mirrors;
import org.sonobem.api.mesh.RepairedMesh;
import org.sonobem.geometry.Faults;
import org.sonobem.geometry.Samples;

class RepairTest {
  private final Mesh box = Samples.cadBox();
  private final Mesh ball = Samples.body(Samples.sphere(1, 0.3));

  @Test
  void theSameTrianglesInAnyOrderGiveTheSameBody() {
    Random random = new Random(1);
    for (int trial = 0; trial < 10; trial++) {
      RepairedMesh repaired = repair(Samples.shuffledSoup(ball, random));
      assertEquals(List.of(ball), repaired.bodies());
      assertSays(repaired.repairs().toString(), "welded", "to face outward");
    }
  }

  @Test
  void anInsideOutBodyIsReversed() {
    RepairedMesh repaired = repair(box.transformed(-1, Vec3.ZERO));
    assertEquals(List.of("reversed 1 inside-out surface"), repaired.repairs());
    assertEquals(0.48, repaired.bodies().get(0).volume(), 1e-14);
  }

  @Test
  void degenerateDuplicateAndUnusedPartsAreRemoved() {
    RepairedMesh repaired = repair(extended(box, new double[] {9, 9, 9}, 0, 0, 1, 3, 1, 0));
    assertEquals(List.of(Samples.body(box)), repaired.bodies());
    assertSays(repaired.repairs().toString(), "1 unused", "1 degenerate", "1 duplicate");
  }

  @Test
  void cracksFromRoundingAreWelded() {
    Random random = new Random(2);
    Mesh soup = Samples.shuffledSoup(ball, random);
    RepairedMesh repaired =
        repair(Samples.mapped(soup, p -> p.plus(Samples.gaussian(random).times(2e-6))));
    assertArrayEquals(ball.corners(), repaired.bodies().get(0).corners());
    assertSays(repaired.repairs().toString(), "across gaps");
  }

  @Test
  void aTJunctionIsClosedWithOrWithoutAFlatTriangleInIt() {
    Mesh open = new Mesh(box.coordinates(), Arrays.copyOfRange(box.corners(), 3, 36));
    Mesh junction = extended(open, new double[] {-0.5, -0.4, 0.1}, 0, 8, 3, 8, 1, 3);
    for (Mesh raw : List.of(junction, extended(junction, new double[0], 0, 1, 8))) {
      Mesh body = Samples.body(raw);
      Samples.assertSound(body);
      assertEquals(14, body.triangleCount());
      assertEquals(0.48, body.volume(), 1e-14);
    }
  }

  @Test
  void shortEdgesOfASoundSurfaceStay() {
    Mesh foil = Samples.mapped(box, p -> new Vec3(p.x(), p.y(), 1e-6 * p.z()));
    assertEquals(8, Samples.body(Samples.shuffledSoup(foil, new Random(3))).vertexCount());
  }

  @Test
  void eachClosedPartIsABodyInTheOrderOfTheFile() {
    Mesh cavity = box.transformed(-0.5, Vec3.ZERO);
    List<Mesh> bodies =
        repair(Mesh.join(List.of(box.transformed(1, new Vec3(3, 0, 0)), ball, cavity))).bodies();
    assertArrayEquals(
        new double[] {0.48, 4 * Math.PI / 3, 0.06},
        bodies.stream().mapToDouble(Mesh::volume).toArray(),
        1e-12);
  }

  @Test
  void aHoleIsRefusedWithItsPlace() {
    Mesh lidless = new Mesh(box.coordinates(), Arrays.copyOf(box.corners(), 30));
    assertRefused(lidless, "a hole of 4 edges near (0, 0, 0.3)", "repair = \"thorough\"");
  }

  @Test
  void aSmallHoleIsClosedAndMeasured() {
    RepairedMesh repaired = repair(Faults.only(ball, t -> t != 40));
    assertEquals(List.of(ball), repaired.bodies());
    assertEquals("closed 1 small hole", repaired.repairs().get(0));
    assertSays(repaired.repairs().get(1), "moved the surface by up to ");
    double perimeter =
        IntStream.range(0, 3)
            .mapToDouble(i -> ball.position(40, i).distanceTo(ball.position(40, (i + 1) % 3)))
            .sum();
    double inradius = 2 * ball.area(40) / perimeter;
    assertEquals(inradius, repaired.moved(), 0.03 * inradius);
  }

  @Test
  void aPlateBesideABodyIsNoScrap() {
    Mesh plate = Faults.only(box, t -> t < 2).transformed(0.5, new Vec3(3, 0, 0));
    assertRefused(Mesh.join(List.of(ball, plate)), "not closed", "sheet");
  }

  @Test
  void aMeshThatWouldTakeHoursToCheckIsRefusedBeforehand() {
    Mesh fans = Samples.revolved(50_000, 0, -1, 1, 0, 0, 1);
    assertThrows(LimitException.class, () -> repair(fans));
  }

  @Test
  void aTinyOpenScrapIsRemovedRatherThanWeldedShut() {
    Mesh lidless = new Mesh(box.coordinates(), Arrays.copyOf(box.corners(), 33));
    RepairedMesh repaired =
        repair(Mesh.join(List.of(ball, lidless.transformed(1e-5, new Vec3(2, 0, 0)))));
    assertEquals(List.of(ball), repaired.bodies());
    assertSays(repaired.repairs().toString(), "removed 11 stray triangles");
  }

  @Test
  void volumesWithWallsBetweenThemAreUnited() {
    RepairedMesh halved = repair(extended(box, new double[0], 0, 1, 7, 0, 7, 6));
    Mirrors beside = new Mirrors(List.of(new Mirror(0, true, 0.5, false)));
    RepairedMesh doubled = repair(Mesh.join(beside.withImages(List.of(box))));

    assertEquals(repair(box).bodies(), halved.bodies());
    assertSays(halved.repairs().toString(), "united its volumes", "2 triangles");
    assertEquals(2 * box.volume(), doubled.bodies().get(0).volume(), 1e-12);
  }

  @Test
  void aWallThatEndsInTheOpenIsRefusedWithItsPlace() {

    assertRefused(
        extended(box, new double[] {-2, -1, 0}, 0, 1, 8), "sheet = true", "(-0.5, -0.4, ");
  }

  @Test
  void overlapsAndContactsAreRefused() {
    for (Vec3 shift :
        List.of(new Vec3(0.3, 0.2, 0.1), new Vec3(0.3, 0.2, 0), new Vec3(1, 0.2, 0))) {
      assertRefused(
          Mesh.join(List.of(box, box.transformed(1, shift))), "parts 1 and 2 overlap", "thorough");
    }
  }

  @Test
  void aVertexPushedThroughTheSurfaceIsRefused() {
    for (int vertex = 0; vertex < ball.vertexCount(); vertex += 17) {
      Vec3 chosen = ball.vertex(vertex);
      assertRefused(
          Samples.mapped(ball, p -> p.equals(chosen) ? p.times(-1.5) : p),
          "intersects itself near");
    }
  }

  @Test
  void nonsenseIsRefused() {
    assertRefused(extended(box, new double[] {0, Double.NaN, 0}), "vertex 9", "not finite");
    assertRefused(box.transformed(0, Vec3.ZERO), "one place");
    assertRefused(new Mesh(new double[0], new int[0]), "no triangles");
    int[] projectivePlane = {
      0, 1, 2, 0, 2, 3, 0, 3, 4, 0, 4, 5, 0, 5, 1, 1, 2, 4, 2, 3, 5, 3, 4, 1, 4, 5, 2, 5, 1, 3
    };
    assertRefused(new Mesh(new Random(4).doubles(18).toArray(), projectivePlane), "one-sided");
  }

  @Test
  void randomDamageGivesSoundBodiesOrARefusal() {
    Random random = new Random(5);
    int accepted = 0;
    for (int trial = 0; trial < 1500; trial++) {
      double[] coordinates = box.coordinates();
      int[] corners = box.corners();
      for (int change = random.nextInt(3); change >= 0; change--) {
        switch (random.nextInt(4)) {
          case 0 -> corners[random.nextInt(36)] = random.nextInt(8);
          case 1 -> coordinates[random.nextInt(24)] *= -1;
          case 2 -> coordinates[random.nextInt(24)] = 0;
          default -> coordinates[random.nextInt(24)] = random.nextGaussian();
        }
      }
      List<Mesh> bodies;
      try {
        bodies = repair(new Mesh(coordinates, corners)).bodies();
      } catch (InputException refusal) {
        continue;
      }
      accepted++;
      for (Mesh body : bodies) {
        Samples.assertSound(body);
        for (int t = 0; t < body.triangleCount(); t++) {
          assertEquals(
              1, Samples.winding(body, body.centroid(t).minus(body.normal(t).times(1e-7))));
          assertEquals(0, Samples.winding(body, body.centroid(t).plus(body.normal(t).times(1e-7))));
        }
      }
    }
    assertTrue(accepted > 200 && accepted < 1300, "accepted " + accepted);
  }

  private static RepairedMesh repair(Mesh raw) {
    return GEOMETRY.repair(raw, "part.stl", JOB);
  }

  private static Mesh extended(Mesh mesh, double[] points, int... corners) {
    return new Mesh(
        DoubleStream.concat(Arrays.stream(mesh.coordinates()), Arrays.stream(points)).toArray(),
        IntStream.concat(Arrays.stream(mesh.corners()), Arrays.stream(corners)).toArray());
  }

  private static void assertRefused(Mesh raw, String... phrases) {
    String message = "" + assertThrows(InputException.class, () -> repair(raw)).getMessage();
    assertSays(message, "part.stl: ");
    assertSays(message, phrases);
  }

  private static void assertSays(String text, String... phrases) {
    for (String phrase : phrases) {
      assertTrue(text.contains(phrase), text);
    }
  }
}
