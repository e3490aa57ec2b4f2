package org.sonobem.engine.scene;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.sonobem.api.InputException;
import org.sonobem.api.Text;
import org.sonobem.api.mesh.Geometry;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.mesh.Regions;
import org.sonobem.api.mesh.RepairedMesh;
import org.sonobem.api.mesh.Sizing;
import org.sonobem.api.model.Body;
import org.sonobem.api.model.Case;
import org.sonobem.api.model.Material;
import org.sonobem.api.model.Medium;
import org.sonobem.api.model.MeshOptions;
import org.sonobem.api.simulation.MeshedBody;
import org.sonobem.engine.session.Session;

/**
 * Meshes a case's bodies for each frequency, by its remesh policy. A frequency's meshes depend on
 * the case alone, so a resumed sweep gets those of an unbroken one.
 */
public final class Mesher {
  private static final double FEWEST_ELEMENTS = 6;

  private record Order(Body.Origin origin, double size, Sizing sizing) {}

  private final Case problem;
  private final List<Part> parts;
  private final Session session;
  private final Sizes sizes;
  private final Set<String> announced = new HashSet<>();
  private Map<Order, Mesh> recent = Map.of();

  public Mesher(Case problem, List<Part> parts, Session session) {
    this.problem = problem;
    this.parts = parts;
    this.session = session;
    this.sizes = new Sizes(problem, parts, session.memoryLimit());
  }

  public Scene scene(double frequency) {
    Map<Order, Mesh> made = new HashMap<>();
    List<Medium> outside = Collections.nCopies(parts.size(), problem.exterior());
    sizes.requireSolvable(frequency, outside);
    if (parts.size() > 1) {
      // The element size depends on the medium round a body, so on the nesting: draft it first.
      List<Mesh> draft = separated(meshes(frequency, outside, false, made)).bodies();
      outside = outerMedia(session.geometry().nest(draft, names(), session.job()));
      sizes.requireSolvable(frequency, outside);
    }
    RepairedMesh apart = separated(meshes(frequency, outside, true, made));
    apart.repairs().forEach(session.journal()::warning);
    List<Mesh> meshes = apart.bodies();
    recent = made;
    Regions regions = nestRemeshed(meshes, frequency);
    warnOfFilledCavities(regions);
    List<MeshedBody> bodies = new ArrayList<>();
    for (int i = 0; i < parts.size(); i++) {
      Part part = parts.get(i);
      bodies.add(
          new MeshedBody(
              part.name(), meshes.get(i), part.body().material(), regions.parent(i) + 1));
    }
    return new Scene(frequency, problem.exterior(), bodies, regions);
  }

  /** For each body, the shorter wavelength at its surface over its element size. */
  public List<Double> elementsPerWavelength(Scene scene) {
    return scene.bodies().stream()
        .map(
            body ->
                Sizes.wavelength(
                        body.material(), scene.medium(body.outerRegion()), scene.frequency())
                    / session.geometry().statistics(body.mesh()).elementSize())
        .toList();
  }

