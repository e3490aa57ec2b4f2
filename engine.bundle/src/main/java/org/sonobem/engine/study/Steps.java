package org.sonobem.engine.study;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.simulation.SolutionStore;
import org.sonobem.engine.session.Session;

/**
 * Where an experiment keeps what it has found: a small result folder for each case, named by its
 * fingerprint.
 */
record Steps(Path folder, Session session) {
  private static final int DIGITS = 16;

  Path place(String kind, String fingerprint) {
    return folder.resolve("steps").resolve(kind + "-" + fingerprint.substring(0, DIGITS));
  }

  /** The numbers that are stored, or else those that the work finds. */
  List<Complex> numbers(String kind, String fingerprint, Supplier<List<Complex>> work) {
    try (SolutionStore.Session store =
        session
            .registry()
            .stores
            .best()
            .call(it -> it.open(place(kind, fingerprint), fingerprint, 1, session.journal()))) {
      List<ComplexVector> stored = store.checkpoint(kind);
      if (!stored.isEmpty()) {
        return IntStream.range(0, stored.get(0).size()).mapToObj(stored.get(0)::get).toList();
      }
      List<Complex> found = work.get();
      ComplexVector vector = new ComplexVector(found.size());
      IntStream.range(0, found.size()).forEach(i -> vector.set(i, found.get(i)));
      store.saveCheckpoint(kind, List.of(vector));
      return found;
    }
  }
}
