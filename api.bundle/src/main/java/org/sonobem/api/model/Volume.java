package org.sonobem.api.model;

import java.util.List;
import org.sonobem.api.InputException;
import org.sonobem.api.LimitException;
import org.sonobem.api.Text;
import org.sonobem.api.Vec3;

/**
 * A grid of points in a box along the axes.
 *
 * @param points along x, y and z; none leaves them to the wavelength
 * @param nifti whether NIfTI files are written too
 */
public record Volume(
    Plane.Range x, Plane.Range y, Plane.Range z, List<Integer> points, boolean nifti) {
  private static final int MOST_ALONG = 2000;
  private static final long MOST_POINTS = 100_000_000;

  public Volume {
    points = List.copyOf(points);
    if (!points.isEmpty() && points.size() != 3) {
      throw new InputException("a volume's points must be three counts, not " + points);
    }
    points.forEach(count -> Checks.within("points", count, 2, MOST_ALONG));
    long all = points.stream().mapToLong(it -> it).reduce(1, (a, b) -> a * b);
    if (all > MOST_POINTS) {
      throw new LimitException(
          "a volume of "
              + Text.count(all)
              + " points is over the limit of "
              + Text.count(MOST_POINTS)
              + ". Use fewer");
    }
  }

  /** With its points left to the wavelength. */
  public static Volume of(Plane.Range x, Plane.Range y, Plane.Range z) {
    return new Volume(x, y, z, List.of(), false);
  }

  public Volume withPoints(int alongX, int alongY, int alongZ) {
    return new Volume(x, y, z, List.of(alongX, alongY, alongZ), nifti);
  }

  public Volume withNifti(boolean value) {
    return new Volume(x, y, z, points, value);
  }

  /** Of axis 0, 1 or 2. */
  public Plane.Range range(int axis) {
    return List.of(x, y, z).get(axis);
  }

  /** Between neighbours, once the points are chosen. */
  public double spacing(int axis) {
    return range(axis).length() / (points.get(axis) - 1);
  }

  /** The number of points, once they are chosen. */
  public int size() {
    return points.get(0) * points.get(1) * points.get(2);
  }

  /** Points are numbered along x first, and along z last. */
  public Vec3 point(int index) {
    int row = index / points.get(0);
    return new Vec3(
        x.at(index % points.get(0), points.get(0)),
        y.at(row % points.get(1), points.get(1)),
        z.at(row / points.get(1), points.get(2)));
  }
}
