package org.sonobem.cluster;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.sonobem.api.NamedService;
import org.sonobem.api.Vec3;
import org.sonobem.api.mesh.Shape;
import org.sonobem.api.model.Body;
import org.sonobem.api.model.Case;
import org.sonobem.api.model.Medium;
import org.sonobem.api.model.SolverOptions;
import org.sonobem.api.model.Source;
import org.sonobem.api.operator.Traces;
import org.sonobem.api.simulation.Run;
import org.sonobem.balances.BalanceAnalysis;
import org.sonobem.balances.RadiationAnalysis;
import org.sonobem.cluster.host.Build;
import org.sonobem.cluster.host.Catalog;
import org.sonobem.engine.Engine;
import org.sonobem.engine.registry.Registry;
import org.sonobem.focusing.FocalSpots;
import org.sonobem.formulations.Combined;
import org.sonobem.formulations.Muller;
import org.sonobem.formulations.Pmchwt;
import org.sonobem.geometry.DefaultGeometry;
import org.sonobem.geometry.bodies.CaseMeshing;
import org.sonobem.hmatrix.HierarchicalBackend;
import org.sonobem.hmatrix.compress.HybridCompressor;
import org.sonobem.kernel.VectorKernel;
import org.sonobem.operators.algebra.EquationCompiler;
import org.sonobem.operators.dense.DenseBackend;
import org.sonobem.operators.estimate.DefectEstimator;
import org.sonobem.operators.galerkin.GalerkinAssembler;
import org.sonobem.operators.potential.LayerPotentials;
import org.sonobem.solver.Gmres;
import org.sonobem.sources.PlaneWaveType;
import org.sonobem.sources.VibrationType;

/** Services without a framework, and small cases. */
final class Samples {
  static final Build BUILD = new Build("1.0.0", 1);

  /** One process's services, all from bundles of one build. */
  record Services(List<Object> all, Build build) implements Catalog {
    @Override
    public <T extends NamedService> List<T> services(Class<T> kind) {
      return all.stream().filter(kind::isInstance).map(kind::cast).toList();
    }

    @Override
    public Optional<Build> build(String bundle) {
      return Optional.of(bundle.equals("org.sonobem.hmatrix") ? build : BUILD);
    }

    Services without(Class<?> type) {
      return new Services(all.stream().filter(it -> !type.isInstance(it)).toList(), build);
    }

    Services with(Object service) {
      return new Services(Stream.concat(all.stream(), Stream.of(service)).toList(), build);
    }

    Engine engine() {
      return new Engine(Registry.of(all));
    }
  }

  static final Services SERVICES =
      new Services(
          List.of(
              new VectorKernel(),
              new GalerkinAssembler(),
              new DenseBackend(),
              new HierarchicalBackend(),
              new HybridCompressor(),
              new DefaultGeometry(),
              new CaseMeshing(),
              new EquationCompiler(),
              new LayerPotentials(),
              new DefectEstimator(),
              new Gmres(),
              new BalanceAnalysis(),
              new RadiationAnalysis(),
              new FocalSpots(),
              new PlaneWaveType(),
              new VibrationType(),
              new Combined(),
              new Pmchwt(),
              new Muller()),
          BUILD);

  private Samples() {}

  /** A ball of fat in water, off the origin, with about 15 / edge² vertices. */
  static Case.Builder ball(double edge, SolverOptions.Builder options, Double... frequencies) {
    return Case.builder(Medium.WATER)
        .frequencies(List.of(frequencies))
        .body(
            Body.of(new Shape.Sphere(1), Medium.FAT)
                .elementSize(edge)
                .translate(new Vec3(0.1, 0.2, 0.3))
                .build())
        .source(Source.plane(new Vec3(1, 0, 0)))
        .solver(options.formulation("muller").threads(1).build());
  }

  static void assertSameTraces(List<Run> expected, List<Run> actual, double tolerance) {
    assertEquals(expected.size(), actual.size());
    for (int i = 0; i < expected.size(); i++) {
      assertEquals(expected.get(i).frequency(), actual.get(i).frequency());
      assertEquals(expected.get(i).bodies(), actual.get(i).bodies());
      Traces truth = expected.get(i).traces().get(0);
      Traces found = actual.get(i).traces().get(0);
      assertEquals(
          0, found.dirichlet().distanceTo(truth.dirichlet()) / truth.dirichlet().norm(), tolerance);
      assertEquals(
          0, found.neumann().distanceTo(truth.neumann()) / truth.neumann().norm(), tolerance);
    }
  }

  static void assertMentions(Object said, String... words) {
    for (String word : words) {
      assertTrue(said.toString().contains(word), () -> "\"" + word + "\" is not in: " + said);
    }
  }
}
