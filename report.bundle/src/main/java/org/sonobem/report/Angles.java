package org.sonobem.report;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.sonobem.api.Vec3;
import org.sonobem.api.model.Plane;
import org.sonobem.api.simulation.Run;

/** The directions of plane waves along one axis, in degrees. */
record Angles(String label, Map<Vec3, Double> byDirection) {
  private static final double IN_PLANE = 1e-9;

  static Angles of(List<Run> runs) {
    List<Vec3> directions = runs.stream().map(r -> r.direction().orElseThrow()).distinct().toList();
    Optional<Plane.Axes> plane =
        Stream.of(Plane.Axes.values())
            .filter(
                axes ->
                    directions.stream().allMatch(d -> Math.abs(d.get(axes.normal())) < IN_PLANE))
            .findFirst();
    Map<Vec3, Double> angles = new HashMap<>();
    double angle = 0;
    Vec3 before = directions.get(0);
    for (Vec3 direction : directions) {
      if (plane.isPresent()) {
        double own = Math.atan2(direction.get(plane.get().v()), direction.get(plane.get().u()));
        // Unwrapped, so that a full turn runs from 0 to 360.
        angle += Math.IEEEremainder(own - angle, 2 * Math.PI);
      } else {
        angle += Math.atan2(before.cross(direction).length(), before.dot(direction));
      }
      angles.put(direction, Math.toDegrees(angle));
      before = direction;
    }
    String label =
        plane
            .map(
                a ->
                    "Direction of travel, from "
                        + "xyz".charAt(a.u())
                        + " towards "
                        + "xyz".charAt(a.v()))
            .orElse("Angle turned along the list of directions");
    return new Angles(label, angles);
  }

  double degrees(Run run) {
    return Objects.requireNonNull(byDirection.get(run.direction().orElseThrow()));
  }
}
