package org.sonobem.geometry.windows;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sonobem.api.Job;
import org.sonobem.api.Thinning;
import org.sonobem.api.Vec3;
import org.sonobem.api.core.Meshing;
import org.sonobem.api.mesh.Bounds;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.model.Case;
import org.sonobem.api.model.Layer;
import org.sonobem.api.model.Medium;
import org.sonobem.geometry.mesh.ParallelLoop;
import org.sonobem.geometry.mesh.Rays;
import org.sonobem.geometry.mesh.TriangleTree;

/**
 * Finds the places on the surfaces that the beams and the probes of a case need, at one frequency.
 */
public record Footprints(
    Case problem, List<Meshing.Sites> emitters, Meshing.Beams beams, double frequency, Job job) {

  /**
   * A beam ends where its amplitude falls to this share of its peak. What its rim sends beyond that
   * passes obliquely.
   */
  private static final double LIT = 0.3;

  private static final int ACROSS = 61;
  private static final int SAMPLES = 40_000;
  private static final int MOST_PROBES = 2000;

  /**
   * Points in the plane of the first layer, over which the others need the same.
   *
   * @param bodies the bounds of those between the layers
   * @param media the fluid at a point
   */
  public List<Vec3> onLayers(List<Bounds> bodies, Function<Vec3, Medium> media) {
    List<Vec3> needed = new ArrayList<>();
    bodies.stream().flatMap(Footprints::corners).forEach(corner -> needed.addAll(below(corner)));
    boolean spreads = false;
    for (int emitter = 0; emitter < emitters.size(); emitter++) {
      List<Vec3> sites = emitters.get(emitter).points();
      spreads |= sites.size() <= 1;
      if (sites.size() == 1) {
        needed.addAll(below(sites.get(0)));
      }
      for (Layer layer : sites.size() > 1 ? problem.layers() : List.<Layer>of()) {
        needed.addAll(
            lit(
                emitter,
                media.apply(sites.get(0)),
                grid(emitters.get(emitter).bounds().orElseThrow(), layer)));
      }
    }
    List<Vec3> listeners =
        Stream.concat(problem.output().probes().stream(), spreads ? grids() : Stream.of()).toList();
    Vec3 centre =
        WindowFrame.centre(
            Stream.concat(
                    needed.isEmpty() ? listeners.stream() : needed.stream(),
                    needed.isEmpty() && listeners.isEmpty() ? Stream.of(Vec3.ZERO) : Stream.of())
                .map(this::flat)
                .toList());
    needed.add(centre);
    for (Vec3 listener : listeners) {
      Vec3 arm = flat(listener).minus(centre);
      if (arm.length() > height(listener)) {
        needed.add(centre.plus(arm.times(1 - height(listener) / arm.length())));
      }
    }
    return needed.stream().map(this::flat).toList();
  }

  /**
   * Where the beams first meet closed surfaces, and where the ways from them to their targets and
   * the probes cross any. None if a wave lights them all over.
   */
  public List<Vec3> onSurfaces(List<Mesh> surfaces) {
    if (emitters.stream().anyMatch(it -> it.points().isEmpty())) {
      return List.of();
    }
    Mesh all = Mesh.join(surfaces);
    double slack = 1e-6 * all.bounds().diameter();
    Rays rays = new Rays(new TriangleTree(all, job), 1e-6 * slack);
    List<Vec3> samples = spread(all, SAMPLES);
    List<Vec3> needed = new ArrayList<>();
    for (int emitter = 0; emitter < emitters.size(); emitter++) {
      Vec3 eye = WindowFrame.centre(emitters.get(emitter).points());
      boolean[] seen = new boolean[samples.size()];
      ParallelLoop.forEach(
          seen.length,
          job,
          i -> {
            double way = samples.get(i).distanceTo(eye);
            seen[i] = rays.freeRun(eye, samples.get(i).minus(eye).unit(), -1, way) > way - slack;
          });
      needed.addAll(
          lit(
              emitter,
              problem.exterior(),
              IntStream.range(0, seen.length)
                  .filter(i -> seen[i])
                  .mapToObj(samples::get)
                  .toList()));
      for (Vec3 probe :
          Stream.concat(
                  Thinning.evenly(problem.output().probes(), MOST_PROBES).stream(),
                  emitters.get(emitter).target().stream())
              .toList()) {
        Vec3 way = probe.minus(eye);
        rays.along(
            eye,
            way.unit(),
            (triangle, along) -> {
              if (along > 0 && along < way.length()) {
                needed.add(eye.plus(way.unit().times(along)));
              }
            });
      }
    }
    return needed;
  }

  /**
   * About so many points, evenly by area, and at random within each triangle, which may be large.
   */
  public static List<Vec3> spread(Mesh mesh, int count) {
    SplittableRandom random = new SplittableRandom(1);
    List<Vec3> points = new ArrayList<>();
    double share = mesh.area() / count;
    double area = 0;
    for (int t = 0; t < mesh.triangleCount(); t++) {
      for (area += mesh.area(t); area >= share; area -= share) {
        double out = Math.sqrt(random.nextDouble());
        double along = random.nextDouble();
        points.add(
            mesh.position(t, 0)
                .times(1 - out)
                .plus(mesh.position(t, 1).times(out * along))
                .plus(mesh.position(t, 2).times(out * (1 - along))));
      }
    }
    return points;
  }

  private List<Vec3> lit(int emitter, Medium medium, List<Vec3> points) {
    job.checkCancelled();
    double[] amplitudes = beams.amplitudes(emitter, medium, frequency, points);
    double least = LIT * Arrays.stream(amplitudes).filter(Double::isFinite).max().orElse(0);
    return IntStream.range(0, amplitudes.length)
        .filter(i -> amplitudes[i] >= least)
        .mapToObj(points::get)
        .toList();
  }

  /** On a layer, as far out as a transducer can aim at 60°. */
  private List<Vec3> grid(Bounds transducer, Layer layer) {
    int axis = layer.axis();
    Vec3 foot = transducer.centre().with(axis, layer.height());
    double step = (transducer.diameter() + 4 * foot.distanceTo(transducer.centre())) / (ACROSS - 1);
    return IntStream.range(0, ACROSS * ACROSS)
        .mapToObj(
            i ->
                foot.plus(
                    Vec3.ZERO
                        .with((axis + 1) % 3, i % ACROSS - (ACROSS - 1) / 2.0)
                        .with((axis + 2) % 3, Math.floorDiv(i, ACROSS) - (ACROSS - 1) / 2.0)
                        .times(step)))
        .toList();
  }

  /** Where the rays from a point meet the nearest layer at 45°. */
  private List<Vec3> below(Vec3 point) {
    int axis = problem.layers().get(0).axis();
    return IntStream.range(0, 4)
        .mapToObj(
            i ->
                point.plus(
                    Vec3.ZERO.with((axis + 1 + i % 2) % 3, i < 2 ? height(point) : -height(point))))
        .toList();
  }

  /** The corners of the volumes, and of the planes that have their ranges. */
  private Stream<Vec3> grids() {
    return Stream.concat(
            problem.output().volumes().stream()
                .map(
                    it ->
                        new Bounds(
                            new Vec3(it.range(0).from(), it.range(1).from(), it.range(2).from()),
                            new Vec3(it.range(0).to(), it.range(1).to(), it.range(2).to()))),
            problem.output().planes().stream()
                .flatMap(
                    plane ->
                        plane.rangeU().stream()
                            .flatMap(
                                u ->
                                    plane.rangeV().stream()
                                        .map(
                                            v ->
                                                new Bounds(
                                                    plane
                                                        .axes()
                                                        .point(u.from(), v.from(), plane.offset()),
                                                    plane
                                                        .axes()
                                                        .point(u.to(), v.to(), plane.offset()))))))
        .flatMap(
            box ->
                corners(box)
                    .map(
                        corner -> corner.with(problem.layers().get(0).axis(), nearestHeight(box))));
  }

  /** The height within a box that is nearest to a layer. */
  private double nearestHeight(Bounds box) {
    int axis = problem.layers().get(0).axis();
    return problem.layers().stream()
        .map(layer -> Math.max(box.min().get(axis), Math.min(box.max().get(axis), layer.height())))
        .min(Comparator.comparingDouble(at -> height(Vec3.ZERO.with(axis, at))))
        .orElseThrow();
  }

  private static Stream<Vec3> corners(Bounds box) {
    return IntStream.range(0, 8)
        .mapToObj(
            i ->
                new Vec3(
                    (i % 2 == 0 ? box.min() : box.max()).x(),
                    (i % 4 < 2 ? box.min() : box.max()).y(),
                    (i < 4 ? box.min() : box.max()).z()));
  }

  /** From the nearest layer. */
  private double height(Vec3 point) {
    return problem.layers().stream()
        .mapToDouble(it -> Math.abs(point.get(it.axis()) - it.height()))
        .min()
        .orElseThrow();
  }

  private Vec3 flat(Vec3 point) {
    return point.with(problem.layers().get(0).axis(), problem.layers().get(0).height());
  }
}
