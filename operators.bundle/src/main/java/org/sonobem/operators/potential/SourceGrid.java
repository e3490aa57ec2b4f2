package org.sonobem.operators.potential;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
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

  /** The weights of its points, times the window there. */
  private static final double[] WINDOWED =
      IntStream.range(0, TRANSFORM.size())
          .mapToDouble(q -> WIDTH * TRANSFORM.weight(q) * window(TRANSFORM.node(q) * WIDTH / 2))
          .toArray();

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
        (Simd.hasFma() ? 220.0 : 1000) * poles + grid.rings.size() * all + count * (sheet + 2500);
    return spread < count * plain
            && all < Integer.MAX_VALUE
            && wavenumber.getReal() * bounds.diameter() >= FloatCloudSum.LEAST_PHASE
            && 16 * all < Runtime.getRuntime().maxMemory() / 8.0
        ? Optional.of(grid)
        : Optional.empty();
  }

  /** The far field of the opposite of each of a cloud's fields. */
  List<ComplexVector> farFields(Cloud cloud, Job job) {
    // Each pole's number, after that of the first node of its window.
    long[] poles = new long[cloud.size()];
    Arrays.setAll(
        poles,
        pole ->
            ((long) (first(cloud, 2, pole) * cells[1] + first(cloud, 1, pole)) * cells[0]
                        + first(cloud, 0, pole))
                    << Integer.SIZE
                | pole);
    Arrays.sort(poles);
    return IntStream.range(0, cloud.fields())
        .mapToObj(field -> farField(cloud, field, poles, job))
        .toList();
  }

  private ComplexVector farField(Cloud cloud, int field, long[] poles, Job job) {
    ComplexVector[] sheets = new ComplexVector[cells[2]];
    Arrays.setAll(sheets, z -> new ComplexVector(cells[0] * cells[1]));
    // Strengths may lie outside the range of a float.
    double unit =
        Math.max(
            FloatCloudSum.LEAST_UNIT,
            cloud.monopoles[field].norm() + cloud.dipoles[field].norm() / step);
    int slabs = Math.min(cells[2], job.threads());
    job.forEach(
        slabs,
        (slab, worker) ->
            spread(
                cloud,
                field,
                1 / unit,
                poles,
                sheets,
                slab * cells[2] / slabs,
                (slab + 1) * cells[2] / slabs));
    ComplexVector sums = new ComplexVector(directions.length / 3);
    job.forEach(rings.size(), (ring, worker) -> sum(rings.get(ring), sheets, sums));
    Vectors.scale(sums, unit);
    return sums;
  }

  /** Fills the sheets from up to to. */
  private void spread(
      Cloud cloud,
      int field,
      double scale,
      long[] poles,
      ComplexVector[] sheets,
      int from,
      int to) {
    CellPoles gathered = new CellPoles();
    ComplexVector monopoles = cloud.monopoles[field];
    ComplexVector dipoles = cloud.dipoles[field];
    int sheet = cells[0] * cells[1];
    for (int start = 0, end = 0; start < poles.length; start = end) {
      int node = (int) (poles[start] >> Integer.SIZE);
      int lowest = Math.max(from, node / sheet);
      int highest = Math.min(to, node / sheet + WIDTH);
      gathered.clear();
      for (;
          end < Math.min(poles.length, start + CellPoles.MOST)
              && poles[end] >> Integer.SIZE == node;
          end++) {
        int pole = (int) poles[end];
        if (lowest < highest) {
          for (int axis = 0; axis < 3; axis++) {
            gathered.place(
                axis,
                first(cloud, axis, pole) - edge(cloud, axis, pole),
                -cloud.normal[axis][pole]);
          }
          gathered.add(
              scale * monopoles.re()[pole],
              scale * monopoles.im()[pole],
              scale / step * dipoles.re()[pole],
              scale / step * dipoles.im()[pole]);
        }
      }
      for (int z = lowest; z < highest; z++) {
        gathered.addTo(sheets[z], z - node / sheet, node % sheet, cells[0]);
      }
    }
  }

  /** Where a pole's window begins along an axis, in cells. */
  private double edge(Cloud cloud, int axis, int pole) {
    return (cloud.position[axis][pole] - origin.get(axis)) / step - WIDTH / 2.0;
  }

  private int first(Cloud cloud, int axis, int pole) {
    return (int) Math.ceil(edge(cloud, axis, pole));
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
      transform += WINDOWED[q] * Math.cos(turn * TRANSFORM.node(q) * WIDTH / 2);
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

  static double window(double cellsOff) {
    double ratio = 2 * cellsOff / WIDTH;
    return Math.exp(SHARPNESS * (Math.sqrt(Math.max(0, 1 - ratio * ratio)) - 1));
  }
}
