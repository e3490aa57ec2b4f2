package org.sonobem.api.simulation;

import java.util.List;
import java.util.OptionalDouble;
import org.sonobem.api.Vec3;

/**
 * The loudest spot of a volume, by the metrics of Aubry et al. (doi:10.1121/10.0013426). The spot
 * is what hangs together with the peak and has at least half its amplitude.
 *
 * @param peak in Pa
 * @param widths through the peak along x, y and z, in m; absent where the volume cuts the spot
 * @param volume in m³; absent if the volume cuts the spot anywhere
 */
public record Focus(
    double peak, Vec3 position, List<OptionalDouble> widths, OptionalDouble volume) {
  public Focus {
    widths = List.copyOf(widths);
  }
}
