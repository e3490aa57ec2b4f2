package org.sonobem.geometry.bodies;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.sonobem.api.InputException;
import org.sonobem.api.Text;
import org.sonobem.api.Vec3;
import org.sonobem.api.core.Meshing;
import org.sonobem.api.mesh.Bounds;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.mesh.Relief;
import org.sonobem.api.mesh.Spot;
import org.sonobem.api.mesh.Window;
import org.sonobem.api.model.Body;
import org.sonobem.api.model.Case;
import org.sonobem.api.model.MeshOptions;
import org.sonobem.api.simulation.MeshedBody;
import org.sonobem.api.simulation.Scene;
import org.sonobem.geometry.remesh.Decimation;
import org.sonobem.geometry.windows.Footprints;
import org.sonobem.geometry.windows.WindowFrame;
import org.sonobem.linalg.Coincidence;

/**
 * Meshes the bodies of a case finely within its crop and coarsely beyond it, and keeps only the
 * first.
 */
final class CropMesher extends WindowedMesher {

  /**
   * Beyond the crop a surface only sorts points into regions. It gets so many elements across the
   * root of its area.
   */
  private static final double COARSE = 100;

  /** From so many triangles on, thinning pays. */
  private static final int DENSE = 150_000;

  /** A body is kept whole unless this share of it can be left out. */
  private static final double WORTH_CUTTING = 0.3;

  /** A transducer is sampled so many times in a wavelength. */
  private static final double SITES = 0.5;

  /** So many points measure the share of a surface that a ball holds. */
  private static final int SAMPLES = 4000;

  /** So many points on the way to a body look for a surface that hides it. */
  private static final int STEPS = 50;

  private final Case problem;
  private final List<Part> parts;
  private final Meshing.Sources sources;
  private final Meshing.Host host;
  private final CaseMesher whole;
  private final Draft given;

  CropMesher(Case problem, List<Part> parts, Meshing.Sources sources, Meshing.Host host) {
    this.problem = problem;
    this.parts = parts;
    this.sources = sources;
    this.host = host;
    whole = new CaseMesher(problem, parts, sources, host);
    given =
        new Draft(
            parts.stream()
                .map(
                    part ->
                        part.origin() instanceof Body.FromMesh
                            ? part.mesh()
                            : part.placed(
                                host.geometry()
                                    .mesh(part.shape(), coarse(part) / part.scale(), host.job())))
                .toList(),
            parts.stream().map(Part::name).toList(),
            problem.mirrors(),
            host);
  }

  @Override
  public Scene scene(double frequency, double refinement, List<List<Spot>> spots, double wider) {
    Optional<WindowFrame> frame = frame(frequency, wider);
    Set<Integer> cut = frame.map(this::cut).orElse(Set.of());
    if (cut.isEmpty()) {
      host.job()
          .monitor()
          .notice("Nothing is cropped, for the sources and the probes need most of each surface.");
      return whole.scene(frequency, refinement, spots);
    }
    WindowFrame ball = frame.orElseThrow();
    List<Part> now = new Ambience(problem, parts, given::parent).at(frequency);
    List<Double> sizes =
        new Sizes(problem, now, Fineness.of(problem, refinement))
            .elementSizes(Nesting.outerMedia(now, given.regions(), problem.exterior()), frequency);
    List<Part> coarsened = thinned(cut, ball);
    List<List<Spot>> fine = new ArrayList<>(Collections.nCopies(parts.size(), List.of()));
    double vertices = 0;
    for (int i : cut) {
      if (parts.get(i).origin() instanceof Body.FromShape
          || problem.mesh().remesh() != MeshOptions.Remesh.NEVER) {
        coarsened.set(i, coarsened.get(i).sized(Math.max(sizes.get(i), coarse(parts.get(i)))));
        fine.set(i, List.of(new Spot(ball.centre(), sizes.get(i), ball.radius())));
        vertices += Sizes.vertices(areaWithin(i, ball), sizes.get(i));
      }
    }
    ball.requireRoom(vertices, frequency, host.memoryLimit());
    List<MeshedBody> bodies =
        new ArrayList<>(
            new CaseMesher(problem, coarsened, sources, host)
                .scene(frequency, refinement, fine)
                .bodies());
    cut.forEach(i -> bodies.set(i, ball.cut(bodies.get(i), Window.BALL)));
    return Scene.nested(
        frequency, problem.exterior(), problem.mirrors(), bodies, host.geometry(), host.job());
  }

