package org.sonobem.geometry.bodies;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sonobem.api.InputException;
import org.sonobem.api.Text;
import org.sonobem.api.core.Meshing;
import org.sonobem.api.mesh.Extent;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.mesh.Mirror;
import org.sonobem.api.mesh.Regions;
import org.sonobem.api.mesh.Sizing;
import org.sonobem.api.model.Body;
import org.sonobem.api.model.Case;
import org.sonobem.api.model.Material;
import org.sonobem.api.model.MeshOptions;
import org.sonobem.api.model.Patch;
import org.sonobem.api.model.Skin;
import org.sonobem.geometry.mesh.TriangleTree;
import org.sonobem.linalg.Coincidence;

/**
 * Fits the parts of a case to the mirrors and to one another, once for all frequencies. Walls and
 * sheets that touch become one surface, and patches are cut out. A part that needs none of that is
 * left as it is.
 *
 * @param namer makes a name unique
 */
record Fitter(Case problem, Meshing.Host host, UnaryOperator<String> namer) {
  /** A shape that is to be cut, or to be a sheet, is drawn with its curves so many times finer. */
  private static final double DRAWN_FINER = 3;

  List<Part> fitted(List<Part> given) {
    List<Part> drawn = given.stream().map(this::drawn).toList();
    List<Part> parts = drawn.stream().filter(part -> !part.body().recess()).toList();
    List<Integer> meshed =
        IntStream.range(0, parts.size())
            .filter(i -> parts.get(i).origin() instanceof Body.FromMesh)
            .boxed()
            .toList();
    List<Mesh> trimmed = meshed.stream().map(parts::get).map(this::onMirrors).toList();
    // The many parts of a scan meet exactly already.
    List<Mesh> meshes =
        meshed.stream().allMatch(i -> parts.get(i).body().origin() instanceof Body.FromScan)
            ? trimmed
            : host.geometry().weld(trimmed, host.job());
    Map<Integer, List<Part>> fitted = new TreeMap<>();
    IntStream.range(0, parts.size()).forEach(i -> fitted.put(i, List.of(parts.get(i))));
    for (List<Integer> group : Coincidence.groups(meshes)) {
      Part first = parts.get(meshed.get(group.get(0)));
      SolidContacts.requireAlone(group.stream().map(meshed::get).map(parts::get).toList());
      if (group.size() > 1 || !isPlain(first, meshes.get(group.get(0)))) {
        List<Part> own =
            group.stream().map(i -> placed(parts.get(meshed.get(i)), meshes.get(i))).toList();
        group.forEach(i -> fitted.remove(meshed.get(i)));
        fitted.put(meshed.get(group.get(0)), cut(wrapped(withoutLinings(own, parts)), own));
      }
    }
    List<Part> all =
        Stream.concat(
                fitted.values().stream().flatMap(List::stream),
                recesses(drawn.stream().filter(part -> part.body().recess()).toList()).stream())
            .toList();
    given.forEach(part -> requirePatches(part, all));
    return all;
  }

  /** Those that touch, as a horn and its diaphragm do, are one recess. */
  private List<Part> recesses(List<Part> given) {
    if (!given.isEmpty() && problem.mesh().remesh() == MeshOptions.Remesh.NEVER) {
      throw new InputException(
          "the opening of a recess is meshed together with its walls. Remove remesh = \"never\"");
    }
    List<Mesh> meshes = host.geometry().weld(given.stream().map(Part::mesh).toList(), host.job());
    List<Part> parts = new ArrayList<>();
    for (List<Integer> group : Coincidence.groups(meshes)) {
      List<Part> members =
          group.stream()
              .map(
                  i ->
                      given
                          .get(i)
                          .with(
                              Zoned.of(
                                  meshes.get(i),
                                  t ->
                                      zone(
                                          given.get(i),
                                          meshes.get(i).tag(t),
                                          Skin.Face.SOLID,
                                          false),
                                  false),
                              Part.Fitting.DRAFT))
              .toList();
      Part lead = members.get(0);
      Zoned joined = Zoned.of(cut(members, members));
      Recess recess = new Recess(lead.entry(), joined.mesh(), problem.mirrors(), host.job());
      for (Zoned surface : recess.surfaces(new Zoned(recess.cut(joined.mesh()), joined.skin()))) {
        boolean named =
            surface.skin().cavity()
                && parts.stream().noneMatch(it -> it.name().equals(lead.name()));
        parts.add(
            lead.with(surface, Part.Fitting.DRAFT)
                .named(
                    named
                        ? lead.name()
                        : namer.apply(lead.name() + (surface.skin().cavity() ? "" : "-opening"))));
      }
    }
    return parts;
  }

