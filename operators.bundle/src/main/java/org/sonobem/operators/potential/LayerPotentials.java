package org.sonobem.operators.potential;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.osgi.service.component.annotations.Component;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.Job;
import org.sonobem.api.field.IncidentField;
import org.sonobem.api.field.PotentialRequest;
import org.sonobem.api.field.Potentials;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.operator.Traces;
import org.sonobem.linalg.BoxTree;
import org.sonobem.linalg.Recent;

/** Potentials of piecewise linear traces, through any kernel. */
@Component
public final class LayerPotentials implements Potentials {
  private static final int LEAF_TARGETS = 64;
  private static final int INCIDENT_BATCH = 4096;

  /** Of the rule on a triangle. */
  private static final double USUAL_POINTS = 6.5;

  /** Traces are taken in batches whose strengths fit in this much memory. */
  private static final long BATCH_BYTES = 256L << 20;

  /** A test function takes a degree from each rule, and a load is not averaged like a field. */
  private static final double LOAD_SAFETY = 0.1;

  /** The trees of so many triangles are kept, at about 400 bytes each. */
  private final Recent<List<Mesh>, FacetTree> trees = new Recent<>(200_000);

  @Override
  public List<Traces> loads(PotentialRequest request, List<IncidentField> fields, Job job) {
    PotentialRules rules =
        new PotentialRules(request.wavenumber(), LOAD_SAFETY * request.tolerance());
    Loads loads = new Loads(Mesh.join(request.surfaces()), rules);
    return fields.stream().map(field -> loads.of(field, job)).toList();
  }

  @Override
  public ComplexVector incident(IncidentField field, double[] points, Job job) {
    int count = count(points);
    ComplexVector pressure = new ComplexVector(count);
    job.forEach(
        (count + INCIDENT_BATCH - 1) / INCIDENT_BATCH,
        (batch, worker) -> {
          int from = batch * INCIDENT_BATCH;
          int to = Math.min(count, from + INCIDENT_BATCH);
          ComplexVector part = new ComplexVector(to - from);
          field.evaluate(Arrays.copyOfRange(points, 3 * from, 3 * to), part, null);
          pressure.put(from, part);
        });
    return pressure;
  }

  @Override
  public List<ComplexVector> evaluate(
      PotentialRequest request, List<Traces> traces, double[] points, Job job) {
    if (isEmpty(request, traces, points)) {
      return zeros(traces, points);
    }
    SurfaceQuadrature surface = surface(request, false);
    double[] lifted = new SurfaceLimit(surface, request).lifted(points, job);
    BoxTree targets = new BoxTree(lifted, lifted, LEAF_TARGETS, job);
    return HatPotentials.of(request, surface, traces.size(), targets)
        .map(it -> it.sum(traces, lifted, job))
        .orElseGet(
            () ->
                inBatches(
                    surface,
                    traces,
                    batch -> FieldEvaluation.run(request, surface, targets, batch, job)));
  }

  @Override
  public List<Samples> evaluateWithGradients(
      PotentialRequest request, List<Traces> traces, double[] points, Job job) {
    int count = count(points);
    if (isEmpty(request, traces, points)) {
      return zeros(traces, points).stream()
          .map(it -> new Samples(it, new ComplexVector(3 * count)))
          .toList();
    }
    SurfaceQuadrature surface = surface(request, true);
    SurfaceLimit limit = new SurfaceLimit(surface, request);
    double[] lifted = limit.lifted(points, job);
    double[] cleared = limit.cleared(lifted, job);
    // A point that moves is a second target, so that its pressure stays its own.
    int[] gradientAt = new int[count];
    double[] both = Arrays.copyOf(lifted, 6 * count);
    int size = count;
    for (int i = 0; i < count; i++) {
      gradientAt[i] =
          Arrays.equals(lifted, 3 * i, 3 * i + 3, cleared, 3 * i, 3 * i + 3) ? i : size++;
      System.arraycopy(cleared, 3 * i, both, 3 * gradientAt[i], 3);
    }
    double[] all = Arrays.copyOf(both, 3 * size);
    BoxTree targets = new BoxTree(all, all, LEAF_TARGETS, job);
    List<ComplexVector> fields =
        inBatches(
            surface, traces, batch -> FieldEvaluation.run(request, surface, targets, batch, job));
    List<Samples> samples = new ArrayList<>();
    for (int first = 0; first < fields.size(); first += SurfaceQuadrature.WITH_GRADIENT) {
      ComplexVector gradient = new ComplexVector(3 * count);
      for (int i = 0; i < 3 * count; i++) {
        gradient.set(i, fields.get(first + 1 + i % 3).get(gradientAt[i / 3]));
      }
      samples.add(new Samples(fields.get(first).slice(0, count), gradient));
    }
    return samples;
  }

