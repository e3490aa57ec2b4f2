package org.sonobem.operators.galerkin;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.operator.BoundaryOperator;
import org.sonobem.api.operator.GalerkinEntries;

/** The Galerkin entries of one mesh at one wavenumber. */
final class P1Entries implements GalerkinEntries {
  private final Panels panels;
  private final Integrand integrand;
  private final Queue<BlockIntegrator> idle = new ConcurrentLinkedQueue<>();

  P1Entries(Panels panels, Integrand integrand) {
    this.panels = panels;
    this.integrand = integrand;
  }

  @Override
  public Map<BoundaryOperator, ComplexVector> block(
      int[] rows, int[] columns, Set<BoundaryOperator> wanted) {
    boolean mirrored = Arrays.equals(rows, columns);
    Set<BoundaryOperator> computed = new HashSet<>(wanted);
    if (mirrored && (wanted.contains(BoundaryOperator.K) || wanted.contains(BoundaryOperator.T))) {
      computed.addAll(List.of(BoundaryOperator.K, BoundaryOperator.T));
    }
    Support rowSupport = new Support(panels, rows);
    Block block =
        new Block(rowSupport, mirrored ? rowSupport : new Support(panels, columns), computed);
    BlockIntegrator integrator =
        Objects.requireNonNullElseGet(idle.poll(), () -> new BlockIntegrator(integrand));
    integrator.integrate(block, mirrored);
    idle.add(integrator);
    if (mirrored) {
      block.addMirrorImage();
    }
    return block.result(wanted);
  }
}