  private boolean isPlain(Part part, Mesh mesh) {
    return !part.body().sheet()
        && !part.body().interior()
        && part.body().patches().isEmpty()
        && problem.mirrors().touching(mesh).isEmpty();
  }

  private Part drawn(Part part) {
    Body body = part.body();
    if (part.origin() instanceof Body.FromMesh
        || (!body.sheet()
            && !body.interior()
            && !body.recess()
            && !body.rotate().turns()
            && body.patches().isEmpty())) {
      return part;
    }
    Fineness fineness = Fineness.of(problem, 1);
    double size =
        new Sizes(problem, List.of(part), fineness).drawingSize(part, host.memoryLimit())
            / part.scale();
    Mesh mesh =
        problem.mesh().remesh() == MeshOptions.Remesh.NEVER
            ? host.geometry()
                .mesh(part.shape(), size, part.sizing(), fineness.scale(part.sizing()), host.job())
            : host.geometry()
                .mesh(
                    part.shape(),
                    size,
                    Sizing.AUTOMATIC,
                    fineness.scale() / DRAWN_FINER,
                    host.job());
    return part.with(
        new Zoned(part.placed(body.rotate().of(mesh)), Skin.PLAIN), Part.Fitting.DRAFT);
  }

  /** Trimming keeps only the faces that point away from a mirror, so a sheet gets both first. */
  private Mesh onMirrors(Part part) {
    Mesh mesh = part.mesh();
    if (part.body().sheet()) {
      Mesh front = part.skin().zones().isEmpty() ? mesh.tagged(triangle -> 0) : mesh;
      mesh =
          Mesh.join(List.of(front, front.reversed().tagged(triangle -> -1 - front.tag(triangle))));
    }
    Mesh trimmed =
        host.geometry().trim(mesh, "body " + Text.quoted(part.name()), problem.mirrors());
    return part.body().interior() ? trimmed.reversed() : trimmed;
  }

  private Part placed(Part part, Mesh mesh) {
    Zoned zoned = Zoned.of(mesh, triangle -> zone(part, mesh, triangle), part.body().interior());
    return part.with(zoned, Part.Fitting.PLACED);
  }

  private Skin.Zone zone(Part part, Mesh mesh, int triangle) {
    boolean back = part.body().sheet() && mesh.tag(triangle) < 0;
    Skin.Face face =
        !part.body().sheet() ? Skin.Face.SOLID : back ? Skin.Face.BACK : Skin.Face.FRONT;
    for (Mirror mirror : problem.mirrors().all()) {
      if (IntStream.range(0, 3)
          .allMatch(corner -> mirror.height(mesh.position(triangle, corner)) == 0)) {
        if (mirror.soft()) {
          throw new InputException(
              "body "
                  + Text.quoted(part.name())
                  + " has a face in the "
                  + mirror
                  + ", where there is no pressure. Move it off, or make the mirror rigid");
        }
        face = Skin.Face.FRONT;
      }
    }
    return zone(part, back ? -1 - mesh.tag(triangle) : mesh.tag(triangle), face, back);
  }

  private static Skin.Zone zone(Part part, int tag, Skin.Face face, boolean back) {
    List<String> patches =
        part.skin().zones().isEmpty() ? List.of() : part.skin().zones().get(tag).patches();
    return Zoned.zone(part.entry(), part.body(), patches, face, back);
  }

  /** Drops the inner surface of a hollow body where other bodies fill it: theirs stand for it. */
  private List<Part> withoutLinings(List<Part> group, List<Part> all) {
    Mesh joined = Mesh.join(group.stream().map(Part::mesh).toList());
    BitSet shared = new BitSet();
    Coincidence.stacks(joined).forEach(stack -> stack.forEach(shared::set));
    List<Part> kept = new ArrayList<>();
    int from = 0;
    for (Part part : group) {
      int to = from + part.mesh().triangleCount();
      List<Part> siblings = all.stream().filter(it -> it.entry().equals(part.entry())).toList();
      int place = siblings.stream().map(Part::name).toList().indexOf(part.name());
      if (shared.nextClearBit(from) < to
          || siblings.size() == 1
          || Part.nest(siblings, problem.mirrors(), host).parent(place) == Regions.EXTERIOR) {
        kept.add(part);
      }
      from = to;
    }
    return kept;
  }

