package org.sonobem.engine.solve;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.sonobem.api.LimitException;
import org.sonobem.api.Text;
import org.sonobem.api.model.Case;
import org.sonobem.api.model.Output;
import org.sonobem.api.model.SolverOptions;
import org.sonobem.api.solver.SolverSettings;
import org.sonobem.engine.algebra.SystemPlan;
import org.sonobem.engine.field.Framing;
import org.sonobem.engine.operators.OperatorCache;
import org.sonobem.engine.operators.Selection;
import org.sonobem.engine.registry.Toolkit;
import org.sonobem.engine.scene.Scene;

/**
 * The memory of one frequency in one formulation, estimated before assembly.
 *
 * @param solverBytes for one batch of sources, with the formulation's sparse factors
 * @param resultBytes for the runs of the whole case
 * @param batch how many sources are solved together
 */
public record Budget(
    Selection operators, long solverBytes, long resultBytes, long limit, int batch) {
  private static final int LARGEST_BATCH = 128;

  /** A batch leaves room for each source's basis to grow to this many vectors. */
  private static final int USUAL_ITERATIONS = 150;

  /** The loads, the right-hand side, the solution and the traces of each source. */
  private static final int WORK_VECTORS = 4;

  private static final int COMPLEX_BYTES = 16;
  private static final int SAMPLE_BYTES = 80;
  private static final int MESH_BYTES_PER_VERTEX = 48;

  /** Chooses the backends and the largest batch that fit. */
  static Budget of(
      Formulated formulated,
      Toolkit tools,
      int sources,
      long resultBytes,
      OperatorCache cache,
      long limit) {
    int unknowns = formulated.plan().unknowns();
    long factors = formulated.plan().estimateBytes();
    long least = factors + solverBytes(tools, formulated.plan(), 1) + resultBytes;
    long basis = (long) COMPLEX_BYTES * unknowns * USUAL_ITERATIONS;
    Selection operators = cache.select(formulated.needs(), tools, limit - least - basis);
    long left = limit - operators.bytes() - factors - resultBytes;
    int batch = Math.min(sources, LARGEST_BATCH);
    while (batch > 1
        && Math.max(batch * basis, solverBytes(tools, formulated.plan(), batch)) > left) {
      batch /= 2;
    }
    return new Budget(
        operators,
        factors + solverBytes(tools, formulated.plan(), batch),
        resultBytes,
        limit,
        batch);
  }

  /** What the results of a whole case hold, at most, if this scene is its largest. */
  static long resultBytes(Case problem, Scene scene, int sources) {
    Output output = problem.output();
    double perRun =
        2.0 * COMPLEX_BYTES * scene.vertexCount()
            + (double) SAMPLE_BYTES * (output.probes().size() + output.farField().size())
            + (COMPLEX_BYTES + 4.0) * output.planes().stream().mapToLong(Framing::mostPoints).sum();
    double perFrequency = sources * perRun + (double) MESH_BYTES_PER_VERTEX * scene.vertexCount();
    return (long) (problem.frequencies().size() * perFrequency);
  }

  static SolverSettings settings(SolverOptions options) {
    return SolverSettings.DEFAULT
        .withTolerance(options.tolerance())
        .withMaxIterations(options.maxIterations())
        .withRestart(options.restart().orElse(0));
  }

  public long totalBytes() {
    return operators.bytes() + solverBytes + resultBytes;
  }

  /** If it does not fit: the estimate, and what to change. */
  public Optional<String> overLimit(Setup setup) {
    if (totalBytes() <= limit) {
      String place = "at " + Text.frequency(setup.scene().frequency()) + " ";
      return operators.whyTooLarge().map(why -> place + why);
    }
    SolverOptions options = setup.tools().options();
    List<String> remedies = new ArrayList<>();
    if (resultBytes > totalBytes() / 4) {
      remedies.add(
          "split the frequencies or sources over several cases, or ask for fewer planes and points");
    }
    if (solverBytes > totalBytes() / 4) {
      remedies.add("choose another method or a short restart under [solver]");
    }
    if (operators.bytes() > totalBytes() / 4) {
      remedies.add(
          Toolkit.isAuto(options.backend())
              ? "raise compression_tolerance"
              : "set backend = \"auto\"");
      remedies.add("lower elements_per_wavelength or the frequency, or use a coarser mesh");
      remedies.add(
          options.cluster().isEmpty() ? "spread it over workers with --cluster" : "add workers");
    }
    return Optional.of(
        "at "
            + Text.frequency(setup.scene().frequency())
            + " the "
            + Text.count(setup.scene().vertexCount())
            + " vertices need about "
            + Text.bytes(totalBytes())
            + " of memory ("
            + operators.backend()
            + " operators "
            + Text.bytes(operators.bytes())
            + ", solver "
            + Text.bytes(solverBytes)
            + ", results "
            + Text.bytes(resultBytes)
            + "), and "
            + Text.bytes(limit)
            + " is available. Allow more memory, or "
            + String.join("; or ", remedies));
  }

  void requireFits(Setup setup) {
    Optional<String> excess = overLimit(setup);
    if (excess.isPresent()) {
      throw new LimitException(excess.get());
    }
  }

  private static long solverBytes(Toolkit tools, SystemPlan plan, int batch) {
    int unknowns = plan.unknowns();
    long own =
        tools.solver().call(it -> it.estimateBytes(unknowns, batch, settings(tools.options())));
    return Math.min(own, Long.MAX_VALUE / 8)
        + batch * ((long) WORK_VECTORS * COMPLEX_BYTES * unknowns + plan.bytesPerVector());
  }
}
