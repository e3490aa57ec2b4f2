package org.sonobem.multipole;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.sonobem.api.Job;
import org.sonobem.api.operator.CalderonProduct;
import org.sonobem.api.operator.Cells;
import org.sonobem.api.operator.Exchange;
import org.sonobem.api.operator.OperatorPart;
import org.sonobem.api.operator.Territory;
import org.sonobem.multipole.waves.PlaneWaves;

/** A territory's near field, and the plane waves of the leaves that it owns. */
record MultipolePart(OperatorPart near, PlaneWaves far) implements OperatorPart {
  /** The leaves that a near field owns. */
  static PlaneWaves.Scope scope(OperatorPart near, Territory territory, Cells cells) {
    int[] order = cells.order();
    int[] vertices = near.vertices();
    BitSet owned = near.owned();
    int first =
        IntStream.range(0, order.length).filter(i -> owned.get(order[i])).findFirst().orElse(0);
    int[] places = new int[order.length];
    IntStream.range(0, vertices.length).forEach(i -> places[vertices[i]] = i);
    return new PlaneWaves.Scope(territory, first, owned.cardinality(), vertex -> places[vertex]);
  }

  @Override
  public int[] vertices() {
    return near.vertices();
  }

  @Override
  public BitSet owned() {
    return near.owned();
  }

  @Override
  public long bytes() {
    return near.bytes() + far.bytes();
  }

  /** The near field is multiplied while the first patterns travel. */
  @Override
  public void add(List<CalderonProduct> products, Exchange exchange, Job job) {
    Runnable rest = far.start(products, 0, exchange, job);
    near.add(products, exchange, job);
    rest.run();
    for (int index = 1; index < products.size(); index++) {
      far.start(products, index, exchange, job).run();
    }
  }

  @Override
  public void close() {
    near.close();
  }
}
