package org.sonobem.studies;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.numbers.complex.Complex;
import org.sonobem.api.Monitor;
import org.sonobem.api.model.SolverOptions;
import org.sonobem.api.simulation.Experiment;
import org.sonobem.api.simulation.Result;
import org.sonobem.api.simulation.Simulation;
import org.sonobem.api.simulation.Table;
import org.sonobem.engine.Engine;
import org.sonobem.engine.registry.Registry;
import org.sonobem.formulations.CalderonPmchwt;
import org.sonobem.formulations.Combined;
import org.sonobem.formulations.HcDirichlet;
import org.sonobem.formulations.HcNeumann;
import org.sonobem.formulations.Muller;
import org.sonobem.formulations.Pmchwt;
import org.sonobem.geometry.DefaultGeometry;
import org.sonobem.geometry.bodies.CaseMeshing;
import org.sonobem.hmatrix.HierarchicalBackend;
import org.sonobem.hmatrix.compress.HybridCompressor;
import org.sonobem.kernel.ScalarKernel;
import org.sonobem.kernel.VectorKernel;
import org.sonobem.linalg.Simd;
import org.sonobem.meshformats.DefaultMeshFiles;
import org.sonobem.meshformats.GmshFormat;
import org.sonobem.operators.algebra.EquationCompiler;
import org.sonobem.operators.dense.DenseBackend;
import org.sonobem.operators.estimate.DefectEstimator;
import org.sonobem.operators.galerkin.GalerkinAssembler;
import org.sonobem.operators.potential.LayerPotentials;
import org.sonobem.solver.Gmres;
import org.sonobem.sources.PlaneWaveType;

/** Runs experiments on the built-in services, and reads their tables. */
final class Laboratory {
  /** A row of a table, by column. */
  record Row(List<String> columns, List<Object> cells) {
    String text(String column) {
      return cells.get(columns.indexOf(column)).toString();
    }

    double number(String column) {
      return Double.parseDouble(text(column));
    }

    Complex eigenvalue() {
      return Complex.ofCartesian(number("re"), number("im"));
    }
  }

  private Laboratory() {}

  static Simulation simulation(Object... more) {
    List<Object> services =
        new ArrayList<>(
            List.of(
                Simd.isAvailable() ? new VectorKernel() : new ScalarKernel(),
                new GalerkinAssembler(),
                new DenseBackend(),
                new HierarchicalBackend(),
                new HybridCompressor(),
                new DefaultGeometry(),
                new CaseMeshing(),
                new EquationCompiler(),
                new DefaultMeshFiles(List.of(new GmshFormat())),
                new LayerPotentials(),
                new DefectEstimator(),
                new PlaneWaveType(),
                new Gmres(),
                new Combined(),
                new Pmchwt(),
                new Muller(),
                new CalderonPmchwt(),
                new HcNeumann(),
                new HcDirichlet()));
    services.addAll(List.of(more));
    return new Engine(Registry.of(services));
  }

  /** The quick size, with the formulations named or else the experiment's own. */
  static Result quick(Experiment experiment, String... formulations) {
    SolverOptions options =
        formulations.length == 0
            ? SolverOptions.DEFAULT
            : SolverOptions.builder().formulation(String.join(",", formulations)).build();
    return simulation(experiment).reproduce(experiment.name(), true, options, Monitor.SILENT);
  }

  /** The rows of a table that hold all these cells. */
  static List<Row> rows(Result result, String name, Object... cells) {
    Table table =
        result.tables().stream().filter(it -> it.name().equals(name)).findFirst().orElseThrow();
    return table.rows().stream()
        .filter(row -> row.containsAll(List.of(cells)))
        .map(row -> new Row(table.columns(), row))
        .toList();
  }

  /** The one row that holds all these cells. */
  static Row row(Result result, String name, Object... cells) {
    List<Row> rows = rows(result, name, cells);
    assertEquals(1, rows.size(), () -> "rows with " + List.of(cells));
    return rows.get(0);
  }
}
