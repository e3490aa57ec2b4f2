package org.sonobem.studies;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.model.Case;
import org.sonobem.api.model.Medium;
import org.sonobem.api.simulation.Chart;
import org.sonobem.api.simulation.Result;
import org.sonobem.api.simulation.Workbench;

/** Condition numbers against the density ratio r of a sphere in water, and spectra at both ends. */
final class ContrastSweep {
  /**
   * One of the paper's sweeps.
   *
   * @param decades of r on each side of 1
   * @param speed inside the sphere, from r
   */
  record Setting(
      String title,
      String materials,
      int decades,
      double frequency,
      DoubleUnaryOperator speed,
      Map<String, Claim> claims) {}

  /**
   * What the paper says of a formulation's condition number on each side of r = 1.
   *
   * @param light for r below 1
   * @param heavy for r above 1
   */
  record Claim(Trend light, Trend heavy) {}

  /** How a condition number changes with the contrast. */
  enum Trend {
    FLAT,
    GROWS,
    /** The paper makes no claim. */
    UNSTATED
  }

  private static final int VERTICES = 784;
  private static final int QUICK_VERTICES = 122;

  /** Gives the quick mesh as many elements a wavelength as the full one. */
  private static final double QUICK_FREQUENCY_SHARE = 0.4;

  /** A trend is measured over this many decades of r, up to the end of the range. */
  private static final int TREND_DECADES = 2;

  /** Between no growth and the hundredfold of a number that is proportional to the contrast. */
  private static final double MOST_FLAT_GROWTH = 10;

  private final Workbench bench;
  private final boolean quick;
  private final Setting setting;
  private final int decades;
  private final Mesh sphere;
  private final List<String> formulations;
  private final TableRows findings = TableRows.findings();
  private final TableRows eigenvalues =
      new TableRows(
          "eigenvalues", "Eigenvalues at both ends", "density_ratio", "formulation", "re", "im");
  private final List<Chart> spectra = new ArrayList<>();

  /** For each formulation, by the decimal logarithm of r. */
  private final Map<String, Map<Integer, Double>> conditions = new LinkedHashMap<>();

  ContrastSweep(Workbench bench, boolean quick, Setting setting) {
    this.bench = bench;
    this.quick = quick;
    this.setting = setting;
    this.decades = setting.decades();
    this.sphere = Cases.unitSphere(bench, quick ? QUICK_VERTICES : VERTICES);
    this.formulations = Paper.formulations(bench, Paper.WITH_COMBINED);
  }

  /** Runs the sweep, once. */
  Result run() {
    double frequency = (quick ? QUICK_FREQUENCY_SHARE : 1) * setting.frequency();
    for (int exponent = -decades; exponent <= decades; exponent++) {
      double ratio = Math.pow(10, exponent);
      double done = (exponent + decades) / (2.0 * decades + 1);
      bench.monitor().progress("density ratios", done, label(exponent));
      Medium inside =
          Medium.of(ratio * Medium.WATER.density(), setting.speed().applyAsDouble(ratio));
      measure(exponent, Cases.inWater(bench, sphere, inside, frequency));
    }
    conditions.forEach(
        (formulation, values) -> {
          Claim claim = setting.claims().get(formulation);
          if (claim != null) {
            judge(formulation, values, -1, claim.light());
            judge(formulation, values, 1, claim.heavy());
          }
        });
    String scene =
        Paper.text(
            "A unit sphere of %d vertices in water at %.4g Hz, r times as dense as the water. %s The paper has %d vertices and %.4g Hz.",
            sphere.vertexCount(), frequency, setting.materials(), VERTICES, setting.frequency());
    String flat =
        "A condition number counts as flat if it grows less than tenfold over the last two decades of r.";
    return result(Paper.result(setting.title(), quick, scene, flat));
  }

  private void measure(int exponent, Case problem) {
    bench.prepare(problem, formulations);
    for (String formulation : formulations) {
      Case solved = Cases.solvedBy(formulation, problem);
      conditions
          .computeIfAbsent(formulation, name -> new TreeMap<>())
          .put(exponent, bench.conditionNumber(solved));
      if (Math.abs(exponent) == decades) {
        Spectrum spectrum = Spectrum.of(bench, solved);
        spectrum.list(eigenvalues, Math.pow(10, exponent), formulation);
        spectra.add(spectrum.chart("Eigenvalues of " + formulation + ", " + label(exponent)));
      }
    }
  }

  private void judge(String formulation, Map<Integer, Double> values, int side, Trend claimed) {
    if (claimed == Trend.UNSTATED) {
      return;
    }
    int from = side * (decades - TREND_DECADES);
    int to = side * decades;
    double growth =
        Objects.requireNonNull(values.get(to)) / Objects.requireNonNull(values.get(from));
    Trend found = growth < MOST_FLAT_GROWTH ? Trend.FLAT : Trend.GROWS;
    findings.add(
        formulation + (side < 0 ? ", r < 1" : ", r > 1"),
        claimed == Trend.FLAT ? "the condition number stays flat" : "the condition number grows",
        "growth from " + label(from) + " to " + label(to),
        growth,
        found == claimed);
  }

  private Result result(Result.Builder result) {
    TableRows rows =
        new TableRows(
            "condition_numbers",
            "Condition numbers",
            "density_ratio",
            "formulation",
            "condition_number");
    Curves curves = new Curves();
    conditions.forEach(
        (formulation, values) ->
            values.forEach(
                (exponent, value) -> {
                  rows.add(Math.pow(10, exponent), formulation, value);
                  curves.add(formulation, Chart.Style.LINE, Math.pow(10, exponent), value);
                }));
    Chart overview =
        curves.chart(
            "Condition number against the density ratio",
            new Chart.Axis("density ratio r", true),
            new Chart.Axis("condition number", true));
    return result
        .tables(List.of(findings.table(), rows.table(), eigenvalues.table()))
        .charts(Stream.concat(Stream.of(overview), spectra.stream()).toList())
        .build();
  }

  private static String label(int exponent) {
    return "r = 1e" + exponent;
  }
}
