package org.sonobem.geometry.shapes;

import java.util.stream.IntStream;
import org.sonobem.api.Vec3;
import org.sonobem.api.mesh.Shape;

/** The exact surface of a shape. */
public record ShapeSurface(Shape shape) {
  private static final int BISECTIONS = 50;

  /** A point in a plane of symmetry is moved off it by this share of an axis. */
  private static final double NUDGE = 1e-12;

  public Vec3 nearest(Vec3 point) {
    if (shape instanceof Shape.Sphere sphere) {
      return (point.length() > 0 ? point.unit() : new Vec3(0, 0, 1)).times(sphere.radius());
    }
    if (shape instanceof Shape.Cylinder cylinder) {
      Vec3 half = new Vec3(cylinder.radius(), Double.POSITIVE_INFINITY, cylinder.length() / 2);
      Vec3 section = onBox(half, new Vec3(Math.hypot(point.x(), point.y()), 0, point.z()));
      return atRadius(point, section.x()).with(2, section.z());
    }
    return shape instanceof Shape.Ellipsoid ellipsoid
        ? onEllipsoid(ellipsoid.semiAxes(), point)
        : onBox(((Shape.Box) shape).size().times(0.5), point);
  }

  /** Where a point of a mesh belongs, by its normal: zero on a sharp edge. */
  public Vec3 onto(Vec3 point, Vec3 normal) {
    if (shape instanceof Shape.Cylinder cylinder) {
      return isOnEnd(normal) ? point : atRadius(point, cylinder.radius());
    }
    return nearest(point);
  }

  /** The outward normal at a point of the surface. On a flat face it is that of the mesh there. */
  public Vec3 normal(Vec3 point, Vec3 ofMesh) {
    if (shape instanceof Shape.Ellipsoid ellipsoid) {
      Vec3 axes = ellipsoid.semiAxes();
      return new Vec3(
              point.x() / axes.x() / axes.x(),
              point.y() / axes.y() / axes.y(),
              point.z() / axes.z() / axes.z())
          .unit();
    }
    if (shape instanceof Shape.Cylinder && !isOnEnd(ofMesh)) {
      return point.with(2, 0).unit();
    }
    return shape instanceof Shape.Sphere ? point.unit() : ofMesh;
  }

  private static boolean isOnEnd(Vec3 normal) {
    return Math.abs(normal.z()) > Math.hypot(normal.x(), normal.y());
  }

  private static Vec3 atRadius(Vec3 point, double radius) {
    double own = Math.hypot(point.x(), point.y());
    return own > 0 ? point.times(radius / own).with(2, point.z()) : new Vec3(radius, 0, point.z());
  }

  private static Vec3 onBox(Vec3 half, Vec3 point) {
    Vec3 within = point;
    int nearest = 0;
    for (int axis = 0; axis < 3; axis++) {
      within =
          within.with(axis, Math.max(-half.get(axis), Math.min(half.get(axis), point.get(axis))));
      if (half.get(axis) - Math.abs(point.get(axis))
          < half.get(nearest) - Math.abs(point.get(nearest))) {
        nearest = axis;
      }
    }
    return within.with(nearest, Math.copySign(half.get(nearest), point.get(nearest)));
  }

  /** Bisects the logarithm of the Lagrange multiplier's distance from its pole. */
  private static Vec3 onEllipsoid(Vec3 axes, Vec3 point) {
    double[] a = {axes.x(), axes.y(), axes.z()};
    double[] p =
        IntStream.range(0, 3)
            .mapToDouble(i -> Math.abs(point.get(i)) < NUDGE * a[i] ? NUDGE * a[i] : point.get(i))
            .toArray();
    double least = Math.min(a[0], Math.min(a[1], a[2]));
    double low = NUDGE * least * least;
    double high = axes.length() * (point.length() + least);
    double[] unit = new double[3];
    for (int step = 0; step < BISECTIONS; step++) {
      double middle = Math.sqrt(low * high);
      double level = 0;
      for (int i = 0; i < 3; i++) {
        unit[i] = a[i] * p[i] / (middle + (a[i] * a[i] - least * least));
        level += unit[i] * unit[i];
      }
      low = level > 1 ? middle : low;
      high = level > 1 ? high : middle;
    }
    return new Vec3(a[0] * unit[0], a[1] * unit[1], a[2] * unit[2]);
  }
}
