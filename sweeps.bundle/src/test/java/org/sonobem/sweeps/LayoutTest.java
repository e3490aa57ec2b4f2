package org.sonobem.sweeps;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.sonobem.api.Job;
import org.sonobem.api.analysis.Interpolator;
import org.sonobem.api.mesh.Mirrors;
import org.sonobem.api.model.Medium;
import org.sonobem.api.simulation.Scene;
import org.sonobem.engine.Fixtures;
import org.sonobem.engine.Sounds;
import org.sonobem.geometry.DefaultGeometry;

class LayoutTest {
  /** Its meshes are expected to have 1,000 vertices at every frequency. */
  private static Interpolator.Wanted wanted(int count) {
    List<Double> frequencies = Sweeps.hertz(0.1, 3, count);
    Scene highest =
        Scene.nested(
            frequencies.get(count - 1),
            Medium.WATER,
            Mirrors.NONE,
            Sounds.solve(Fixtures.small()).runs().get(0).bodies(),
            new DefaultGeometry(),
            Job.serial());
    return new Interpolator.Wanted(frequencies, highest, 1000);
  }

  @Test
  void aBandThatWasRefinedFarGetsACoarserOneAnOctaveBelow() {
    Interpolator.Wanted wanted = wanted(100);
    double below = wanted.frequencies().get(47);

    assertEquals(1, Layout.of(wanted.frequencies(), wanted).size());
    assertEquals(List.of(), Layout.beneath(wanted.frequencies(), 1500, wanted));
    assertEquals(
        List.of(Interpolator.Sample.on(below, below)),
        Layout.beneath(wanted.frequencies(), 2000, wanted));
  }

  @Test
  void notIfItsFewFrequenciesWouldAllBeSolved() {
    Interpolator.Wanted wanted = wanted(16);

    assertEquals(List.of(), Layout.beneath(wanted.frequencies(), 2000, wanted));
  }
}
