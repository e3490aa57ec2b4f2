package org.sonobem.multipole.waves;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sonobem.api.Vec3;
import org.sonobem.multipole.waves.WaveLoops.Links;

class PatternsTest {
  private static final List<WaveLoops> LOOPS = List.of(new ScalarWaveLoops(), WaveLoops.fastest());

  @ParameterizedTest
  @CsvSource({"9, 13, 1.2", "18, 29, 5", "40, 70, 20", "420, 500, 360"})
  void aPlaneWaveIsInterpolatedToRounding(int from, int to, double phase) {
    Vec3 source = new Vec3(0.48, -0.6, 0.64).times(phase);
    Directions coarse = new Directions(from);
    Directions fine = new Directions(to);
    Resampling resampling = new Resampling(coarse, fine, false);
    Patterns exact = wave(fine, source);
    for (WaveLoops loops : LOOPS) {
      Parities parts = new Parities(fine);
      Parities result = new Parities(fine);
      wave(coarse, source).split(0, parts, loops);
      resampling.apply(parts, result, Resampling.between(fine), loops);
      Patterns found = new Patterns(fine, 1);
      found.join(0, result, loops);
      assertEquals(0, largestDifference(exact, found, fine), 2e-5);
    }
  }

  @Test
  void productsOfMirroredWavesAddTheirSources() {
    Directions directions = new Directions(12);
    Vec3 source = new Vec3(1, 2, -3);
    Patterns table = wave(directions, new Vec3(0.5, 0.7, 0.9));
    Patterns pattern = wave(directions, source);
    Links mirroredInXandZ = new Links(new int[] {0}, new int[] {5 * WaveLoops.OCTANT});
    for (WaveLoops loops : LOOPS) {
      Patterns found = new Patterns(directions, 1);
      for (int chunk = 0; chunk < found.chunks.length; chunk++) {
        loops.sumProducts(
            mirroredInXandZ,
            0,
            1,
            table.chunks[chunk],
            pattern.chunks[chunk],
            found.chunks[chunk],
            0);
      }
      Patterns exact = wave(directions, source.plus(new Vec3(-0.5, 0.7, -0.9)));
      assertEquals(0, largestDifference(exact, found, directions), 3e-7);
    }
  }

  private static Patterns wave(Directions directions, Vec3 source) {
    Patterns patterns = new Patterns(directions, 1);
    for (int i = 0; i < 8 * directions.count(); i++) {
      double phase = directions.direction(i / 8, i % 8).dot(source);
      patterns.set(0, i % 8, i / 8, Math.cos(phase), Math.sin(phase));
    }
    return patterns;
  }

  private static double largestDifference(Patterns a, Patterns b, Directions directions) {
    double largest = 0;
    for (int i = 0; i < 16 * directions.count(); i++) {
      int chunk = i / 16 / WaveLoops.LANES;
      int at = i % 16 * WaveLoops.LANES + i / 16 % WaveLoops.LANES;
      largest = Math.max(largest, Math.abs(a.chunks[chunk][at] - b.chunks[chunk][at]));
    }
    return largest;
  }
}
