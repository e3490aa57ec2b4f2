package org.sonobem.elastic;

import static org.sonobem.elastic.RigidWaves.zero;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.complex.Complex;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.Job;
import org.sonobem.api.Vec3;
import org.sonobem.api.field.Deformation;
import org.sonobem.api.field.PotentialRequest;
import org.sonobem.api.field.Potentials;
import org.sonobem.api.field.SolidFields;
import org.sonobem.api.model.ElasticMedium;
import org.sonobem.api.operator.GreensKernel;
import org.sonobem.api.operator.KernelFamily;
import org.sonobem.api.operator.Traces;

/**
 * Evaluates a solid's representation. The derivatives of its potentials are central differences.
 */
@Component
public final class InteriorFields implements SolidFields {
  /** Second differences magnify the errors of the potentials. */
  private static final double TOLERANCE = 1e-6;

  /** In radii of a site's ball. */
  private static final double STEP = 0.6;

  /**
   * The centre, then pairs of opposite steps: along each axis, and along the sum of the two others.
   */
  private static final List<Vec3> STENCIL =
      Stream.concat(
              Stream.of(Vec3.ZERO),
              IntStream.range(0, 12)
                  .mapToObj(
                      i ->
                          (i < 6 ? Vec3.ZERO.with(i / 2, 1) : new Vec3(1, 1, 1).with(i / 2 - 3, 0))
                              .times(1 - 2 * (i % 2))))
          .toList();

  private static final int ALONG_AXES = 7;

  /** So many sites are evaluated at once. */
  private static final int CHUNK = 1 << 14;

  private interface Sink {
    void accept(int site, Complex[] displacement, Complex[][] gradient);
  }

  private final KernelFamily kernels;

  @Activate
  public InteriorFields(
      @Reference(target = "(component.name=org.sonobem.elastic.*)") KernelFamily kernels) {
    this.kernels = kernels;
  }

  /** The divergence is γ² times the potential of Ψ's densities with the kernel Gₚ. */
  @Override
  public List<ComplexVector> pressures(
      Request request, List<Deformation> deformations, double[] points, Job job) {
    Densities densities = new Densities(request, job);
    Elasticity constants = densities.constants;
    List<Densities.Layers> layers = deformations.stream().map(densities::of).toList();
    PotentialRequest longitudinal =
        potential(densities, constants.longitudinal(), request.kernel());
    List<Traces> traces = layers.stream().map(Densities.Layers::difference).toList();
    List<ComplexVector> pressures =
        request.potentials().evaluate(longitudinal, traces, points, job);
    Complex bulk =
        constants.modulus().multiply(Complex.ONE.divide(constants.ratio()).subtract(4.0 / 3));
    for (int wave = 0; wave < layers.size(); wave++) {
      ComplexVector own = pressures.get(wave);
      List<Complex> waves = layers.get(wave).waves();
      for (int i = 0; i < own.size(); i++) {
        Complex[][] gradient = {zero(), zero(), zero()};
        Vec3 point = new Vec3(points[3 * i], points[3 * i + 1], points[3 * i + 2]);
        densities.rigid.ifPresent(it -> it.addAt(point, waves, zero(), gradient));
        Complex divergence =
            own.get(i)
                .multiply(constants.ratio())
                .add(gradient[0][0])
                .add(gradient[1][1])
                .add(gradient[2][2]);
        own.set(i, divergence.multiply(bulk).negate());
      }
    }
    return pressures;
  }

  @Override
  public Interior inside(Request request, Deformation deformation, List<Site> sites, Job job) {
    Densities densities = new Densities(request, job);
    Densities.Layers layers = densities.of(deformation);
    State state = new State(new ComplexVector(3 * sites.size()), new double[sites.size()]);
    Interior interior = new Interior(state, new double[3 * sites.size()], new double[sites.size()]);
    Hooke hooke = Hooke.of(request.material(), request.frequency());
    Sink sink =
        (site, displacement, gradient) -> {
          densities.rigid.ifPresent(
              it -> it.addAt(sites.get(site).point(), layers.waves(), displacement, gradient));
          put(state.displacement(), site, displacement);
          state.vonMises()[site] = request.material().vonMises(gradient, request.frequency());
          interior.heating()[site] = hooke.heating(gradient);
          for (int axis = 0; axis < 3; axis++) {
            interior.intensity()[3 * site + axis] = hooke.intensity(displacement, gradient, axis);
          }
        };
    evaluate(request, densities, layers, sites, job, sink);
    return interior;
  }

  @Override
  public ComplexVector outside(
      Request request, Deformation deformation, List<Site> sites, Job job) {
    Densities densities = new Densities(request, job);
    ComplexVector leak = new ComplexVector(3 * sites.size());
    Sink sink = (site, displacement, gradient) -> put(leak, site, displacement);
    evaluate(request, densities, densities.of(deformation), sites, job, sink);
    return leak;
  }

