package org.sonobem.api.model;

import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.sonobem.api.InputException;
import org.sonobem.api.Vec3;

/** A grid of points on a plane along two axes. What is left out is chosen to frame the bodies. */
public final class Plane {
  /** The two axes that span a plane. */
  public enum Axes {
    XY,
    XZ,
    YZ;

    /** The first axis: 0, 1 or 2. */
    public int u() {
      return this == YZ ? 1 : 0;
    }

    public int v() {
      return this == XY ? 1 : 2;
    }

    public int normal() {
      return 3 - u() - v();
    }

    public Vec3 point(double u, double v, double offset) {
      return switch (this) {
        case XY -> new Vec3(u, v, offset);
        case XZ -> new Vec3(u, offset, v);
        case YZ -> new Vec3(offset, u, v);
      };
    }
  }

  /** A stretch of an axis, with both its ends. */
  public record Range(double from, double to) {
    public Range {
      if (!(from < to) || !Double.isFinite(to - from)) {
        throw new InputException("a range must rise, not go from " + from + " to " + to);
      }
    }

    public double length() {
      return to - from;
    }

    /** Point {@code index} of {@code count} evenly spaced ones. */
    public double at(int index, int count) {
      return from + length() * index / (count - 1);
    }
  }

  private static final int MAX_POINTS = 5000;

  private final Axes axes;
  private final double offset;
  private final @Nullable Range rangeU;
  private final @Nullable Range rangeV;
  private final @Nullable Integer pointsU;
  private final @Nullable Integer pointsV;

  private Plane(Builder builder) {
    axes = builder.axes;
    offset = builder.offset;
    rangeU = builder.rangeU;
    rangeV = builder.rangeV;
    pointsU = builder.pointsU;
    pointsV = builder.pointsV;
  }

  public static Builder builder(Axes axes) {
    return new Builder(axes);
  }

  public Builder toBuilder() {
    Builder copy = new Builder(axes);
    copy.offset = offset;
    copy.rangeU = rangeU;
    copy.rangeV = rangeV;
    copy.pointsU = pointsU;
    copy.pointsV = pointsV;
    return copy;
  }

  public Axes axes() {
    return axes;
  }

  /** The coordinate on the third axis. */
  public double offset() {
    return offset;
  }

  public Optional<Range> rangeU() {
    return Optional.ofNullable(rangeU);
  }

  public Optional<Range> rangeV() {
    return Optional.ofNullable(rangeV);
  }

  public OptionalInt pointsU() {
    return pointsU == null ? OptionalInt.empty() : OptionalInt.of(pointsU);
  }

  public OptionalInt pointsV() {
    return pointsV == null ? OptionalInt.empty() : OptionalInt.of(pointsV);
  }

  /** Collects the values, each described at its accessor in {@link Plane}. */
  public static final class Builder {
    private Axes axes;
    private double offset;
    private @Nullable Range rangeU;
    private @Nullable Range rangeV;
    private @Nullable Integer pointsU;
    private @Nullable Integer pointsV;

    private Builder(Axes axes) {
      this.axes = axes;
    }

    public Builder axes(Axes value) {
      axes = value;
      return this;
    }

    public Builder offset(double value) {
      offset = Checks.finite("offset", value);
      return this;
    }

    public Builder rangeU(Range value) {
      rangeU = value;
      return this;
    }

    public Builder rangeV(Range value) {
      rangeV = value;
      return this;
    }

    public Builder pointsU(int value) {
      pointsU = Checks.within("points", value, 2, MAX_POINTS);
      return this;
    }

    public Builder pointsV(int value) {
      pointsV = Checks.within("points", value, 2, MAX_POINTS);
      return this;
    }

    public Plane build() {
      return new Plane(this);
    }
  }
}
