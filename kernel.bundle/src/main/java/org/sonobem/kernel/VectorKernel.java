package org.sonobem.kernel;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import java.util.Optional;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;
import org.apache.commons.numbers.complex.Complex;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.propertytypes.SatisfyingConditionTarget;
import org.osgi.service.component.propertytypes.ServiceRanking;
import org.sonobem.api.AbstractService;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.operator.FloatKernel;
import org.sonobem.api.operator.GreensKernel;
import org.sonobem.linalg.Simd;

/**
 * The Helmholtz kernel on the Vector API. Sine and cosine share one range reduction, and short
 * Chebyshev interpolants give them and the exponential to 1e-10.
 */
@Component
@ServiceRanking(100)
@SatisfyingConditionTarget("(osgi.condition.id=" + VectorGate.ID + ")")
public final class VectorKernel extends AbstractService implements GreensKernel {
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();

  /** Adding this rounds to a whole number, which then stands in the low bits. */
  private static final double ROUNDER = 0x1.8p52;

  private static final double SMALLEST_POWER_OF_TWO = -1000;

  // sin(πx) / x and cos(πx) in powers of x², for |x| ≤ ½, over 4π.
  private static final double SIN0 = 3.1415926535361387 / (4 * Math.PI);
  private static final double SIN1 = -5.167712764593802 / (4 * Math.PI);
  private static final double SIN2 = 2.550163317956178 / (4 * Math.PI);
  private static final double SIN3 = -0.5992521866783799 / (4 * Math.PI);
  private static final double SIN4 = 0.0820503507081109 / (4 * Math.PI);
  private static final double SIN5 = -0.007028304467288156 / (4 * Math.PI);
  private static final double COS0 = 0.9999999999992513 / (4 * Math.PI);
  private static final double COS1 = -4.93480220025042 / (4 * Math.PI);
  private static final double COS2 = 4.058712107557784 / (4 * Math.PI);
  private static final double COS3 = -1.3352623155540593 / (4 * Math.PI);
  private static final double COS4 = 0.2353254385907349 / (4 * Math.PI);
  private static final double COS5 = -0.025776322953918556 / (4 * Math.PI);
  private static final double COS6 = 0.001839997579476663 / (4 * Math.PI);

  public VectorKernel() {
    super("vector", "Helmholtz kernel, " + LANES + " distances at a time");
  }

  @Override
  public boolean isFreeSpace() {
    return true;
  }

  @Override
  public Optional<FloatKernel> inFloats(Complex wavenumber) {
    return Simd.hasFma() && wavenumber.abs() > 0 && wavenumber.getImaginary() >= 0
        ? Optional.of(new FloatKernelLoops(wavenumber))
        : Optional.empty();
  }

  @Override
  public void evaluate(
      Complex wavenumber,
      double[] squaredDistances,
      int count,
      ComplexVector value,
      ComplexVector slope) {
    int whole = SPECIES.loopBound(count);
    double decay = wavenumber.getImaginary();
    if (Simd.hasFma()) {
      oscillate(wavenumber.getReal(), decay, squaredDistances, whole, value, slope);
      if (decay != 0) {
        attenuate(decay, squaredDistances, whole, value, slope);
      }
    } else {
      prepareUnfused(wavenumber.getReal(), squaredDistances, whole, value, slope);
      oscillateUnfused(whole, value);
      finishUnfused(wavenumber.getReal(), decay, whole, value, slope);
      if (decay != 0) {
        attenuateUnfused(decay, squaredDistances, whole, value, slope);
      }
    }
    ScalarKernel.evaluateRange(wavenumber, squaredDistances, whole, count, value, slope);
  }

