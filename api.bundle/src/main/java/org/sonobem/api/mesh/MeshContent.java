package org.sonobem.api.mesh;

import java.util.List;
import org.osgi.annotation.versioning.ConsumerType;

/** What a mesh file holds, before repair. */
@ConsumerType
public interface MeshContent {
  /** All surfaces of the file; for a volume mesh, its boundary. */
  Mesh mesh();

  /** The parts that can be picked by name or number. */
  default List<MeshGroup> groups() {
    return List.of();
  }

  /** The surface made of some of {@link #groups()}; for volumes, the boundary of their union. */
  default Mesh mesh(List<MeshGroup> picked) {
    throw new IllegalArgumentException("this file has no groups");
  }

  /** What reading simplified, as phrases for the user, such as "split 6 polygons". */
  default List<String> notes() {
    return List.of();
  }
}
