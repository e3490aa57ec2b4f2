package org.sonobem.elastic;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.Job;
import org.sonobem.api.SparseMatrix;
import org.sonobem.api.field.Deformation;
import org.sonobem.api.field.SolidFields;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.operator.Traces;
import org.sonobem.linalg.SparseFactor;
import org.sonobem.linalg.SparsePencil;
import org.sonobem.linalg.Vectors;

/**
 * What a solid's potentials are made from, on its boundary cut along the creases. {@link SolidRows}
 * has their names.
 */
final class Densities {
  /**
   * Those of one deformation.
   *
   * @param shear of the kernel Gₛ, for each component
   * @param difference of the kernel W
   * @param waves the amplitudes of the rigid waves that have been taken out
   */
  record Layers(List<Traces> shear, Traces difference, List<Complex> waves) {}

  final Mesh mesh;
  final Elasticity constants;
  final Optional<RigidWaves> rigid;
  private final CutMesh cutMesh;
  private final Facets facets;
  private final SparseFactor mass;

  Densities(SolidFields.Request request, Job job) {
    cutMesh = CutMesh.of(request.boundary());
    mesh = cutMesh.cut();
    facets = new Facets(mesh);
    constants = Elasticity.of(request.material(), request.frequency(), mesh);
    rigid =
        constants.isSmall()
            ? Optional.of(new RigidWaves(mesh, facets, constants))
            : Optional.empty();
    SparseMatrix matrix = request.assembler().mass(mesh);
    mass = new SparsePencil(matrix, matrix, job).factorise(Complex.ZERO, job);
  }

  Layers of(Deformation deformation) {
    ComplexVector displacement = cutMesh.spread(deformation.displacement());
    ComplexVector both = new ComplexVector(2 * displacement.size());
    ComplexVector traction = cutMesh.spread(deformation.traction());
    Complex compliance = Complex.ONE.divide(constants.modulus());
    Vectors.addScaled(both, displacement.size(), compliance, traction, 0, displacement.size());
    List<Complex> waves = rigid.map(it -> it.amplitudes(displacement)).orElse(List.of());
    if (rigid.isPresent()) {
      Vectors.addScaled(displacement, Complex.ONE.negate(), rigid.get().waves(waves));
      addToTraction(both, Complex.ONE.negate(), rigid.get().tractionLoads(waves));
    }
    both.put(0, displacement);
    List<ComplexVector> plain = projected(facets.densities(both));
    ComplexVector all = new ComplexVector(8 * mesh.vertexCount());
    all.put(0, both);
    all.put(6 * mesh.vertexCount(), plain.get(3));
    all.put(7 * mesh.vertexCount(), plain.get(4));
    addToTraction(both, Complex.ONE, facets.missedOf(all));
    List<ComplexVector> parts = projected(facets.densities(both));
    Vectors.addScaled(parts.get(4), constants.shearSquared().negate(), parts.get(5));
    List<ComplexVector> components = functions(displacement);
    return new Layers(
        IntStream.range(0, 3)
            .mapToObj(axis -> new Traces(components.get(axis), plain.get(axis)))
            .toList(),
        new Traces(parts.get(3), parts.get(4)),
        waves);
  }

  private void addToTraction(ComplexVector both, Complex factor, ComplexVector loads) {
    List<ComplexVector> traction = projected(loads);
    for (int axis = 0; axis < 3; axis++) {
      Vectors.addScaled(
          both, (3 + axis) * mesh.vertexCount(), factor, traction.get(axis), 0, mesh.vertexCount());
    }
  }

  private List<ComplexVector> projected(ComplexVector loads) {
    List<ComplexVector> functions = functions(loads);
    mass.solve(functions);
    return functions;
  }

  private List<ComplexVector> functions(ComplexVector all) {
    int count = mesh.vertexCount();
    return IntStream.range(0, all.size() / count)
        .mapToObj(i -> all.slice(i * count, (i + 1) * count))
        .toList();
  }
}