  /** Everything but the factor exp(−decay·r). */
  private static void oscillate(
      double k,
      double decay,
      double[] squaredDistances,
      int count,
      ComplexVector value,
      ComplexVector slope) {
    double[] valueRe = value.re();
    double[] valueIm = value.im();
    double[] slopeRe = slope.re();
    double[] slopeIm = slope.im();
    DoubleVector halfTurnsPerMetre = broadcast(SPECIES, k / Math.PI);
    DoubleVector wavenumber = broadcast(SPECIES, k);
    DoubleVector growth = broadcast(SPECIES, -decay);
    for (int i = 0; i < count; i += LANES) {
      DoubleVector r = fromArray(SPECIES, squaredDistances, i).sqrt();
      DoubleVector inverse = broadcast(SPECIES, 1).div(r);
      DoubleVector rounded = r.fma(halfTurnsPerMetre, broadcast(SPECIES, ROUNDER));
      DoubleVector rest = r.fma(halfTurnsPerMetre, broadcast(SPECIES, ROUNDER).sub(rounded));
      DoubleVector square = rest.mul(rest);
      DoubleVector sine =
          square
              .fma(broadcast(SPECIES, SIN5), broadcast(SPECIES, SIN4))
              .fma(square, broadcast(SPECIES, SIN3))
              .fma(square, broadcast(SPECIES, SIN2))
              .fma(square, broadcast(SPECIES, SIN1))
              .fma(square, broadcast(SPECIES, SIN0))
              .mul(rest);
      DoubleVector cosine =
          square
              .fma(broadcast(SPECIES, COS6), broadcast(SPECIES, COS5))
              .fma(square, broadcast(SPECIES, COS4))
              .fma(square, broadcast(SPECIES, COS3))
              .fma(square, broadcast(SPECIES, COS2))
              .fma(square, broadcast(SPECIES, COS1))
              .fma(square, broadcast(SPECIES, COS0));
      // An odd number of half turns flips the sign.
      DoubleVector size =
          rounded
              .reinterpretAsLongs()
              .lanewise(VectorOperators.LSHL, 63)
              .lanewise(VectorOperators.XOR, inverse.reinterpretAsLongs())
              .reinterpretAsDoubles();
      DoubleVector re = cosine.mul(size);
      DoubleVector im = sine.mul(size);
      DoubleVector radial = growth.sub(inverse);
      re.intoArray(valueRe, i);
      im.intoArray(valueIm, i);
      re.mul(radial).sub(im.mul(wavenumber)).mul(inverse).intoArray(slopeRe, i);
      im.fma(radial, re.mul(wavenumber)).mul(inverse).intoArray(slopeIm, i);
    }
  }

  private static void attenuate(
      double decay,
      double[] squaredDistances,
      int count,
      ComplexVector value,
      ComplexVector slope) {
    double[] valueRe = value.re();
    double[] valueIm = value.im();
    double[] slopeRe = slope.re();
    double[] slopeIm = slope.im();
    DoubleVector doublingsPerMetre = broadcast(SPECIES, -decay / Math.log(2));
    DoubleVector least = broadcast(SPECIES, SMALLEST_POWER_OF_TWO);
    for (int i = 0; i < count; i += LANES) {
      DoubleVector exact = fromArray(SPECIES, squaredDistances, i).sqrt().mul(doublingsPerMetre);
      // Faster than max, which must mind NaN and the sign of zero.
      DoubleVector power = exact.blend(least, exact.lt(least));
      DoubleVector rounded = power.add(broadcast(SPECIES, ROUNDER));
      DoubleVector rest = power.sub(rounded.sub(broadcast(SPECIES, ROUNDER)));
      DoubleVector mantissa =
          rest.fma(
                  broadcast(SPECIES, 1.325523330378235e-6),
                  broadcast(SPECIES, 1.5310079485165687e-5))
              .fma(rest, broadcast(SPECIES, 1.5403455796434364e-4))
              .fma(rest, broadcast(SPECIES, 1.3333450566702122e-3))
              .fma(rest, broadcast(SPECIES, 9.618129159425164e-3))
              .fma(rest, broadcast(SPECIES, 0.055504109412085445))
              .fma(rest, broadcast(SPECIES, 0.24022650695814185))
              .fma(rest, broadcast(SPECIES, 0.6931471805459327))
              .fma(rest, broadcast(SPECIES, 1));
      DoubleVector factor =
          rounded
              .reinterpretAsLongs()
              .lanewise(VectorOperators.LSHL, 52)
              .add(mantissa.reinterpretAsLongs())
              .reinterpretAsDoubles();
      fromArray(SPECIES, valueRe, i).mul(factor).intoArray(valueRe, i);
      fromArray(SPECIES, valueIm, i).mul(factor).intoArray(valueIm, i);
      fromArray(SPECIES, slopeRe, i).mul(factor).intoArray(slopeRe, i);
      fromArray(SPECIES, slopeIm, i).mul(factor).intoArray(slopeIm, i);
    }
  }

