package org.sonobem.engine.remote;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.sonobem.api.mesh.Relief;
import org.sonobem.api.model.Body;
import org.sonobem.api.model.Case;
import org.sonobem.api.model.MeshOptions;
import org.sonobem.api.model.Output;
import org.sonobem.api.model.SolverOptions;
import org.sonobem.api.simulation.MeshedBody;
import org.sonobem.api.simulation.Run;
import org.sonobem.api.simulation.Scene;
import org.sonobem.engine.estimate.ComparisonPoints;
import org.sonobem.engine.frequency.Preparation;
import org.sonobem.engine.frequency.Refinement;
import org.sonobem.engine.operators.OperatorCache;
import org.sonobem.engine.session.Session;
import org.sonobem.engine.system.Setup;

/** The frequencies of a sweep as self-contained cases, each meshed when it is asked for. */
public final class RemoteTasks extends AbstractList<Case> {
  /** What only the sender knows of a task's meshes. */
  private record Meshes(List<MeshedBody> bodies, List<String> warnings) {}

  private final Case problem;
  private final Preparation preparation;
  private final List<Double> frequencies;
  private final List<Refinement.Level> levels;
  private final Map<Integer, Meshes> meshes = new ConcurrentHashMap<>();

  RemoteTasks(
      Case problem,
      Preparation preparation,
      List<Double> frequencies,
      List<Refinement.Level> levels) {
    this.problem = problem;
    this.preparation = preparation;
    this.frequencies = frequencies;
    this.levels = levels;
  }

  /** What a worker does with a task. */
  public static List<Run> solve(Case task, Session session, OperatorCache cache) {
    Preparation preparation =
        new Preparation(task, session, cache, () -> session.meshing().asGiven(task, session));
    Setup setup = preparation.setup(task.frequencies().get(0));
    List<Run> runs = new ArrayList<>();
    preparation
        .solver(setup, preparation.footprint(setup))
        .solve(
            preparation.candidates(setup),
            IntStream.range(0, preparation.sources()).boxed().toList(),
            runs::add);
    // Only the sender knows where the meshes came from, and so what to change if they are coarse.
    return runs.stream().map(run -> without(setup.meshWarnings(), run)).toList();
  }

  private static Run without(List<String> warnings, Run run) {
    return run.toBuilder()
        .warnings(run.warnings().stream().filter(it -> !warnings.contains(it)).toList())
        .build();
  }

  /** A worker's run, with how far the meshes of its task were moved, and their warnings. */
  Run completed(int index, Run run) {
    Meshes sent = meshes.getOrDefault(index, new Meshes(run.bodies(), List.of()));
    List<String> warnings = new ArrayList<>(sent.warnings());
    warnings.addAll(run.warnings());
    return run.toBuilder().bodies(sent.bodies()).warnings(warnings).build();
  }

  @Override
  public int size() {
    return frequencies.size();
  }

  @Override
  public Case get(int index) {
    Setup setup;
    synchronized (preparation) {
      setup = preparation.setup(frequencies.get(index), levels.get(index));
    }
    SolverOptions chosen = setup.tools().options();
    Scene scene = setup.scene();
    meshes.put(index, new Meshes(scene.bodies(), setup.meshWarnings()));
    List<Relief> relief = setup.relief().get();
    List<Body> bodies = new ArrayList<>();
    for (MeshedBody body : scene.bodies()) {
      bodies.add(
          Body.of(body.mesh(), body.material())
              .name(body.name())
              .skin(body.skin())
              .relief(relief.get(bodies.size()))
              .build());
    }
    // Named, lest a worker with more plugins choose others.
    SolverOptions.Builder options =
        problem.solver().toBuilder()
            .cluster(List.of())
            .quadrature(chosen.quadrature())
            .tolerance(chosen.tolerance())
            .compressionTolerance(chosen.compressionTolerance())
            .kernel(setup.tools().kernel().name())
            .assembler(setup.tools().assembler().name());
    setup.tools().compressor().ifPresent(compressor -> options.compressor(compressor.name()));
    return problem.toBuilder()
        .frequency(scene.frequency())
        .bodies(bodies)
        .mesh(problem.mesh().toBuilder().remesh(MeshOptions.Remesh.NEVER).build())
        .solver(options.build())
        .output(
            Output.builder().probes(ComparisonPoints.sampled(problem.output().probes())).build())
        .build();
  }
}