  /** With the surfaces round all the walls and sheets of a group in the place of those. */
  private List<Part> wrapped(List<Part> group) {
    List<Part> walls =
        group.stream()
            .filter(part -> part.body().material().kind() != Material.Kind.FLUID)
            .toList();
    if (walls.isEmpty() || (walls.size() == 1 && !walls.get(0).body().sheet())) {
      return group;
    }
    Zoned faces = Zoned.of(walls);
    String names =
        walls.stream().map(part -> Text.quoted(part.name())).collect(Collectors.joining(" and "));
    List<Part> parts = new ArrayList<>(group);
    parts.removeAll(walls);
    Set<String> used = new HashSet<>();
    for (Mesh mesh :
        host.geometry()
            .wrap(
                faces.mesh(),
                faces.skin().tags(zone -> zone.face() != Skin.Face.SOLID),
                names,
                problem.mirrors(),
                host.job())) {
      boolean cavity = problem.mirrors().volume(mesh) < -1e-7 * Math.pow(mesh.area(), 1.5);
      Zoned skin = Zoned.of(mesh, triangle -> faces.skin().zones().get(mesh.tag(triangle)), cavity);
      List<Part> members =
          walls.stream()
              .filter(
                  part ->
                      skin.skin().zones().stream()
                          .anyMatch(zone -> zone.body().equals(part.entry())))
              .toList();
      boolean room = members.stream().anyMatch(it -> it.body().interior());
      String name =
          members.stream().map(Part::name).collect(Collectors.joining("+"))
              + (cavity && !room ? "-cavity" : "");
      // The body with the largest elements leads; the others' zones ask for smaller ones.
      Part lead =
          Collections.max(
              members,
              Comparator.<Part>comparingDouble(
                      it -> it.body().elementSize().orElse(Double.MAX_VALUE) * it.scale())
                  .thenComparing(it -> !it.body().sheet()));
      parts.add(
          lead.with(skin, Part.Fitting.PLACED)
              .named(name.equals(lead.name()) && used.add(name) ? name : namer.apply(name)));
    }
    return parts;
  }

  /** Cuts out the patches that some members of a group pick by their place. */
  private List<Part> cut(List<Part> group, List<Part> members) {
    List<Part> parts = new ArrayList<>(group);
    Set<String> done = new HashSet<>();
    for (Part member : members.stream().filter(it -> done.add(it.entry())).toList()) {
      for (Patch patch : member.body().patches()) {
        for (Extent extent : extent(patch, member, members).stream().toList()) {
          List<Mesh> cut =
              host.geometry()
                  .cut(
                      parts.stream().map(Part::mesh).toList(),
                      extent,
                      problem.mirrors(),
                      host.job());
          for (int i = 0; i < cut.size(); i++) {
            Part part = parts.get(i);
            boolean same = cut.get(i).triangleCount() == part.mesh().triangleCount();
            parts.set(
                i,
                part.with(
                    new Zoned(cut.get(i), part.skin()).with(member, patch.name(), extent),
                    same ? Part.Fitting.PLACED : Part.Fitting.DRAFT));
          }
        }
      }
    }
    return parts;
  }

  /** That of a patch which is picked by its place. */
  private static Optional<Extent> extent(Patch patch, Part member, List<Part> members) {
    if (patch.selection() instanceof Patch.Nearest spot) {
      Mesh whole =
          Mesh.join(
              members.stream()
                  .filter(it -> it.entry().equals(member.entry()))
                  .map(Part::mesh)
                  .toList());
      return Optional.of(
          new Extent.Ball(new TriangleTree(whole).nearest(spot.place()).point(), spot.radius()));
    }
    return patch.selection() instanceof Patch.Within within
        ? Optional.of(member.placed(within.extent()))
        : Optional.empty();
  }

  private static void requirePatches(Part given, List<Part> fitted) {
    for (Patch patch : given.body().patches()) {
      if (fitted.stream()
          .flatMap(part -> part.skin().zones().stream())
          .noneMatch(
              zone -> zone.body().equals(given.entry()) && zone.patches().contains(patch.name()))) {
        throw new InputException(
            "patch "
                + Text.quoted(patch.name())
                + " holds none of the surface of body "
                + Text.quoted(given.entry())
                + " that sound reaches. "
                + (patch.selection() instanceof Patch.Within
                    ? "Check `within`: it is in the body's unit, before `scale`, `rotate` and `translate`"
                    : "Pick a group of that body's own surface"));
      }
    }
  }
}
