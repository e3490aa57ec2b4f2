package org.sonobem.engine.operators;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.apache.commons.numbers.complex.Complex;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.operator.BoundaryOperator;

/** The operators wanted on the surfaces of one region. */
public record Need(List<Mesh> surfaces, Complex wavenumber, Set<BoundaryOperator> operators) {
  /** Whether the other has the same matrices: the same medium, and the surfaces moved as one. */
  boolean isAlike(Need other) {
    return wavenumber.equals(other.wavenumber)
        && vertexCounts().equals(other.vertexCounts())
        && joined().isTranslateOf(other.joined());
  }

  Need plus(Need other) {
    Set<BoundaryOperator> both = EnumSet.copyOf(operators);
    both.addAll(other.operators);
    return new Need(surfaces, wavenumber, both);
  }

  private List<Integer> vertexCounts() {
    return surfaces.stream().map(Mesh::vertexCount).toList();
  }

  private Mesh joined() {
    return surfaces.size() == 1 ? surfaces.get(0) : Mesh.join(surfaces);
  }
}
