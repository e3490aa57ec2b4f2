package org.sonobem.api.simulation;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.osgi.annotation.versioning.ProviderType;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.Monitor;
import org.sonobem.api.Vec3;
import org.sonobem.api.field.Parameters;
import org.sonobem.api.model.Pulse;

/** Keeps finished runs in a result folder, without their {@link Run#fields()}. */
@ProviderType
public interface SolutionStore {
  /** A frequency of an interpolated sweep, with the bodies as they are at it. */
  record Listed(double frequency, List<MeshedBody> bodies) {}

  /** A folder that one process holds for writing until it closes the session. */
  @ProviderType
  interface Session extends AutoCloseable {
    /** The runs that were stored under this session's fingerprint, by ascending index. */
    List<Run> runs();

    /**
     * Hands over the runs of the folder's earlier cases whose fingerprints start with these digits,
     * the latest case first. They keep the indices that they had there.
     */
    void earlierRuns(String fingerprintStart, Consumer<Run> taker);

    /** Stores a run under its index, in place of any earlier one: whole, or not at all. */
    void save(Run run);

    /** Records the probes that the meshes of all stored runs suit, in place of earlier ones. */
    default void saveProbes(List<Vec3> probes) {}

    /** Withdraws that record, while runs on other meshes are being replaced. */
    default void forgetProbes() {}

    /** Records the pulse that the runs add up to. */
    default void savePulse(Pulse pulse) {}

    /** Records the case's tables, in place of earlier ones. */
    default void saveTables(Map<String, Parameters> tables) {
      Optional.ofNullable(tables.get(Pulse.TABLE)).map(Pulse::of).ifPresent(this::savePulse);
    }

    /** Records the frequencies to which the stored runs are interpolated; none withdraws them. */
    default void saveListed(List<Listed> frequencies) {}

    /** Keeps the vectors of an unfinished solve, in place of any earlier ones, until a run ends. */
    default void saveCheckpoint(String key, List<ComplexVector> vectors) {}

    /** The vectors that were last kept, if that was under this key and this fingerprint. */
    default List<ComplexVector> checkpoint(String key) {
      return List.of();
    }

    @Override
    void close();
  }

  /**
   * Creates the folder if need be, and locks it. Runs of another fingerprint are never returned.
   *
   * @param fingerprint hexadecimal digits that change with anything that changes the solution
   * @param runCount the number of runs when the case is finished. It may grow under one
   *     fingerprint, and does so with any run that is saved past it
   */
  Session open(Path folder, String fingerprint, int runCount, Monitor monitor);

  /**
   * The runs of the case last solved in a folder, by ascending index; warns if some are missing.
   */
  List<Run> read(Path folder, Monitor monitor);

  /** What {@link Session#saveProbes} last recorded in a folder, if the store kept it. */
  default Optional<List<Vec3>> probes(Path folder) {
    return Optional.empty();
  }

  /**
   * What {@link Session#savePulse} recorded in a folder; empty, with a warning, unless so many runs
   * are all.
   */
  default Optional<Pulse> pulse(Path folder, int runCount, Monitor monitor) {
    return Optional.empty();
  }

  /**
   * What {@link Session#saveTables} recorded in a folder, with a warning of any that is damaged.
   */
  default Map<String, Parameters> tables(Path folder, Monitor monitor) {
    return runCount(folder).stream()
        .mapToObj(count -> pulse(folder, count, monitor))
        .flatMap(Optional::stream)
        .collect(Collectors.toMap(it -> Pulse.TABLE, Pulse::table));
  }

  /** The number of runs that the case last solved in a folder has when it is finished. */
  default OptionalInt runCount(Path folder) {
    return OptionalInt.empty();
  }

  /** What {@link Session#saveListed} last recorded in a folder. */
  default List<Listed> listed(Path folder) {
    return List.of();
  }
}
