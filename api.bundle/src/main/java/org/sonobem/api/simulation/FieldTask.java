package org.sonobem.api.simulation;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.sonobem.api.model.Output;
import org.sonobem.api.model.SolverOptions;

/**
 * Some of the fields of one frequency's runs, for a worker to evaluate.
 *
 * @param output with at most one volume
 * @param patterned the indices of the runs that also get far-field patterns
 * @param balanced whether the runs get their balance
 */
public record FieldTask(
    List<Run> runs,
    Output output,
    SolverOptions options,
    Set<Integer> patterned,
    boolean balanced) {
  /**
   * What one run gets.
   *
   * @param fields without the volume
   * @param slices of the volume, by channel and then layer
   */
  public record Values(Fields fields, List<float[]> slices) {}

  public FieldTask {
    runs = List.copyOf(runs);
    patterned = Set.copyOf(patterned);
    Objects.checkIndex(0, runs.size());
    Objects.checkIndex(output.volumes().size(), 2);
  }
}
