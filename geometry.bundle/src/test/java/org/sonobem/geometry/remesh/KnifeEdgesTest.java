package org.sonobem.geometry.remesh;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.sonobem.api.Job;
import org.sonobem.api.Vec3;
import org.sonobem.api.mesh.Geometry;
import org.sonobem.api.mesh.Landmarks;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.mesh.Mirrors;
import org.sonobem.api.mesh.RemeshRequest;
import org.sonobem.api.mesh.Shape;
import org.sonobem.geometry.DefaultGeometry;

class KnifeEdgesTest {
  private final Geometry geometry = new DefaultGeometry();
  private final Job job = Job.serial();
  private final KnifeEdges edges = new KnifeEdges(Mirrors.NONE, Set.of(), job);
  private final Mesh box = geometry.mesh(new Shape.Box(new Vec3(1, 2, 3)), 0.2, job);

  @Test
  void rowsAtCornersKeepTheSurfaceAndAreMadeOnce() {
    Mesh lined = geometry.lined(box, job);

    assertFalse(edges.hasRowsAtCorners(box));
    assertTrue(edges.hasRowsAtCorners(lined));
    assertEquals(6, lined.volume(), 1e-12);
    assertEquals(22, lined.area(), 1e-12);
    assertEquals(2 * lined.vertexCount() - 4, lined.triangleCount());
    assertEquals(lined, geometry.lined(lined, job));
  }

  @Test
  void aSmoothBodyGetsNone() {
    Mesh ball = geometry.mesh(new Shape.Sphere(1), 1, job);

    assertEquals(ball, geometry.lined(ball, job));
  }

  @Test
  void aRougherMeshHasRowsIfTheGivenOneHad() {
    for (Mesh given : List.of(box, geometry.lined(box, job))) {
      List<RemeshRequest> requests = List.of(RemeshRequest.keep(given).scaled(1.7));
      Mesh rough = geometry.remesh(requests, Landmarks.NONE, job).get(0).mesh();

      assertEquals(edges.hasRowsAtCorners(given), edges.hasRowsAtCorners(rough));
      assertEquals(0.5, rough.vertexCount() / (double) given.vertexCount(), 0.25);
      assertEquals(6, rough.volume(), 1e-9);
    }
  }
}
