package org.sonobem.linalg.block;

import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.osgi.annotation.versioning.ConsumerType;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.Job;
import org.sonobem.api.operator.CalderonOperator;
import org.sonobem.api.operator.CalderonProduct;

/** A Calderón operator on other unknowns than those of the one that does its products. */
@ConsumerType
public abstract class Recast implements CalderonOperator {
  private final CalderonOperator operator;
  private final int size;

  protected Recast(CalderonOperator operator, int size) {
    this.operator = operator;
    this.size = size;
  }

  /** The other operator's input: a pressure if {@code dirichlet}, and else a normal derivative. */
  protected abstract ComplexVector spread(ComplexVector input, boolean dirichlet);

  /** Fills an output, which is zero, from the other operator's. */
  protected abstract void gather(ComplexVector result, ComplexVector output, boolean dirichlet);

  @Override
  public final int size() {
    return size;
  }

  @Override
  public final long bytes() {
    return operator.bytes();
  }

  @Override
  public final long remoteBytes() {
    return operator.remoteBytes();
  }

  @Override
  public final OptionalDouble sampledError() {
    return operator.sampledError();
  }

  @Override
  public void apply(List<CalderonProduct> products, Job job) {
    List<CalderonProduct> inner = products.stream().map(this::recast).toList();
    operator.apply(inner, job);
    for (int i = 0; i < inner.size(); i++) {
      output(inner.get(i).dirichletOut(), products.get(i).dirichletOut(), true);
      output(inner.get(i).neumannOut(), products.get(i).neumannOut(), false);
    }
  }

  @Override
  public final void close() {
    operator.close();
  }

  private CalderonProduct recast(CalderonProduct it) {
    ComplexVector dirichlet = input(it.dirichletIn(), true);
    ComplexVector neumann = input(it.neumannIn(), false);
    return new CalderonProduct(dirichlet, neumann, room(it.dirichletOut()), room(it.neumannOut()));
  }

  private @Nullable ComplexVector input(@Nullable ComplexVector given, boolean dirichlet) {
    return given == null ? null : spread(given, dirichlet);
  }

  private @Nullable ComplexVector room(@Nullable ComplexVector wanted) {
    return wanted == null ? null : new ComplexVector(operator.size());
  }

  private void output(
      @Nullable ComplexVector result, @Nullable ComplexVector wanted, boolean dirichlet) {
    if (result != null && wanted != null) {
      wanted.clear();
      gather(result, wanted, dirichlet);
    }
  }
}
