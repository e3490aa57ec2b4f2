package org.sonobem.geometry.bodies;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.sonobem.api.InputException;
import org.sonobem.api.Text;
import org.sonobem.api.Vec3;
import org.sonobem.api.core.Meshing;
import org.sonobem.api.mesh.Bounds;
import org.sonobem.api.mesh.Extent;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.mesh.Mirrors;
import org.sonobem.api.mesh.PatientAxes;
import org.sonobem.api.mesh.Regions;
import org.sonobem.api.mesh.Shape;
import org.sonobem.api.mesh.Sizing;
import org.sonobem.api.model.Body;
import org.sonobem.api.model.Case;
import org.sonobem.api.model.Material;
import org.sonobem.api.model.Medium;
import org.sonobem.api.model.Patch;
import org.sonobem.api.model.Skin;

/**
 * One connected part of a case's body, before it is meshed for a frequency.
 *
 * @param entry the name of the case's body, which all its parts share
 * @param origin a shape or a repaired mesh, in the body's unit. Copies of one file share theirs
 * @param moved how far repair moved the surface, in metres
 * @param fitting what has been done to it since
 */
public record Part(
    String name,
    String entry,
    Body body,
    Body.Origin origin,
    double moved,
    Skin skin,
    Fitting fitting) {
  /** How a part's mesh was fitted into the scene. */
  public enum Fitting {
    /** Not at all. */
    NONE,
    /** It is in metres and in its place, where it meets other parts or a mirror exactly. */
    PLACED,
    /** It was also drawn finely or cut, and is not meant to be solved as it is. */
    DRAFT
  }

  /** Reads and repairs the bodies of a case, names their parts, and fits them together. */
  static List<Part> load(Case problem, Meshing.Host host) {
    BodyFiles files = new BodyFiles(problem.mirrors(), host);
    Set<String> taken = new HashSet<>(Set.of("exterior"));
    List<String> entries = problem.bodyNames();
    List<Part> parts = new ArrayList<>();
    for (int i = 0; i < problem.bodies().size(); i++) {
      Body body = problem.bodies().get(i);
      String name = body.nameAt(i);
      String entry = entries.get(i);
      requireSound(body, name, problem);
      if (body.origin() instanceof Body.FromScan) {
        continue;
      }
      if (body.origin() instanceof Body.FromShape given) {
        parts.add(
            new Part(
                unique(name, taken),
                entry,
                body,
                new Body.FromShape(given.shape().scaled(body.scale())),
                0,
                Skin.PLAIN,
                Fitting.NONE));
        continue;
      }
      BodyFiles.Loaded loaded = files.of(body, name);
      List<Mesh> meshes = loaded.repaired().bodies();
      List<Skin.Zone> zones =
          loaded.patches().stream()
              .map(patches -> Zoned.zone(entry, body, patches, Skin.Face.SOLID, false))
              .toList();
      double moved = loaded.repaired().moved() * body.unit().metres();
      Function<Mesh, Part> of =
          mesh ->
              new Part(
                  name,
                  entry,
                  body,
                  new Body.FromMesh(mesh),
                  moved,
                  new Skin(zones, false),
                  Fitting.NONE);
      List<Part> own = meshes.stream().map(of).toList();
      own = body.material().isPenetrable() ? own : outermost(own, problem.mirrors(), host);
      for (int part = 0; part < own.size(); part++) {
        parts.add(
            own.get(part).named(unique(own.size() == 1 ? name : name + "-" + (part + 1), taken)));
      }
    }
    List<Part> tissues = ScanParts.of(problem, host, wanted -> unique(wanted, taken));
    parts.addAll(tissues);
    if (!tissues.isEmpty()) {
      files.states(PatientAxes.RAS, "the scan");
    }
    PatientAxes axes = files.axes();
    return new Fitter(problem, host, wanted -> unique(wanted, taken))
        .fitted(parts).stream().map(part -> part.labelled(axes)).toList();
  }

  /** With a skin that tells results the scene's axes, and the name that the case gave. */
  private Part labelled(PatientAxes axes) {
    List<Skin.Zone> zones = skin.zones();
    Body.Origin tagged = origin;
    if (zones.isEmpty() && !name.equals(entry)) {
      zones = List.of(Zoned.zone(entry, body, List.of(), Skin.Face.SOLID, false));
      if (origin instanceof Body.FromMesh given && given.mesh().isTagged()) {
        tagged = new Body.FromMesh(given.mesh().tagged(triangle -> 0));
      }
    }
    return new Part(
        name, entry, body, tagged, moved, new Skin(zones, skin.cavity(), axes), fitting);
  }

  /** The bodies of a worker's task, whose meshes are repaired, split and fitted already. */
  static List<Part> asGiven(List<Body> bodies) {
    if (!bodies.stream().allMatch(body -> body.origin() instanceof Body.FromMesh)) {
      throw new InputException("a task must bring the meshes of all its bodies");
    }
    return bodies.stream()
        .map(
            body ->
                new Part(
                    body.name().orElse("body"),
                    body.name().orElse("body"),
                    body,
                    body.origin(),
                    0,
                    body.skin().orElse(Skin.PLAIN),
                    Fitting.PLACED))
        .toList();
  }

  /** This part of an interior body as a body that stands in it. */
  private Part furniture() {
    return new Part(
        name, entry, body.toBuilder().interior(false).build(), origin, moved, skin, fitting);
  }

  boolean isSolid() {
    return body.material().kind() == Material.Kind.ELASTIC;
  }

  /** Whether it is the inner side of walls or sheets. */
  boolean isHollow() {
    return skin.cavity() && !body.material().isPenetrable();
  }

  /** With the materials that it has at a frequency, in a fluid. */
  Part at(double frequency, Medium ambient) {
    return new Part(
        name,
        entry,
        body.toBuilder().material(body.material().at(frequency, ambient)).build(),
        origin,
        moved,
        skin.with(material -> material.at(frequency, ambient)),
        fitting);
  }

  /** With elements of a size in metres. */
  Part sized(double size) {
    return new Part(
        name,
        entry,
        body.toBuilder().elementSize(size / scale()).build(),
        origin,
        moved,
        skin,
        fitting);
  }

  /** In metres. A shape that is turned has become a mesh. */
  Bounds bounds() {
    if (origin instanceof Body.FromMesh) {
      return mesh().bounds();
    }
    Vec3 half = sizeOf(shape()).times(0.5);
    return new Bounds(
        body.translate().minus(half).times(scale()), body.translate().plus(half).times(scale()));
  }

  /** With another mesh of the same surface, which is in metres and in its place. */
  Part redrawn(Mesh mesh) {
    Mesh own =
        fitting == Fitting.NONE ? mesh.transformed(1 / scale(), body.translate().times(-1)) : mesh;
    return new Part(name, entry, body, new Body.FromMesh(own), moved, skin, fitting);
  }

  Part named(String other) {
    return new Part(other, entry, body, origin, moved, skin, fitting);
  }

  /** This part with a mesh that is in metres and in its place. */
  Part with(Zoned placed, Fitting done) {
    return new Part(
        name,
        entry,
        body,
        new Body.FromMesh(placed.mesh()),
        moved,
        placed.skin(),
        done.compareTo(fitting) > 0 ? done : fitting);
  }

  /** The mesh of a part that has one, in metres and in its place. */
  Mesh mesh() {
    return placed(((Body.FromMesh) origin).mesh());
  }

  /** In m². */
  double area() {
    double area = origin instanceof Body.FromMesh given ? given.mesh().area() : shape().area();
    return area * meshScale() * meshScale();
  }

  /** The longest side of the bounding box, in metres. */
  double length() {
    Vec3 size =
        origin instanceof Body.FromMesh given ? given.mesh().bounds().size() : sizeOf(shape());
    return meshScale() * Math.max(size.x(), Math.max(size.y(), size.z()));
  }

  double scale() {
    return body.unit().metres();
  }

  Sizing sizing() {
    return body.elementSize().isPresent() ? Sizing.EXPLICIT : Sizing.AUTOMATIC;
  }

  Shape shape() {
    return ((Body.FromShape) origin).shape();
  }

  /** A mesh in the body's unit, in metres and in its place. */
  Mesh placed(Mesh mesh) {
    return fitting == Fitting.NONE
        ? mesh.transformed(scale(), body.translate().times(scale()))
        : mesh;
  }

  /** An extent in the body's own coordinates, in metres and in its place. */
  Extent placed(Extent extent) {
    Extent turned = extent;
    if (body.rotate().turns()) {
      turned =
          extent instanceof Extent.Ball ball
              ? new Extent.Ball(body.rotate().of(ball.centre()), ball.radius())
              : new Extent.Turned((Extent.Box) extent, body.rotate(), Vec3.ZERO);
    }
    return turned.transformed(body.scale() * scale(), body.translate().times(scale()));
  }

  private double meshScale() {
    return fitting == Fitting.NONE ? scale() : 1;
  }

  static Vec3 sizeOf(Shape shape) {
    if (shape instanceof Shape.Sphere sphere) {
      return new Vec3(2, 2, 2).times(sphere.radius());
    }
    if (shape instanceof Shape.Cylinder cylinder) {
      return new Vec3(2 * cylinder.radius(), 2 * cylinder.radius(), cylinder.length());
    }
    return shape instanceof Shape.Ellipsoid ellipsoid
        ? ellipsoid.semiAxes().times(2)
        : ((Shape.Box) shape).size();
  }

  /** Tells what it can of a body's faults before its mesh is read. */
  private static void requireSound(Body body, String name, Case problem) {
    boolean grouped =
        !body.groups().isEmpty()
            || body.patches().stream().anyMatch(patch -> patch.selection() instanceof Patch.Groups);
    if (grouped && !(body.origin() instanceof Body.FromFile)) {
      throw new InputException(
          "body "
              + Text.quoted(name)
              + ": a group picks parts of a mesh file, and this body has no file. Remove it");
    }
    try {
      for (Material material : body.materials()) {
        for (double frequency : problem.frequencies()) {
          if (material.at(frequency, problem.exterior()).permeable()
              && (!body.sheet() || body.recess() || body.back().isPresent())) {
            throw new InputException(
                "a transfer impedance or a mass is that of a sheet with sound on both sides. Set sheet = true, without recess and back, or give a wall an impedance");
          }
        }
      }
    } catch (InputException e) {
      throw new InputException("body " + Text.quoted(name) + ": " + e.getMessage(), e);
    }
  }

  /** What lies within a surface that no sound passes cannot change the field. */
  private static List<Part> outermost(List<Part> parts, Mirrors mirrors, Meshing.Host host) {
    if (parts.size() == 1) {
      return parts;
    }
    Regions regions = nest(parts, mirrors, host);
    List<Part> outer =
        IntStream.range(0, parts.size())
            .filter(
                part ->
                    regions.parent(part) == Regions.EXTERIOR
                        || (parts.get(part).body.interior()
                            && regions.parent(regions.parent(part)) == Regions.EXTERIOR))
            .mapToObj(
                part ->
                    regions.parent(part) == Regions.EXTERIOR
                        ? parts.get(part)
                        : parts.get(part).furniture())
            .toList();
    if (outer.size() < parts.size()) {
      host.repaired(
          "body "
              + Text.quoted(parts.get(0).name)
              + ": left out "
              + Text.count(parts.size() - outer.size(), "closed surface", "closed surfaces")
              + " inside it, which no sound reaches");
    }
    return outer;
  }

  /** How the parts of one body lie in one another. */
  static Regions nest(List<Part> parts, Mirrors mirrors, Meshing.Host host) {
    List<String> names =
        IntStream.rangeClosed(1, parts.size())
            .mapToObj(part -> parts.get(0).entry + "-" + part)
            .toList();
    List<Mesh> meshes =
        parts.stream()
            .map(
                part ->
                    host.geometry().trim(part.mesh(), "body " + Text.quoted(part.entry), mirrors))
            .toList();
    return host.geometry().nest(meshes, names, mirrors, host.job());
  }

  private static String unique(String wanted, Set<String> taken) {
    String name = wanted;
    for (int copy = 2; !taken.add(name); copy++) {
      name = wanted + "-" + copy;
    }
    return name;
  }
}
