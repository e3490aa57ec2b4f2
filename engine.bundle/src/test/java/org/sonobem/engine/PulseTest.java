package org.sonobem.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.numbers.complex.Complex;
import org.junit.jupiter.api.Test;
import org.sonobem.api.InputException;
import org.sonobem.api.Vec3;
import org.sonobem.api.model.Case;
import org.sonobem.api.model.Material;
import org.sonobem.api.model.Medium;
import org.sonobem.api.model.Output;
import org.sonobem.api.model.Pulse;
import org.sonobem.api.simulation.Result;
import org.sonobem.api.simulation.Signals;
import org.sonobem.conformance.LayeredSphere;
import org.sonobem.conformance.SeriesSolution;

class PulseTest {
  private static final double CENTRE = 200;
  private static final Vec3 PROBE = new Vec3(-40, 0, 0);

  @Test
  void anEchoIsTheTransformedSeriesAndComesNoEarlierThanItCan() {
    Pulse pulse = Pulse.burst(CENTRE, 3);
    Result result = Sounds.solve(ball(pulse, Medium.BONE, 6));
    Signals signals = result.signals().orElseThrow();
    double[] heard = signals.records().get(0).pressure();
    double[] exact = new double[heard.length];
    for (double f = 2; f < 4 * CENTRE; f += 4) {
      SeriesSolution truth =
          LayeredSphere.in(1025, Medium.WATER.wavenumber(f))
              .layer(1, 1912, Medium.BONE.wavenumber(f))
              .planeWave(Fixtures.ALONG_X);
      Complex spectrum = Complex.ZERO;
      for (int i = 0; i < pulse.samples().size(); i++) {
        spectrum =
            spectrum.add(
                Complex.ofCis(2 * Math.PI * f * i * pulse.interval())
                    .multiply(pulse.samples().get(i) * pulse.interval()));
      }
      Complex term =
          truth.pressure(PROBE).subtract(truth.incident(PROBE)).multiply(spectrum).multiply(2 * 4);
      for (int i = 0; i < exact.length; i++) {
        exact[i] += term.multiply(Complex.ofCis(-2 * Math.PI * f * signals.time(i))).getReal();
      }
    }
    double peak = Arrays.stream(exact).map(Math::abs).max().orElseThrow();
    for (int i = 0; i < heard.length; i++) {
      double phase = Math.PI * CENTRE * (signals.time(i) + 40 / 1500.0) / 3;
      double direct =
          phase > 0 && phase < Math.PI ? Math.sin(6 * phase) * Math.pow(Math.sin(phase), 2) : 0;
      assertEquals(
          signals.time(i) < 38 / 1500.0 ? 0 : exact[i],
          heard[i] - direct,
          signals.time(i) < 0 ? 1e-3 : 0.01 * peak);
    }
    assertEquals(List.of(), result.warnings());
  }

  @Test
  void aRecordThatEndsBeforeTheEchoIsWarnedOf() {
    Result result = Sounds.solve(ball(Pulse.burst(100, 3).withDuration(0.04), Material.rigid(), 3));
    Fixtures.assertMentions(result.warnings().toString(), "too short for the ringing", "duration");
  }

  @Test
  void aPulseNeedsProbes() {
    Fixtures.assertFails(
        InputException.class,
        () -> Sounds.solve(ball(Pulse.burst(100, 3), Material.rigid(), 3).output(Output.NONE)),
        "probes");
  }

  private static Case.Builder ball(Pulse pulse, Material material, int divisions) {
    return Fixtures.scene(Medium.WATER, 1, Fixtures.sphere(1, divisions, material).build())
        .pulse(pulse)
        .output(Output.builder().probes(List.of(PROBE)).build());
  }
}
