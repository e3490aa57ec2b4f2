package org.sonobem.therapy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.sonobem.api.IntList;
import org.sonobem.api.Vec3;
import org.sonobem.api.mesh.Bounds;
import org.sonobem.api.mesh.Location;
import org.sonobem.api.simulation.Scene;

/** The sound in the tissues on a grid, and where their interfaces pass its points. */
final class Exposure {

  /** So many points find where the sound goes. */
  private static final int SURVEYED = 30_000;

  /**
   * A place is lit from this share of its tissue's largest amplitude on, unless it has under the
   * second of the largest of all.
   */
  private static final double LIT = 0.35;

  private static final double FAINT = 0.15;

  /** From three points a wavelength on, the ripple of |p|² cannot pass for its mean. */
  private static final double POINTS_A_WAVELENGTH = 3;

  final Placement placement;
  final Grid grid;
  final int[] tissues;
  final double[] amplitudes;

  /** In W/m³, while the sound is on. */
  final double[] heating;

  /** The tissue beyond the nearest interface, if that is within a few cells; else a point's own. */
  final int[] beyond;

  /** From each point to that interface. */
  private final double[] offsets;

  private Exposure(Placement placement, Grid grid) {
    this.placement = placement;
    this.grid = grid;
    tissues = new int[grid.count()];
    beyond = new int[tissues.length];
    amplitudes = new double[tissues.length];
    heating = new double[tissues.length];
    offsets = new double[3 * tissues.length];
  }

  /**
   * On a grid that reaches a margin beyond the scene.
   *
   * @param across long waves leave the bodies themselves to be resolved, by so many points across
   *     what is lit
   * @param most points in all
   */
  static Exposure of(Placement placement, double margin, int across, int most) {
    Bounds box = placement.bounds();
    Bounds lit = lit(placement, box);
    double spacing =
        Math.min(placement.wavelength() / POINTS_A_WAVELENGTH, lit.diameter() / across);
    Vec3 wider = new Vec3(margin, margin, margin);
    Vec3 focus = new Vec3(0, spacing, spacing).times(POINTS_A_WAVELENGTH / 2);
    Grid grid;
    double coarser = 1;
    do {
      Grid.Zone beam = new Grid.Zone(lit, coarser * spacing);
      grid =
          Grid.of(
              new Bounds(box.min().minus(wider), box.max().plus(wider)),
              placement.hasTarget()
                  ? List.of(
                      beam,
                      new Grid.Zone(
                          new Bounds(focus.times(-1), focus),
                          Math.min(spacing, placement.wavelength() / POINTS_A_WAVELENGTH / 2)))
                  : List.of(beam));
      coarser *= 1.05;
    } while (grid.count() > most && coarser * spacing < box.diameter());
    Exposure exposure = new Exposure(placement, grid);
    exposure.fill(IntStream.range(0, grid.count()).toArray());
    return exposure;
  }

  /** On another grid. Only the points that this one lacks are evaluated. */
  Exposure on(Grid other) {
    Exposure exposure = new Exposure(placement, other);
    IntList lacking = new IntList();
    for (int point = 0; point < other.count(); point++) {
      int known = grid.find(other.point(point));
      if (known < 0) {
        lacking.add(point);
        continue;
      }
      exposure.tissues[point] = tissues[known];
      exposure.beyond[point] = beyond[known];
      exposure.amplitudes[point] = amplitudes[known];
      exposure.heating[point] = heating[known];
      System.arraycopy(offsets, 3 * known, exposure.offsets, 3 * point, 3);
    }
    exposure.fill(lacking.toArray());
    return exposure;
  }

  Vec3 offset(int point) {
    return new Vec3(offsets[3 * point], offsets[3 * point + 1], offsets[3 * point + 2]);
  }

  /** The share of a point's cell that lies beyond the nearest interface, taken as a plane. */
  double share(int point) {
    if (beyond[point] == tissues[point]) {
      return 0;
    }
    Vec3 offset = offset(point);
    Vec3 widths = grid.widths(point);
    double across =
        new Vec3(offset.x() * widths.x(), offset.y() * widths.y(), offset.z() * widths.z())
            .length();
    return Math.max(0, 0.5 - offset.dot(offset) / across);
  }

