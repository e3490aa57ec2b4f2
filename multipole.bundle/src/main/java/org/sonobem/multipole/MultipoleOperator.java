package org.sonobem.multipole;

import java.util.List;
import org.sonobem.api.Job;
import org.sonobem.api.operator.CalderonOperator;
import org.sonobem.api.operator.CalderonProduct;
import org.sonobem.multipole.waves.PlaneWaves;

/** A near field that another backend stores, and plane waves for the rest. */
record MultipoleOperator(CalderonOperator near, PlaneWaves far) implements CalderonOperator {
  @Override
  public int size() {
    return near.size();
  }

  @Override
  public long bytes() {
    return near.bytes() + far.bytes();
  }

  /** The waves are bound by arithmetic, so only the near field gains from a shared pass. */
  @Override
  public void apply(List<CalderonProduct> products, Job job) {
    near.apply(products, job);
    products.forEach(product -> far.add(product, job));
  }

  @Override
  public void close() {
    near.close();
  }
}
