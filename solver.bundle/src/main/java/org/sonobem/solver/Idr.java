package org.sonobem.solver;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.osgi.service.component.annotations.Component;
import org.sonobem.api.AbstractService;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.Job;
import org.sonobem.api.solver.LinearMap;
import org.sonobem.api.solver.LinearSolver;
import org.sonobem.api.solver.Solution;
import org.sonobem.api.solver.SolverSettings;
import org.sonobem.linalg.Vectors;

/** IDR(s): short recurrences, so that memory and the cost of an iteration stay constant. */
@Component
public final class Idr extends AbstractService implements LinearSolver {
  private static final int SHADOW_DIMENSION = 8;
  private static final long SEED = 1;

  public Idr() {
    super("idr", "IDR(" + SHADOW_DIMENSION + "): more iterations than GMRES, in constant memory");
  }

  @Override
  public long estimateBytes(int size, int rightHandSides, SolverSettings settings) {
    return sharedBytes(size, rightHandSides) + IdrCycle.bytes(size, SHADOW_DIMENSION);
  }

  @Override
  public List<Solution> solve(
      LinearMap matrix, List<ComplexVector> rightHandSides, SolverSettings settings, Job job) {
    int size = matrix.size();
    long fitting =
        (settings.memoryBytes() - sharedBytes(size, rightHandSides.size()))
            / IdrCycle.bytes(size, SHADOW_DIMENSION);
    int width = (int) Math.max(1, Math.min(fitting, Lockstep.MAX_WIDTH));
    List<ComplexVector> shadow = shadowSpace(size);
    return new Lockstep(matrix, settings, width, job)
        .solve(rightHandSides, List.of(), b -> new IdrCycle(b, shadow));
  }

  private static long sharedBytes(int size, int rightHandSides) {
    return 16L * size * (rightHandSides + SHADOW_DIMENSION);
  }

  /** Random orthonormal vectors, the same in every solve. */
  private static List<ComplexVector> shadowSpace(int size) {
    Random random = new Random(SEED);
    List<ComplexVector> shadow = new ArrayList<>();
    while (shadow.size() < Math.min(size, SHADOW_DIMENSION)) {
      ComplexVector vector = Vectors.random(size, random);
      for (ComplexVector other : shadow) {
        Vectors.addScaled(vector, Vectors.dot(other, vector).negate(), other);
      }
      Vectors.scale(vector, 1 / vector.norm());
      shadow.add(vector);
    }
    return shadow;
  }
}
