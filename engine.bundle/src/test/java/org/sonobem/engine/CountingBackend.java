package org.sonobem.engine;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;
import org.sonobem.api.Job;
import org.sonobem.api.model.SolverOptions;
import org.sonobem.api.operator.Backend;
import org.sonobem.api.operator.CalderonOperator;
import org.sonobem.api.operator.OperatorRequest;
import org.sonobem.operators.dense.DenseBackend;

/** The dense backend under another name and estimate, which records what it is asked for. */
public class CountingBackend implements Backend {
  public final List<OperatorRequest> assembled = new CopyOnWriteArrayList<>();

  private final Backend dense = new DenseBackend();
  private final String name;
  private final @Nullable Estimate estimate;

  /** Without an estimate of its own it is used only when named. */
  public CountingBackend(String name, @Nullable Estimate estimate) {
    this.name = name;
    this.estimate = estimate;
  }

  public SolverOptions.Builder named() {
    return SolverOptions.builder().backend(name);
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public Estimate estimate(OperatorRequest request) {
    return estimate != null ? estimate : dense.estimate(request);
  }

  @Override
  public CalderonOperator assemble(OperatorRequest request, Job job) {
    assembled.add(request);
    return dense.assemble(request, job);
  }

  @Override
  public boolean isAutomatic() {
    return estimate != null;
  }
}
