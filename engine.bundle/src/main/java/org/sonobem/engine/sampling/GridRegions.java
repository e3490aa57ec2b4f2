package org.sonobem.engine.sampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sonobem.api.Job;
import org.sonobem.api.Vec3;
import org.sonobem.api.mesh.Location;
import org.sonobem.api.simulation.Scene;

/** Finds the regions of a grid's points, which come row by row. */
final class GridRegions {

  /**
   * Far from the surfaces the search is dearest, and the ball round one point in so many holds its
   * neighbours.
   */
  private static final int[] STRIDES = {45, 9, 3, 1};

  private GridRegions() {}

  /** Also moves the points on touching surfaces to a side. */
  static int[] of(List<Vec3> points, Scene scene, boolean contacts, Job job) {
    int[] regions = new int[points.size()];
    boolean[] known = new boolean[regions.length];
    for (int stride : scene.mirrors().isEmpty() ? STRIDES : new int[] {1}) {
      int[] centres =
          IntStream.iterate(stride / 2, i -> i < regions.length, i -> i + stride)
              .filter(i -> !known[i])
              .toArray();
      List<Vec3> places =
          Arrays.stream(centres)
              .mapToObj(points::get)
              .collect(Collectors.toCollection(ArrayList::new));
      List<Location> balls = new ArrayList<>(scene.regions().locate(places, job));
      if (contacts) {
        Sides.settle(scene, places, balls, false);
      }
      for (int ball = 0; ball < centres.length; ball++) {
        if (contacts) {
          points.set(centres[ball], places.get(ball));
        }
        for (int i = Math.max(0, centres[ball] - stride + 1);
            i < Math.min(regions.length, centres[ball] + stride);
            i++) {
          if (i == centres[ball]
              || (!known[i]
                  && points.get(i).distanceTo(places.get(ball))
                      < 0.99 * balls.get(ball).distance())) {
            regions[i] = Scene.region(balls.get(ball));
            known[i] = true;
          }
        }
      }
    }
    return regions;
  }
}
