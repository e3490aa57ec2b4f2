package org.sonobem.elastic;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.apache.commons.numbers.complex.Complex;
import org.sonobem.api.formulation.Operator;
import org.sonobem.api.formulation.Problem;
import org.sonobem.api.formulation.Region;
import org.sonobem.api.formulation.Solid;
import org.sonobem.api.formulation.Space;
import org.sonobem.api.formulation.Surface;

/**
 * The unknowns of all solids: the displacement where they move, and a χ that gives the traction
 * where they are bonded to a rigid body or to one another. Both are scaled to be of the pressure's
 * size.
 */
final class Unknowns {
  /** The poles of the root below lie this factor apart, in wavenumber. */
  private static final double STEP = 6;

  private static final int MOST_POLES = 5;

  final Space all;
  final Space wet;
  private final Space moving;
  private final Space bonded;

  /** For each bonded surface, the compliance 1/|μ| outside it and inside it. */
  private final Map<Surface, double[]> compliances = new HashMap<>();

  private final double wavenumber;

  /** A pressure over the displacement that counts as equally large. */
  private final double scale;

  Unknowns(Problem problem) {
    Map<Surface, Solid.Face> faces = new HashMap<>();
    Region exterior = problem.regions().get(0);
    double logarithms = 0;
    double largest = 0;
    for (Solid solid : problem.solids()) {
      double modulus = solid.material().shearModulus(solid.frequency()).abs();
      double shear = solid.material().shear().wavenumber(solid.frequency()).abs();
      DoubleStream radii = solid.faces().stream().mapToDouble(face -> face.surface().radius());
      double curvature = 1 / radii.max().orElseThrow();
      double omega = 2 * Math.PI * solid.frequency();
      // It makes the fluid act on the solid as strongly as the solid does on the fluid.
      double both = exterior.density() * omega * omega * modulus * (shear + curvature);
      logarithms += Math.log(both / (exterior.wavenumber().abs() + curvature)) / 2;
      largest = Math.max(largest, shear);
      for (Solid.Face face : solid.faces()) {
        faces.put(face.surface(), face);
        compliances.computeIfAbsent(face.surface(), added -> new double[2])[face.inward() ? 0 : 1] =
            1 / modulus;
      }
    }
    wavenumber = largest;
    scale = Math.exp(logarithms / problem.solids().size());
    all = problem.solidSpace();
    Function<Surface, Solid.Face> face = surface -> Objects.requireNonNull(faces.get(surface));
    wet = all.where(surface -> face.apply(surface).contact() == Solid.Contact.FLUID);
    moving = all.where(surface -> face.apply(surface).contact() != Solid.Contact.CLAMPED);
    bonded = all.where(surface -> isBonded(face.apply(surface)));
  }

  static boolean isBonded(Solid.Face face) {
    return face.contact() == Solid.Contact.CLAMPED || face.contact() == Solid.Contact.WELDED;
  }

  static Set<Surface> inward(Solid solid) {
    return solid.faces().stream()
        .filter(Solid.Face::inward)
        .map(Solid.Face::surface)
        .collect(Collectors.toSet());
  }

  Space space() {
    return Space.join(parts());
  }

  /** From the unknowns, on all surfaces. */
  Operator displacement() {
    return Maps.thrice(Operator.transfer(moving, all))
        .times(Operator.component(parts(), 0))
        .times(1 / scale);
  }

  /** From the unknowns, on all surfaces, without the fluids' pressure. */
  Operator traction() {
    Operator stiffness =
        root().scaled(surface -> 1 / (compliance(surface, 0) + compliance(surface, 1)));
    return Maps.thrice(Operator.transfer(bonded, all).times(stiffness))
        .times(Operator.component(parts(), 1))
        .times(1 / scale);
  }

  /**
   * From a solid's rows to those of the unknowns. Two that are welded are mixed so that each sum is
   * about half an unknown.
   */
  Operator rows(Solid solid) {
    Space own = solid.space();
    Set<Surface> inward = inward(solid);
    Operator weight =
        Operator.diagonal(
            own,
            it ->
                bonded.surfaces().contains(it)
                    ? compliance(it, inward.contains(it) ? 1 : 0)
                        / (compliance(it, 0) + compliance(it, 1))
                    : 1);
    return Operator.column(
            Maps.thrice(Operator.transfer(own, moving).times(weight)),
            Maps.thrice(
                Operator.transfer(own, bonded)
                    .times(Operator.diagonal(own, it -> inward.contains(it) ? 1 : -1))))
        .times(scale);
  }

  /**
   * Roughly √(κ² − Δ), which undoes the single layer: a sum of steps, each of which is (1 −
   * resolvent) times its wavenumber.
   */
  private Operator root() {
    ToDoubleFunction<Surface> kappa = surface -> wavenumber + 1 / surface.radius();
    Operator root = Operator.diagonal(bonded, kappa);
    for (int pole = 0; pole < MOST_POLES; pole++) {
      double factor = 2 * Math.pow(STEP, pole);
      ToDoubleFunction<Surface> own = surface -> factor * kappa.applyAsDouble(surface);
      Operator resolvent =
          Operator.resolvent(
              bonded, it -> Complex.ofCartesian(Math.pow(own.applyAsDouble(it), -2), 0));
      Predicate<Surface> resolved =
          it -> own.applyAsDouble(it) * it.radius() < STEP * Math.sqrt(it.basis().size());
      Operator step = resolvent.negated().plus(1);
      root = root.plus(step.scaled(it -> resolved.test(it) ? own.applyAsDouble(it) : 0));
    }
    return root;
  }

  private double compliance(Surface surface, int side) {
    return Objects.requireNonNull(compliances.get(surface))[side];
  }

  private List<Space> parts() {
    return List.of(Maps.copies(moving, 3), Maps.copies(bonded, 3));
  }
}
