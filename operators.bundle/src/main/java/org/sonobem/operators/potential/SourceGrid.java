package org.sonobem.operators.potential;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.Job;
import org.sonobem.api.Vec3;
import org.sonobem.api.field.PotentialRequest;
import org.sonobem.api.mesh.Bounds;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.linalg.GaussRule;
import org.sonobem.linalg.Simd;
import org.sonobem.linalg.Vectors;

/**
 * Sums a far field in many directions from a uniform grid onto which the poles are spread, as a
 * non-uniform Fourier transform does. The window is the exponential of a semicircle: see Barnett,
 * Magland and af Klinteberg, doi:10.1137/18M120885X.
 */
final class SourceGrid {
  /** In cells. With this sharpness and three cells a wavelength, the error is under 1e-5. */
  static final int WIDTH = 8;

  private static final double SHARPNESS = 0.97 * Math.PI * WIDTH * 2 / 3;
  private static final double PHASE_PER_CELL = 2 * Math.PI / 3;
  private static final double TIGHTEST = 1e-5;
  private static final GaussRule TRANSFORM = new GaussRule(16);

  /** The window and its slope are interpolated linearly, with so many steps in a cell. */
  private static final int STEPS = 2048;

  private static final double[] WINDOW = table(SourceGrid::window);
  private static final double[] SLOPE = table(at -> (window(at + 1e-5) - window(at - 1e-5)) / 2e-5);

  private final double[] directions;
  private final double step;
  private final Vec3 origin;
  private final int[] cells = new int[3];

  /** The directions, by circles round z. */
  private final List<List<Integer>> rings;

  private SourceGrid(Bounds bounds, double wavenumber, double[] directions) {
    this.directions = directions;
    step = PHASE_PER_CELL / wavenumber;
    origin = bounds.min().minus(new Vec3(1, 1, 1).times((WIDTH / 2.0 + 0.5) * step));
    Arrays.setAll(cells, axis -> (int) Math.min(1e6, bounds.size().get(axis) / step) + WIDTH + 2);
    rings =
        List.copyOf(
            IntStream.range(0, directions.length / 3)
                .boxed()
                .collect(Collectors.groupingBy(i -> directions[3 * i + 2]))
                .values());
  }

  /**
   * A grid for so many poles, if it is exact enough, fits, and takes less time than a plain sum.
   *
   * @param plain the nanoseconds of that, for one field in one direction
   */
  static Optional<SourceGrid> ifFaster(
      PotentialRequest request, double poles, double plain, double[] directions) {
    Complex wavenumber = request.wavenumber();
    if (wavenumber.getImaginary() != 0
        || !(wavenumber.getReal() > 0)
        || request.tolerance() < TIGHTEST) {
      return Optional.empty();
    }
    Bounds bounds =
        request.surfaces().stream()
            .filter(it -> it.vertexCount() > 0)
            .map(Mesh::bounds)
            .reduce(Bounds::union)
            .orElseThrow();
    SourceGrid grid = new SourceGrid(bounds, wavenumber.getReal(), directions);
    double count = directions.length / 3.0;
    double sheet = (double) grid.cells[0] * grid.cells[1];
    double all = sheet * grid.cells[2];
    // In nanoseconds, roughly.
    double spread =
        (Simd.hasFma() ? 400.0 : 1500) * poles + grid.rings.size() * all + count * (sheet + 5000);
    return spread < count * plain && 16 * all < Runtime.getRuntime().maxMemory() / 8.0
        ? Optional.of(grid)
        : Optional.empty();
  }

  /** The far field of the opposite of a cloud's one field. */
  ComplexVector farField(Cloud cloud, Job job) {
    ComplexVector[] sheets = new ComplexVector[cells[2]];
    Arrays.setAll(sheets, z -> new ComplexVector(cells[0] * cells[1]));
    int slabs = Math.min(cells[2], 2 * job.threads());
    job.forEach(
        slabs,
        (slab, worker) ->
            spread(cloud, sheets, slab * cells[2] / slabs, (slab + 1) * cells[2] / slabs));
    ComplexVector sums = new ComplexVector(directions.length / 3);
    job.forEach(rings.size(), (ring, worker) -> sum(rings.get(ring), sheets, sums));
    return sums;
  }

