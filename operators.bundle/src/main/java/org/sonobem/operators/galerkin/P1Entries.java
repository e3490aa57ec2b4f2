package org.sonobem.operators.galerkin;

import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.Job;
import org.sonobem.api.operator.BoundaryOperator;
import org.sonobem.api.operator.GalerkinEntries;
import org.sonobem.api.operator.PointFields;
import org.sonobem.linalg.Recent;
import org.sonobem.linalg.Simd;

/** The Galerkin entries of one mesh at one wavenumber. */
final class P1Entries implements GalerkinEntries {
  /** Of the kernel in single precision, and what each radian of distance adds to that. */
  private static final double FLOAT_ERROR = 1e-6;

  private static final double ERROR_PER_RADIAN = 1e-7;

  private static final double LEAST_MARGIN = 5;

  /** The part of the tolerance that those may take in the fields of point sources. */
  private static final double FIELD_SHARE = 0.2;

  private final Panels panels;
  private final Integrand exact;
  private final Integrand integrand;
  private final double tolerance;
  private final FloatPanels floats;
  private final @Nullable Recent<StaticParts.Key, StaticRows> recent;
  private final Runnable checkCancelled;
  private final Queue<BlockIntegrator> idle = new ConcurrentLinkedQueue<>();
  private @Nullable StaticParts parts;

  P1Entries(Panels panels, Integrand integrand, Recent<StaticParts.Key, StaticRows> recent) {
    this(
        panels,
        integrand,
        0,
        new FloatPanels(panels.count(), integrand.wavenumber()),
        recent,
        () -> {});
  }

  private P1Entries(
      Panels panels,
      Integrand exact,
      double tolerance,
      FloatPanels floats,
      @Nullable Recent<StaticParts.Key, StaticRows> recent,
      Runnable checkCancelled) {
    this.panels = panels;
    this.exact = exact;
    this.tolerance = tolerance;
    this.floats = floats;
    this.recent = recent;
    this.checkCancelled = checkCancelled;
    integrand = suitsFloats() ? exact.inFloats(tolerance, panels.meanRadius()) : exact;
  }

  @Override
  public GalerkinEntries within(Job job) {
    return new P1Entries(panels, exact, tolerance, floats, recent, job::checkCancelled);
  }

  @Override
  public GalerkinEntries toTolerance(double allowed) {
    return new P1Entries(panels, exact, allowed, floats, recent, checkCancelled);
  }

  @Override
  public GalerkinEntries forFewRows() {
    return new P1Entries(panels, exact, tolerance, floats, null, checkCancelled);
  }

  @Override
  public Map<BoundaryOperator, ComplexVector> block(
      int[] rows, int[] columns, Set<BoundaryOperator> wanted) {
    Support rowSupport = new Support(panels, rows);
    Support columnSupport =
        Arrays.equals(rows, columns) ? rowSupport : new Support(panels, columns);
    BlockIntegrator integrator =
        Objects.requireNonNullElseGet(
            idle.poll(), () -> new BlockIntegrator(integrand, floats, parts(), checkCancelled));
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
    double radians = (FIELD_SHARE * tolerance - FLOAT_ERROR) / ERROR_PER_RADIAN;
    return integrand.kernel().solvesHelmholtz()
        ? Optional.of(
            new HelmholtzFields(
                panels, integrand, radians / integrand.wavenumber().abs(), checkCancelled))
        : Optional.empty();
  }

  /** Null if no pair is to be split. */
  private synchronized @Nullable StaticParts parts() {
    if (parts == null
        && recent != null
        && integrand.floats().isPresent()
        && integrand.kernel().isFreeSpace()
        && panels.mesh().vertexCount() <= StaticParts.MOST_VERTICES) {
      parts = new StaticParts(panels, integrand, recent);
    }
    return parts;
  }

  /** D's entries cancel on waves that are long beside the elements, and more so beside the body. */
  private boolean suitsFloats() {
    double error = Math.min(tolerance, exact.orders().tolerance());
    double k = exact.wavenumber().abs();
    double kept =
        Math.min(1, k * panels.typicalSize()) * Math.pow(Math.min(1, k * panels.diameter()), 2);
    return Simd.hasFma() && error > LEAST_MARGIN * FLOAT_ERROR && FLOAT_ERROR <= kept * error;
  }
}
