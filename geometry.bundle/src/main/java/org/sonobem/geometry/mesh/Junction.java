package org.sonobem.geometry.mesh;

import org.sonobem.api.IntList;

/** The rims of an editable mesh that lie along one given edge. */
public final class Junction {
  private Junction() {}

  /** An edge and, for a rim, the others between the same places. All run the same way. */
  public static int[] of(EditableMesh mesh, int edge) {
    IntList all = new IntList();
    all.add(edge);
    int vertex = mesh.from(edge);
    for (boolean more = mesh.isRim(edge); more; more = vertex != mesh.from(edge)) {
      for (int out = mesh.leaving(vertex); out >= 0; out = mesh.around(out)) {
        if (out != edge
            && mesh.isRim(out)
            && mesh.first(mesh.to(out)) == mesh.first(mesh.to(edge))) {
          all.add(out);
        }
      }
      vertex = mesh.twin(vertex);
    }
    return all.toArray();
  }
}
