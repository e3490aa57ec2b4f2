package org.sonobem.api.solver;

import java.util.OptionalInt;

/** When a solver stops, and what it may use. Immutable. */
public final class SolverSettings {
  /** A relative residual of 1e-7 within 5000 iterations, with no restart and no memory limit. */
  public static final SolverSettings DEFAULT = new SolverSettings(1e-7, 5000, 0, Long.MAX_VALUE);

  private final double tolerance;
  private final int maxIterations;
  private final int restart;
  private final long memoryBytes;

  private SolverSettings(double tolerance, int maxIterations, int restart, long memoryBytes) {
    if (!(tolerance > 0 && tolerance < 1) || maxIterations < 1 || restart < 0 || memoryBytes < 0) {
      throw new IllegalArgumentException(
          "a solver needs a tolerance between 0 and 1, at least one iteration, and a restart"
              + " length and a memory limit that are not negative");
    }
    this.tolerance = tolerance;
    this.maxIterations = maxIterations;
    this.restart = restart;
    this.memoryBytes = memoryBytes;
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

  public SolverSettings withTolerance(double relativeResidual) {
    return new SolverSettings(relativeResidual, maxIterations, restart, memoryBytes);
  }

  public SolverSettings withMaxIterations(int iterations) {
    return new SolverSettings(tolerance, iterations, restart, memoryBytes);
  }

  /** Zero leaves the choice to the solver. */
  public SolverSettings withRestart(int iterations) {
    return new SolverSettings(tolerance, maxIterations, iterations, memoryBytes);
  }

  public SolverSettings withMemoryBytes(long bytes) {
    return new SolverSettings(tolerance, maxIterations, restart, bytes);
  }
}