  /** A warning if any body is too coarse for the frequency. */
  public List<String> warnings(Scene scene) {
    List<Double> elements = elementsPerWavelength(scene);
    double fewest = Collections.min(elements);
    if (Math.round(10 * fewest) >= 10 * FEWEST_ELEMENTS) {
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

  private List<Mesh> meshes(
      double frequency, List<Medium> outside, boolean remesh, Map<Order, Mesh> made) {
    List<Mesh> meshes = new ArrayList<>();
    for (int i = 0; i < parts.size(); i++) {
      session.job().checkCancelled();
      Part part = parts.get(i);
      if (part.origin() instanceof Body.FromMesh given && !remesh) {
        meshes.add(part.placed(given.mesh()));
      } else {
        Sizing sizing = part.body().elementSize().isPresent() ? Sizing.EXPLICIT : Sizing.AUTOMATIC;
        Order order =
            new Order(
                part.origin(),
                sizes.elementSize(part, outside.get(i), frequency) / part.scale(),
                sizing);
        Mesh old = recent.get(order);
        meshes.add(
            part.placed(
                made.computeIfAbsent(
                    order, key -> old != null ? old : mesh(part, key, frequency))));
      }
    }
    return meshes;
  }

  private Mesh mesh(Part part, Order order, double frequency) {
    Geometry geometry = session.geometry();
    if (!(part.origin() instanceof Body.FromMesh given)) {
      return geometry.mesh(part.shape(), order.size, order.sizing, session.job());
    }
    Optional<String> why =
        switch (problem.mesh().remesh()) {
          case NEVER -> Optional.empty();
          case ALWAYS -> Optional.of("remesh is \"always\"");
          case AUTO -> geometry.whyUnfit(given.mesh(), order.size);
        };
    if (why.isEmpty()) {
      if (order.sizing == Sizing.EXPLICIT) {
        session
            .journal()
            .notice(
                "Body "
                    + Text.quoted(part.name())
                    + " keeps its mesh. To apply its element_size, set remesh = \"always\".");
      }
      return given.mesh();
    }
    Mesh mesh = geometry.remesh(given.mesh(), order.size, order.sizing, session.job());
    if (announced.add(part.name())) {
      session
          .journal()
          .notice(
              "Remeshed "
                  + Text.quoted(part.name())
                  + " for "
                  + Text.frequency(frequency)
                  + ", from "
                  + Text.count(given.mesh().vertexCount())
                  + " to "
                  + Text.count(mesh.vertexCount())
                  + " vertices: "
                  + why.get()
                  + (problem.frequencies().size() > 1
                      ? ". Other frequencies are remeshed as they need."
                      : "."));
    }
    return mesh;
  }

  private List<Medium> outerMedia(Regions regions) {
    List<Medium> media = new ArrayList<>();
    for (int i = 0; i < parts.size(); i++) {
      int parent = regions.parent(i);
      Material round =
          parent == Regions.EXTERIOR ? problem.exterior() : parts.get(parent).body().material();
      if (!(round instanceof Medium medium)) {
        throw new InputException(
            "body "
                + Text.quoted(parts.get(i).name())
                + " lies inside "
                + Text.quoted(parts.get(parent).name())
                + ", which no sound enters ("
                + Material.describe(round)
                + "). Remove the inner body, or give the outer one a medium");
      }
      media.add(medium);
    }
    return media;
  }

  /** The inner wall of a hollow solid becomes a body of that same solid, which is seldom meant. */
  private void warnOfFilledCavities(Regions regions) {
    for (int i = 0; i < parts.size(); i++) {
      int parent = regions.parent(i);
      if (parent != Regions.EXTERIOR && parts.get(i).body().equals(parts.get(parent).body())) {
        session
            .journal()
            .warning(
                "The mesh of body "
                    + Text.quoted(parts.get(parent).name())
                    + " has a closed surface inside it, which is filled with the same material: the"
                    + " body is solid, not hollow. For a cavity, give each surface a [[body]] of its"
                    + " own, with the material inside it.");
      }
    }
  }

  /** Scans of nested organs often graze each other by a vertex or two. */
  private RepairedMesh separated(List<Mesh> meshes) {
    return session.geometry().separate(meshes, names(), session.job());
  }

  private Regions nestRemeshed(List<Mesh> meshes, double frequency) {
    try {
      return session.geometry().nest(meshes, names(), session.job());
    } catch (InputException e) {
      throw new InputException(
          "the bodies are too close for their meshes at "
              + Text.frequency(frequency)
              + ": give them a smaller element_size, or set remesh = \"never\". Once remeshed, "
              + e.getMessage(),
          e);
    }
  }

  private List<String> names() {
    return parts.stream().map(Part::name).toList();
  }
}
