package org.sonobem.engine;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.LimitException;
import org.sonobem.api.Monitor;
import org.sonobem.api.Vec3;
import org.sonobem.api.field.Parameters;
import org.sonobem.api.simulation.Run;
import org.sonobem.api.simulation.SolutionStore;

/** A store without files. */
public final class MemoryStore implements SolutionStore, SolutionStore.Session {
  final Map<String, Map<Integer, Run>> cases = new HashMap<>();
  private Map<Integer, Run> current = new TreeMap<>();
  private Optional<List<Vec3>> probes = Optional.empty();
  private Map<String, Parameters> tables = Map.of();
  final Map<String, List<ComplexVector>> checkpoints = new HashMap<>();
  int checkpointsSaved;
  private List<Listed> listed = List.of();
  public int room = Integer.MAX_VALUE;

  @Override
  public SolutionStore.Session open(
      Path folder, String fingerprint, int runCount, Monitor monitor) {
    current = cases.computeIfAbsent(fingerprint, key -> new TreeMap<>());
    return this;
  }

  @Override
  public List<Run> read(Path folder, Monitor monitor) {
    return runs();
  }

  @Override
  public List<Run> runs() {
    return List.copyOf(current.values());
  }

  @Override
  public void earlierRuns(String fingerprintStart, Consumer<Run> taker) {
    cases.entrySet().stream()
        .filter(entry -> entry.getKey().startsWith(fingerprintStart))
        .flatMap(entry -> entry.getValue().values().stream())
        .toList()
        .forEach(taker);
  }

  @Override
  public void save(Run run) {
    if (current.size() >= room) {
      throw new LimitException("the disk is full");
    }
    current.put(run.index(), run);
  }

  @Override
  public void saveCheckpoint(String key, List<ComplexVector> vectors) {
    checkpoints.put(key, vectors);
    checkpointsSaved++;
  }

  @Override
  public List<ComplexVector> checkpoint(String key) {
    return checkpoints.getOrDefault(key, List.of());
  }

  @Override
  public void saveProbes(List<Vec3> value) {
    probes = Optional.of(value);
  }

  @Override
  public void forgetProbes() {
    probes = Optional.empty();
  }

  @Override
  public Optional<List<Vec3>> probes(Path folder) {
    return probes;
  }

  @Override
  public void saveTables(Map<String, Parameters> value) {
    tables = value;
  }

  @Override
  public Map<String, Parameters> tables(Path folder, Monitor monitor) {
    return tables;
  }

  @Override
  public void saveListed(List<Listed> value) {
    listed = value;
  }

  @Override
  public List<Listed> listed(Path folder) {
    return listed;
  }

  @Override
  public void close() {}
}
