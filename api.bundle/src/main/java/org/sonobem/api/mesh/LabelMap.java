package org.sonobem.api.mesh;

import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;

/**
 * A segmented image, in RAS coordinates.
 *
 * @param labels one for each voxel. The array is shared, and nobody may change it
 * @param notes what was assumed in reading it, as phrases for the user
 */
public record LabelMap(VoxelGrid grid, int[] labels, List<String> notes) {

  public LabelMap {
    notes = List.copyOf(notes);
    if (labels.length != grid.count()) {
      throw new IllegalArgumentException("there must be one label for each voxel");
    }
  }

  /** The labels that it has. */
  public SortedSet<Integer> distinct() {
    SortedSet<Integer> found = new TreeSet<>();
    for (int i = 0; i < labels.length; i++) {
      if (i == 0 || labels[i] != labels[i - 1]) {
        found.add(labels[i]);
      }
    }
    return found;
  }
}
