package org.sonobem.api.mesh;

import java.util.List;
import org.sonobem.api.Vec3;

/**
 * Points that remeshing must leave in their regions, with the surface near them true to its shape.
 *
 * @param probes where the field is wanted
 * @param sources where sound starts: elements near them are also no longer than their distance
 * @param refinesAtProbes whether elements also shrink to their distance from a probe, by up to half
 * @param mirrors no surface may pass them, and rims stay on them
 */
public record Landmarks(
    List<Vec3> probes, List<Vec3> sources, boolean refinesAtProbes, Mirrors mirrors) {
  public static final Landmarks NONE = new Landmarks(List.of(), List.of());

  public Landmarks {
    probes = List.copyOf(probes);
    sources = List.copyOf(sources);
  }

  public Landmarks(List<Vec3> probes, List<Vec3> sources) {
    this(probes, sources, false);
  }

  public Landmarks(List<Vec3> probes, List<Vec3> sources, boolean refinesAtProbes) {
    this(probes, sources, refinesAtProbes, Mirrors.NONE);
  }
}