  private void evaluate(
      Request request,
      Densities densities,
      Densities.Layers layers,
      List<Site> sites,
      Job job,
      Sink sink) {
    Elasticity constants = densities.constants;
    // The quadrature must follow the shorter wave, and reach as far as the less damped one.
    Complex wavenumber =
        Complex.ofCartesian(
            constants.shear().abs(),
            Math.min(constants.shear().getImaginary(), constants.longitudinal().getImaginary()));
    PotentialRequest difference =
        potential(densities, wavenumber, kernels.kernel(DifferenceKernels.parameters(constants)));
    PotentialRequest ofShear = potential(densities, constants.shear(), request.kernel());
    Potentials potentials = request.potentials();
    for (int from = 0; from < sites.size(); from += CHUNK) {
      List<Site> part = sites.subList(from, Math.min(sites.size(), from + CHUNK));
      List<ComplexVector> shear =
          potentials.evaluate(ofShear, layers.shear(), stencils(part, ALONG_AXES), job);
      double[] stencils = stencils(part, STENCIL.size());
      ComplexVector psi =
          potentials.evaluate(difference, List.of(layers.difference()), stencils, job).get(0);
      for (int i = 0; i < part.size(); i++) {
        Site site = part.get(i);
        double step = STEP * site.radius();
        ComplexVector own = psi.slice(i * STENCIL.size(), (i + 1) * STENCIL.size());
        Complex[] displacement = new Complex[3];
        Complex[][] gradient = new Complex[3][3];
        for (int row = 0; row < 3; row++) {
          ComplexVector component = shear.get(row).slice(i * ALONG_AXES, (i + 1) * ALONG_AXES);
          displacement[row] = component.get(0).add(first(own, row).divide(step));
          for (int column = 0; column < 3; column++) {
            gradient[row][column] =
                first(component, column).add(second(own, row, column).divide(step)).divide(step);
            displacement[row] =
                displacement[row].add(
                    gradient[row][column].multiply(site.point().minus(site.centre()).get(column)));
          }
        }
        sink.accept(from + i, displacement, gradient);
      }
    }
  }

  private static Complex first(ComplexVector stencil, int axis) {
    return stencil.get(1 + 2 * axis).subtract(stencil.get(2 + 2 * axis)).divide(2);
  }

  private static Complex second(ComplexVector stencil, int row, int column) {
    return row == column
        ? bend(stencil, row)
        : bend(stencil, 6 - row - column)
            .subtract(bend(stencil, row))
            .subtract(bend(stencil, column))
            .divide(2);
  }

  private static Complex bend(ComplexVector stencil, int pair) {
    return stencil
        .get(1 + 2 * pair)
        .add(stencil.get(2 + 2 * pair))
        .subtract(stencil.get(0).multiply(2));
  }

  private static double[] stencils(List<Site> sites, int size) {
    List<Vec3> points = new ArrayList<>();
    for (Site site : sites) {
      STENCIL
          .subList(0, size)
          .forEach(it -> points.add(site.centre().plus(it.times(STEP * site.radius()))));
    }
    return Vec3.flatten(points);
  }

  private static PotentialRequest potential(
      Densities densities, Complex wavenumber, GreensKernel kernel) {
    return new PotentialRequest(List.of(densities.mesh), wavenumber, kernel)
        .inside(0)
        .withTolerance(TOLERANCE);
  }

  private static void put(ComplexVector all, int site, Complex[] vector) {
    IntStream.range(0, 3).forEach(axis -> all.set(axis * all.size() / 3 + site, vector[axis]));
  }

  /** The energy of a solid's motion, from its displacement and that displacement's gradient. */
  private record Hooke(Complex lambda, Complex mu, double omega) {
    static Hooke of(ElasticMedium material, double frequency) {
      Complex mu = material.shearModulus(frequency);
      Complex lambda = material.longitudinalModulus(frequency).subtract(mu.multiply(2));
      return new Hooke(lambda, mu, 2 * Math.PI * frequency);
    }

    /** −½ Re σ·v̄ along an axis, in W/m². */
    double intensity(Complex[] displacement, Complex[][] gradient, int axis) {
      Complex work = lambda.multiply(trace(gradient)).multiply(displacement[axis].conj());
      for (int i = 0; i < 3; i++) {
        Complex shear = mu.multiply(gradient[i][axis].add(gradient[axis][i]));
        work = work.add(shear.multiply(displacement[i].conj()));
      }
      return omega / 2 * work.getImaginary();
    }

    /** −½ω Im σ:ε̄, in W/m³. */
    double heating(Complex[][] gradient) {
      double strain = 0;
      for (int entry = 0; entry < 9; entry++) {
        strain += gradient[entry / 3][entry % 3].add(gradient[entry % 3][entry / 3]).norm() / 4;
      }
      return omega
          / 2
          * (0 - lambda.getImaginary() * trace(gradient).norm() - 2 * mu.getImaginary() * strain);
    }

    private static Complex trace(Complex[][] gradient) {
      return gradient[0][0].add(gradient[1][1]).add(gradient[2][2]);
    }
  }
}
