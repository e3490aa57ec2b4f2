package org.sonobem.api.mesh;

import java.util.List;

/**
 * The outcome of {@link Geometry#repair}.
 *
 * @param bodies the closed parts, in the order of the file
 * @param repairs what was changed, as phrases for the user; empty if nothing was
 */
public record RepairedMesh(List<Mesh> bodies, List<String> repairs) {
  public RepairedMesh {
    bodies = List.copyOf(bodies);
    repairs = List.copyOf(repairs);
  }
}
