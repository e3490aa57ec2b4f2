package org.sonobem.api.field;

import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import org.apache.commons.numbers.complex.Complex;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.operator.GreensKernel;

/** The surfaces and the medium of one region, whose field is wanted. Immutable. */
public final class PotentialRequest {
  private static final double DEFAULT_TOLERANCE = 1e-5;

  private final List<Mesh> surfaces;
  private final Complex wavenumber;
  private final GreensKernel kernel;
  private final OptionalInt enclosing;
  private final double tolerance;

  /** A request for the region outside all the surfaces, at the tolerance 1e-5. */
  public PotentialRequest(List<Mesh> surfaces, Complex wavenumber, GreensKernel kernel) {
    this(List.copyOf(surfaces), wavenumber, kernel, OptionalInt.empty(), DEFAULT_TOLERANCE);
  }

  private PotentialRequest(
      List<Mesh> surfaces,
      Complex wavenumber,
      GreensKernel kernel,
      OptionalInt enclosing,
      double tolerance) {
    this.surfaces = surfaces;
    this.wavenumber = wavenumber;
    this.kernel = kernel;
    this.enclosing = enclosing;
    this.tolerance = tolerance;
  }

  /**
   * This request for the region inside one of the surfaces. That changes no sign: it only tells
   * from which side to approach points that lie on that surface.
   */
  public PotentialRequest inside(int surface) {
    Objects.checkIndex(surface, surfaces.size());
    return new PotentialRequest(surfaces, wavenumber, kernel, OptionalInt.of(surface), tolerance);
  }

  /** This request with another error allowed, relative to the size of the field. */
  public PotentialRequest withTolerance(double relativeError) {
    if (!(relativeError > 0 && relativeError < 1)) {
      throw new IllegalArgumentException("a tolerance lies between 0 and 1: " + relativeError);
    }
    return new PotentialRequest(surfaces, wavenumber, kernel, enclosing, relativeError);
  }

  /** The closed surfaces that bound the region, each with normals out of its own body. */
  public List<Mesh> surfaces() {
    return surfaces;
  }

  public Complex wavenumber() {
    return wavenumber;
  }

  public GreensKernel kernel() {
    return kernel;
  }

  /** The surface that the region lies inside, if any. */
  public OptionalInt enclosing() {
    return enclosing;
  }

  public double tolerance() {
    return tolerance;
  }
}
