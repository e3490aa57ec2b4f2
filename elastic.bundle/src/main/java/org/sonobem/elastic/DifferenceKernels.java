package org.sonobem.elastic;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.numbers.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferencePolicyOption;
import org.sonobem.api.AbstractService;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.operator.GreensKernel;
import org.sonobem.api.operator.KernelFamily;

/**
 * The kernel W = (Gₛ − Gₚ) / kₛ² of a solid. It is bounded, and keeps its digits at low
 * frequencies, where the two parts cancel. It ignores the wavenumber that it is called with.
 */
@Component
public final class DifferenceKernels extends AbstractService implements KernelFamily {
  private static final String NAME = "elastic-difference";

  /** Up to this kₛr the series gives W to 1e-9, and beyond it the difference gives it to 1e-8. */
  private static final double SERIES_UP_TO = 0.25;

  private static final int TERMS = 8;

  private final GreensKernel helmholtz;

  @Activate
  public DifferenceKernels(
      @Reference(
              target = "(component.name=org.sonobem.kernel.*)",
              policyOption = ReferencePolicyOption.GREEDY)
          GreensKernel helmholtz) {
    super(NAME, "the difference of a solid's shear and longitudinal kernels");
    this.helmholtz = helmholtz;
  }

  /** From kₛ, kₚ and a constant to subtract, each as its real and imaginary part. */
  @Override
  public GreensKernel kernel(List<Double> parameters) {
    return new Kernel(helmholtz, List.copyOf(parameters));
  }

  /** Those of a solid's W, less its {@link Elasticity#offset}. */
  static List<Double> parameters(Elasticity solid) {
    return Stream.of(solid.shear(), solid.longitudinal(), solid.offset())
        .flatMap(it -> Stream.of(it.getReal(), it.getImaginary()))
        .toList();
  }

  private static final class Kernel extends AbstractService implements GreensKernel {
    private final GreensKernel helmholtz;
    private final List<Double> parameters;
    private final Complex shear;
    private final Complex longitudinal;
    private final Complex offset;

    /** The coefficients of W, and of its derivative, in powers of r. */
    private final ComplexVector values = new ComplexVector(TERMS + 1);

    private final ComplexVector slopes = new ComplexVector(TERMS + 1);

    Kernel(GreensKernel helmholtz, List<Double> parameters) {
      super(NAME, "(Gₛ − Gₚ) / kₛ²");
      this.helmholtz = helmholtz;
      this.parameters = parameters;
      shear = Complex.ofCartesian(parameters.get(0), parameters.get(1));
      longitudinal = Complex.ofCartesian(parameters.get(2), parameters.get(3));
      offset = Complex.ofCartesian(parameters.get(4), parameters.get(5));
      Complex first = Complex.ONE.divide(shear.multiply(shear).multiply(4 * Math.PI));
      Complex second = first;
      for (int power = 0; power <= TERMS; power++) {
        first = first.multiply(shear).multiplyImaginary(1.0 / (power + 1));
        second = second.multiply(longitudinal).multiplyImaginary(1.0 / (power + 1));
        values.set(power, first.subtract(second));
        slopes.set(Math.max(0, power - 1), values.get(power).multiply(power));
      }
      values.set(0, values.get(0).subtract(offset));
    }

    @Override
    public boolean solvesHelmholtz() {
      return false;
    }

    @Override
    public List<Double> parameters() {
      return parameters;
    }

    @Override
    public void evaluate(
        Complex wavenumber,
        double[] squaredDistances,
        int count,
        ComplexVector value,
        ComplexVector slope) {
      double limit = SERIES_UP_TO * SERIES_UP_TO / shear.norm();
      int close = 0;
      for (int i = 0; i < count; i++) {
        close += squaredDistances[i] < limit ? 1 : 0;
      }
      if (close == count) {
        series(squaredDistances, count, value, slope);
        return;
      }
      ComplexVector otherValue = new ComplexVector(count);
      ComplexVector otherSlope = new ComplexVector(count);
      helmholtz.evaluate(shear, squaredDistances, count, value, slope);
      helmholtz.evaluate(longitudinal, squaredDistances, count, otherValue, otherSlope);
      subtract(value, otherValue, offset);
      subtract(slope, otherSlope, Complex.ZERO);
      if (close > 0) {
        series(squaredDistances, count, otherValue, otherSlope);
        for (int i = 0; i < count; i++) {
          if (squaredDistances[i] < limit) {
            value.re()[i] = otherValue.re()[i];
            value.im()[i] = otherValue.im()[i];
            slope.re()[i] = otherSlope.re()[i];
            slope.im()[i] = otherSlope.im()[i];
          }
        }
      }
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Kernel kernel && parameters.equals(kernel.parameters);
    }

    @Override
    public int hashCode() {
      return parameters.hashCode();
    }

    /** Makes the first (first − second) / kₛ² − constant. */
    private void subtract(ComplexVector first, ComplexVector second, Complex constant) {
      Complex factor = Complex.ONE.divide(shear.multiply(shear));
      double[] re = first.re();
      double[] im = first.im();
      for (int i = 0; i < second.size(); i++) {
        double real = re[i] - second.re()[i];
        double imaginary = im[i] - second.im()[i];
        re[i] = real * factor.getReal() - imaginary * factor.getImaginary() - constant.getReal();
        im[i] =
            real * factor.getImaginary() + imaginary * factor.getReal() - constant.getImaginary();
      }
    }

    /** In loops that are simple enough for the compiler to vectorise. */
    private void series(double[] squares, int count, ComplexVector value, ComplexVector slope) {
      double[] distances = new double[count];
      for (int i = 0; i < count; i++) {
        distances[i] = Math.sqrt(squares[i]);
      }
      polynomial(values.re(), distances, value.re());
      polynomial(values.im(), distances, value.im());
      polynomial(slopes.re(), distances, slope.re());
      polynomial(slopes.im(), distances, slope.im());
      for (double[] part : List.of(slope.re(), slope.im())) {
        for (int i = 0; i < count; i++) {
          part[i] /= distances[i];
        }
      }
    }

    private static void polynomial(double[] coefficients, double[] distances, double[] sums) {
      Arrays.fill(sums, 0, distances.length, coefficients[TERMS]);
      for (int power = TERMS - 1; power > 0; power -= 4) {
        double a = coefficients[power];
        double b = coefficients[power - 1];
        double c = coefficients[power - 2];
        double d = coefficients[power - 3];
        for (int i = 0; i < distances.length; i++) {
          double r = distances[i];
          sums[i] = (((sums[i] * r + a) * r + b) * r + c) * r + d;
        }
      }
    }
  }
}