  /**
   * Leaves the phase in half turns, less the nearest whole number, in the value's real part; ±1/r
   * in its imaginary part; and 1/r in the slope's real part. Processors without FMA may lack vector
   * operations on bits too, so the sign comes from rounding.
   */
  private static void prepareUnfused(
      double k, double[] squaredDistances, int count, ComplexVector value, ComplexVector slope) {
    double[] rests = value.re();
    double[] sizes = value.im();
    double[] inverses = slope.re();
    for (int i = 0; i < count; i += LANES) {
      DoubleVector r = fromArray(SPECIES, squaredDistances, i).sqrt();
      DoubleVector inverse = broadcast(SPECIES, 1).div(r);
      inverse.intoArray(inverses, i);
      DoubleVector halfTurns = r.mul(k / Math.PI);
      DoubleVector whole = halfTurns.add(ROUNDER).sub(ROUNDER);
      halfTurns.sub(whole).intoArray(rests, i);
      DoubleVector odd = whole.sub(whole.add(2 * ROUNDER).sub(2 * ROUNDER));
      odd.mul(odd).mul(-2).add(1).mul(inverse).intoArray(sizes, i);
    }
  }

  private static void oscillateUnfused(int count, ComplexVector value) {
    double[] valueRe = value.re();
    double[] valueIm = value.im();
    for (int i = 0; i < count; i += LANES) {
      DoubleVector rest = fromArray(SPECIES, valueRe, i);
      DoubleVector size = fromArray(SPECIES, valueIm, i);
      DoubleVector square = rest.mul(rest);
      DoubleVector sine = square.mul(SIN5).add(SIN4).mul(square).add(SIN3).mul(square).add(SIN2);
      sine.mul(square).add(SIN1).mul(square).add(SIN0).mul(rest.mul(size)).intoArray(valueIm, i);
      DoubleVector cosine = square.mul(COS6).add(COS5).mul(square).add(COS4).mul(square).add(COS3);
      cosine = cosine.mul(square).add(COS2).mul(square).add(COS1).mul(square).add(COS0);
      cosine.mul(size).intoArray(valueRe, i);
    }
  }

  private static void finishUnfused(
      double k, double decay, int count, ComplexVector value, ComplexVector slope) {
    double[] valueRe = value.re();
    double[] valueIm = value.im();
    double[] slopeRe = slope.re();
    double[] slopeIm = slope.im();
    for (int i = 0; i < count; i += LANES) {
      DoubleVector inverse = fromArray(SPECIES, slopeRe, i);
      DoubleVector re = fromArray(SPECIES, valueRe, i).mul(inverse);
      DoubleVector im = fromArray(SPECIES, valueIm, i).mul(inverse);
      DoubleVector radial = broadcast(SPECIES, -decay).sub(inverse);
      re.mul(radial).sub(im.mul(k)).intoArray(slopeRe, i);
      im.mul(radial).add(re.mul(k)).intoArray(slopeIm, i);
    }
  }

  private static void attenuateUnfused(
      double decay,
      double[] squaredDistances,
      int count,
      ComplexVector value,
      ComplexVector slope) {
    for (int i = 0; i < count; i++) {
      double factor = Math.exp(-decay * Math.sqrt(squaredDistances[i]));
      value.re()[i] *= factor;
      value.im()[i] *= factor;
      slope.re()[i] *= factor;
      slope.im()[i] *= factor;
    }
  }
}
