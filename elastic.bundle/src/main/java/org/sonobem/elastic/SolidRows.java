package org.sonobem.elastic;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.sonobem.api.formulation.Operator;
import org.sonobem.api.formulation.Region;
import org.sonobem.api.formulation.Solid;
import org.sonobem.api.formulation.Space;
import org.sonobem.api.formulation.Surface;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.operator.BoundaryOperator;
import org.sonobem.api.operator.KernelFamily;

/**
 * The boundary equation of one solid: its representation 𝒱ₛ(τ − Mu) − 𝒦ₛu + ∇Ψ vanishes just
 * outside it. Here τ is the traction over μ, and Ψ = 𝒱ψ − 𝒦φ with the kernel W, φ = n·a and ψ =
 * div a − kₛ² n·u.
 */
final class SolidRows {
  /** From this kₛ times the element size on, W is the difference of two Helmholtz operators. */
  private static final double SEPARATE_FROM = 0.15;

  /**
   * So it is if the sound dies by this many nepers across the solid: assemblers then cut kernels
   * off.
   */
  private static final double OPAQUE = 10;

  /** No hollow with a smaller kₛ times its radius resonates: a ball first does at 4. */
  private static final double RESONANT_FROM = 3;

  /** The places of u, τ − Mu, φ and ψ among the densities. */
  private static final int SINGLE = 3;

  private static final int PHI = 6;
  private static final int PSI = 7;

  private final Solid solid;
  private final List<Mesh> outward;
  private final CutMesh cutMesh;
  private final Surface surface;
  private final Space space;
  private final Facets facets;
  private final Elasticity constants;
  private final Region shear;
  private final Region other;
  private final double thickness;

  SolidRows(Solid solid, KernelFamily kernels) {
    this.solid = solid;
    outward =
        solid.faces().stream()
            .map(face -> face.inward() ? face.surface().mesh().reversed() : face.surface().mesh())
            .toList();
    cutMesh = CutMesh.of(Mesh.join(outward));
    Mesh mesh = cutMesh.cut();
    surface = Surface.auxiliary(mesh);
    space = Space.of(List.of(surface));
    facets = new Facets(mesh);
    constants = Elasticity.of(solid.material(), solid.frequency(), mesh);
    thickness = 2 * mesh.volume() / mesh.area();
    DoubleStream areas = IntStream.range(0, mesh.triangleCount()).mapToDouble(mesh::area);
    double usualArea = Math.exp(areas.map(Math::log).average().orElseThrow());
    double phase = constants.shear().abs() * Math.sqrt(4 / Math.sqrt(3) * usualArea);
    boolean separate =
        phase >= SEPARATE_FROM
            || constants.longitudinal().getImaginary() * mesh.bounds().diameter() > OPAQUE;
    // A wall bends by the small difference between the operators of its two faces.
    double magnification =
        Math.max(
            mesh.area() / (8 * Math.PI * thickness * thickness),
            separate ? 1 / (phase * phase) : 1);
    shear = Region.auxiliary(surface, constants.shear(), null, magnification);
    other =
        Region.auxiliary(
            surface,
            constants.longitudinal(),
            separate ? null : kernels.kernel(DifferenceKernels.parameters(constants)),
            magnification);
  }

  /**
   * From the displacement and the outward traction on the solid's faces to three rows, which are
   * about u/2.
   */
  Operator operator() {
    Space whole = Maps.copies(solid.space(), 3);
    Space field = Maps.copies(space, 3);
    Operator spread = Maps.values(whole, field, cutMesh::spread);
    Operator given =
        Operator.blockDiagonal(spread, spread.times(Complex.ONE.divide(constants.modulus())));
    Operator rows = nullField().times(densities());
    return Maps.loads(field, whole, values -> cutMesh.gathered(facets.mass(values)))
        .times(constants.isSmall() ? withRigidWaves(rows) : rows)
        .times(given);
  }

  /** From u and τ. Ψ takes a traction that is corrected for what the hats miss of its densities. */
  private Operator densities() {
    Space field = Maps.copies(space, 3);
    Space six = Maps.copies(space, 6);
    Operator parts = Maps.loads(six, six, facets::densities);
    Operator displacement = Maps.part(field, 2, 0);
    Operator correction =
        Maps.loads(Maps.copies(space, 8), field, facets::missedOf)
            .times(
                Operator.column(
                    Operator.identity(six),
                    Maps.stack(2, i -> Maps.part(space, 6, 3 + i)).times(parts)));
    Operator scalars =
        Operator.column(
            Maps.part(space, 6, 3),
            Maps.part(space, 6, 4).minus(Maps.part(space, 6, 5).times(constants.shearSquared())));
    return Operator.column(
        displacement,
        Maps.part(field, 2, 0).times(parts),
        scalars
            .times(parts)
            .times(Operator.column(displacement, Maps.part(field, 2, 1).plus(correction))));
  }

  /**
   * From Ψ and its slope. Where facets meet at an angle, their projections alone would give the
   * second order.
   */
  private Operator gradient() {
    Space field = Maps.copies(space, 3);
    Operator rough = Maps.loads(Maps.copies(space, 2), field, facets::gradient);
    Operator correction =
        Operator.row(Operator.identity(field), rough.negated())
            .times(Maps.loads(field, Maps.copies(space, 5), facets::missed));
    return correction.plus(1).times(rough);
  }

