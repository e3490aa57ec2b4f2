package org.sonobem.studies;

import java.util.ArrayList;
import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.sonobem.api.AbstractService;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.model.Case;
import org.sonobem.api.model.Medium;
import org.sonobem.api.simulation.Chart;
import org.sonobem.api.simulation.Experiment;
import org.sonobem.api.simulation.Result;
import org.sonobem.api.simulation.Workbench;

/** The spectra of the formulations for a sphere of bone in water. */
@Component
public final class FormulationSpectra extends AbstractService implements Experiment {
  private static final int VERTICES = 177;
  private static final int QUICK_VERTICES = 122;
  private static final double FREQUENCY = 500;

  public FormulationSpectra() {
    super("spectra", "eigenvalues of each formulation for a sphere of bone in water");
  }

  @Override
  public Result run(Workbench bench, boolean quick) {
    Mesh sphere = Cases.unitSphere(bench, quick ? QUICK_VERTICES : VERTICES);
    Case problem = Cases.inWater(bench, sphere, Medium.BONE, FREQUENCY);
    List<String> formulations = Paper.formulations(bench, Paper.WITH_COMBINED);
    bench.prepare(problem, formulations);
    TableRows findings = TableRows.findings();
    TableRows conditions =
        new TableRows("condition_numbers", "Condition numbers", "formulation", "condition_number");
    TableRows eigenvalues = new TableRows("eigenvalues", "Eigenvalues", "formulation", "re", "im");
    List<Chart> charts = new ArrayList<>();
    for (String formulation : formulations) {
      double done = charts.size() / (double) formulations.size();
      bench.monitor().progress("formulations", done, formulation);
      Case solved = Cases.solvedBy(formulation, problem);
      Spectrum spectrum = Spectrum.of(bench, solved);
      if (Paper.FORMULATIONS.contains(formulation)) {
        spectrum.judge(formulation, findings);
      }
      spectrum.list(eigenvalues, formulation);
      conditions.add(formulation, bench.conditionNumber(solved));
      charts.add(spectrum.chart("Eigenvalues of " + formulation));
    }
    return Paper.result(
            "Spectra of the formulations",
            quick,
            Paper.text(
                "A unit sphere of bone in water at 500 Hz, on %d vertices; the paper has 177, and predicts where the eigenvalues gather for the two high-contrast formulations and for Calderón preconditioning.",
                sphere.vertexCount()))
        .tables(List.of(findings.table(), conditions.table(), eigenvalues.table()))
        .charts(charts)
        .build();
  }
}
