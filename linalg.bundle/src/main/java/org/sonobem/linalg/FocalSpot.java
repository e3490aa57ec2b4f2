package org.sonobem.linalg;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.sonobem.api.IntList;
import org.sonobem.api.Vec3;
import org.sonobem.api.model.Volume;
import org.sonobem.api.simulation.Focus;

/** Measures the loudest spot of a volume, between its points too. */
public final class FocalSpot {
  /** A cell on the spot's rim is sampled at so many points. */
  private static final int SAMPLES = 64;

  private final Volume volume;
  private final float[] amplitudes;
  private final int[] counts;
  private final int[] strides;

  private FocalSpot(Volume volume, float[] amplitudes) {
    this.volume = volume;
    this.amplitudes = amplitudes;
    counts = volume.points().stream().mapToInt(it -> it).toArray();
    strides = new int[] {1, counts[0], counts[0] * counts[1]};
  }

  /** From an amplitude at each of its points. */
  public static Focus of(Volume volume, float[] amplitudes) {
    return new FocalSpot(volume, amplitudes).focus();
  }

  private Focus focus() {
    int top = 0;
    for (int i = 1; i < amplitudes.length; i++) {
      top = amplitudes[i] > amplitudes[top] ? i : top;
    }
    Vec3 position = volume.point(top);
    double[] heights = new double[3];
    double peak = amplitudes[top];
    for (int axis = 0; axis < 3; axis++) {
      heights[axis] = amplitudes[top];
      if (!isOnFace(top, axis)) {
        double before = amplitudes[top - strides[axis]];
        double after = amplitudes[top + strides[axis]];
        double bend = 2.0 * amplitudes[top] - before - after;
        // A parabola fits only a peak that the points resolve.
        if (bend > 0 && Math.min(before, after) >= amplitudes[top] / 2) {
          double shift = (after - before) / (2 * bend);
          heights[axis] += bend * shift * shift / 2;
          position = position.with(axis, position.get(axis) + shift * volume.spacing(axis));
          peak *= heights[axis] / amplitudes[top];
        }
      }
    }
    int start = top;
    List<OptionalDouble> widths =
        IntStream.range(0, 3).mapToObj(axis -> width(start, axis, heights[axis] / 2)).toList();
    Optional<IntList> spot = spot(top, peak / 2);
    if (spot.isEmpty()) {
      return new Focus(peak, position, widths, OptionalDouble.empty());
    }
    List<Focus.Axis> axes = new ArrayList<>();
    for (Vec3 way : principalAxes(spot.get(), peak / 2)) {
      axes.add(
          new Focus.Axis(
              way, reach(position, way, peak / 2) + reach(position, way.times(-1), peak / 2)));
    }
    axes.sort(Comparator.comparingDouble(Focus.Axis::width).reversed());
    return new Focus(peak, position, widths, OptionalDouble.of(volume(spot.get(), peak / 2)), axes);
  }

  private OptionalDouble width(int top, int axis, double half) {
    double steps = 0;
    for (int way = -1; way <= 1; way += 2) {
      int at = top;
      while (amplitudes[at] >= half) {
        if (index(at, axis) == (way < 0 ? 0 : counts[axis] - 1)) {
          return OptionalDouble.empty();
        }
        at += way * strides[axis];
        steps++;
      }
      steps -= (half - amplitudes[at]) / (amplitudes[at - way * strides[axis]] - amplitudes[at]);
    }
    return OptionalDouble.of(steps * volume.spacing(axis));
  }

  /** The points that hang together with the top and are over a level; empty if a face has one. */
  private Optional<IntList> spot(int top, double half) {
    BitSet spot = new BitSet();
    IntList found = new IntList();
    found.add(top);
    spot.set(top);
    for (int next = 0; next < found.size(); next++) {
      int at = found.get(next);
      if (isOnFace(at, 0) || isOnFace(at, 1) || isOnFace(at, 2)) {
        return Optional.empty();
      }
      for (int side = 0; side < 6; side++) {
        int beside = at + (1 - 2 * (side % 2)) * strides[side / 2];
        if (amplitudes[beside] >= half && !spot.get(beside)) {
          spot.set(beside);
          found.add(beside);
        }
      }
    }
    return Optional.of(found);
  }

