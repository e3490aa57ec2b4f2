package org.sonobem.operators.galerkin;

import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.Job;
import org.sonobem.api.operator.BoundaryOperator;
import org.sonobem.api.operator.GalerkinEntries;
import org.sonobem.api.operator.PointFields;

/** The Galerkin entries of one mesh at one wavenumber. */
final class P1Entries implements GalerkinEntries {
  private final Panels panels;
  private final Integrand integrand;
  private final Runnable checkCancelled;
  private final Queue<BlockIntegrator> idle = new ConcurrentLinkedQueue<>();

  P1Entries(Panels panels, Integrand integrand) {
    this(panels, integrand, () -> {});
  }

  private P1Entries(Panels panels, Integrand integrand, Runnable checkCancelled) {
    this.panels = panels;
    this.integrand = integrand;
    this.checkCancelled = checkCancelled;
  }

  @Override
  public GalerkinEntries within(Job job) {
    return new P1Entries(panels, integrand, job::checkCancelled);
  }

  @Override
  public Map<BoundaryOperator, ComplexVector> block(
      int[] rows, int[] columns, Set<BoundaryOperator> wanted) {
    Support rowSupport = new Support(panels, rows);
    Support columnSupport =
        Arrays.equals(rows, columns) ? rowSupport : new Support(panels, columns);
    BlockIntegrator integrator =
        Objects.requireNonNullElseGet(
            idle.poll(), () -> new BlockIntegrator(integrand, checkCancelled));
    Map<BoundaryOperator, ComplexVector> block =
        integrator.integrate(rowSupport, columnSupport, wanted);
    idle.add(integrator);
    ComplexVector hypersingular = block.get(BoundaryOperator.D);
    if (hypersingular != null && panels.isOpen()) {
      new RimCurrents(panels, integrand)
          .addTo(hypersingular, rows, rowSupport, columns, columnSupport);
    }
    return block;
  }

  @Override
  public Optional<PointFields> pointFields() {
    return integrand.kernel().solvesHelmholtz()
        ? Optional.of(new HelmholtzFields(panels, integrand, checkCancelled))
        : Optional.empty();
  }
}
