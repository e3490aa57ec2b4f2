package org.sonobem.engine.frequency;

import java.util.List;
import java.util.function.Consumer;
import org.sonobem.api.model.Case;
import org.sonobem.api.simulation.Run;

/**
 * Some sources to solve at one frequency.
 *
 * @param level where it starts. Meshes that it gives are not refined
 * @param keep takes each run, with its source's place as its index
 */
public record Task(
    double frequency, Refinement.Level level, List<Integer> sources, Consumer<Run> keep) {
  public boolean isRefined(Case problem) {
    return problem.accuracy().isPresent() && level.given().isEmpty();
  }
}
