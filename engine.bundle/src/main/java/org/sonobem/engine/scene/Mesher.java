package org.sonobem.engine.scene;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sonobem.api.InputException;
import org.sonobem.api.Text;
import org.sonobem.api.Vec3;
import org.sonobem.api.mesh.Landmarks;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.mesh.Regions;
import org.sonobem.api.mesh.RemeshRequest;
import org.sonobem.api.mesh.RemeshedBody;
import org.sonobem.api.mesh.RepairedMesh;
import org.sonobem.api.mesh.Sizing;
import org.sonobem.api.model.Body;
import org.sonobem.api.model.Case;
import org.sonobem.api.model.Medium;
import org.sonobem.api.model.MeshOptions;
import org.sonobem.api.model.Skin;
import org.sonobem.api.simulation.MeshedBody;
import org.sonobem.api.simulation.Topology;
import org.sonobem.engine.session.Session;
import org.sonobem.linalg.Coincidence;

/**
 * Meshes a case's bodies for each frequency, by its remesh policy. A frequency's meshes depend on
 * the case alone, so a resumed sweep gets those of an unbroken one.
 */
public final class Mesher {
  private static final double FEWEST_ELEMENTS = 6;

  /** Meshes come a little coarser than they are asked for. */
  private static final double ROUNDED = 0.97;

  /** How closely a transducer's face is sampled, beside the longest body. */
  private static final double SITES_ALONG_A_BODY = 100;

  /** A shape that is to be remeshed is first drawn with its curves so many times finer. */
  private static final double DRAWN_FINER = 3;

  private record ShapeOrder(Body.Origin origin, double size, Sizing sizing, double scale) {}

  private record Remeshing(List<RemeshRequest> requests, List<RemeshedBody> bodies) {}

  private final Case problem;
  private final List<Part> parts;
  private final Session session;
  private final Landmarks landmarks;
  private final boolean vibrates;
  private final RemeshNotes notes;
  private Map<ShapeOrder, Mesh> recentShapes = Map.of();
  private Remeshing recent = new Remeshing(List.of(), List.of());

  public Mesher(Case problem, List<Part> parts, Session session) {
    this.problem = problem;
    this.parts = parts;
    this.session = session;
    List<Excitation> excitations = Excitation.of(problem.sources(), session);
    landmarks = landmarks(excitations);
    vibrates = excitations.stream().anyMatch(it -> !it.vibrations().isEmpty());
    notes = new RemeshNotes(parts, problem.frequencies().size() > 1, session.journal());
  }

  /** The scene with the elements that an accuracy asks for divided by a refinement. */
  public Scene scene(double frequency, double refinement) {
    Fineness fineness = Fineness.of(problem, refinement);
    Sizes sizes = new Sizes(problem, parts, fineness);
    Map<ShapeOrder, Mesh> shapes = new HashMap<>();
    List<Medium> outside = Collections.nCopies(parts.size(), problem.exterior());
    sizes.requireSolvable(frequency, outside, session.memoryLimit());
    List<Mesh> given = given(frequency, outside, sizes, fineness, shapes);
    RepairedMesh apart = separated(given);
    if (parts.size() > 1 || parts.get(0).isSolid()) {
      // The element size depends on the medium round a body, so on the nesting: draft it first.
      Regions drafted = nest(apart.bodies());
      outside = Nesting.outerMedia(parts, drafted, problem.exterior());
      SolidContacts.requirePlain(parts, apart.bodies(), drafted, problem.mirrors());
      sizes =
          new Sizes(
              problem,
              parts,
              fineness,
              Bending.limits(parts, apart.bodies(), drafted, outside, frequency));
      sizes.requireSolvable(frequency, outside, session.memoryLimit());
      List<Mesh> draft = given;
      given = given(frequency, outside, sizes, fineness, shapes);
      apart = given.equals(draft) ? apart : separated(given);
    }
    recentShapes = shapes;
    apart.repairs().forEach(session.journal()::warning);
    List<RemeshedBody> remeshed = remeshed(apart.bodies(), outside, frequency, sizes, fineness);
    List<Mesh> meshes = lined(remeshed.stream().map(RemeshedBody::mesh).toList(), fineness);
    Regions regions = nestRemeshed(meshes, frequency);
    Nesting.warnOfFilledCavities(parts, regions, session.journal());
    Nesting.requireShapesApart(parts, meshes);

    List<MeshedBody> bodies = new ArrayList<>();
    for (int i = 0; i < parts.size(); i++) {
      Part part = parts.get(i);
      double grazed = apart.bodies().get(i).equals(given.get(i)) ? 0 : apart.moved();
      Skin skin = part.skin().at(frequency);
      boolean turned = SolidContacts.isPocket(parts, regions, i) && !skin.cavity();
      bodies.add(
          new MeshedBody(
              part.name(),
              turned ? meshes.get(i).reversed() : meshes.get(i),
              part.body().material().at(frequency),
              Topology.renumbered(regions.parent(i)),
              part.moved() + grazed + remeshed.get(i).moved(),
              turned ? new Skin(skin.zones(), true) : skin));
    }
    Scene scene = new Scene(frequency, problem.exterior(), problem.mirrors(), bodies, regions);
    Absorption.requireEntered(scene);
    return scene;
  }

