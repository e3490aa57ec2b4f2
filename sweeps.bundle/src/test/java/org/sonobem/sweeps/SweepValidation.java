package org.sonobem.sweeps;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sonobem.api.Vec3;
import org.sonobem.api.mesh.Shape;
import org.sonobem.api.model.Body;
import org.sonobem.api.model.Case;
import org.sonobem.api.model.ElasticMedium;
import org.sonobem.api.model.Material;
import org.sonobem.api.model.Medium;
import org.sonobem.api.model.MeshOptions;
import org.sonobem.api.model.Source;
import org.sonobem.api.simulation.Result;
import org.sonobem.api.simulation.Run;
import org.sonobem.engine.Sounds;

/**
 * Seeded random scenes against their full sweeps, for docs/methods/sweeps.md. The whole runs only
 * when named.
 */
class SweepValidation {
  private static final int FREQUENCIES = 120;

  /** A heavy and a gas body ring, and so does a solid. */
  private static final List<Material> MATERIALS =
      List.of(
          Medium.of(4000, 900),
          Material.rigid(),
          Medium.of(20, 500),
          Medium.FAT,
          new ElasticMedium(Medium.of(2700, 6400), 3100, 0),
          Material.soft(),
          Medium.BONE);

  @Tag("whole")
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10})
  void noRunIsOffByOverThreeTimesItsEstimate(int seed) {
    compare(seed, 1);
  }

  @Tag("slow")
  @Test
  void aSlice() {
    compare(7, 6);
  }

  private static void compare(int seed, int step) {
    Random random = new Random(seed * 7919L);
    List<Body> bodies = new ArrayList<>();
    for (int body = 0; body <= seed % 2; body++) {
      Vec3 axes = new Vec3(1, random.nextDouble(0.6, 1), random.nextDouble(0.5, 1));
      Material material =
          MATERIALS.get(body == 0 ? seed % MATERIALS.size() : 1 + 2 * random.nextInt(3));
      bodies.add(
          Body.of(new Shape.Ellipsoid(axes), material)
              .elementSize(0.21)
              .translate(new Vec3(body * random.nextDouble(2.3, 4), random.nextDouble(), 0))
              .build());
    }
    double top =
        MATERIALS.get(seed % MATERIALS.size()).kind() == Material.Kind.ELASTIC
            ? 5
            : seed % MATERIALS.size() == 2 ? 1.6 : 3;
    Case problem =
        Sweeps.of(0.05, top, FREQUENCIES, bodies.toArray(Body[]::new))
            .mesh(MeshOptions.DEFAULT)
            .sources(
                List.of(
                    Source.plane(Vec3.onSphere(random.nextInt(50), 50)),
                    Source.point(new Vec3(0, random.nextDouble(-1, 1), 2.5))))
            .accuracy(seed % 3 == 0 ? 0.03 : 0.01)
            .build();

    Result result = Sounds.solve(problem.toBuilder());

    double largest = 0;
    double ofEstimate = 0;
    double ofItsPart = 0;
    for (Run truth : Sounds.solve(Sweeps.plain(problem, step)).runs()) {
      Run run = Sweeps.counterpart(truth, result);
      double distance = Sweeps.distance(run, truth);
      largest = Math.max(largest, distance);
      ofEstimate = Math.max(ofEstimate, distance / run.errorEstimate().orElseThrow());
      ofItsPart =
          Math.max(ofItsPart, distance / run.interpolationError().orElse(Double.POSITIVE_INFINITY));
    }
    System.out.printf(
        Locale.ROOT,
        "scene %d: %.0f%% solved, %d resonances, off by up to %.1e, which is %.2f of error_estimate and %.2f of interpolation_error%n",
        seed,
        100 * Sweeps.solvedShare(result),
        Sweeps.resonances(result, "q").length,
        largest,
        ofEstimate,
        ofItsPart);
    assertEquals(0, ofEstimate, 3);
  }
}
