package org.sonobem.studies;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import org.apache.commons.numbers.complex.Complex;
import org.osgi.service.component.annotations.Component;
import org.sonobem.api.AbstractService;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.operator.BoundaryOperator;
import org.sonobem.api.simulation.Chart;
import org.sonobem.api.simulation.Experiment;
import org.sonobem.api.simulation.Result;
import org.sonobem.api.simulation.Workbench;

/** The eigenvalues of V·D gather at ¼ even when the two have different wavenumbers. */
@Component
public final class OperatorProducts extends AbstractService implements Experiment {

  /** k₂/k₁: a strong contrast and a weak one. */
  private static final List<Double> CONTRASTS = List.of(0.001, 0.99);

  private static final List<Complex> QUARTER = List.of(Complex.ofCartesian(0.25, 0));

  public OperatorProducts() {
    super("operator-products", "eigenvalues of products of V and D with different wavenumbers");
  }

  @Override
  public Result run(Workbench bench, boolean quick) {

    Mesh sphere = Cases.unitSphere(bench, quick ? 252 : 1262);
    TableRows findings = TableRows.findings();
    TableRows eigenvalues =
        new TableRows("eigenvalues", "Eigenvalues", "product", "k1", "k2", "re", "im");
    List<Chart> charts = new ArrayList<>();
    double k1 = quick ? 3 : 7;
    for (double contrast : CONTRASTS) {
      double k2 = contrast * k1;
      BiConsumer<String, Spectrum> note =
          (product, spectrum) -> {
            String subject = Paper.text("%s, k2 = %.3g", product, k2);
            spectrum.judge(subject, findings);
            spectrum.list(eigenvalues, product, k1, k2);
            charts.add(spectrum.chart("Eigenvalues of " + subject));
          };
      note.accept("V1 D2", spectrum(bench, sphere, k1, k2));
      note.accept("V2 D1", spectrum(bench, sphere, k2, k1));
    }
    return Paper.result(
            "Products of operators",
            quick,
            Paper.text(
                "The single-layer operator V of one medium times the hypersingular operator D of another, in strong form, on a unit sphere of %,d vertices with k1 = %.0f. The paper has 1,262 vertices and k1 = 7.",
                sphere.vertexCount(), k1))
        .tables(List.of(findings.table(), eigenvalues.table()))
        .charts(charts)
        .build();
  }

  private static Spectrum spectrum(Workbench bench, Mesh mesh, double ofV, double ofD) {
    List<Workbench.Factor> product =
        List.of(
            new Workbench.Factor(BoundaryOperator.V, Complex.ofCartesian(ofV, 0)),
            new Workbench.Factor(BoundaryOperator.D, Complex.ofCartesian(ofD, 0)));
    return new Spectrum(bench.eigenvalues(mesh, product), QUARTER);
  }
}
