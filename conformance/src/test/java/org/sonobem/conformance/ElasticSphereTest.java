package org.sonobem.conformance;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sonobem.api.Vec3;
import org.sonobem.api.model.ElasticMedium;
import org.sonobem.api.model.Material;
import org.sonobem.api.model.Medium;

class ElasticSphereTest {
  private static final Vec3 ALONG = new Vec3(0, 0, 1);

  /** The values are those of the echoSMs project. */
  @ParameterizedTest
  @CsvSource({"tungsten-carbide, 0.01905, -42.3297", "copper, 0.03, -33.5507"})
  void calibrationSpheresHaveTheirTargetStrengths(String material, double radius, double strength) {
    ElasticSphere sphere =
        new ElasticSphere(
            Medium.of(1026.8, 1477.3),
            List.of(new ElasticSphere.Layer(radius, Material.named(material))),
            38e3,
            ALONG);
    assertEquals(strength, 20 * Math.log10(sphere.farField(ALONG.times(-1)).abs()), 1e-4);
  }

  @Test
  void aShellWithoutLossKeepsTheOpticalTheorem() {
    List<ElasticSphere.Layer> layers =
        List.of(
            new ElasticSphere.Layer(1, ElasticMedium.STEEL),
            new ElasticSphere.Layer(0.9, ElasticMedium.ALUMINIUM),
            new ElasticSphere.Layer(0.7, Medium.AIR));
    ElasticSphere shell = new ElasticSphere(Medium.WATER, layers, 700, ALONG);
    double mean =
        IntStream.range(0, 4000)
            .mapToDouble(i -> shell.farField(Vec3.onSphere(i, 4000)).norm())
            .average()
            .orElseThrow();
    assertEquals(
        1,
        shell.farField(ALONG).getImaginary() / (Medium.WATER.wavenumber(700).abs() * mean),
        1e-5);
  }
}
