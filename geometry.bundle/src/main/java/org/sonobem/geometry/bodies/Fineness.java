package org.sonobem.geometry.bodies;

import org.sonobem.api.mesh.Sizing;
import org.sonobem.api.model.Case;
import org.sonobem.api.model.Material;
import org.sonobem.api.model.Medium;
import org.sonobem.api.model.MeshOptions;

/**
 * How fine a case's meshes are. docs/methods/error-estimate.md has the measurements behind the
 * laws.
 *
 * @param scale multiplies the sizes that shapes and sources ask for
 * @param chosen whether it follows from an accuracy
 */
record Fineness(double elementsPerWavelength, double scale, boolean chosen) {
  private static final double ELEMENTS_FOR_ONE_PERCENT = 5.9;
  private static final double WAVE_ORDER = 3.7;
  private static final double SCALE_FOR_ONE_PERCENT = 1.3;
  private static final double SHAPE_ORDER = 3.3;

  /** With fewer, the traces are too rough to tell their own error. */
  private static final double FEWEST_ELEMENTS = 4;

  private static final double LARGEST_SCALE = 1.8;

  /** Surfaces that reflect between these shares of a wave's pressure need fewer elements. */
  private static final double FAINT = 0.3;

  private static final double HARD = 0.85;
  private static final double PARTLY_REFLECTING = 0.82;

  /** Rows along sharp edges are made if they add so few vertices, or the scale is this fine. */
  private static final int FEW_IN_ROWS = 1500;

  private static final double SCALE_WITH_ROWS = 1.1;

  /** What the geometry service gives a small body, over the root of its area. */
  private static final double SMALL_BODY = 0.056;

  /** With the elements that the accuracy asks for divided by a refinement. */
  static Fineness of(Case problem, double refinement) {
    if (problem.accuracy().isEmpty() || problem.mesh().namesElementsPerWavelength()) {
      return new Fineness(problem.mesh().elementsPerWavelength(), 1, false);
    }
    return of(problem.accuracy().getAsDouble(), refinement);
  }

  static Fineness of(double accuracy, double refinement) {
    double percent = 100 * accuracy;
    double elements = ELEMENTS_FOR_ONE_PERCENT / Math.pow(percent, 1 / WAVE_ORDER);
    double scale = SCALE_FOR_ONE_PERCENT * Math.pow(percent, 1 / SHAPE_ORDER);
    return new Fineness(
        Math.max(FEWEST_ELEMENTS, elements) * refinement,
        Math.min(LARGEST_SCALE, scale) / refinement,
        true);
  }

  /** At a surface. A faint echo is hard to get right, and so is the edge of a hard shadow. */
  double elementsPerWavelength(Material material, Medium outside) {
    double ratio =
        switch (material.kind()) {
          case FLUID ->
              ((Medium) material).density()
                  * ((Medium) material).speed()
                  / (outside.density() * outside.speed());
          case RIGID, SOFT, IMPEDANCE, ELASTIC -> 0;
        };
    double reflected = Math.abs(ratio - 1) / (ratio + 1);
    return chosen && reflected > FAINT && reflected < HARD
        ? Math.max(FEWEST_ELEMENTS, PARTLY_REFLECTING * elementsPerWavelength)
        : elementsPerWavelength;
  }

  /** Multiplies a size that is good for about 1%. */
  double relative() {
    return chosen
        ? scale / SCALE_FOR_ONE_PERCENT
        : MeshOptions.DEFAULT.elementsPerWavelength() / elementsPerWavelength;
  }

  /** Whether rows along the sharp edges are worth the vertices that they add. */
  boolean affordsRows(int added) {
    return added <= FEW_IN_ROWS || scale < SCALE_WITH_ROWS;
  }

  /** An element size, or the smaller one that a body of this area gets for its shape. */
  double limited(double size, double area) {
    return Math.min(size, SMALL_BODY * scale * Math.sqrt(area));
  }

  /** An explicit size is not scaled. */
  double scale(Sizing sizing) {
    return sizing == Sizing.AUTOMATIC ? scale : 1;
  }
}
