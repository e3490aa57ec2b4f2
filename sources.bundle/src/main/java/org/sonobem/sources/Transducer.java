package org.sonobem.sources;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.commons.numbers.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.Vec3;
import org.sonobem.api.field.Beam;
import org.sonobem.api.field.Emitter;
import org.sonobem.api.field.Focusing;
import org.sonobem.api.field.IncidentField;
import org.sonobem.api.field.Parameters;
import org.sonobem.api.field.Propagation;
import org.sonobem.linalg.Vectors;

/**
 * Faces that radiate by the Rayleigh integral p = −2iωρ v ∫ G dS. With the time factor e^(−iωt),
 * that sign makes a large piston send out p = ρ c v e^(ikz).
 */
record Transducer(
    String label, Beam aim, Drive drive, List<Element> elements, Optional<Focusing> focusing)
    implements Emitter {
  private static final int MOST_SITES = 200_000;

  /** From so many on, monopoles that stand in for the faces cost less than they do. */
  private static final int MANY_FACES = 12;

  /** Quadrature need not follow the rim's mild singularity below this part of its size. */
  private static final double FINEST_DETAIL = 0.003;

  Transducer(String label, Beam aim, Drive drive, List<Element> elements) {
    this(label, aim, drive, elements, Optional.empty());
  }

  /**
   * A face, with a factor of its own.
   *
   * @param hole a concentric part that stays still
   * @param delay as a length of path: the phase is the wavenumber times this
   */
  record Element(Aperture face, @Nullable RoundAperture hole, Complex weight, double delay) {}

  /** The normal velocity of the faces in m/s, or the pressure ρ c v that goes with it. */
  record Drive(Complex value, boolean isVelocity) {
    static Drive of(Parameters parameters) {
      Keys.requireApart(parameters, Keys.AMPLITUDE, Keys.VELOCITY);
      boolean isVelocity = parameters.has(Keys.VELOCITY);
      return new Drive(
          Keys.strength(parameters, isVelocity ? Keys.VELOCITY : Keys.AMPLITUDE), isVelocity);
    }

    /** −2iωρv. */
    Complex strength(Propagation propagation) {
      double omegaRho = 2 * Math.PI * propagation.frequency() * propagation.density();
      return (isVelocity ? value.multiply(omegaRho) : value.multiply(propagation.wavenumber()))
          .multiplyImaginary(-2);
    }
  }

  @Override
  public Optional<Beam> beam() {
    return Optional.of(aim);
  }

  @Override
  public List<Vec3> sites(double spacing) {
    double area = elements.stream().mapToDouble(element -> element.face().area()).sum();
    double step = Math.max(spacing, Math.sqrt(area / MOST_SITES));
    List<Vec3> sites = new ArrayList<>();
    for (Element element : elements) {
      sites.addAll(
          element.face().sites(step, element.hole() == null ? 0 : element.hole().radius()));
    }
    return sites;
  }

  @Override
  public IncidentField field(Propagation propagation) {
    Complex k = propagation.wavenumber();
    List<Term> terms = new ArrayList<>();
    for (Element element : elements) {
      Complex factor =
          drive
              .strength(propagation)
              .multiply(element.weight())
              .multiply(Complex.ofCis(k.getReal() * element.delay()));
      terms.add(new Term(element.face(), factor));
      if (element.hole() != null) {
        terms.add(new Term(element.hole(), factor.negate()));
      }
    }
    Field exact = new Field(k, List.copyOf(terms));
    return terms.size() < MANY_FACES
        ? exact
        : new EquivalentMonopoles(exact, k, sites(Math.sqrt(elements.get(0).face().area()) / 2));
  }

  private record Term(Aperture aperture, Complex factor) {}

  private record Field(Complex wavenumber, List<Term> terms) implements IncidentField {
    @Override
    public void evaluate(
        double[] points, ComplexVector pressure, @Nullable ComplexVector gradient) {
      RimIntegral rim = new RimIntegral(wavenumber);
      ComplexVector value = new ComplexVector(pressure.size());
      ComplexVector slope = new ComplexVector(gradient == null ? 0 : points.length);
      pressure.clear();
      if (gradient != null) {
        gradient.clear();
      }
      for (Term term : terms) {
        value.clear();
        slope.clear();
        for (int i = 0; i < points.length / 3; i++) {
          term.aperture()
              .add(rim, FieldArrays.point(points, i), i, value, gradient == null ? null : slope);
        }
        Vectors.addScaled(pressure, term.factor(), value);
        if (gradient != null) {
          Vectors.addScaled(gradient, term.factor(), slope);
        }
      }
    }

    /** On either side of a face the field is smooth right up to it, but for the rim. */
    @Override
    public double clearance(Vec3 point) {
      double least = Double.POSITIVE_INFINITY;
      for (Term term : terms) {
        double finest = FINEST_DETAIL * Math.sqrt(term.aperture().area());
        least = Math.min(least, Math.max(term.aperture().distanceToRim(point), finest));
      }
      return least;
    }
  }
}