  private double volume(IntList spot, double half) {
    BitSet cells = new BitSet();
    for (int corner = 0; corner < 8 * spot.size(); corner++) {
      cells.set(spot.get(corner / 8) - offset(corner % 8));
    }
    double count = cells.stream().mapToDouble(cell -> share(cell, half)).sum();
    return count * volume.spacing(0) * volume.spacing(1) * volume.spacing(2);
  }

  /** Of the spot's second moments. Its weights fade at the rim, so the grid leaves no mark. */
  private List<Vec3> principalAxes(IntList spot, double half) {
    double[] weights =
        IntStream.range(0, spot.size())
            .mapToDouble(i -> Math.pow(amplitudes[spot.get(i)] / half - 1, 2) + Double.MIN_NORMAL)
            .toArray();
    return PrincipalAxes.of(
        IntStream.range(0, spot.size()).mapToObj(i -> volume.point(spot.get(i))).toList(), weights);
  }

  /** How far the amplitude stays over a level, along a line from a point of the spot. */
  private double reach(Vec3 start, Vec3 way, double level) {
    double step = IntStream.range(0, 3).mapToDouble(volume::spacing).min().orElseThrow() / 4;
    double inner = amplitude(start);
    for (int steps = 1; ; steps++) {
      double outer = amplitude(start.plus(way.times(steps * step)));
      if (!(outer >= level)) {
        return step * (steps - Math.min(1, (level - outer) / (inner - outer)));
      }
      inner = outer;
    }
  }

  /** Zero outside the volume. */
  private double amplitude(Vec3 point) {
    int cell = 0;
    double[] place = new double[3];
    for (int axis = 0; axis < 3; axis++) {
      double steps = (point.get(axis) - volume.range(axis).from()) / volume.spacing(axis);
      if (steps < 0 || steps >= counts[axis] - 1) {
        return 0;
      }
      cell += ((int) steps) * strides[axis];
      place[axis] = steps % 1;
    }
    return cubic(cell, place, 0);
  }

  /** Of a cell, where the amplitude is over a level. Lines between the points would lose 3%. */
  private double share(int cell, double level) {
    if (IntStream.range(0, 8).allMatch(corner -> amplitudes[cell + offset(corner)] >= level)) {
      return 1;
    }
    double share = 0;

    // A sheared lattice, lest a flat rim pass between whole layers of samples.
    for (int sample = 0; sample < SAMPLES; sample++) {
      double[] at = {
        (sample + 0.5) / SAMPLES,
        (sample * 19 % SAMPLES + 0.5) / SAMPLES,
        (sample * 27 % SAMPLES + 0.5) / SAMPLES
      };
      share += cubic(cell, at, 0) >= level ? 1.0 / SAMPLES : 0;
    }
    return share;
  }

  /** The amplitude at a place in a cell, interpolated along this axis and the later ones. */
  private double cubic(int cell, double[] place, int axis) {
    if (axis == 3) {
      return amplitudes[cell];
    }
    double low = cubic(cell, place, axis + 1);
    double high = cubic(cell + strides[axis], place, axis + 1);
    int index = index(cell, axis);
    double before = index > 0 ? cubic(cell - strides[axis], place, axis + 1) - 2 * low + high : 0;
    double after =
        index + 2 < counts[axis]
            ? cubic(cell + 2 * strides[axis], place, axis + 1) - 2 * high + low
            : 0;
    double t = place[axis];
    return low + t * (high - low) - t * (1 - t) * ((2 - t) * before + (1 + t) * after) / 6;
  }

  private int offset(int corner) {
    return (corner & 1) + (corner >> 1 & 1) * strides[1] + (corner >> 2) * strides[2];
  }

  private int index(int point, int axis) {
    return point / strides[axis] % counts[axis];
  }

  private boolean isOnFace(int point, int axis) {
    return index(point, axis) == 0 || index(point, axis) == counts[axis] - 1;
  }
}
