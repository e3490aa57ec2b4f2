package org.sonobem.geometry.remesh;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sonobem.geometry.Samples.GEOMETRY;
import static org.sonobem.geometry.Samples.JOB;

import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sonobem.api.Vec3;
import org.sonobem.api.mesh.Extent;
import org.sonobem.api.mesh.Landmarks;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.mesh.Mirror;
import org.sonobem.api.mesh.Mirrors;
import org.sonobem.api.mesh.RemeshRequest;
import org.sonobem.api.mesh.RemeshedBody;
import org.sonobem.api.mesh.RepairMode;
import org.sonobem.api.mesh.Sizing;
import org.sonobem.geometry.Samples;
import org.sonobem.linalg.Coincidence;

/** Bodies that touch, sheets and halves are remeshed and cut as one, and still fit afterwards. */
class CompoundTest {
  private static final Mirrors GROUND = new Mirrors(List.of(new Mirror(2, true, 0, false)));

  /**
   * Four blocks round one edge, each a box of twelve triangles whose faces mirror its neighbours'.
   */
  private static List<Mesh> blocks() {
    Mesh block = Samples.cadBox().transformed(1, new Vec3(0.5, 0.4, 0.3));
    return new Mirrors(List.of(new Mirror(0, true, 0, false), new Mirror(1, true, 0, false)))
        .withImages(List.of(block));
  }

  private static List<Mesh> remeshed(List<RemeshRequest> requests, Mirrors mirrors) {
    return GEOMETRY
        .remesh(requests, new Landmarks(List.of(), List.of(), false, mirrors), JOB)
        .stream()
        .map(RemeshedBody::mesh)
        .toList();
  }

  private static double sharedArea(List<Mesh> bodies) {
    Mesh all = Mesh.join(bodies);
    return Coincidence.stacks(all).stream().mapToDouble(stack -> all.area(stack.get(0))).sum();
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4})
  void blocksKeepTheirFacesInCommonAtAnySizes(long seed) {
    Random random = new Random(seed);
    Extent ball =
        new Extent.Ball(Samples.gaussian(random).times(0.1).plus(new Vec3(0, 0, 0.6)), 0.3);
    List<Mesh> cut = GEOMETRY.cut(blocks(), ball, Mirrors.NONE, JOB);
    List<Mesh> made =
        remeshed(
            cut.stream()
                .map(it -> RemeshRequest.to(it, random.nextDouble(0.07, 0.3), Sizing.EXPLICIT))
                .toList(),
            Mirrors.NONE);
    List<Mesh> lined = GEOMETRY.lined(made, Mirrors.NONE, JOB);
    List<Mesh> rough =
        remeshed(
            lined.stream().map(it -> RemeshRequest.keep(it).scaled(1.6)).toList(), Mirrors.NONE);

    for (List<Mesh> bodies : List.of(cut, made, lined, rough)) {
      bodies.forEach(Samples::assertSound);
      bodies.forEach(body -> assertEquals(0.48, body.volume(), 1e-9));
      assertEquals(2 * 0.6 * (1 + 0.8), sharedArea(bodies), 1e-9);
      assertEquals(
          3,
          GEOMETRY
              .nest(bodies, List.of("a", "b", "c", "d"), JOB)
              .locate(new Vec3(-1e-3, -1e-3, 0.3))
              .region());
    }
    assertTrue(Mesh.join(rough).vertexCount() < 0.85 * Mesh.join(lined).vertexCount());
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.05, 0.2, 0.5})
  void aHalfKeepsItsRimOnTheMirrorAndItsVolume(double size) {
    Mesh solid = Samples.revolved(80, 0, 0, 1, 0, 0.97, 0.25, 0.87, 0.5, 0.7, 0.7, 0.4, 0.9, 0, 1);
    Mesh half = GEOMETRY.repair(solid, "half", RepairMode.AUTO, GROUND, JOB).bodies().get(0);
    Mesh made = remeshed(List.of(RemeshRequest.to(half, size, Sizing.EXPLICIT)), GROUND).get(0);
    Mesh whole = Samples.body(Mesh.join(GROUND.withImages(List.of(made))));

    assertEquals(2 * made.triangleCount(), whole.triangleCount());
    assertEquals(1, whole.volume() / (2 * solid.volume()), 1e-9);
  }

  /** Three leaves on one edge, and a fin that meets a block along a slit in its top. */
  @ParameterizedTest
  @ValueSource(doubles = {0.06, 0.15, 0.4})
  void sheetsThatBranchFromABlockAreOneSurfaceWithIt(double size) {
    Mesh leaves =
        new Mesh(
            new double[] {
              0, 0, 0.6, 1, 0, 0.6, 0, 0, 1, 1, 0, 1, 0, 0.3, 1.3, 1, 0.3, 1.3, 0, -0.3, 1.3, 1,
              -0.3, 1.3
            },
            new int[] {0, 1, 3, 0, 3, 2, 2, 3, 5, 2, 5, 4, 2, 3, 7, 2, 7, 6});
    Mesh faces =
        Mesh.join(
            List.of(Mesh.join(blocks()), leaves.tagged(t -> 1), leaves.reversed().tagged(t -> 2)));
    List<Mesh> wrapped = GEOMETRY.wrap(faces, Set.of(1, 2), "parts", Mirrors.NONE, JOB);
    Mesh made =
        remeshed(List.of(RemeshRequest.to(wrapped.get(0), size, Sizing.EXPLICIT)), Mirrors.NONE)
            .get(0);

    assertEquals(1, wrapped.size());
    assertEquals(2 * made.vertexCount() - 4, made.triangleCount());
    assertEquals(4 * 0.48, made.volume(), 1e-9);
    assertEquals(leaves.area(), sharedArea(List.of(made)), 1e-9);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.004, 0.05, 0.35})
  void aRoundPatchOnALargeFaceKeepsItsArea(double radius) {
    Extent ball = new Extent.Ball(new Vec3(0.03, 0.02, 0.3), radius);
    Mesh cut = GEOMETRY.cut(List.of(Samples.cadBox()), ball, Mirrors.NONE, JOB).get(0);
    Mesh made = GEOMETRY.remesh(cut.tagged(t -> ball.level(cut.centroid(t)) < 0 ? 1 : 0), 0.1, JOB);

    Samples.assertSound(made);
    assertEquals(1, Samples.areas(made).get(1) / (Math.PI * radius * radius), 0.002);
  }
}
