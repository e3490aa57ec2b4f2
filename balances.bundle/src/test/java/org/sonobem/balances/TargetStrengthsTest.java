package org.sonobem.balances;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.sonobem.api.Vec3;
import org.sonobem.api.field.Parameters;
import org.sonobem.api.model.Body;
import org.sonobem.api.model.Case;
import org.sonobem.api.model.Material;
import org.sonobem.api.model.Medium;
import org.sonobem.api.model.Source;
import org.sonobem.api.simulation.Result;
import org.sonobem.api.simulation.Table;
import org.sonobem.conformance.CaseTableConformance;
import org.sonobem.engine.Fixtures;
import org.sonobem.engine.Sounds;

class TargetStrengthsTest {
  private static final double K = 0.05;
  private static final double HALF = 12;

  /**
   * Two small soft balls on the x axis, whose echo at an angle is that of one times 2 cos(2kd cos
   * θ).
   */
  private static Case.Builder pair(double from, double to, Map<String, ?> tilt) {
    Body[] balls =
        DoubleStream.of(-HALF, HALF)
            .mapToObj(
                x -> Fixtures.sphere(0.01, 2, Material.soft()).translate(new Vec3(x, 0, 0)).build())
            .toArray(Body[]::new);
    return Fixtures.scene(Medium.WATER, K, balls)
        .sources(
            List.of(
                Source.of(
                    "plane",
                    Parameters.of(
                        Map.of(
                            "amplitude",
                            3,
                            "directions",
                            Map.of("from", from, "to", to, "step", 5, "axes", "xz"))))))
        .table("tilt", Parameters.of(tilt))
        .table("balances", Parameters.of(Map.of("balances", false)));
  }

  private static Table table(Result result, String name) {
    return result.tables().stream().filter(it -> it.name().equals(name)).findAny().orElseThrow();
  }

  private static double pattern(double degrees) {
    return Math.pow(Math.cos(2 * K * HALF * Math.cos(Math.toRadians(degrees))), 2);
  }

  @Test
  void theMeanIsThatOfTheCrossSectionOverTheNormalDistribution() {
    Result result = Sounds.solve(pair(-180, 0, Map.of("mean", 280, "deviation", 15)));

    List<List<Object>> rows = table(result, "target_strength").rows();
    assertEquals(37, rows.size());
    assertEquals(
        List.of(18, result.runs().get(0).frequency(), -90.0, 0.0, 0.0, -1.0),
        rows.get(18).subList(0, 6));
    double broadside = (Double) rows.get(18).get(8);
    assertEquals(20 * Math.log10(2 * 0.01), broadside, 0.3);
    for (List<Object> row : rows) {
      assertEquals(
          broadside + 10 * Math.log10(pattern((Double) row.get(2))), (Double) row.get(8), 0.03);
      assertEquals(
          (Double) row.get(8),
          20 * Math.log10(Math.hypot((Double) row.get(6), (Double) row.get(7)) / 3),
          1e-9);
    }
    double mean =
        IntStream.rangeClosed(-600, 600)
                .mapToDouble(i -> Math.exp(-i * i / 2e4) * pattern(-80 + 0.15 * i))
                .sum()
            / (100 * Math.sqrt(2 * Math.PI));
    assertEquals(
        broadside + 10 * Math.log10(mean),
        (Double) table(result, "mean_target_strength").rows().get(0).get(1),
        0.01);
    assertEquals(List.of(), result.warnings());
    assertEquals(Map.of(), result.runs().get(0).values(), "balances = false");
  }

  @Test
  void anglesThatMissTheDistributionAreWarnedOf() {
    Fixtures.assertMentions(
        Sounds.solve(pair(-90, -40, Map.of("mean", -90, "deviation", 10))).warnings().toString(),
        "50%",
        "from -120° to -60°");
    Fixtures.assertMentions(
        Sounds.solve(pair(-100, -80, Map.of("mean", -90, "deviation", 1))).warnings().toString(),
        "in steps of 1°");
    Result none =
        Sounds.solve(
            Fixtures.small().table("tilt", Parameters.of(Map.of("mean", 0, "deviation", 5))));
    Fixtures.assertMentions(none.warnings().toString(), "no mean over tilt");
    assertEquals(List.of("target_strength"), none.tables().stream().map(Table::name).toList());
  }

  @Test
  void theKeysConform() {
    CaseTableConformance.check(new TiltKey(), Parameters.of(Map.of("mean", -90, "deviation", 15)));
    CaseTableConformance.check(new BalancesKey(), Parameters.of(Map.of("balances", false)));
  }
}
