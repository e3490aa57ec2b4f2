package org.sonobem.engine.solve;

import java.util.AbstractList;
import java.util.List;
import org.sonobem.api.model.Body;
import org.sonobem.api.model.Case;
import org.sonobem.api.model.MeshOptions;
import org.sonobem.api.model.Output;
import org.sonobem.engine.scene.Scene;

/** The frequencies of a sweep as self-contained cases, each meshed when it is asked for. */
final class RemoteTasks extends AbstractList<Case> {
  private final Case problem;
  private final Preparation preparation;
  private final List<Double> frequencies;

  RemoteTasks(Case problem, Preparation preparation, List<Double> frequencies) {
    this.problem = problem;
    this.preparation = preparation;
    this.frequencies = frequencies;
  }

  @Override
  public int size() {
    return frequencies.size();
  }

  @Override
  public synchronized Case get(int index) {
    Scene scene = preparation.setup(frequencies.get(index)).scene();
    return problem.toBuilder()
        .frequency(scene.frequency())
        .bodies(
            scene.bodies().stream()
                .map(body -> Body.of(body.mesh(), body.material()).name(body.name()).build())
                .toList())
        .mesh(problem.mesh().toBuilder().remesh(MeshOptions.Remesh.NEVER).build())
        .solver(problem.solver().toBuilder().cluster(List.of()).build())
        .output(Output.NONE)
        .build();
  }
}
