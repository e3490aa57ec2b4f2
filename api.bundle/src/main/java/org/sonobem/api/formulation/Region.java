package org.sonobem.api.formulation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.apache.commons.numbers.complex.Complex;
import org.sonobem.api.mesh.Mirrors;
import org.sonobem.api.operator.BoundaryOperator;

/** A connected piece of one medium. Two regions are equal only if they are the same object. */
public final class Region {
  private final int index;
  private final double density;
  private final Complex wavenumber;
  private final boolean hasSources;
  private final Mirrors mirrors;
  private final List<Surface> surfaces = new ArrayList<>();

  Region(int index, double density, Complex wavenumber, boolean hasSources, Mirrors mirrors) {
    this.mirrors = mirrors;
    this.index = index;
    this.density = density;
    this.wavenumber = wavenumber;
    this.hasSources = hasSources;
  }

  /** The place in {@link Problem#regions()}; the unbounded exterior is 0. */
  public int index() {
    return index;
  }

  public double density() {
    return density;
  }

  public Complex wavenumber() {
    return wavenumber;
  }

  public boolean hasSources() {
    return hasSources;
  }

  /** Those that bound it. Its operators and its incident field include their images. */
  public Mirrors mirrors() {
    return mirrors;
  }

  /** All surfaces that touch the region, in the problem's order. */
  public List<Surface> surfaces() {
    return Collections.unmodifiableList(surfaces);
  }

  /** One function on each of its surfaces. */
  public Space space() {
    return Space.of(surfaces);
  }

  /** The operator with this region's wavenumber on all its surfaces, each with its own normals. */
  public Operator operator(BoundaryOperator operator) {
    return Operator.boundary(this, operator);
  }

  void add(Surface surface) {
    surfaces.add(surface);
  }

  @Override
  public String toString() {
    return "region " + index;
  }
}
