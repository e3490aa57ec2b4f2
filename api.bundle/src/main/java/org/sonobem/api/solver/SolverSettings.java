package org.sonobem.api.solver;

import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** When a solver stops, and what it may use. Immutable. */
public final class SolverSettings {
  /** A relative residual of 1e-7 within 5000 iterations, with no restart and no memory limit. */
  public static final SolverSettings DEFAULT =
      new SolverSettings(1e-7, 5000, 0, Long.MAX_VALUE, null);

  private final double tolerance;
  private final int maxIterations;
  private final int restart;
  private final long memoryBytes;
  private final @Nullable Checkpoints checkpoints;

  private SolverSettings(
      double tolerance,
      int maxIterations,
      int restart,
      long memoryBytes,
      @Nullable Checkpoints checkpoints) {
    if (!(tolerance > 0 && tolerance < 1) || maxIterations < 1 || restart < 0 || memoryBytes < 0) {
      throw new IllegalArgumentException(
          "a solver needs a tolerance between 0 and 1, at least one iteration, and a restart"
              + " length and a memory limit that are not negative");
    }
    this.tolerance = tolerance;
    this.maxIterations = maxIterations;
    this.restart = restart;
    this.memoryBytes = memoryBytes;
    this.checkpoints = checkpoints;
  }

  /** The goal for ‖b − Ax‖ / ‖b‖. */
  public double tolerance() {
    return tolerance;
  }

  public int maxIterations() {
    return maxIterations;
  }

  /** The iterations after which a solver with a growing basis starts afresh, if the user chose. */
  public OptionalInt restart() {
    return restart == 0 ? OptionalInt.empty() : OptionalInt.of(restart);
  }

  /** The memory that the solver may take for itself. */
  public long memoryBytes() {
    return memoryBytes;
  }

  /** Where a solver may leave its solutions so far. One that does not cannot be resumed. */
  public Optional<Checkpoints> checkpoints() {
    return Optional.ofNullable(checkpoints);
  }

  public SolverSettings withCheckpoints(Checkpoints taker) {
    return new SolverSettings(tolerance, maxIterations, restart, memoryBytes, taker);
  }

  public SolverSettings withTolerance(double relativeResidual) {
    return new SolverSettings(relativeResidual, maxIterations, restart, memoryBytes, checkpoints);
  }

  public SolverSettings withMaxIterations(int iterations) {
    return new SolverSettings(tolerance, iterations, restart, memoryBytes, checkpoints);
  }

  /** Zero leaves the choice to the solver. */
  public SolverSettings withRestart(int iterations) {
    return new SolverSettings(tolerance, maxIterations, iterations, memoryBytes, checkpoints);
  }

  public SolverSettings withMemoryBytes(long bytes) {
    return new SolverSettings(tolerance, maxIterations, restart, bytes, checkpoints);
  }
}
