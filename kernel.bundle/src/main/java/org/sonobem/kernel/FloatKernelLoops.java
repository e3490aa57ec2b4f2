package org.sonobem.kernel;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;
import org.apache.commons.numbers.complex.Complex;
import org.sonobem.api.operator.FloatKernel;

/** The {@link VectorKernel} in single precision, with polynomials that are good to 1e-6. */
final class FloatKernelLoops implements FloatKernel {
  private static final VectorSpecies<Float> SPECIES =
      FloatVector.SPECIES_PREFERRED.length() > GROUP
          ? FloatVector.SPECIES_512
          : FloatVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();

  /** Adding this rounds to a whole number, which then stands in the low bits. */
  private static final float ROUNDER = 0x1.8p23f;

  /** Keeps products of what is left clear of the slow, subnormal floats. */
  private static final float SMALLEST_POWER_OF_TWO = -60;

  // sin(πx) / x and cos(πx) in powers of x², for |x| ≤ ½, over 4π. Both are exact at zero.
  private static final float SIN0 = 0.25f;
  private static final float SIN1 = (float) (-5.167407182932505 / (4 * Math.PI));
  private static final float SIN2 = (float) (2.54374767147217 / (4 * Math.PI));
  private static final float SIN3 = (float) (-0.558518058549454 / (4 * Math.PI));
  private static final float COS0 = (float) (1 / (4 * Math.PI));
  private static final float COS1 = (float) (-4.934795518106937 / (4 * Math.PI));
  private static final float COS2 = (float) (4.058451340821977 / (4 * Math.PI));
  private static final float COS3 = (float) (-1.332093859798514 / (4 * Math.PI));
  private static final float COS4 = (float) (0.22008064070087915 / (4 * Math.PI));

  private final float phase;
  private final float decay;
  private final float[] ones = new float[LANES];

  FloatKernelLoops(Complex wavenumber) {
    phase = (float) (wavenumber.getReal() / wavenumber.abs());
    decay = (float) (wavenumber.getImaginary() / wavenumber.abs());
    Arrays.fill(ones, 1);
  }

  @Override
  public void evaluate(float[] squaredDistances, int count, float[] values) {
    if (decay == 0) {
      oscillate(squaredDistances, count, ones, 0, values);
    } else {
      attenuate(squaredDistances, count, values);
      oscillate(squaredDistances, count, values, -1, values);
    }
  }

  /** Value i is multiplied by the factor at {@code i & mask}. */
  private void oscillate(float[] squared, int count, float[] factors, int mask, float[] values) {
    FloatVector halfTurns = broadcast(SPECIES, (float) (phase / Math.PI));
    FloatVector wavenumber = broadcast(SPECIES, phase);
    FloatVector growth = broadcast(SPECIES, -decay);
    for (int i = 0; i < count; i += LANES) {
      FloatVector r = fromArray(SPECIES, squared, i).sqrt();
      FloatVector inverse = broadcast(SPECIES, 1f).div(r);
      FloatVector rounded = r.fma(halfTurns, broadcast(SPECIES, ROUNDER));
      FloatVector rest = r.fma(halfTurns, broadcast(SPECIES, ROUNDER).sub(rounded));
      FloatVector square = rest.mul(rest);
      FloatVector sine =
          square
              .fma(broadcast(SPECIES, SIN3), broadcast(SPECIES, SIN2))
              .fma(square, broadcast(SPECIES, SIN1))
              .fma(square, broadcast(SPECIES, SIN0))
              .mul(rest);
      FloatVector cosine =
          square
              .fma(broadcast(SPECIES, COS4), broadcast(SPECIES, COS3))
              .fma(square, broadcast(SPECIES, COS2))
              .fma(square, broadcast(SPECIES, COS1))
              .fma(square, broadcast(SPECIES, COS0));
      // An odd number of half turns flips the sign.
      FloatVector size =
          rounded
              .reinterpretAsInts()
              .lanewise(VectorOperators.LSHL, 31)
              .lanewise(
                  VectorOperators.XOR,
                  fromArray(SPECIES, factors, i & mask).mul(inverse).reinterpretAsInts())
              .reinterpretAsFloats();
      FloatVector re = cosine.mul(size);
      FloatVector im = sine.mul(size);
      FloatVector radial = growth.sub(inverse).mul(inverse);
      FloatVector turning = wavenumber.mul(inverse);
      re.intoArray(values, i);
      im.intoArray(values, count + i);
      re.mul(radial).sub(im.mul(turning)).intoArray(values, 2 * count + i);
      im.fma(radial, re.mul(turning)).intoArray(values, 3 * count + i);
    }
  }

  /** Writes exp(−decay·r). */
  private void attenuate(float[] squared, int count, float[] factors) {
    FloatVector doublings = broadcast(SPECIES, (float) (-decay / Math.log(2)));
    FloatVector least = broadcast(SPECIES, SMALLEST_POWER_OF_TWO);
    for (int i = 0; i < count; i += LANES) {
      FloatVector exact = fromArray(SPECIES, squared, i).sqrt().mul(doublings);
      FloatVector power = exact.blend(least, exact.lt(least));
      FloatVector rounded = power.add(broadcast(SPECIES, ROUNDER));
      FloatVector rest = power.sub(rounded.sub(broadcast(SPECIES, ROUNDER)));
      FloatVector mantissa =
          rest.fma(broadcast(SPECIES, 1.3407263e-3f), broadcast(SPECIES, 9.67188e-3f))
              .fma(rest, broadcast(SPECIES, 0.05550308f))
              .fma(rest, broadcast(SPECIES, 0.24022235f))
              .fma(rest, broadcast(SPECIES, 0.6931472f))
              .fma(rest, broadcast(SPECIES, 1f));
      rounded
          .reinterpretAsInts()
          .lanewise(VectorOperators.LSHL, 23)
          .add(mantissa.reinterpretAsInts())
          .reinterpretAsFloats()
          .intoArray(factors, i);
    }
  }
}
