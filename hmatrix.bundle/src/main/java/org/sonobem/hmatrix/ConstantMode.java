package org.sonobem.hmatrix;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.numbers.complex.Complex;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.Job;
import org.sonobem.api.SparseMatrix;
import org.sonobem.api.mesh.Bounds;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.operator.BoundaryOperator;
import org.sonobem.api.operator.CalderonOperator;
import org.sonobem.api.operator.CalderonProduct;
import org.sonobem.api.operator.OperatorRequest;
import org.sonobem.linalg.Coincidence;
import org.sonobem.linalg.SparseFactor;
import org.sonobem.linalg.SparsePencil;
import org.sonobem.linalg.block.Precision;

/**
 * Restores D's product with a constant, for surfaces far smaller than a wavelength.
 *
 * <p>That product is of order k², the small remainder of entries that cancel, and it holds a
 * bubble's stiffness. Compression and narrow storage would drown it. But it equals −k² ∫ n·𝒱n
 * against each hat, which V gives without cancellation; the difference is added to D's diagonal.
 * Every step is linear in the operator, so it holds for a share too.
 */
final class ConstantMode implements CalderonOperator {
  /** Above this size in radians the product is large enough to survive. */
  private static final double LARGEST_PHASE = 0.6;

  private final CalderonOperator operator;
  private final ComplexVector diagonal;

  ConstantMode(
      CalderonOperator operator, Mesh mesh, SparseMatrix mass, Complex wavenumber, Job job) {
    this.operator = operator;
    int size = mesh.vertexCount();
    double[] ones = new double[size];
    Arrays.fill(ones, 1);
    SparseFactor inverseMass = new SparsePencil(mass, mass, job).factorise(Complex.ZERO, job);
    diagonal = new ComplexVector(size);
    operator.apply(
        List.of(
            new CalderonProduct(new ComplexVector(ones, new double[size]), null, null, diagonal)),
        job);
    double[] re = new double[size];
    double[] im = new double[size];
    for (int axis = 0; axis < 3; axis++) {
      job.checkCancelled();
      ComplexVector normal = new ComplexVector(size);
      addNormalTimes(mesh, axis, ones, normal.re());
      inverseMass.solve(List.of(normal));
      ComplexVector field = new ComplexVector(size);
      operator.apply(List.of(new CalderonProduct(null, normal, field, null)), job);
      inverseMass.solve(List.of(field));
      addNormalTimes(mesh, axis, field.re(), re);
      addNormalTimes(mesh, axis, field.im(), im);
    }
    Complex factor = wavenumber.multiply(wavenumber).negate();
    for (int i = 0; i < size; i++) {
      diagonal.set(i, factor.multiply(Complex.ofCartesian(re[i], im[i])).subtract(diagonal.get(i)));
    }
  }

  static boolean isNeeded(OperatorRequest request, Bounds bounds) {
    return request.operators().contains(BoundaryOperator.D)
        && request.wavenumber().abs() * bounds.diameter() < LARGEST_PHASE
        && isClosed(Mesh.join(request.mirrors().withImages(request.surfaces())));
  }

  /** On a sheet, or across a junction, a constant is no function that the unknowns can give. */
  private static boolean isClosed(Mesh mesh) {
    int[] first = Coincidence.vertices(mesh);
    long[] forward = new long[3 * mesh.triangleCount()];
    Arrays.setAll(
        forward,
        i ->
            (long) first[mesh.corner(i / 3, i % 3)] << Integer.SIZE
                | first[mesh.corner(i / 3, (i + 1) % 3)]);
    long[] backward =
        Arrays.stream(forward).map(edge -> Long.rotateLeft(edge, Integer.SIZE)).sorted().toArray();
    Arrays.sort(forward);
    return Arrays.equals(forward, backward);
  }

  @Override
  public int size() {
    return operator.size();
  }

  @Override
  public long bytes() {
    return operator.bytes() + (long) Precision.DOUBLE.bytes() * size();
  }

  @Override
  public void apply(List<CalderonProduct> products, Job job) {
    operator.apply(products, job);
    for (CalderonProduct product : products) {
      ComplexVector in = product.dirichletIn();
      ComplexVector out = product.neumannOut();
      for (int i = 0; in != null && out != null && i < size(); i++) {
        out.re()[i] += diagonal.re()[i] * in.re()[i] - diagonal.im()[i] * in.im()[i];
        out.im()[i] += diagonal.re()[i] * in.im()[i] + diagonal.im()[i] * in.re()[i];
      }
    }
  }

  /** Adds the integrals of one coordinate of the normal, times a P1 function, against each hat. */
  private static void addNormalTimes(Mesh mesh, int axis, double[] function, double[] loads) {
    for (int triangle = 0; triangle < mesh.triangleCount(); triangle++) {
      double weight = mesh.normal(triangle).get(axis) * mesh.area(triangle) / 12;
      double sum =
          function[mesh.corner(triangle, 0)]
              + function[mesh.corner(triangle, 1)]
              + function[mesh.corner(triangle, 2)];
      for (int corner = 0; corner < 3; corner++) {
        loads[mesh.corner(triangle, corner)] +=
            weight * (sum + function[mesh.corner(triangle, corner)]);
      }
    }
  }
}
