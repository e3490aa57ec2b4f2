package org.sonobem.api.operator;

import java.util.List;
import org.osgi.annotation.versioning.ConsumerType;
import org.sonobem.api.NamedService;

/**
 * Makes the kernels that a formulation assembles with, also on a cluster's workers. Users do not
 * select them.
 */
@ConsumerType
public interface KernelFamily extends NamedService {
  /** It has this family's name and these parameters, and equals others that do. */
  GreensKernel kernel(List<Double> parameters);
}
