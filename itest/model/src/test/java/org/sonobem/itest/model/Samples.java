package org.sonobem.itest.model;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.apache.commons.numbers.complex.Complex;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.field.Deformation;
import org.sonobem.api.field.Parameters;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.mesh.Relief;
import org.sonobem.api.model.Body;
import org.sonobem.api.model.Case;
import org.sonobem.api.model.ElasticMedium;
import org.sonobem.api.model.Material;
import org.sonobem.api.model.Medium;
import org.sonobem.api.model.MeshOptions;
import org.sonobem.api.model.Skin;
import org.sonobem.api.model.SolverOptions;
import org.sonobem.api.model.Source;
import org.sonobem.api.operator.Quadrature;
import org.sonobem.api.operator.Traces;
import org.sonobem.api.simulation.MeshedBody;
import org.sonobem.api.simulation.Run;
import org.sonobem.io.input.ImpedanceLaw;

/** The values that a {@link ModelWalker} starts from. It fills in what they leave out. */
public final class Samples {
  static final Mesh MESH =
      new Mesh(
          new double[] {0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 0.1},
          new int[] {0, 2, 1, 0, 1, 3, 1, 2, 3, 0, 3, 2},
          new int[] {0, -1, 7, 7});

  private static final Source SOURCE =
      Source.of(
          "array",
          Parameters.of(Map.of("a", List.of(1, List.of(2.5)), "b", Map.of("c", true), "d", "é")));

  private static final Relief RELIEF =
      new Relief(new double[] {1}, new double[] {2}, new double[] {3});
  private static final Skin.Zone ZONE =
      new Skin.Zone("second", List.of(), Material.rigid(), Skin.Face.SOLID);

  /** Two of each, lest only the first be kept. An absent setting would stand for another. */
  public static final Case CASE =
      Case.builder(Medium.WATER)
          .frequency(123.5)
          .body(Body.of(MESH, Medium.FAT).relief(RELIEF).build())
          .body(Body.of(MESH, Medium.BONE).relief(RELIEF).build())
          .source(SOURCE.named("first"))
          .source(SOURCE)
          .table("ring", Parameters.of(Map.of("radius", 2)))
          .accuracy(0.01)
          .mesh(MeshOptions.builder().elementsPerWavelength(8).build())
          .solver(
              SolverOptions.builder()
                  .quadrature(Quadrature.STANDARD)
                  .tolerance(1e-6)
                  .compressionTolerance(1e-4)
                  .build())
          .build();

  static final Run RUN =
      Run.builder(123.5, Medium.WATER)
          .sources(List.of(new Run.Emission(SOURCE.named("first"), 0), new Run.Emission(SOURCE, 0)))
          .bodies(
              List.of(
                  new MeshedBody("first", MESH, Medium.FAT, 0),
                  new MeshedBody(
                      "second",
                      MESH.tagged(triangle -> 1),
                      Medium.BONE,
                      0,
                      0,
                      new Skin(List.of(ZONE, ZONE), false))))
          .traces(List.of(traces(), traces()))
          .errorTraces(List.of(traces(), traces()))
          .deformations(Map.of(1, new Deformation(new ComplexVector(12), new ComplexVector(12))))
          .build();

  private Samples() {}

  /** A walker for values that hold a source. */
  public static ModelWalker walker() {
    return new ModelWalker()
        .except("they only word messages", "Parameters.prefix", "Parameters.place");
  }

  /** A value of a type that the walker cannot build from its parts. */
  static Object of(Class<?> type) {
    return switch (type.getSimpleName()) {
      case "double", "Double" -> (Object) 0.5;
      case "int", "Integer" -> (Object) 1;
      case "long", "Long" -> (Object) 1L;
      case "boolean", "Boolean" -> true;
      case "String" -> "text";
      case "OptionalDouble" -> OptionalDouble.of(0.5);
      case "int[]" -> new int[] {1, 2, 3, 4};
      case "Complex" -> Complex.ofCartesian(2, 3);
      case "MaterialLaw" -> new ImpedanceLaw();
      case "Parameters" -> SOURCE.parameters();
      case "Mesh" -> MESH;
      case "ElasticMedium" -> ElasticMedium.CORTICAL_BONE;
      default -> throw new AssertionError("add a " + type.getName() + " to Samples");
    };
  }

  private static Traces traces() {
    return new Traces(new ComplexVector(MESH.vertexCount()), new ComplexVector(MESH.vertexCount()));
  }
}
