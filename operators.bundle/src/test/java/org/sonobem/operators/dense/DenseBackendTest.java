package org.sonobem.operators.dense;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.Job;
import org.sonobem.api.Monitor;
import org.sonobem.api.operator.BoundaryOperator;
import org.sonobem.api.operator.CalderonOperator;
import org.sonobem.api.operator.CalderonProduct;
import org.sonobem.api.operator.OperatorRequest;
import org.sonobem.kernel.VectorKernel;
import org.sonobem.operators.galerkin.GalerkinAssembler;
import org.sonobem.operators.galerkin.ReferenceOperators;

class DenseBackendTest {
  private static final ReferenceOperators REFERENCE = new ReferenceOperators();

  @ParameterizedTest
  @EnumSource(BoundaryOperator.class)
  void productsGiveTheReferenceMatrix(BoundaryOperator operator) {
    for (Set<BoundaryOperator> wanted :
        List.of(Set.of(operator), Set.of(BoundaryOperator.values()))) {
      int size = REFERENCE.mesh().vertexCount();
      ComplexVector matrix = REFERENCE.matrix(operator);
      Random random = new Random(5);
      ComplexVector x =
          new ComplexVector(
              random.doubles(size, -1, 1).toArray(), random.doubles(size, -1, 1).toArray());
      ComplexVector expected = new ComplexVector(size);
      for (int i = 0; i < size * size; i++) {
        expected.set(
            i / size,
            expected
                .get(i / size)
                .add(
                    matrix
                        .get(i)
                        .multiply(x.get(i % size))
                        .multiply(operator == BoundaryOperator.K ? -1 : 1)));
      }
      ComplexVector y = x.copy();
      try (Job job = new Job(3, Monitor.SILENT)) {
        new DenseBackend()
            .assemble(request(wanted), job)
            .apply(List.of(CalderonProduct.of(operator, x, y)), job);
      }
      assertEquals(0, y.distanceTo(expected) / expected.norm(), 1e-4);
    }
  }

  @Test
  void storesOnlyWhatIsWantedAndRefusesTheRest() {
    CalderonOperator single =
        new DenseBackend().assemble(request(Set.of(BoundaryOperator.V)), Job.serial());
    CalderonOperator all =
        new DenseBackend().assemble(request(Set.of(BoundaryOperator.values())), Job.serial());
    assertEquals(4, all.bytes() / (double) single.bytes(), 0.1);
    List<CalderonProduct> products =
        List.of(
            CalderonProduct.of(
                BoundaryOperator.D, new ComplexVector(all.size()), new ComplexVector(all.size())));
    assertThrows(IllegalArgumentException.class, () -> single.apply(products, Job.serial()));
  }

  private static OperatorRequest request(Set<BoundaryOperator> wanted) {
    return OperatorRequest.builder(
            List.of(REFERENCE.mesh()),
            REFERENCE.wavenumber(),
            new VectorKernel(),
            new GalerkinAssembler())
        .operators(wanted)
        .build();
  }
}
