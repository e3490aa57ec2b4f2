package org.sonobem.linalg;

import jdk.incubator.vector.DoubleVector;

/** Tells whether this JVM can run the Vector API. Classes that use it load only if it can. */
public final class Simd {
  private static final boolean AVAILABLE = probe();

  private Simd() {}

  public static boolean isAvailable() {
    return AVAILABLE;
  }

  private static boolean probe() {
    try {
      return DoubleVector.SPECIES_PREFERRED.length() > 1;
    } catch (LinkageError moduleAbsent) {
      return false;
    }
  }
}
