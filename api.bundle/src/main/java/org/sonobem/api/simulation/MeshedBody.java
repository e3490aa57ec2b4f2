package org.sonobem.api.simulation;

import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.model.Material;

/**
 * One closed surface as it is solved, in metres. Region 0 is the exterior, and region i + 1 is what
 * lies inside body i and outside the bodies nested in it.
 *
 * @param name unique in its case
 * @param outerRegion the region round the body
 */
public record MeshedBody(String name, Mesh mesh, Material material, int outerRegion) {}
