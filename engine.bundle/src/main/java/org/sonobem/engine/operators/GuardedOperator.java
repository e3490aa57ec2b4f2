package org.sonobem.engine.operators;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.Job;
import org.sonobem.api.PluginException;
import org.sonobem.api.operator.CalderonOperator;
import org.sonobem.api.operator.CalderonProduct;
import org.sonobem.api.operator.OperatorRequest;
import org.sonobem.engine.registry.Plugin;
import org.sonobem.engine.registry.Toolkit;

/** A backend's operator whose failures, and NaNs, name the services that made it. */
final class GuardedOperator implements CalderonOperator {
  private final Offer offer;
  private final CalderonOperator operator;
  private final long bytes;
  private final long remoteBytes;
  private final OptionalDouble sampledError;

  GuardedOperator(Offer offer, Job job) {
    this.offer = offer;
    OperatorRequest request = Offer.request(offer.need(), offer.tools());
    operator = offer.backend().call(offer.tools().helpers(), it -> it.assemble(request, job));
    bytes = offer.backend().call(it -> operator.bytes());
    remoteBytes = offer.backend().call(it -> operator.remoteBytes());
    sampledError = offer.backend().call(it -> operator.sampledError());
    if (size() != request.vertexCount()) {
      throw offer
          .backend()
          .failure("assembled " + size() + " rows for " + request.vertexCount() + " vertices");
    }
    if (!Double.isFinite(sampledError.orElse(0))) {
      throw notFinite();
    }
  }

  @Override
  public int size() {
    return offer.backend().call(it -> operator.size());
  }

  @Override
  public long bytes() {
    return bytes;
  }

  @Override
  public long remoteBytes() {
    return remoteBytes;
  }

  @Override
  public OptionalDouble sampledError() {
    return sampledError;
  }

  @Override
  public void apply(List<CalderonProduct> products, Job job) {
    job.checkCancelled();
    offer.backend().run(offer.tools().helpers(), it -> operator.apply(products, job));
    for (CalderonProduct product : products) {
      if (!(isFinite(product.dirichletOut()) && isFinite(product.neumannOut()))
          && isFinite(product.dirichletIn())
          && isFinite(product.neumannIn())) {
        throw notFinite();
      }
    }
  }

  @Override
  public void close() {
    operator.close();
  }

  private PluginException notFinite() {
    Toolkit tools = offer.tools();
    List<Plugin<?>> helpers =
        sampledError.isPresent() ? tools.helpers() : List.of(tools.kernel(), tools.assembler());
    return offer
        .backend()
        .failure(
            "returned NaN or an infinity. The fault is its own or that of "
                + helpers.stream().map(Plugin::toString).collect(Collectors.joining(" or ")));
  }

  private static boolean isFinite(@Nullable ComplexVector vector) {
    return vector == null || Double.isFinite(vector.norm());
  }
}
