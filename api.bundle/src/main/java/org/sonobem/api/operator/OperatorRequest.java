package org.sonobem.api.operator;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.numbers.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.mesh.Mirrors;

/** What a backend is to assemble, and with which services. Immutable. */
public final class OperatorRequest {
  private final List<Mesh> surfaces;
  private final Complex wavenumber;
  private final GreensKernel kernel;
  private final Assembler assembler;
  private final Set<BoundaryOperator> operators;
  private final Quadrature quadrature;
  private final double tolerance;
  private final @Nullable Compressor compressor;
  private final Share share;
  private final @Nullable Cells cells;
  private final Mirrors mirrors;

  private OperatorRequest(Builder builder) {
    surfaces = builder.surfaces;
    wavenumber = builder.wavenumber;
    kernel = builder.kernel;
    assembler = builder.assembler;
    operators = builder.operators;
    quadrature = builder.quadrature;
    tolerance = builder.tolerance;
    compressor = builder.compressor;
    share = builder.share;
    cells = builder.cells;
    mirrors = builder.mirrors;
  }

  /** Starts a request for all four operators, whole, at the standard accuracy. */
  public static Builder builder(
      List<Mesh> surfaces, Complex wavenumber, GreensKernel kernel, Assembler assembler) {
    return new Builder(surfaces, wavenumber, kernel, assembler);
  }

  /**
   * The closed surfaces that bound the region, each with normals out of its own body. A backend
   * that declares {@link Backend#features} also gets open pieces, whose vertices may coincide.
   */
  public List<Mesh> surfaces() {
    return surfaces;
  }

  /** The operators sum over the images of the trial functions in these, each with its sign. */
  public Mirrors mirrors() {
    return mirrors;
  }

  /**
   * The request in free space on the surfaces and all their images, which is that many times as
   * large.
   */
  public OperatorRequest unfolded() {
    return copy(mirrors.withImages(surfaces)).mirrors(Mirrors.NONE).build();
  }

  public int vertexCount() {
    return surfaces.stream().mapToInt(Mesh::vertexCount).sum();
  }

  public Complex wavenumber() {
    return wavenumber;
  }

  public GreensKernel kernel() {
    return kernel;
  }

  public Assembler assembler() {
    return assembler;
  }

  public Set<BoundaryOperator> operators() {
    return operators;
  }

  public Quadrature quadrature() {
    return quadrature;
  }

  /** The relative error that compression may add. */
  public double tolerance() {
    return tolerance;
  }

  /** For backends that compress. */
  public Optional<Compressor> compressor() {
    return Optional.ofNullable(compressor);
  }

  public Share share() {
    return share;
  }

  /**
   * If present, only the blocks of these cells are wanted, and the other entries count as zero. It
   * is asked only of backends that declare {@link Cells#PROPERTY}.
   */
  public Optional<Cells> cells() {
    return Optional.ofNullable(cells);
  }

  /** The same request, for the blocks of these cells alone. */
  public OperatorRequest within(Cells wanted) {
    Builder builder = copy(surfaces);
    builder.cells = wanted;
    return builder.build();
  }

  OperatorRequest only(Share part) {
    Builder builder = copy(surfaces).share(part);
    builder.cells = cells;
    return builder.build();
  }

  private Builder copy(List<Mesh> on) {
    Builder builder =
        builder(on, wavenumber, kernel, assembler)
            .operators(operators)
            .quadrature(quadrature)
            .tolerance(tolerance)
            .share(share)
            .mirrors(mirrors);
    builder.compressor = compressor;
    return builder;
  }

  /** Collects the optional parts of a request. */
  public static final class Builder {
    private final List<Mesh> surfaces;
    private final Complex wavenumber;
    private final GreensKernel kernel;
    private final Assembler assembler;
    private Set<BoundaryOperator> operators = Set.of(BoundaryOperator.values());
    private Quadrature quadrature = Quadrature.STANDARD;
    private double tolerance = 1e-5;
    private @Nullable Compressor compressor;
    private Share share = Share.WHOLE;
    private @Nullable Cells cells;
    private Mirrors mirrors = Mirrors.NONE;

    private Builder(
        List<Mesh> surfaces, Complex wavenumber, GreensKernel kernel, Assembler assembler) {
      this.surfaces = List.copyOf(surfaces);
      this.wavenumber = wavenumber;
      this.kernel = kernel;
      this.assembler = assembler;
    }

    public Builder operators(Set<BoundaryOperator> wanted) {
      operators = Set.copyOf(wanted);
      return this;
    }

    public Builder quadrature(Quadrature accuracy) {
      quadrature = accuracy;
      return this;
    }

    public Builder tolerance(double relativeError) {
      tolerance = relativeError;
      return this;
    }

    public Builder compressor(Compressor service) {
      compressor = service;
      return this;
    }

    public Builder mirrors(Mirrors planes) {
      mirrors = planes;
      return this;
    }

    public Builder share(Share part) {
      share = part;
      return this;
    }

    public OperatorRequest build() {
      return new OperatorRequest(this);
    }
  }
}