  /** Whether a refinement changes any mesh. */
  public boolean followsAccuracy() {
    return parts.stream().anyMatch(this::followsAccuracy);
  }

  private boolean followsAccuracy(Part part) {
    return Fineness.of(problem, 1).chosen()
        && part.sizing() == Sizing.AUTOMATIC
        && (problem.mesh().remesh() != MeshOptions.Remesh.NEVER
            || part.origin() instanceof Body.FromShape);
  }

  /** With rows along the sharp edges, where an accuracy chooses the mesh and they pay. */
  private List<Mesh> lined(List<Mesh> meshes, Fineness fineness) {
    if (parts.stream().anyMatch(Part::isSolid)) {
      // On such narrow triangles the iterations of a solid stall.
      return meshes;
    }
    List<Mesh> lined = new ArrayList<>(meshes);
    int added = 0;
    for (List<Integer> group : Coincidence.groups(meshes)) {
      if (group.stream().map(parts::get).allMatch(this::followsAccuracy)) {
        List<Mesh> made =
            session
                .geometry()
                .lined(group.stream().map(meshes::get).toList(), problem.mirrors(), session.job());
        for (int i = 0; i < made.size(); i++) {
          added += made.get(i).vertexCount() - lined.set(group.get(i), made.get(i)).vertexCount();
        }
      }
    }
    return fineness.affordsRows(added) ? lined : meshes;
  }

  /** What an accuracy of 1% would take in place of the case's settings, if it has none. */
  public Optional<Alternative> alternative(Scene scene) {
    return Alternative.of(
        problem, parts, IntStream.range(0, parts.size()).mapToObj(scene::surrounding).toList());
  }

  /** Of the bodies that are too coarse for the frequency. */
  public List<String> warnings(Scene scene) {
    return Stream.concat(wavelengthWarning(scene).stream(), Bending.warnings(scene).stream())
        .toList();
  }

  private List<String> wavelengthWarning(Scene scene) {
    // With an accuracy, the error estimate says more than this rule of thumb.
    if (problem.accuracy().isPresent()) {
      return List.of();
    }
    List<Double> elements = scene.elementsPerWavelength(session.geometry());
    double fewest = Collections.min(elements);
    if (fewest >= ROUNDED * FEWEST_ELEMENTS) {
      return List.of();
    }
    Part part = parts.get(elements.indexOf(fewest));
    String remedy =
        part.body().elementSize().isPresent()
            ? "Lower its element_size"
            : "Raise elements_per_wavelength";
    if (part.origin() instanceof Body.FromMesh
        && problem.mesh().remesh() == MeshOptions.Remesh.NEVER) {
      remedy = "Set remesh = \"auto\", or give a finer mesh";
    }
    return List.of(
        "At "
            + Text.frequency(scene.frequency())
            + ", body "
            + Text.quoted(part.name())
            + " has only "
            + Text.number(fewest)
            + " elements a wavelength; under 6 the field is inaccurate. "
            + remedy
            + ".");
  }

  private Landmarks landmarks(List<Excitation> excitations) {
    double spacing =
        parts.stream().mapToDouble(Part::length).max().orElseThrow() / SITES_ALONG_A_BODY;
    List<Vec3> sites =
        excitations.stream()
            .flatMap(excitation -> excitation.radiators().stream())
            .flatMap(
                member ->
                    member
                        .type()
                        .call(type -> List.copyOf(member.emitter().sites(spacing)))
                        .stream())
            .filter(Vec3::isFinite)
            .toList();
    return new Landmarks(
        problem.output().probes(), sites, Fineness.of(problem, 1).chosen(), problem.mirrors());
  }