  private static Bounds lit(Placement placement, Bounds box) {
    Vec3 size = box.size();
    Grid survey =
        Grid.of(
            box, List.of(new Grid.Zone(box, Math.cbrt(size.x() * size.y() * size.z() / SURVEYED))));
    Placement.Samples found =
        placement.sample(IntStream.range(0, survey.count()).mapToObj(survey::point).toList());
    int[] within =
        IntStream.range(0, survey.count())
            .filter(i -> placement.matters(found.tissues()[i]))
            .toArray();
    double[] peaks = new double[placement.tissues.size()];
    Arrays.stream(within)
        .forEach(
            i ->
                peaks[found.tissues()[i]] =
                    Math.max(peaks[found.tissues()[i]], found.amplitudes()[i]));
    double faint = FAINT * Arrays.stream(peaks).max().orElse(0);
    return Arrays.stream(within)
        .filter(i -> found.amplitudes()[i] >= Math.max(faint, LIT * peaks[found.tissues()[i]]))
        .mapToObj(
            i ->
                new Bounds(
                    survey.point(i).minus(survey.widths(i).times(0.5)),
                    survey.point(i).plus(survey.widths(i).times(0.5))))
        .reduce(Bounds::union)
        .orElse(box);
  }

  private void fill(int[] points) {
    if (points.length == 0) {
      return;
    }
    List<Vec3> places = Arrays.stream(points).mapToObj(grid::point).toList();
    int[] own = placement.tissues(places);
    for (int i = 0; i < points.length; i++) {
      tissues[points[i]] = own[i];
      beyond[points[i]] = own[i];
    }
    findInterfaces(Arrays.stream(points).filter(this::isNearInterface).toArray());
    int[] wanted =
        Arrays.stream(points)
            .filter(point -> placement.matters(tissues[point]) || placement.matters(beyond[point]))
            .toArray();
    Placement.Samples found =
        placement.sample(Arrays.stream(wanted).mapToObj(grid::point).toList());
    for (int i = 0; i < wanted.length; i++) {
      amplitudes[wanted[i]] = found.amplitudes()[i];
      heating[wanted[i]] = found.heating()[i];
    }
  }

  /**
   * Whether another tissue lies within two planes of it, so that this holds on the halved grid too.
   */
  private boolean isNearInterface(int point) {
    for (int i = 0; i < 15; i++) {
      int index = grid.index(point, i / 5) + i % 5 - 2;
      if (index >= 0
          && index < grid.size(i / 5)
          && tissues[point + (i % 5 - 2) * grid.stride(i / 5)] != tissues[point]) {
        return true;
      }
    }
    return false;
  }

  private void findInterfaces(int[] points) {
    Scene scene = placement.field.scene();
    if (scene.bodies().isEmpty()) {
      return;
    }
    List<Location> found =
        scene
            .regions()
            .locate(
                placement.inScene(Arrays.stream(points).mapToObj(grid::point).toList()),
                placement.field.job());
    List<Vec3> across = new ArrayList<>();
    for (int i = 0; i < points.length; i++) {
      Location at = found.get(i);
      Vec3 place = grid.point(points[i]);
      Vec3 offset = placement.frame.local(at.nearest()).minus(place);
      Vec3 hair = offset.unit().times(1e-3 * grid.widths(points[i]).length());
      if (!(at.distance() > 1e-3 * hair.length())) {
        // A point on the interface goes by the normal.
        hair =
            placement
                .frame
                .local(placement.frame.origin().plus(scene.mesh(at.body()).normal(at.triangle())))
                .times(1e-3 * grid.widths(points[i]).length());
        hair =
            placement.tissues(List.of(place.plus(hair)))[0] == tissues[points[i]]
                ? hair.times(-1)
                : hair;
        offset = hair;
      }
      System.arraycopy(Vec3.flatten(List.of(offset)), 0, offsets, 3 * points[i], 3);
      across.add(place.plus(offset).plus(hair));
    }
    int[] others = placement.tissues(across);
    IntStream.range(0, points.length).forEach(i -> beyond[points[i]] = others[i]);
  }
}
