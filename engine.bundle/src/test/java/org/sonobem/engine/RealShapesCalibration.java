package org.sonobem.engine;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.sonobem.api.Monitor;
import org.sonobem.api.model.Body;
import org.sonobem.api.model.Case;
import org.sonobem.api.model.MeshOptions;
import org.sonobem.hmatrix.HierarchicalBackend;
import org.sonobem.hmatrix.compress.HybridCompressor;

/**
 * Judges the error estimate and the error bars on scenes that they were not fitted on. The whole
 * takes many minutes, so it runs only when named: see docs/methods/error-estimate.md.
 */
class RealShapesCalibration {
  private static final int REFERENCE_VERTICES = 9000;
  private static final double FEW_ELEMENTS = 5;

  private final Engine engine = Fixtures.engine(new HierarchicalBackend(), new HybridCompressor());

  @Tag("whole")
  @Test
  void theEstimateHoldsOnRealShapes() {
    Optional<Path> anatomy = Optional.ofNullable(System.getProperty("anatomy")).map(Path::of);
    calibrate(
        anatomy,
        System.getProperty("scenes", ""),
        REFERENCE_VERTICES,
        Stream.of(System.getProperty("accuracies", "0,0.03").split(","))
            .mapToDouble(Double::parseDouble)
            .toArray());
  }

  @Tag("slow")
  @Test
  void theEstimateHoldsOnASlice() {
    calibrate(Optional.empty(), "ear canal, 2800", 4000, 0, 0.03);
  }

  /** Without an accuracy, a mesh is solved as it is, and a shape is drawn coarsely. */
  private void calibrate(
      Optional<Path> anatomy, String wanted, int vertices, double... accuracies) {
    Tally tally = new Tally();
    for (CalibrationScenes.Scene scene : RealShapes.all(anatomy)) {
      if (!Pattern.compile(wanted).matcher(scene.name()).find()) {
        continue;
      }
      List<Reference> truths = Reference.solved(engine, scene, vertices);
      for (double accuracy : accuracies) {
        Case.Builder problem = scene.problem().toBuilder();
        if (accuracy > 0) {
          problem.accuracy(accuracy);
        } else if (scene.problem().bodies().get(0).origin() instanceof Body.FromMesh) {
          problem.mesh(MeshOptions.builder().remesh(MeshOptions.Remesh.NEVER).build());
        } else {
          problem.mesh(MeshOptions.builder().elementsPerWavelength(FEW_ELEMENTS).build());
        }
        tally.add(scene, accuracy, engine.solve(problem.build(), Monitor.SILENT), truths);
      }
    }
    tally.check();
  }
}
