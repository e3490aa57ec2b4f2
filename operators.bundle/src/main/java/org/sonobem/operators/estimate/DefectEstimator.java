package org.sonobem.operators.estimate;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.osgi.service.component.annotations.Component;
import org.sonobem.api.AbstractService;
import org.sonobem.api.Feature;
import org.sonobem.api.Job;
import org.sonobem.api.analysis.ErrorEstimator;
import org.sonobem.api.mesh.Relief;
import org.sonobem.api.operator.Traces;
import org.sonobem.api.simulation.Scene;

/** The built-in estimator: one loose solve for the {@link Defects} of each solution. */
@Component
public final class DefectEstimator extends AbstractService implements ErrorEstimator {
  /** Most of the loads is noise from edge to edge, beside which the part that radiates is small. */
  private static final double TOLERANCE = 0.02;

  public DefectEstimator() {
    super("defects", "solves once more, for what the traces and the shape miss at each edge");
  }

  @Override
  public Set<Feature> features() {
    return Feature.FLUIDS;
  }

  @Override
  public List<List<Traces>> errorFields(
      Scene scene, List<Relief> relief, List<List<Traces>> solutions, Response response, Job job) {
    return Detuning.summed(
        scene, solutions, traces -> ofDefects(scene, relief, traces, response, job));
  }

  private static List<List<Traces>> ofDefects(
      Scene scene, List<Relief> relief, List<List<Traces>> solutions, Response response, Job job) {
    List<ErrorEstimator.Loads> loads = new ArrayList<>();
    solutions.forEach(
        solution ->
            loads.add(
                new ErrorEstimator.Loads(new ConcurrentHashMap<>(), new ConcurrentHashMap<>())));
    List<Integer> regions = scene.filledRegions();
    job.forEach(
        regions.size(),
        (place, worker) -> {
          int region = regions.get(place);
          Boundary boundary = new Boundary(scene, region);
          new Defects(boundary, new Unevenness(boundary, relief, job), response)
              .addTo(loads, solutions, job);
        });
    return response.to(loads, TOLERANCE);
  }

  @Override
  public List<double[]> origins(Scene scene, List<Relief> relief, List<Traces> solution, Job job) {
    List<double[]> shares =
        scene.bodies().stream().map(body -> new double[body.mesh().triangleCount()]).toList();
    for (int region : scene.filledRegions()) {

      Boundary boundary = new Boundary(scene, region);
      Origins.add(boundary, new Unevenness(boundary, relief, job), solution, shares, job);
    }
    return shares;
  }
}
