package org.sonobem.geometry.remesh;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.sonobem.api.Job;
import org.sonobem.api.Vec3;
import org.sonobem.api.mesh.Geometry;
import org.sonobem.api.mesh.Landmarks;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.mesh.RemeshRequest;
import org.sonobem.api.mesh.Shape;
import org.sonobem.api.mesh.Sizing;
import org.sonobem.api.mesh.Spot;
import org.sonobem.geometry.DefaultGeometry;
import org.sonobem.geometry.mesh.Compound;
import org.sonobem.geometry.mesh.Triangles;

class CroppedRemeshTest {

  private static final Job JOB = Job.serial();
  private static final Geometry GEOMETRY = new DefaultGeometry();
  private static final Vec3 POLE = new Vec3(0, 0, 1);

  private static Set<Vec3> vertices(Mesh mesh, Predicate<Vec3> where) {
    return IntStream.range(0, mesh.vertexCount())
        .mapToObj(mesh::vertex)
        .filter(where)
        .collect(Collectors.toSet());
  }

  @Test
  void thinningKeepsWhatItMustAndLeavesCloseSurfacesApart() {
    Mesh outer = GEOMETRY.mesh(new Shape.Sphere(1), 0.04, JOB);
    List<Mesh> given = List.of(outer, outer.transformed(0.99, Vec3.ZERO));
    Predicate<Vec3> kept = point -> point.z() > 0.8;
    List<Mesh> thinned = Decimation.of(given, kept, 0.3, JOB);
    assertEquals(0, GEOMETRY.nest(thinned, List.of("outer", "inner"), JOB).parent(1));
    assertEquals(vertices(outer, kept), vertices(thinned.get(0), kept));
    assertTrue(thinned.stream().allMatch(Compound::isPlain));
    Mesh alone = Decimation.of(List.of(outer), kept, 0.3, JOB).get(0);
    assertTrue(alone.vertexCount() < 0.2 * outer.vertexCount(), alone::toString);
    assertEquals(1, alone.volume() / outer.volume(), 0.025);
  }

  @Test
  void onlyTheCropIsRemeshedAndTheRestStillFits() {
    Mesh given = GEOMETRY.mesh(new Shape.Sphere(1), 0.06, JOB);
    Mesh made =
        GEOMETRY
            .remesh(
                List.of(
                    RemeshRequest.to(given, 0.1, Sizing.EXPLICIT)
                        .withSpots(List.of(new Spot(POLE, 0.025, 0.5)))),
                Landmarks.NONE,
                JOB)
            .get(0)
            .mesh();
    assertTrue(Compound.isPlain(made));
    assertEquals(
        vertices(given, point -> point.distanceTo(POLE) > 0.6),
        vertices(made, point -> point.distanceTo(POLE) > 0.6));
    assertEquals(
        1,
        vertices(made, point -> point.distanceTo(POLE) < 0.5).size()
            / (Math.PI / 4 / (2 * Triangles.UNIT_AREA * 0.025 * 0.025)),
        0.1);
    assertEquals(1, made.volume() / given.volume(), 1e-4);
  }
}
