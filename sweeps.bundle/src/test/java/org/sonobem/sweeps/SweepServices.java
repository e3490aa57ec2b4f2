package org.sonobem.sweeps;

import java.util.List;
import org.sonobem.api.operator.KernelFamily;
import org.sonobem.balances.BalanceAnalysis;
import org.sonobem.balances.RadiationAnalysis;
import org.sonobem.elastic.DifferenceKernels;
import org.sonobem.elastic.ElasticFormulation;
import org.sonobem.elastic.InteriorFields;
import org.sonobem.engine.TestServices;
import org.sonobem.formulations.Combined;
import org.sonobem.kernel.VectorKernel;
import org.sonobem.pulse.PulseTable;
import org.sonobem.pulse.PulseWorkflow;

/** Adds adaptive sweeps, and what they must work with, to the engines of the tests. */
public final class SweepServices implements TestServices {
  @Override
  public List<Object> services() {
    KernelFamily kernels = new DifferenceKernels(new VectorKernel());
    return List.of(
        new SweepTable(),
        new AdaptiveSweeps(),
        new PulseTable(),
        new PulseWorkflow(),
        new BalanceAnalysis(),
        new RadiationAnalysis(),
        new ElasticFormulation(new Combined(), kernels),
        new InteriorFields(kernels));
  }
}
