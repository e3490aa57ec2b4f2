package org.sonobem.geometry.remesh;

import java.util.function.IntUnaryOperator;
import org.sonobem.api.Vec3;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.mesh.Mirror;
import org.sonobem.api.mesh.Mirrors;
import org.sonobem.geometry.mesh.Compound;
import org.sonobem.geometry.mesh.Triangles;

/**
 * How a mesh encloses the volume that remeshing keeps.
 *
 * @param weight for each tag, the number of bodies behind its triangles less those before them
 * @param origin a point on all the mirrors that close it
 */
record Enclosure(IntUnaryOperator weight, Vec3 origin) {
  /** Of a part of a surface, whose triangles are only fitted to it one by one. */
  static final Enclosure NONE = new Enclosure(tag -> 0, Vec3.ZERO);

  static Enclosure ofClosed(Mesh body) {
    return new Enclosure(tag -> 1, body.vertex(0));
  }

  static Enclosure of(Compound compound, Mirrors mirrors) {
    int[] weights =
        compound.owners().stream()
            .mapToInt(own -> own.stream().mapToInt(owner -> owner.reversed() ? -1 : 1).sum())
            .toArray();
    Vec3 origin = compound.mesh().vertex(0);
    for (Mirror mirror : mirrors.all()) {
      origin = origin.with(mirror.axis(), mirror.offset());
    }
    return new Enclosure(tag -> weights[tag], origin);
  }

  double volume(Mesh mesh) {
    double sum = 0;
    for (int t = 0; t < mesh.triangleCount(); t++) {
      sum +=
          weight.applyAsInt(mesh.tag(t))
              * mesh.position(t, 0).minus(origin).dot(Triangles.areaVector(mesh, t));
    }
    return sum / 6;
  }
}