  /** In metres and in their places: the files' meshes, and the shapes meshed. */
  private List<Mesh> given(
      double frequency,
      List<Medium> outside,
      Sizes sizes,
      Fineness fineness,
      Map<ShapeOrder, Mesh> shapes) {
    List<Mesh> meshes = new ArrayList<>();
    for (int i = 0; i < parts.size(); i++) {
      session.job().checkCancelled();
      Part part = parts.get(i);
      if (part.origin() instanceof Body.FromMesh given) {
        meshes.add(part.placed(given.mesh()));
      } else {
        double size = sizes.elementSize(part, outside.get(i), frequency);
        Mesh mesh = shape(part, size, fineness.scale(part.sizing()), shapes);
        boolean crowded = policy(fineness).isCrowded(part, mesh, size);
        meshes.add(crowded ? shape(part, size, fineness.scale() / DRAWN_FINER, shapes) : mesh);
      }
    }
    return meshes;
  }

  private Mesh shape(Part part, double size, double scale, Map<ShapeOrder, Mesh> shapes) {
    ShapeOrder order = new ShapeOrder(part.origin(), size / part.scale(), part.sizing(), scale);
    Mesh mesh = shapes.getOrDefault(order, recentShapes.get(order));
    if (mesh == null) {
      mesh = session.geometry().mesh(part.shape(), order.size, order.sizing, scale, session.job());
    }
    shapes.put(order, mesh);
    return session
        .geometry()
        .trim(part.placed(mesh), "body " + Text.quoted(part.name()), problem.mirrors());
  }

  private List<RemeshedBody> remeshed(
      List<Mesh> given, List<Medium> outside, double frequency, Sizes sizes, Fineness fineness) {
    List<Vec3> listeners =
        Stream.concat(landmarks.probes().stream(), landmarks.sources().stream()).toList();
    double[] needs = Prominence.vertices(parts, given, outside, frequency, listeners);
    RemeshPolicy policy = policy(fineness);
    List<RemeshPolicy.Decision> decisions = new ArrayList<>();
    for (int i = 0; i < parts.size(); i++) {
      session.job().checkCancelled();
      Part part = parts.get(i);
      double size = sizes.elementSize(part, outside.get(i), frequency);
      double wavelength = Sizes.wavelength(part.body().material(), outside.get(i), frequency);
      // However small, a part that vibrates may be all that sounds.
      double needed = vibrates ? Double.POSITIVE_INFINITY : needs[i];
      decisions.add(
          new PatchSizes(problem, fineness)
              .completed(
                  policy.decide(part, given.get(i), size, wavelength, needed),
                  part,
                  size,
                  outside.get(i),
                  frequency));
    }
    List<RemeshRequest> requests = decisions.stream().map(RemeshPolicy.Decision::request).toList();
    if (!requests.equals(recent.requests)) {
      recent =
          new Remeshing(requests, session.geometry().remesh(requests, landmarks, session.job()));
    }
    notes.tell(frequency, decisions, recent.bodies);
    return recent.bodies;
  }

  private RemeshPolicy policy(Fineness fineness) {
    return new RemeshPolicy(problem.mesh().remesh(), fineness, landmarks, session);
  }

  /** Scans of nested organs often graze each other by a vertex or two. */
  private RepairedMesh separated(List<Mesh> meshes) {
    return session.geometry().separate(meshes, names(), session.job());
  }

  private Regions nestRemeshed(List<Mesh> meshes, double frequency) {
    try {
      return nest(meshes);
    } catch (InputException e) {
      throw new InputException(
          "the bodies are too close for their meshes at "
              + Text.frequency(frequency)
              + ": give them a smaller element_size, or set remesh = \"never\". Once remeshed, "
              + e.getMessage(),
          e);
    }
  }

  private Regions nest(List<Mesh> meshes) {
    return session.geometry().nest(meshes, names(), problem.mirrors(), session.job());
  }

  private List<String> names() {
    return parts.stream().map(Part::name).toList();
  }
}
