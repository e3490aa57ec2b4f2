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
import org.sonobem.api.LimitException;
import org.sonobem.api.mesh.Geometry;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.mesh.Regions;
import org.sonobem.api.mesh.RepairedMesh;
import org.sonobem.api.mesh.Sizing;
import org.sonobem.api.model.Body;
import org.sonobem.api.model.Case;
import org.sonobem.api.model.LengthUnit;
import org.sonobem.api.model.Material;
import org.sonobem.api.model.Medium;
import org.sonobem.api.model.MeshOptions;
import org.sonobem.api.simulation.MeshedBody;
import org.sonobem.engine.session.Session;
import org.sonobem.engine.session.Text;

/**
 * Meshes a case's bodies for each frequency, by its remesh policy. A frequency's meshes depend on
 * the case alone, so a resumed sweep gets those of an unbroken one.
 */
public final class Mesher {
  /**
   * A small body is meshed as if the wavelength were the root of its area over this, so that more
   * elements a wavelength refine it too.
   */
  private static final double SMALL_BODY = 1.2;

  private static final double VERTICES_PER_SQUARED_EDGE = 2 / Math.sqrt(3);
  private static final double FEWEST_ELEMENTS = 6;
  private static final double SUSPECT_WAVELENGTHS = 100;
  private static final double SUSPECT_VERTICES = 2e6;

  /** Less than any backend takes for a vertex: on this machine, and when workers hold the rest. */
  private static final double LEAST_BYTES = 8000;

  private static final double LEAST_BYTES_WITH_CLUSTER = 1000;

  private record Order(Body.Origin origin, double size, Sizing sizing) {}

  private final Case problem;
  private final List<Part> parts;
  private final Session session;
  private final Set<String> announced = new HashSet<>();
  private Map<Order, Mesh> recent = Map.of();

  public Mesher(Case problem, List<Part> parts, Session session) {
    this.problem = problem;
    this.parts = parts;
    this.session = session;
  }

  public Scene scene(double frequency) {
    Map<Order, Mesh> made = new HashMap<>();
    List<Medium> outside = Collections.nCopies(parts.size(), problem.exterior());
    requireSolvableSize(frequency, outside);
    if (parts.size() > 1) {
      // The element size depends on the medium round a body, so on the nesting: draft it first.
      List<Mesh> draft = separated(meshes(frequency, outside, false, made)).bodies();
      outside = outerMedia(session.geometry().nest(draft, names(), session.job()));
      requireSolvableSize(frequency, outside);
    }
    RepairedMesh apart = separated(meshes(frequency, outside, true, made));
    apart.repairs().forEach(session.journal()::warning);
    List<Mesh> meshes = apart.bodies();
    recent = made;
    Regions regions = nestRemeshed(meshes, frequency);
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
                wavelength(body.material(), scene.medium(body.outerRegion()), scene.frequency())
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
            new Order(part.origin(), size(part, outside.get(i), frequency) / part.scale(), sizing);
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

  private double size(Part part, Medium outside, double frequency) {
    if (part.body().elementSize().isPresent()) {
      return part.body().elementSize().getAsDouble() * part.scale();
    }
    double wavelength = wavelength(part.body().material(), outside, frequency);
    return Math.min(wavelength, Math.sqrt(part.area()) / SMALL_BODY)
        / problem.mesh().elementsPerWavelength();
  }

  private static double wavelength(Material material, Medium outside, double frequency) {
    Medium inside = material instanceof Medium medium ? medium : outside;
    return Math.min(inside.wavelength(frequency), outside.wavelength(frequency));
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

  /** Refuses from the areas alone, before a mesh of millions of triangles is made. */
  private void requireSolvableSize(double frequency, List<Medium> outside) {
    double vertices = 0;
    for (int i = 0; i < parts.size(); i++) {
      Part part = parts.get(i);
      requirePlausibleUnit(
          part, wavelength(part.body().material(), outside.get(i), frequency), frequency);
      vertices +=
          part.origin() instanceof Body.FromMesh given
                  && problem.mesh().remesh() == MeshOptions.Remesh.NEVER
              ? given.mesh().vertexCount()
              : vertices(part, size(part, outside.get(i), frequency));
    }
    double bytes =
        vertices * (problem.solver().cluster().isEmpty() ? LEAST_BYTES : LEAST_BYTES_WITH_CLUSTER);
    if (bytes > session.memoryLimit()) {
      throw new LimitException(
          "at "
              + Text.frequency(frequency)
              + " the bodies need about "
              + Text.number(vertices)
              + " vertices, which take well over "
              + Text.bytes((long) bytes)
              + " of memory, and "
              + Text.bytes(session.memoryLimit())
              + " is available. Lower the frequency or elements_per_wavelength, raise element_size, or check each body's unit"
              + " (unit = \"mm\" for millimetres)");
    }
  }

  private static void requirePlausibleUnit(Part part, double wavelength, double frequency) {
    double wavelengths = part.length() / wavelength;
    if (wavelengths > SUSPECT_WAVELENGTHS
        && part.body().unit() == LengthUnit.METRE
        && vertices(part, wavelength / 10) > SUSPECT_VERTICES) {
      throw new InputException(
          "body "
              + Text.quoted(part.name())
              + " is "
              + Text.number(part.length())
              + " m long, which is "
              + Text.number(wavelengths)
              + " wavelengths at "
              + Text.frequency(frequency)
              + " and too large to solve. Is it in millimetres? If so, give it"
              + " unit = \"mm\"; if not, lower the frequency");
    }
  }

  private static double vertices(Part part, double size) {
    return VERTICES_PER_SQUARED_EDGE * part.area() / (size * size);
  }

  private List<String> names() {
    return parts.stream().map(Part::name).toList();
  }
}
