package org.sonobem.itest.model;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.Monitor;
import org.sonobem.api.operator.Traces;
import org.sonobem.api.simulation.Run;
import org.sonobem.api.simulation.SolutionStore;
import org.sonobem.io.folder.ResultFolders;
import org.sonobem.io.store.FolderStore;

/** A component that is not stored would make a resumed run differ from a fresh one. */
class StoredSolutionTest {
  @Test
  void everyComponentOfARunIsStored(@TempDir Path folder) {
    FolderStore store = new FolderStore(new ResultFolders());
    try (SolutionStore.Session session = store.open(folder, "aa", 2, Monitor.SILENT)) {
      Samples.walker()
          .except("they are evaluated from the traces", "RunState.fields")
          .except("only a run that is not stored has it", "RunState.deferred")
          .except("they are rounded, and tested below", "RunState.errorTraces")
          .except("a run has its value at one frequency", "ImpedanceTable", "ByLaw")
          .assertAllSurvive(
              Run.class,
              Samples.RUN,
              run -> {
                session.save(run);
                return store.read(folder, Monitor.SILENT).get(run.index());
              });
    }
  }

  @Test
  void errorTracesAreStoredInSinglePrecision(@TempDir Path folder) {
    double[][] parts = new double[8][4];
    Random random = new Random(1);
    Stream.of(parts).forEach(part -> Arrays.setAll(part, i -> random.nextFloat() - 0.5f));
    IntFunction<ComplexVector> vector = i -> new ComplexVector(parts[2 * i], parts[2 * i + 1]);
    List<Traces> errors =
        List.of(
            new Traces(vector.apply(0), vector.apply(1)),
            new Traces(vector.apply(2), vector.apply(3)));
    FolderStore store = new FolderStore(new ResultFolders());
    try (SolutionStore.Session session = store.open(folder, "aa", 1, Monitor.SILENT)) {
      session.save(Samples.RUN.toBuilder().errorTraces(errors).build());
      assertArrayEquals(
          parts,
          store.read(folder, Monitor.SILENT).get(0).errorTraces().stream()
              .flatMap(it -> Stream.of(it.dirichlet(), it.neumann()))
              .flatMap(it -> Stream.of(it.re(), it.im()))
              .toArray());
    }
  }
}
