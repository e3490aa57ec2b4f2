package org.sonobem.operators.galerkin;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;
import org.sonobem.api.operator.FloatKernel;

/** The vectors of the loops in single precision: no wider than a group of the kernel. */
final class FloatLanes {
  static final VectorSpecies<Float> SPECIES =
      FloatVector.SPECIES_PREFERRED.length() > FloatKernel.GROUP
          ? FloatVector.SPECIES_512
          : FloatVector.SPECIES_PREFERRED;
  static final int LANES = SPECIES.length();

  /** Casting to it tells the compiler a vector's class, without which a store allocates. */
  static final Class<? extends FloatVector> EXACT = FloatVector.zero(SPECIES).getClass();

  private FloatLanes() {}
}