  /** Fills the sheets {@code from} up to {@code to}. */
  private void spread(Cloud cloud, ComplexVector[] sheets, int from, int to) {
    int[] first = new int[3];
    double[] window = new double[3 * WIDTH];
    double[] slope = new double[3 * WIDTH];
    for (int pole = 0; pole < cloud.size(); pole++) {
      double height = (cloud.position[2][pole] - origin.z()) / step;
      if (height + WIDTH / 2.0 < from || height - WIDTH / 2.0 > to) {
        continue;
      }
      for (int axis = 0; axis < 3; axis++) {
        double edge = (cloud.position[axis][pole] - origin.get(axis)) / step - WIDTH / 2.0;
        first[axis] = (int) Math.ceil(edge);
        interpolate(WINDOW, first[axis] - edge, 1, window, axis * WIDTH);
        interpolate(
            SLOPE, first[axis] - edge, -cloud.normal[axis][pole] / step, slope, axis * WIDTH);
      }
      int at = first[1] * cells[0] + first[0];
      for (int part = 0; part < 2; part++) {
        double monopole = (part == 0 ? cloud.monopoles[0].re() : cloud.monopoles[0].im())[pole];
        double dipole = (part == 0 ? cloud.dipoles[0].re() : cloud.dipoles[0].im())[pole];
        for (int z = Math.max(0, from - first[2]); z < Math.min(WIDTH, to - first[2]); z++) {
          double[] sheet = part == 0 ? sheets[first[2] + z].re() : sheets[first[2] + z].im();
          double flat = monopole * window[2 * WIDTH + z] + dipole * slope[2 * WIDTH + z];
          addSquare(sheet, at, window, slope, flat, dipole * window[2 * WIDTH + z]);
        }
      }
    }
  }

  /** Adds the window in x and y times one factor, and its slope along the normal times another. */
  private void addSquare(
      double[] sheet, int at, double[] window, double[] slope, double flat, double tilted) {
    if (Simd.hasFma()) {
      VectorLoops.addSquare(sheet, at, cells[0], window, slope, flat, tilted);
      return;
    }
    for (int y = 0; y < WIDTH; y++) {
      double ofWindow = flat * window[WIDTH + y] + tilted * slope[WIDTH + y];
      for (int x = 0; x < WIDTH; x++) {
        sheet[at + y * cells[0] + x] +=
            ofWindow * window[x] + tilted * window[WIDTH + y] * slope[x];
      }
    }
  }

  private void sum(List<Integer> ring, ComplexVector[] sheets, ComplexVector sums) {
    ComplexVector sheet = new ComplexVector(cells[0] * cells[1]);
    ComplexVector alongZ = phases(2, directions[3 * ring.get(0) + 2]);
    for (int z = 0; z < cells[2]; z++) {
      Vectors.addScaled(sheet, alongZ.get(z).conj(), sheets[z]);
    }
    ComplexVector row = new ComplexVector(cells[0]);
    for (int i : ring) {
      row.clear();
      ComplexVector alongY = phases(1, directions[3 * i + 1]);
      for (int y = 0; y < cells[1]; y++) {
        Vectors.addScaled(row, 0, alongY.get(y).conj(), sheet, y * cells[0], cells[0]);
      }
      sums.set(i, Vectors.dot(phases(0, directions[3 * i]), row).divide(-4 * Math.PI));
    }
  }

  /** A plane wave along one axis of the grid, over the window's transform. */
  private ComplexVector phases(int axis, double cosine) {
    double turn = PHASE_PER_CELL * cosine;
    double transform = 0;
    for (int q = 0; q < TRANSFORM.size(); q++) {
      double at = TRANSFORM.node(q) * WIDTH / 2;
      transform += WIDTH * TRANSFORM.weight(q) * window(at) * Math.cos(turn * at);
    }
    ComplexVector phases = new ComplexVector(cells[axis]);
    Complex phase = Complex.ofPolar(1 / transform, turn * origin.get(axis) / step);
    Complex rotation = Complex.ofCis(turn);
    for (int i = 0; i < cells[axis]; i++) {
      phases.set(i, phase);
      phase = phase.multiply(rotation);
    }
    return phases;
  }

  private static void interpolate(
      double[] table, double offset, double factor, double[] values, int first) {
    int low = Math.min(STEPS - 1, (int) (offset * STEPS));
    double share = offset * STEPS - low;
    for (int i = 0; i < WIDTH; i++) {
      int at = low * WIDTH + i;
      values[first + i] = factor * (table[at] + share * (table[at + WIDTH] - table[at]));
    }
  }

  /** By step, then cell. */
  private static double[] table(DoubleUnaryOperator function) {
    double[] table = new double[(STEPS + 1) * WIDTH];
    for (int i = 0; i < table.length; i++) {
      int offset = i / WIDTH;
      table[i] = function.applyAsDouble(i % WIDTH - WIDTH / 2.0 + (double) offset / STEPS);
    }
    return table;
  }

  private static double window(double cellsOff) {
    double ratio = 2 * cellsOff / WIDTH;
    return Math.exp(SHARPNESS * (Math.sqrt(Math.max(0, 1 - ratio * ratio)) - 1));
  }
}
