package org.sonobem.engine.budget;

import org.sonobem.api.core.Meshing;
import org.sonobem.engine.operators.Selection;
import org.sonobem.engine.system.Setup;

/**
 * The size of the solve at one frequency.
 *
 * @param work of its operators, as {@link Selection#work}
 * @param bytes of its operators
 * @param tolerance of its linear solver
 */
public record Workload(
    double frequency, double vertices, double work, double bytes, double tolerance) {
  /** Operators grow with this power of the vertices. */
  private static final double GROWTH = 1.2;

  private static final double WORK_PER_BYTE = 5e-8;
  private static final double TOLERANCE_FOR_ONE_PERCENT = 1e-4;

  public static Workload of(Setup setup, Selection operators) {
    return new Workload(
        setup.scene().frequency(),
        setup.scene().vertexCount(),
        operators.work(),
        (double) operators.bytes(),
        setup.tools().options().tolerance());
  }

  /** The same scene, meshed another way. */
  public Workload with(Meshing.Alternative other) {
    double size = other.operatorBytes();
    return new Workload(
        frequency, other.vertices(), WORK_PER_BYTE * size, size, TOLERANCE_FOR_ONE_PERCENT);
  }

  /** With so many times the vertices. */
  Workload times(double share) {
    double growth = Math.pow(share, GROWTH);
    return new Workload(frequency, share * vertices, growth * work, growth * bytes, tolerance);
  }

  /** At a lower frequency. Meshes shrink with it, until the shape or the file sets their size. */
  Workload at(double lower, double fewestVertices) {
    Workload scaled = times(Math.max(fewestVertices / vertices, Math.pow(lower / frequency, 2)));
    return new Workload(lower, scaled.vertices, scaled.work, scaled.bytes, tolerance);
  }
}
