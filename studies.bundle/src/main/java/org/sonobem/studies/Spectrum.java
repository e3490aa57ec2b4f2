package org.sonobem.studies;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.numbers.complex.Complex;
import org.sonobem.api.model.Case;
import org.sonobem.api.simulation.Chart;
import org.sonobem.api.simulation.Workbench;

/** Eigenvalues, and the points at which theory says that they gather. */
record Spectrum(List<Complex> eigenvalues, List<Complex> points) {
  static final String MEASURE = "median distance from the nearest point, relative to its size";

  /** Half of the eigenvalues must be this close for them to count as gathered. */
  private static final double GATHERED = 0.1;

  static Spectrum of(Workbench bench, Case problem) {
    return new Spectrum(bench.eigenvalues(problem), bench.accumulationPoints(problem));
  }

  /** Adds a row to {@link TableRows#findings()}, if there is a point to gather at. */
  void judge(String subject, TableRows findings) {
    if (!points.isEmpty()) {
      double distance = Median.of(eigenvalues.stream().mapToDouble(this::distance));
      String places = points.stream().map(Spectrum::text).collect(Collectors.joining(" and "));
      findings.add(
          subject, "eigenvalues gather at " + places, MEASURE, distance, distance <= GATHERED);
    }
  }

  /** Adds a row for each eigenvalue: these cells, and then its real and imaginary parts. */
  void list(TableRows rows, Object... cells) {
    for (Complex z : eigenvalues) {
      rows.add(Stream.concat(Stream.of(cells), Stream.of(z.getReal(), z.getImaginary())).toArray());
    }
  }

  Chart chart(String title) {
    Curves curves = new Curves();
    eigenvalues.forEach(
        z -> curves.add("eigenvalues", Chart.Style.POINTS, z.getReal(), z.getImaginary()));
    points.forEach(z -> curves.add("predicted", Chart.Style.MARKS, z.getReal(), z.getImaginary()));
    return curves
        .chart(title, new Chart.Axis("real part", false), new Chart.Axis("imaginary part", false))
        .toBuilder()
        .equalScales(true)
        .build();
  }

  private double distance(Complex eigenvalue) {
    return points.stream()
        .mapToDouble(point -> eigenvalue.subtract(point).abs() / point.abs())
        .min()
        .orElseThrow();
  }

  private static String text(Complex point) {
    return point.getImaginary() == 0
        ? Paper.text("%.4g", point.getReal())
        : Paper.text("%.4g%+.4gi", point.getReal(), point.getImaginary());
  }
}
