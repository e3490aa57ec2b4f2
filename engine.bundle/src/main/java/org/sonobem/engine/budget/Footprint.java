package org.sonobem.engine.budget;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.sonobem.api.LimitException;
import org.sonobem.api.Text;
import org.sonobem.api.model.Output;
import org.sonobem.api.simulation.Run;
import org.sonobem.engine.sampling.Evaluation;
import org.sonobem.engine.sampling.FieldEvaluator;
import org.sonobem.engine.sampling.Framing;
import org.sonobem.engine.session.Session;

/**
 * The memory of a command beside its operators and its solver, in bytes. The figures for each
 * vertex and point are rounded up from measured peaks of the live heap.
 *
 * @param meshes the program, the meshes and the sources, held throughout
 * @param runs the traces, their errors and the numbers of all runs, held throughout
 * @param fields the values of all runs, and the work to find and write them, once the operators are
 *     dropped
 * @param points the points that are asked for, held throughout
 * @param preparing the work to read the points, and to read, repair and remesh the bodies
 */
public record Footprint(long meshes, long runs, long points, long fields, long preparing) {
  /**
   * What a case or a stored solution consists of, at its largest frequency.
   *
   * @param solves how many frequencies have traces of their own, which interpolated ones lack
   */
  public record Extent(int frequencies, int solves, int sources, int bodies, int vertices) {
    double runs() {
      return (double) frequencies * sources;
    }
  }

  static final int COMPLEX_BYTES = 16;

  /** The triangles and the quadrature points of a potential, with one field on them. */
  private static final int POTENTIAL_BYTES_PER_VERTEX = 2600;

  private static final int GRADIENT_BYTES_PER_VERTEX = 5000;
  private static final int QUANTITY_BYTES = 80;
  private static final int ANALYSIS_BYTES_PER_POINT = 6;
  private static final int MESH_BYTES_PER_VERTEX = 48;
  private static final int SCENE_BYTES_PER_VERTEX = 500;
  private static final double MESHING_BYTES_PER_VERTEX = 1200;
  private static final int POINT_BYTES = 52;
  private static final int READING_BYTES_PER_POINT = 200;
  private static final int SITE_BYTES = 200;
  private static final int RUN_BYTES = 6000;
  private static final int RUN_BYTES_PER_BODY = 200;
  private static final int WORK_BYTES_PER_POINT = 200;
  private static final int WORK_BYTES_PER_VALUE = 64;

  /** The report holds a selection of the results. */
  private static final double MOST_REPORT_BYTES = 20e6;

  /**
   * The footprint of a case.
   *
   * @param given the vertices of its meshes before remeshing
   * @param sites the points on its sources
   * @param wavelength the shortest in the exterior
   */
  public static Footprint of(
      Extent extent, long given, long sites, double wavelength, Output output, Session session) {
    double runs =
        extent.runs() * (RUN_BYTES + (double) RUN_BYTES_PER_BODY * extent.bodies())
            + (4.0 * COMPLEX_BYTES * extent.sources() + MESH_BYTES_PER_VERTEX)
                * extent.solves()
                * extent.vertices();
    double listed = output.probes().size() + output.farField().size();
    double grids = output.planes().stream().mapToLong(Framing::mostPoints).sum();
    boolean gradients = FieldEvaluator.needsGradients(output.quantities());
    int besides = output.quantities().isEmpty() ? 0 : gradients ? QUANTITY_BYTES : Double.BYTES;
    long volume =
        output.volumes().stream()
            .mapToLong(it -> Framing.points(it, wavelength).size())
            .max()
            .orElse(0);
    double values =
        extent.runs()
                * (COMPLEX_BYTES * (listed + grids) + besides * (output.probes().size() + grids))
            + (double) extent.frequencies() * Integer.BYTES * (output.probes().size() + grids);
    long largest =
        Math.max(
            Math.max(volume, Math.max(output.probes().size(), output.farField().size())),
            output.planes().stream().mapToLong(Framing::mostPoints).max().orElse(0));
    int batch = FieldEvaluator.batch(extent.sources());
    double interpolated = extent.solves() == extent.frequencies() ? 0 : extent.sources();
    double evaluating =
        4.0 * COMPLEX_BYTES * interpolated * extent.vertices()
            + potentialBytes(extent.vertices(), batch)
            + (gradients || extent.bodies() > 1
                ? (double) GRADIENT_BYTES_PER_VERTEX * extent.vertices()
                : 0)
            + (double) ANALYSIS_BYTES_PER_POINT * volume
            + (double) Math.min(largest, FieldEvaluator.chunk(extent.sources()))
                * (WORK_BYTES_PER_POINT + (WORK_BYTES_PER_VALUE + 3 * besides) * batch);
    double reporting = Math.min(MOST_REPORT_BYTES, runs + values);
    return new Footprint(
        session.programBytes()
            + MESH_BYTES_PER_VERTEX * given
            + SITE_BYTES * sites
            + (long) SCENE_BYTES_PER_VERTEX * extent.vertices(),
        saturated(runs),
        saturated(POINT_BYTES * listed),
        saturated(values + Math.max(evaluating, reporting)),
        saturated(Math.max(READING_BYTES_PER_POINT * listed, MESHING_BYTES_PER_VERTEX * given)));
  }

