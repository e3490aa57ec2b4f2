package org.sonobem.sources;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sonobem.api.Vec3;
import org.sonobem.api.field.Beam;
import org.sonobem.api.field.Parameters;

/** Turns the keys that aim a transducer into those that place it. */
final class Aim {

  static final String TARGET = "target";
  static final String ENTRY = "entry";
  static final String STAND_OFF = "stand_off";
  static final String POSE = "pose";

  /** Of a matrix that was written with few digits. */
  private static final double ROUNDING = 5e-3;

  private Aim() {}

  /** With a position and a direction, if the entry has a pose or an entry point. */
  static Parameters placed(Parameters given) {
    Keys.requireApart(given, POSE, ENTRY, STAND_OFF, Keys.POSITION, Keys.DIRECTION, Keys.ACROSS);
    Keys.requireApart(given, ENTRY, Keys.POSITION, Keys.DIRECTION);
    if (given.has(POSE)) {
      return posed(given);
    }
    if (!given.has(ENTRY)) {
      if (given.has(STAND_OFF)) {
        throw given.invalid(
            STAND_OFF, "is measured from a point on the skin; add entry = [x, y, z]");
      }
      boolean open =
          given.has(TARGET)
              && given.has(Keys.POSITION)
              && Stream.of(Keys.DIRECTION, Keys.FOCUS, ArrayLayout.FACING, ArrayLayout.NORMALS)
                  .noneMatch(given::has);
      return open ? given.with(Keys.DIRECTION, towardsTarget(given, Keys.POSITION)) : given;
    }
    Vec3 axis = towardsTarget(given, ENTRY);
    double standOff =
        given.has(STAND_OFF) || !given.has(Keys.FOCAL_LENGTH)
            ? given.number(STAND_OFF)
            : given.positive(Keys.FOCAL_LENGTH)
                - given.vector(ENTRY).distanceTo(given.vector(TARGET));
    if (standOff < 0) {
      throw given.has(STAND_OFF)
          ? given.invalid(STAND_OFF, "must not be negative, for the face lies outside the skin")
          : given.invalid(
              TARGET,
              "lies deeper than the focal length reaches; choose a nearer entry, or give stand_off");
    }
    return within(
        given, given.vector(ENTRY).minus(axis.times(standOff)), Keys.across(given, axis), axis);
  }

  /** The same, and focused on its target unless one of some keys is there. */
  static Parameters focused(Parameters placed, String... unless) {
    return placed.has(TARGET) && !placed.has(Keys.FOCUS) && Stream.of(unless).noneMatch(placed::has)
        ? placed.with(Keys.FOCUS, placed.vector(TARGET))
        : placed;
  }

  static Beam beam(Parameters placed, Vec3 position, Vec3 direction, Optional<Vec3> focus) {
    if (placed.has(TARGET) && placed.vector(TARGET).minus(position).dot(direction) < 0) {
      throw placed.invalid(
          TARGET,
          "lies behind the face; check its unit"
              + (placed.has(POSE)
                  ? ", and that the third column of pose points into the patient"
                  : ""));
    }
    return new Beam(
        position, direction, placed.has(TARGET) ? Optional.of(placed.vector(TARGET)) : focus);
  }

  private static Vec3 towardsTarget(Parameters given, String from) {
    Vec3 axis = given.vector(TARGET).minus(given.vector(from)).unit();
    if (!axis.isFinite()) {
      throw given.invalid(
          TARGET, "is the same point as '" + from + "', which gives no direction; move one");
    }
    return axis;
  }

  private static Parameters posed(Parameters given) {
    List<double[]> rows = given.rows(POSE);
    if (rows.size() != 4
        || rows.stream().anyMatch(row -> row.length != 4)
        || !Arrays.equals(
            Arrays.stream(rows.get(3)).map(Math::abs).toArray(), new double[] {0, 0, 0, 1})) {
      throw given.invalid(
          POSE,
          "must be four rows of four numbers, and the last 0, 0, 0, 1; if that is its last column, transpose it");
    }
    List<Vec3> columns =
        IntStream.range(0, 4)
            .mapToObj(i -> new Vec3(rows.get(0)[i], rows.get(1)[i], rows.get(2)[i]))
            .toList();
    if (IntStream.range(0, 9)
        .anyMatch(
            i ->
                Math.abs(columns.get(i / 3).dot(columns.get(i % 3)) - (i % 4 == 0 ? 1 : 0))
                    > ROUNDING)) {
      throw given.invalid(
          POSE,
          "scales or shears, and must only turn and move; export the transducer's own matrix");
    }
    Vec3 axis = columns.get(2).unit();
    return within(given, columns.get(3), axis.cross(columns.get(0)).cross(axis).unit(), axis);
  }

  /** An array's own elements are given with x across its face and z along its beam. */
  private static Parameters within(Parameters given, Vec3 position, Vec3 across, Vec3 axis) {
    UnaryOperator<Vec3> turned =
        own ->
            across.times(own.x()).plus(axis.cross(across).times(own.y())).plus(axis.times(own.z()));
    Parameters placed = given.with(Keys.POSITION, position).with(Keys.ACROSS, across);
    for (String key :
        Stream.of(ArrayLayout.ELEMENTS, ArrayLayout.NORMALS).filter(given::has).toList()) {
      placed = placed.with(key, given.vectors(key).stream().map(turned).toList());
    }
    if (given.has(ArrayLayout.FACING)) {
      return placed.with(
          ArrayLayout.FACING, position.plus(turned.apply(given.vector(ArrayLayout.FACING))));
    }
    return given.has(ArrayLayout.NORMALS) ? placed : placed.with(Keys.DIRECTION, axis);
  }
}
