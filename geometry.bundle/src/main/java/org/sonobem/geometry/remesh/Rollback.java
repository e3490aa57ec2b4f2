package org.sonobem.geometry.remesh;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntSupplier;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.geometry.mesh.EditableMesh;
import org.sonobem.geometry.mesh.Meshes;

/**
 * Keeps a mesh sound through every round of edits: a round that leaves faults is undone, and done
 * again without the edits near them.
 *
 * @param faulty finds the faulty triangles of a mesh
 */
record Rollback(EditableMesh mesh, EdgeEdits edits, Function<Mesh, int[]> faulty) {
  private static final int TRIES = 6;

  /** Does a round, which must leave the mesh compact, and returns its number of changes. */
  int run(IntSupplier round) {
    EditableMesh before = mesh.copy();
    List<Mesh> spared = new ArrayList<>();
    for (int attempt = 0; attempt < TRIES; attempt++) {
      edits.spare(Mesh.join(spared));
      int changes = round.getAsInt();
      Mesh result = mesh.toMesh();
      int[] faults = faulty.apply(result);
      if (faults.length == 0) {
        return changes;
      }
      spared.add(Meshes.part(result, faults));
      mesh.copyFrom(before);
    }
    // Splitting alone leaves the surface exactly as it was.
    int splits = edits.splitLong();
    if (!mesh.isWhole()) {
      mesh.compact();
    }
    return splits;
  }
}