  /** The footprint of new fields from stored runs. Refuses volumes that the disk cannot hold. */
  public static Footprint of(List<Run> runs, Output output, Session session) {
    int frequencies = (int) runs.stream().mapToDouble(Run::frequency).distinct().count();
    Extent extent =
        new Extent(
            frequencies,
            (int) runs.stream().filter(Run::solved).mapToDouble(Run::frequency).distinct().count(),
            (runs.size() + frequencies - 1) / frequencies,
            runs.stream().mapToInt(run -> run.bodies().size()).max().orElse(0),
            runs.stream().mapToInt(Run::vertices).max().orElse(0));
    List<Double> wavelengths =
        runs.stream().map(run -> run.exterior().wavelength(run.frequency())).toList();
    Evaluation.requireRoom(output, wavelengths, 1, !runs.get(0).deformations().isEmpty());
    return of(extent, 0, 0, Collections.min(wavelengths), output, session);
  }

  /** The working memory of a potential with this many fields, but for its targets. */
  static long potentialBytes(int vertices, int fields) {
    // The quadrature points take further fields in batches of a sixteenth of the heap at most.
    long strengths =
        Math.min(
            Math.min(256L << 20, Runtime.getRuntime().maxMemory() / 16),
            (Math.min(fields, 32) - 1) * 1000L * vertices);
    return strengths + (POTENTIAL_BYTES_PER_VERTEX + 4L * COMPLEX_BYTES * fields) * vertices;
  }

  /** What is held from first to last. */
  public long held() {
    return meshes + runs + points;
  }

  /** The peak once the operators are dropped. */
  public long afterSolving() {
    return held() + fields;
  }

  /** If the results alone do not fit: the estimate, and what to change. */
  Optional<String> overLimit(long limit) {
    if (afterSolving() <= limit) {
      return Optional.empty();
    }
    String remedy = "use a coarser mesh";
    if (fields + points > Math.max(meshes, runs)) {
      remedy =
          "ask for fewer points: each point of a plane, probe and direction takes 16 bytes in each"
              + " run. The command field can take probes and directions a part at a time";
    } else if (runs > meshes) {
      remedy = "split the frequencies or sources over several cases";
    }
    return Optional.of(
        "the results need about "
            + Text.bytes(afterSolving())
            + " of memory (fields "
            + Text.bytes(fields + points)
            + ", runs "
            + Text.bytes(runs)
            + ", meshes and program "
            + Text.bytes(meshes)
            + "), and "
            + Text.bytes(limit)
            + " is available. Allow more memory, or "
            + remedy);
  }

  /** Refuses results that do not fit. */
  public void requireFits(long limit) {
    Optional<String> excess = overLimit(limit);
    if (excess.isPresent()) {
      throw new LimitException(excess.get());
    }
  }

  /** So that sums of absurd sizes do not overflow. */
  private static long saturated(double bytes) {
    return (long) Math.min(Long.MAX_VALUE / 16.0, bytes);
  }
}
