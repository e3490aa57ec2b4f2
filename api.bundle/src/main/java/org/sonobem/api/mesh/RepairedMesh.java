package org.sonobem.api.mesh;

import java.util.List;

/**
 * The outcome of {@link Geometry#repair} or {@link Geometry#separate}.
 *
 * @param bodies the closed parts, in their first order
 * @param repairs what was changed, as phrases for the user; empty if nothing was
 */
public record RepairedMesh(List<Mesh> bodies, List<String> repairs) {
  public RepairedMesh {
    bodies = List.copyOf(bodies);
    repairs = List.copyOf(repairs);
  }
}
