package org.sonobem.sources;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.sonobem.api.Vec3;
import org.sonobem.api.field.Parameters;

/** Places the elements of an array, from a list or a grid. */
final class ArrayLayout {
  static final String ELEMENTS = "elements";
  private static final String GRID = "grid";
  private static final String PITCH = "pitch";

  static final String FACING = "facing";
  static final String NORMALS = "normals";
  private static final String ELEMENT_RADIUS = "element_radius";
  private static final String ELEMENT_SIZE = "element_size";
  private static final int MOST_ELEMENTS = 16_384;

  /** Elements may touch, also after their positions were rounded. */
  private static final double TOUCHING = 0.99;

  /** Beside those of every transducer. */
  static final Set<String> KEYS =
      Set.of(ELEMENTS, GRID, PITCH, Keys.ACROSS, FACING, NORMALS, ELEMENT_RADIUS, ELEMENT_SIZE);

  private ArrayLayout() {}

  static List<FlatAperture> faces(Parameters parameters) {
    Keys.requireApart(parameters, ELEMENTS, GRID, PITCH);
    Keys.requireApart(parameters, ELEMENT_RADIUS, ELEMENT_SIZE);
    Keys.requireApart(parameters, GRID, FACING, NORMALS);
    Keys.requireApart(parameters, Keys.DIRECTION, FACING, NORMALS);
    Keys.requireApart(parameters, FACING, NORMALS);
    if (!parameters.has(ELEMENTS) && !parameters.has(GRID)) {
      throw parameters.invalid(
          ELEMENTS,
          "is missing from this array; list the elements' centres, or give 'grid' and 'pitch'");
    }
    List<Vec3> centres = parameters.has(GRID) ? grid(parameters) : listed(parameters);
    List<Vec3> normals = normals(parameters, centres);
    String sizeKey = parameters.has(ELEMENT_SIZE) ? ELEMENT_SIZE : ELEMENT_RADIUS;
    List<FlatAperture> faces = new ArrayList<>();
    for (int i = 0; i < centres.size(); i++) {
      FlatAperture face =
          parameters.has(ELEMENT_SIZE)
              ? Rectangle.of(parameters, ELEMENT_SIZE, centres.get(i), normals.get(i))
              : new Disc(centres.get(i), normals.get(i), parameters.positive(ELEMENT_RADIUS));
      for (int j = 0; j < i; j++) {
        if (face.overlapsTwinAt(centres.get(j).minus(centres.get(i)).times(1 / TOUCHING))) {
          throw parameters.invalid(
              sizeKey,
              "makes elements %s and %s overlap, whose centres are %s apart; make it smaller"
                  .formatted(j + 1, i + 1, Keys.shown(centres.get(i).distanceTo(centres.get(j)))));
        }
      }
      faces.add(face);
    }
    return faces;
  }

  private static List<Vec3> listed(Parameters parameters) {
    List<Vec3> centres = parameters.vectors(ELEMENTS);
    Keys.requireAtMost(parameters, ELEMENTS, centres.size(), MOST_ELEMENTS, ELEMENTS);
    Vec3 shift = parameters.has(Keys.POSITION) ? parameters.vector(Keys.POSITION) : Vec3.ZERO;
    return centres.stream().map(shift::plus).toList();
  }

  /** Row by row; a row runs along the key {@code across}. */
  private static List<Vec3> grid(Parameters parameters) {
    double[] counts = parameters.numbers(GRID);
    if (counts.length != 2 || Arrays.stream(counts).anyMatch(n -> n < 1 || n != Math.rint(n))) {
      throw parameters.invalid(GRID, "must be two whole numbers from 1, such as [16, 8]");
    }
    Keys.requireAtMost(parameters, GRID, counts[0] * counts[1], MOST_ELEMENTS, ELEMENTS);
    double[] pitch =
        parameters.isList(PITCH)
            ? parameters.numbers(PITCH)
            : new double[] {parameters.number(PITCH), parameters.number(PITCH)};
    if (pitch.length != 2 || pitch[0] <= 0 || pitch[1] <= 0) {
      throw parameters.invalid(PITCH, "must be one length greater than zero, or two");
    }
    Vec3 centre = parameters.vector(Keys.POSITION);
    Vec3 axis = parameters.direction(Keys.DIRECTION);
    Vec3 first = Keys.across(parameters, axis);
    Vec3 second = axis.cross(first);
    List<Vec3> centres = new ArrayList<>();
    for (int row = 0; row < counts[1]; row++) {
      for (int column = 0; column < counts[0]; column++) {
        centres.add(
            centre
                .plus(first.times(pitch[0] * (column - (counts[0] - 1) / 2)))
                .plus(second.times(pitch[1] * (row - (counts[1] - 1) / 2))));
      }
    }
    return centres;
  }

  private static List<Vec3> normals(Parameters parameters, List<Vec3> centres) {
    if (parameters.has(NORMALS)) {
      List<Vec3> normals = parameters.directions(NORMALS);
      if (normals.size() != centres.size()) {
        throw parameters.invalid(
            NORMALS,
            "has %s directions for %s elements; give one each"
                .formatted(normals.size(), centres.size()));
      }
      return normals;
    }
    if (parameters.has(FACING)) {
      Vec3 point = parameters.vector(FACING);
      List<Vec3> normals = centres.stream().map(centre -> point.minus(centre).unit()).toList();
      if (!normals.stream().allMatch(Vec3::isFinite)) {
        throw parameters.invalid(
            FACING, "is the centre of an element; give the point that all face");
      }
      return normals;
    }
    return Collections.nCopies(centres.size(), parameters.direction(Keys.DIRECTION));
  }
}
