package org.sonobem.balances;

import java.util.List;
import org.sonobem.api.operator.KernelFamily;
import org.sonobem.elastic.DifferenceKernels;
import org.sonobem.elastic.ElasticFormulation;
import org.sonobem.elastic.InteriorFields;
import org.sonobem.engine.TestServices;
import org.sonobem.formulations.Combined;
import org.sonobem.kernel.VectorKernel;

/** Adds this bundle, and solids, to the engines of the tests. */
public final class BalancesServices implements TestServices {
  @Override
  public List<Object> services() {
    KernelFamily kernels = new DifferenceKernels(new VectorKernel());
    return List.of(
        new BalanceAnalysis(),
        new BalancesKey(),
        new TiltKey(),
        new TargetStrengths(),
        new RadiationAnalysis(),
        new ElasticFormulation(new Combined(), kernels),
        new InteriorFields(kernels));
  }
}