  @Override
  public List<ComplexVector> farField(
      PotentialRequest request, List<Traces> traces, double[] directions, Job job) {
    if (isEmpty(request, traces, directions)) {
      return zeros(traces, directions);
    }
    Mesh mesh = Mesh.join(request.surfaces());
    Optional<HatFarField> hats =
        HatFarField.of(request, mesh)
            .filter(
                it ->
                    SourceGrid.ifFaster(
                            request,
                            USUAL_POINTS * mesh.triangleCount(),
                            it.nanoseconds(traces.size()) / traces.size(),
                            directions)
                        .isEmpty());
    if (hats.isPresent()) {
      return hats.get().sum(traces, directions, job);
    }
    SurfaceQuadrature surface = surface(request, false);
    return inBatches(
        surface, traces, batch -> FarField.of(request, surface, batch, directions, job));
  }

  private SurfaceQuadrature surface(PotentialRequest request, boolean gradients) {
    return new SurfaceQuadrature(
        trees.get(
            request.surfaces(),
            request.surfaces().stream().mapToInt(Mesh::triangleCount).sum(),
            () -> FacetTree.of(request.surfaces())),
        new PotentialRules(request.wavenumber(), request.tolerance()),
        gradients);
  }

  private static List<ComplexVector> inBatches(
      SurfaceQuadrature surface,
      List<Traces> traces,
      Function<List<Traces>, List<ComplexVector>> work) {
    long room = Math.min(BATCH_BYTES, Runtime.getRuntime().maxMemory() / 16);
    int most =
        (int)
            Math.max(
                1,
                Math.min(32, room / (4L * Double.BYTES * surface.pointCount()))
                    / surface.fieldsPerPair());
    int batches = (traces.size() + most - 1) / most;
    int size = (traces.size() + batches - 1) / batches;
    List<ComplexVector> results = new ArrayList<>();
    for (int from = 0; from < traces.size(); from += size) {
      results.addAll(work.apply(traces.subList(from, Math.min(traces.size(), from + size))));
    }
    return results;
  }

  /** Checks the arguments, and tells whether there is nothing to sum. */
  private static boolean isEmpty(PotentialRequest request, List<Traces> traces, double[] points) {
    int vertices = request.surfaces().stream().mapToInt(Mesh::vertexCount).sum();
    for (Traces pair : traces) {
      if (pair.dirichlet().size() != vertices || pair.neumann().size() != vertices) {
        throw new IllegalArgumentException("traces do not match the " + vertices + " vertices");
      }
    }
    return count(points) == 0
        || traces.isEmpty()
        || request.surfaces().stream().allMatch(mesh -> mesh.triangleCount() == 0);
  }

  private static int count(double[] points) {
    if (points.length % 3 != 0 || !Arrays.stream(points).allMatch(Double::isFinite)) {
      throw new IllegalArgumentException("points must be finite coordinates in threes");
    }
    return points.length / 3;
  }

  private static List<ComplexVector> zeros(List<Traces> traces, double[] points) {
    return traces.stream().map(pair -> new ComplexVector(points.length / 3)).toList();
  }
}
