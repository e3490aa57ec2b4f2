package org.sonobem.operators.galerkin;

import java.util.Arrays;
import java.util.Set;
import org.apache.commons.numbers.complex.Complex;
import org.osgi.service.component.annotations.Component;
import org.sonobem.api.AbstractService;
import org.sonobem.api.Feature;
import org.sonobem.api.SparseMatrix;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.operator.Assembler;
import org.sonobem.api.operator.GalerkinEntries;
import org.sonobem.api.operator.GreensKernel;
import org.sonobem.api.operator.Quadrature;
import org.sonobem.linalg.Recent;

/** The built-in assembler: Galerkin's method on flat triangles with linear hat functions. */
@Component
public final class GalerkinAssembler extends AbstractService implements Assembler {
  private interface ElementMatrix {
    double entry(Panel panel, int testCorner, int trialCorner);
  }

  /** A narrower triangle is made no stiffer than one this many times as long as it is wide. */
  private static final double STIFFEST_ASPECT = 30;

  private final PairRules rules = new PairRules();
  private final Recent<StaticParts.Key, StaticRows> recent =
      new Recent<>(StaticParts.MOST_VERTICES);

  public GalerkinAssembler() {
    super("galerkin", "Galerkin P1 operators with adaptive singular and near-singular quadrature");
  }

  @Override
  public Set<Feature> features() {
    return Feature.SURFACES;
  }

  @Override
  public GalerkinEntries entries(
      Mesh mesh, GreensKernel kernel, Complex wavenumber, Quadrature quadrature) {
    return new P1Entries(
        new Panels(mesh),
        new Integrand(kernel, wavenumber, new Orders(quadrature, wavenumber), rules),
        recent);
  }

  @Override
  public SparseMatrix mass(Mesh mesh) {
    return sparse(mesh, (panel, a, b) -> panel.area() / (a == b ? 6 : 12));
  }

  @Override
  public SparseMatrix stiffness(Mesh mesh) {
    return sparse(mesh, GalerkinAssembler::stiffness);
  }

  @Override
  public SparseMatrix regularisingStiffness(Mesh mesh) {
    return sparse(
        mesh,
        (panel, a, b) -> stiffness(panel, a, b) * Math.min(1, STIFFEST_ASPECT / aspect(panel)));
  }

  private static double stiffness(Panel panel, int a, int b) {
    return panel.area() * panel.curls()[a].dot(panel.curls()[b]);
  }

  /** The longest edge over the height above it. */
  private static double aspect(Panel panel) {
    int start = Panel.longestEdge(panel.corners());
    double length = panel.corners()[start].distanceTo(panel.corners()[(start + 1) % 3]);
    return length * length / (2 * panel.area());
  }

  private static SparseMatrix sparse(Mesh mesh, ElementMatrix element) {
    int[] corners = mesh.corners();
    int[] next = new int[mesh.vertexCount() + 1];
    for (int vertex : corners) {
      next[vertex + 1] += 3;
    }
    for (int vertex = 0; vertex < mesh.vertexCount(); vertex++) {
      next[vertex + 1] += next[vertex];
    }
    int[] columns = new int[3 * corners.length];
    double[] values = new double[columns.length];
    int[] starts = next.clone();
    for (int triangle = 0; triangle < mesh.triangleCount(); triangle++) {
      Panel panel = Panel.of(mesh, triangle);
      for (int hats = 0; hats < 9; hats++) {
        int row = corners[3 * triangle + hats / 3];
        int column = corners[3 * triangle + hats % 3];
        next[row] +=
            insert(
                columns,
                values,
                starts[row],
                next[row],
                column,
                element.entry(panel, hats / 3, hats % 3));
      }
    }
    int[] rowStart = new int[next.length];
    for (int row = 0; row < mesh.vertexCount(); row++) {
      int count = next[row] - starts[row];
      System.arraycopy(columns, starts[row], columns, rowStart[row], count);
      System.arraycopy(values, starts[row], values, rowStart[row], count);
      rowStart[row + 1] = rowStart[row] + count;
    }
    int filled = rowStart[mesh.vertexCount()];
    return new SparseMatrix(
        rowStart, Arrays.copyOf(columns, filled), Arrays.copyOf(values, filled));
  }

  /** Adds to a row whose columns ascend, and returns by how many entries it grew. */
  private static int insert(
      int[] columns, double[] values, int from, int to, int column, double value) {
    int found = Arrays.binarySearch(columns, from, to, column);
    if (found >= 0) {
      values[found] += value;
      return 0;
    }
    int at = -found - 1;
    System.arraycopy(columns, at, columns, at + 1, to - at);
    System.arraycopy(values, at, values, at + 1, to - at);
    columns[at] = column;
    values[at] = value;
    return 1;
  }
}
