package org.sonobem.api.operator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.sonobem.api.Job;

/** A territory of a backend that only knows shares, each of which may touch any vertex. */
record SummedShares(List<CalderonOperator> shares, BitSet owned) implements OperatorPart {
  static OperatorPart of(Backend backend, OperatorRequest request, Territory territory, Job job) {
    SummedShares part = new SummedShares(new ArrayList<>(), new BitSet());
    request
        .cells()
        .ifPresentOrElse(
            cells ->
                Arrays.stream(
                        cells.order(),
                        cells.start(territory.start(cells.count())),
                        cells.start(territory.end(cells.count())))
                    .forEach(part.owned::set),
            () ->
                part.owned.set(
                    territory.start(request.vertexCount()), territory.end(request.vertexCount())));
    try {
      for (int index = territory.from(); index < territory.to(); index++) {
        part.shares.add(backend.assemble(request.only(new Share(index, territory.count())), job));
      }
      return part;
    } catch (RuntimeException | Error e) {
      part.close();
      throw e;
    }
  }

  @Override
  public int[] vertices() {
    return IntStream.range(0, shares.get(0).size()).toArray();
  }

  @Override
  public long bytes() {
    return shares.stream().mapToLong(CalderonOperator::bytes).sum();
  }

  @Override
  public void add(List<CalderonProduct> products, Exchange exchange, Job job) {
    exchange.awaitInputs();
    shares.forEach(share -> share.add(products, job));
    exchange.sendOutputs();
  }

  @Override
  public void close() {
    shares.forEach(CalderonOperator::close);
  }
}
