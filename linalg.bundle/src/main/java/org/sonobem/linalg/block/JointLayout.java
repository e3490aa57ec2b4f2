package org.sonobem.linalg.block;

import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.operator.BoundaryOperator;
import org.sonobem.api.operator.CalderonProduct;

/**
 * Where the traces stand in the vectors of the symmetric matrix [V, K; T, −D]. That matrix takes
 * (ψ, −φ) to the two rows of the Calderón operator. Vertices are in a backend's own order; each has
 * a monopole entry, a dipole entry or both, in that order, as the wanted operators need.
 */
@SuppressWarnings("deprecation")
public final class JointLayout {
  /** The two kinds of rows and columns. */
  public enum Pole {
    MONOPOLE,
    DIPOLE;

    /** The operator in the rows of this kind and the columns of the other, up to D's sign. */
    public BoundaryOperator with(Pole column) {
      if (this == MONOPOLE) {
        return column == MONOPOLE ? BoundaryOperator.V : BoundaryOperator.K;
      }
      return column == MONOPOLE ? BoundaryOperator.T : BoundaryOperator.D;
    }
  }

  private final int[] vertices;
  private final Set<BoundaryOperator> operators = EnumSet.noneOf(BoundaryOperator.class);
  private final List<Pole> poles;

  /** A layout with the vertex {@code vertices[i]} at position i. */
  public JointLayout(int[] vertices, Set<BoundaryOperator> wanted) {
    this.vertices = vertices.clone();
    operators.addAll(wanted);
    if (wanted.contains(BoundaryOperator.K) || wanted.contains(BoundaryOperator.T)) {
      // Half of each is stored, as the other's transpose.
      operators.addAll(List.of(BoundaryOperator.K, BoundaryOperator.T));
    }
    poles =
        Arrays.stream(Pole.values())
            .filter(
                pole ->
                    operators.contains(pole.with(Pole.MONOPOLE))
                        || operators.contains(pole.with(Pole.DIPOLE)))
            .toList();
  }

  /** The operators of which one triangle is stored. */
  public Set<BoundaryOperator> operators() {
    return Collections.unmodifiableSet(operators);
  }

  /** The entries of each vertex. */
  public List<Pole> poles() {
    return poles;
  }

  public int vertexCount() {
    return vertices.length;
  }

  /** The vertices at a range of positions. */
  public int[] vertices(int from, int to) {
    return Arrays.copyOfRange(vertices, from, to);
  }

  /** The input of a product, times a factor. */
  WorkVector input(CalderonProduct product, double factor) {
    WorkVector x = newVector();
    for (int entry = 0; entry < poles.size(); entry++) {
      boolean monopole = poles.get(entry) == Pole.MONOPOLE;
      ComplexVector trace = monopole ? product.neumannIn() : product.dirichletIn();
      double scale = monopole ? factor : -factor;
      for (int position = 0; trace != null && position < vertices.length; position++) {
        x.re[position * poles.size() + entry] = scale * trace.re()[vertices[position]];
        x.im[position * poles.size() + entry] = scale * trace.im()[vertices[position]];
      }
    }
    x.narrow();
    return x;
  }

  /** Overwrites the outputs of a product with the sum of the parts, times a factor. */
  void output(List<WorkVector> parts, double factor, CalderonProduct product) {
    CalderonProduct.outputs(List.of(product)).forEach(ComplexVector::clear);
    for (int entry = 0; entry < poles.size(); entry++) {
      ComplexVector trace =
          poles.get(entry) == Pole.MONOPOLE ? product.dirichletOut() : product.neumannOut();
      for (WorkVector part : parts) {
        for (int position = 0; trace != null && position < vertices.length; position++) {
          int at = position * poles.size() + entry;
          trace.re()[vertices[position]] += factor * part.re[at];
          trace.im()[vertices[position]] += factor * part.im[at];
        }
      }
    }
  }

  WorkVector newVector() {
    return new WorkVector(vertices.length * poles.size());
  }
}
