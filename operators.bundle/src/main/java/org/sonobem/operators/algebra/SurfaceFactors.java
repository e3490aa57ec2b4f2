package org.sonobem.operators.algebra;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.function.DoubleConsumer;
import org.apache.commons.numbers.complex.Complex;
import org.sonobem.api.InputException;
import org.sonobem.api.Job;
import org.sonobem.api.SparseMatrix;
import org.sonobem.api.formulation.Problem;
import org.sonobem.api.formulation.Surface;
import org.sonobem.api.operator.Assembler;
import org.sonobem.linalg.Recent;
import org.sonobem.linalg.SparseFactor;
import org.sonobem.linalg.SparsePencil;

/** The sparse matrices of all surfaces, factorised. Translated copies of a mesh share theirs. */
final class SurfaceFactors {
  /** M + shift·S on the first surface of its shape. */
  record Key(Surface original, Complex shift) {}

  private record Matrices(SparseMatrix mass, SparsePencil pencil) {}

  /** What one discretiser keeps for later systems on the same meshes. */
  static final class Kept {
    /** For so many vertices: the orderings, and the factors of the last system. */
    private final Recent<List<Object>, Matrices> matrices = new Recent<>(100_000);

    private final Recent<List<Object>, Map<Complex, SparseFactor>> factors = new Recent<>(100_000);
  }

  private static final String PHASE = "factorising";

  private final List<Surface> originals;
  private final Map<Surface, Matrices> matrices = new ConcurrentHashMap<>();
  private final Map<Key, SparseFactor> factors = new ConcurrentHashMap<>();

  /**
   * Factorises in parallel.
   *
   * @param originals as from {@link #originals}
   */
  SurfaceFactors(List<Surface> originals, List<Key> keys, Assembler assembler, Kept kept, Job job) {
    this.originals = originals;
    List<Surface> shapes = keys.stream().map(Key::original).distinct().toList();
    job.monitor().progress(PHASE, 0, "");
    Map<Surface, Map<Complex, SparseFactor>> known = new ConcurrentHashMap<>();
    job.forEach(
        shapes.size(),
        (index, worker) -> {
          Surface shape = shapes.get(index);
          List<Object> same = List.of(shape.mesh(), shape.outside().mirrors(), assembler);
          int size = shape.mesh().vertexCount();
          matrices.put(shape, kept.matrices.get(same, size, () -> matrices(shape, assembler, job)));
          Map<Complex, SparseFactor> last = kept.factors.get(same, size, ConcurrentHashMap::new);
          last.keySet().removeIf(shift -> !keys.contains(new Key(shape, shift)));
          known.put(shape, last);
        });
    DoubleAdder done = new DoubleAdder();
    DoubleConsumer progress =
        share -> {
          done.add(share / keys.size());
          job.monitor().progress(PHASE, Math.min(done.sum(), 0.99), "");
        };
    job.forEach(
        keys.size(),
        (index, worker) -> {
          Key key = keys.get(index);
          Map<Complex, SparseFactor> last = Objects.requireNonNull(known.get(key.original));
          SparseFactor factor =
              Objects.requireNonNullElseGet(
                  last.get(key.shift), () -> factorise(key, job, progress));
          last.put(key.shift, factor);
          factors.put(key, factor);
        });
    job.monitor().progress(PHASE, 1, "");
  }

  /** For each surface, the first of which it is a translated copy, or else itself. */
  static List<Surface> originals(Problem problem) {
    Map<Integer, List<Surface>> byVertexCount = new HashMap<>();
    List<Surface> originals = new ArrayList<>();
    for (Surface surface : problem.surfaces()) {
      List<Surface> candidates =
          byVertexCount.computeIfAbsent(surface.basis().size(), count -> new ArrayList<>());
      Optional<Surface> original =
          candidates.stream()
              .filter(other -> other.basis().isComplete() && surface.basis().isComplete())
              .filter(other -> Math.abs(other.radius() / surface.radius() - 1) < 1e-9)
              .filter(other -> surface.mesh().isTranslateOf(other.mesh()))
              .findFirst();
      if (original.isEmpty()) {
        candidates.add(surface);
      }
      originals.add(original.orElse(surface));
    }
    return originals;
  }

  /** Rounds the shift to single precision: those of translated copies differ by rounding. */
  static Key key(List<Surface> originals, Step.Solve solve) {
    Complex shift = solve.shift();
    return new Key(
        original(originals, solve.surface()),
        shift.getImaginary() == 0
            ? Complex.ofCartesian(shift.getReal(), 0)
            : Complex.ofCartesian((float) shift.getReal(), (float) shift.getImaginary()));
  }

  SparseFactor factor(Step.Solve solve) {
    return Objects.requireNonNull(factors.get(key(originals, solve)));
  }

  SparseMatrix mass(Surface surface) {
    return Objects.requireNonNull(matrices.get(original(originals, surface))).mass;
  }

  long bytes() {
    return factors.values().stream().mapToLong(SparseFactor::bytes).sum();
  }

  private static Matrices matrices(Surface shape, Assembler assembler, Job job) {
    SparseMatrix mass = VertexUnknowns.restricted(shape.basis(), assembler.mass(shape.mesh()));
    job.checkCancelled();
    SparseMatrix stiffness =
        VertexUnknowns.restricted(shape.basis(), assembler.regularisingStiffness(shape.mesh()));
    return new Matrices(mass, new SparsePencil(mass, stiffness, job));
  }

  private static Surface original(List<Surface> originals, Surface surface) {
    return surface.isAuxiliary() ? surface : originals.get(surface.index());
  }

  private SparseFactor factorise(Key key, Job job, DoubleConsumer progress) {
    try {
      return Objects.requireNonNull(matrices.get(key.original))
          .pencil
          .factorise(key.shift, job, progress);
    } catch (ArithmeticException singular) {
      throw new InputException(
          "the mesh of "
              + key.original
              + " has an unused vertex or a triangle without area ("
              + singular.getMessage()
              + "); repair or remesh it",
          singular);
    }
  }
}