  /** From the densities to minus the field just outside. */
  private Operator nullField() {
    Operator phi = density(PHI);
    Operator psi = density(PSI);
    Operator value = value(other, phi, psi);
    Operator slope = slope(other, phi, psi);
    if (other.kernel().isPresent()) {
      slope = slope.minus(unassembled().times(phi));
    } else {
      Complex factor = Complex.ONE.divide(constants.shearSquared());
      value = value(shear, phi, psi).minus(value).times(factor);
      slope = slope(shear, phi, psi).minus(slope).times(factor);
    }
    Operator longitudinal = value(shear, phi, psi).minus(value.times(constants.shearSquared()));
    Operator divergence = longitudinal.minus(phi.times(0.5)).times(constants.ratio());

    return Maps.stack(
            3,
            axis ->
                density(axis).times(0.5).minus(value(shear, density(axis), density(SINGLE + axis))))
        .minus(
            gradient().times(Operator.column(value, slope.minus(absorption().times(divergence)))));
  }

  /**
   * An assembler's D takes ΔW for −kₚ²W. It is less by (1 − γ²) Gₛ, and by kₚ² times the offset.
   */
  private Operator unassembled() {
    Space field = Maps.copies(space, 3);
    double[] areas = surface.basis().integrals();
    Operator total =
        Maps.real(
            space,
            values -> {
              double sum =
                  IntStream.range(0, areas.length).mapToDouble(i -> areas[i] * values[i]).sum();
              return DoubleStream.generate(() -> sum).limit(areas.length).toArray();
            });
    Complex offset =
        constants.ratio().multiply(constants.shearSquared()).multiply(constants.offset());
    Operator missing =
        shear
            .operator(BoundaryOperator.V)
            .times(constants.ratio().subtractFrom(1))
            .plus(total.times(offset));
    return Maps.loads(field, space, facets::normalPart)
        .times(Maps.thrice(missing))
        .times(Maps.loads(space, field, facets::alongNormal));
  }

  /**
   * In a hollow, a null field could resonate behind a wall that does not move. So the wall absorbs
   * its divergence.
   */
  private Operator absorption() {
    double[] weights =
        outward.stream()
            .flatMapToDouble(
                mesh -> {
                  boolean resonant =
                      mesh.volume() < 0
                          && constants.shear().abs() * mesh.bounds().diameter() / 2 > RESONANT_FROM;
                  return DoubleStream.generate(() -> resonant ? 1 : 0).limit(mesh.vertexCount());
                })
            .toArray();
    if (Arrays.stream(weights).sum() == 0) {
      return Operator.zero(space, space);
    }
    int[] originals = cutMesh.originals();
    Operator hollows =
        Maps.real(
            space,
            values ->
                IntStream.range(0, values.length)
                    .mapToDouble(i -> weights[originals[i]] * values[i])
                    .toArray());
    return hollows
        .times(
            Operator.resolvent(space, any -> Complex.ofCartesian(1 / constants.shear().norm(), 0)))
        .times(Complex.ofCartesian(0, 1 / constants.longitudinal().abs()));
  }

  /**
   * The rows without the rigid waves, and with Betti's identities in place of their rigid parts.
   */
  private Operator withRigidWaves(Operator rows) {
    RigidWaves rigid = new RigidWaves(surface.mesh(), facets, constants);
    Space field = Maps.copies(space, 3);
    Operator both = Operator.identity(rows.domain());
    Operator waves =
        Operator.column(
            Maps.values(field, field, u -> rigid.waves(rigid.amplitudes(u))),
            Maps.loads(field, field, u -> rigid.tractionLoads(rigid.amplitudes(u))));
    Operator notRigid =
        Operator.identity(field)
            .minus(Maps.values(field, field, u -> rigid.rigid(rigid.amplitudes(u))));
    // Inertia resists the motion of a free solid. That of a bonded one is resisted by stiffness
    // too.
    double bonding =
        solid.faces().stream().anyMatch(Unknowns::isBonded)
            ? constants.shear().abs() * thickness
            : 1;
    Complex scale = Complex.ofCartesian(bonding / thickness, 0).divide(constants.shearSquared());
    return notRigid
        .times(rows)
        .times(both.minus(waves.times(Maps.part(field, 2, 0))))
        .plus(
            Maps.values(rows.domain(), field, given -> rigid.rigid(rigid.betti(given)))
                .times(scale));
  }

  private Operator density(int place) {
    return Maps.part(space, PSI + 1, place);
  }

  /** Of 𝒱ψ − 𝒦φ on the surface, as the mean of its two sides. */
  private static Operator value(Region region, Operator phi, Operator psi) {
    return region
        .operator(BoundaryOperator.V)
        .times(psi)
        .minus(region.operator(BoundaryOperator.K).times(phi));
  }

  private static Operator slope(Region region, Operator phi, Operator psi) {
    return region
        .operator(BoundaryOperator.T)
        .times(psi)
        .plus(region.operator(BoundaryOperator.D).times(phi));
  }
}
