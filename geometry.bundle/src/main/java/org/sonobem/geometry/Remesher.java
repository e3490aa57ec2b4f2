package org.sonobem.geometry;

import org.sonobem.api.Job;
import org.sonobem.api.mesh.Mesh;

/** Remeshing is not available yet. */
final class Remesher {
  Remesher(Mesh body, Resolution resolution, double smallest, Job job) {}

  static Mesh remesh(Mesh body, Resolution resolution, Job job) {
    return new Remesher(body, resolution, 0, job).run();
  }

  Mesh run() {
    throw new UnsupportedOperationException("remeshing is not available yet");
  }
}