  /**
   * The parts, with far fewer triangles beyond the crop if they have very many. Only what is kept
   * need be remeshed with care.
   */
  private List<Part> thinned(Set<Integer> cut, WindowFrame ball) {
    List<Part> thinned = new ArrayList<>(parts);
    if (problem.mesh().remesh() == MeshOptions.Remesh.NEVER
        || cut.stream().mapToInt(i -> given.meshes().get(i).triangleCount()).sum() < DENSE) {
      return thinned;
    }
    double size = cut.stream().mapToDouble(i -> coarse(parts.get(i))).max().orElseThrow();
    List<Bounds> others =
        IntStream.range(0, parts.size())
            .filter(i -> !cut.contains(i))
            .mapToObj(i -> given.meshes().get(i).bounds())
            .toList();
    List<Integer> places = List.copyOf(cut);
    List<Mesh> meshes =
        Decimation.of(
            places.stream().map(given.meshes()::get).toList(),
            point ->
                point.distanceTo(ball.centre()) < ball.radius() + 2 * size
                    || others.stream()
                        .anyMatch(box -> box.distanceTo(new Bounds(point, point)) < size),
            size,
            host.job());
    IntStream.range(0, places.size())
        .forEach(i -> thinned.set(places.get(i), parts.get(places.get(i)).redrawn(meshes.get(i))));
    return thinned;
  }

  private Optional<WindowFrame> frame(double frequency, double wider) {
    double wavelength = problem.exterior().wavelength(frequency);
    if (!problem.crop().orElseThrow().isAuto()) {
      return Optional.of(WindowFrame.given(problem, wavelength));
    }
    List<Vec3> needed =
        sources.vibrations().isEmpty()
            ? new Footprints(
                    problem,
                    sources.sites().apply(wavelength / SITES),
                    sources.beams(),
                    frequency,
                    host.job())
                .onSurfaces(given.meshes())
            : List.of();
    return needed.isEmpty()
        ? Optional.empty()
        : Optional.of(WindowFrame.round(needed, problem, wavelength, wider));
  }

  /** The parts that are cut. Those that touch share their fate, and small ones stay whole. */
  private Set<Integer> cut(WindowFrame ball) {
    if (given.regions().locate(ball.centre()).distance() >= ball.radius()) {
      throw new InputException(
          "the crop round "
              + Text.point(ball.centre())
              + " holds no surface. Give its centre and radius in metres, or write crop = \"auto\"");
    }
    Set<Integer> cut = new TreeSet<>();
    for (List<Integer> group : Coincidence.groups(given.meshes())) {
      if (group.stream()
          .anyMatch(
              i ->
                  (given.meshes().get(i).bounds().diameter() > ball.radius() || isHidden(i, ball))
                      && areaWithin(i, ball)
                          < (1 - WORTH_CUTTING) * given.meshes().get(i).area())) {
        cut.addAll(group);
      }
    }
    if (!cut.isEmpty() && !sources.vibrations().isEmpty()) {
      throw new InputException(
          "a vibration cannot stand beside a crop, which might cut what moves. Remove crop, or use a piston");
    }
    for (int i : cut) {
      if (parts.get(i).skin().hasSheets() || parts.get(i).skin().cavity()) {
        throw new InputException(
            "body "
                + Text.quoted(parts.get(i).name())
                + " is a sheet, which cannot be cropped. Remove crop, or widen it to hold that body");
      }
    }

    return cut;
  }

  /** Whether it is a scrap of a scan that lies behind a surface which is left out. */
  private boolean isHidden(int part, WindowFrame ball) {
    Vec3 way = given.meshes().get(part).vertex(0).minus(ball.centre());
    double beyond = way.length() - ball.core();
    return parts.get(part).body().origin() instanceof Body.FromScan
        && beyond > 0
        && IntStream.range(0, STEPS)
            .mapToObj(i -> ball.centre().plus(way.unit().times(ball.core() + beyond * i / STEPS)))
            .map(point -> given.regions().locate(point).region())
            .anyMatch(region -> region != part && region != given.parent(part));
  }

  private double areaWithin(int part, WindowFrame ball) {
    Mesh mesh = given.meshes().get(part);
    return mesh.area()
        / SAMPLES
        * Footprints.spread(mesh, SAMPLES).stream()
            .filter(point -> point.distanceTo(ball.centre()) < ball.radius())
            .count();
  }

  private static double coarse(Part part) {
    return Math.sqrt(part.area()) / COARSE;
  }

  @Override
  public List<MeshedBody> at(double frequency, List<MeshedBody> bodies) {
    return whole.at(frequency, bodies);
  }

  @Override
  public List<Relief> relief(Scene scene) {
    return whole.relief(scene);
  }

  @Override
  public boolean followsAccuracy() {
    return whole.followsAccuracy();
  }

  @Override
  public List<String> warnings(Scene scene) {
    return whole.warnings(scene);
  }
}
