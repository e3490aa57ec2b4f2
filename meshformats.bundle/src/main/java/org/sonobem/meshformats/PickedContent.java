package org.sonobem.meshformats;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sonobem.api.InputException;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.mesh.MeshContent;
import org.sonobem.api.mesh.MeshGroup;
import org.sonobem.api.mesh.PatientAxes;

/**
 * A file's content with the mesh of the wanted groups already made, so that every failure names the
 * file.
 *
 * @param head the start of the file, for its {@link Remarks}
 */
record PickedContent(Mesh mesh, MeshContent source, String head) implements MeshContent {
  private static final int GROUPS_LISTED = 20;

  static PickedContent of(MeshContent content, List<String> wanted, String head) {
    List<MeshGroup> picked =
        wanted.stream().flatMap(name -> pick(content.groups(), name).stream()).toList();
    return new PickedContent(
        picked.isEmpty() ? content.mesh() : content.mesh(picked), content, head);
  }

  /** An exact name outranks one in another letter case, and that a number. */
  private static List<MeshGroup> pick(List<MeshGroup> groups, String name) {
    List<MeshGroup> found =
        Stream.<Predicate<MeshGroup>>of(
                group -> group.name().equals(name),
                group -> group.name().equalsIgnoreCase(name.strip()),
                group -> Integer.toString(group.tag()).equals(name.strip()),
                group -> name.equalsIgnoreCase(kind(group) + " " + group.tag()))
            .map(matches -> groups.stream().filter(matches).toList())
            .filter(matching -> !matching.isEmpty())
            .findFirst()
            .orElse(List.of());
    if (found.isEmpty()) {
      throw new InputException("there is no group \"" + name + "\". It has " + list(groups));
    }
    if (found.stream().map(MeshGroup::name).distinct().count() > 1
        || (found.size() > 1 && found.get(0).name().isEmpty())) {
      throw new InputException(
          "the group \""
              + name
              + "\" is ambiguous. Give a name, or write it like \"volume 1\": it matches "
              + list(found));
    }
    return found;
  }

  private static String kind(MeshGroup group) {
    return group.dimension() == 3 ? "volume" : "surface";
  }

  private static String list(List<MeshGroup> groups) {
    return groups.isEmpty()
        ? "no groups."
        : groups.stream()
            .limit(GROUPS_LISTED)
            .map(MeshGroup::toString)
            .collect(
                Collectors.joining(", ", "", groups.size() > GROUPS_LISTED ? " and more." : "."));
  }

  @Override
  public List<MeshGroup> groups() {
    return source.groups();
  }

  @Override
  public Mesh mesh(List<MeshGroup> picked) {
    return source.mesh(picked);
  }

  @Override
  public OptionalDouble unitInMetres() {
    return remarkedUnit()
        .map(unit -> OptionalDouble.of(unit.metres()))
        .orElse(source.unitInMetres());
  }

  /**
   * Some programs make their remark whatever the truth, so a unit that the user chose outranks it.
   */
  @Override
  public Mesh meshIn(double metres) {
    return metres != 1 && remarkedUnit().isPresent() ? mesh : MeshContent.super.meshIn(metres);
  }

  private Optional<FileUnit> remarkedUnit() {
    return source.unitInMetres().isPresent() ? Optional.empty() : Remarks.unit(head);
  }

  @Override
  public PatientAxes axes() {
    return source.axes() == PatientAxes.UNSTATED ? Remarks.axes(head) : source.axes();
  }

  @Override
  public List<String> notes() {
    List<String> notes = new ArrayList<>(source.notes());
    String doubt = ", which holds unless you give a unit other than m";
    remarkedUnit()
        .ifPresent(it -> notes.add("a comment gives its lengths in " + it.symbol() + doubt));
    if (axes() != PatientAxes.UNSTATED) {
      notes.add("it states that its axes are " + axes());
    }
    return notes;
  }
}
