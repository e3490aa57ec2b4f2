package org.sonobem.meshformats;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntConsumer;
import java.util.function.ObjIntConsumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sonobem.api.IntList;

/**
 * The elements of an Abaqus model, with their sets, surfaces and materials. Numbers and names hold
 * within a scope: 0 for the model, and one more for each instance.
 */
final class AbaqusElements {
  /** What refers to elements or sets, and so waits until all are known. */
  private record Deferred(AbaqusKeyword keyword, int scope) {}

  private record ElementSet(int tag, IntList members) {}

  private static final Pattern NUMBER = Pattern.compile("\\d{1,9}");

  /** The faces of each shape that are called S1, S2 and so on. */
  private static final Map<CellShape, List<Integer>> SIDES =
      Map.of(
          CellShape.TETRAHEDRON, List.of(0, 1, 3, 2),
          CellShape.HEXAHEDRON, List.of(0, 5, 1, 3, 4, 2),
          CellShape.PRISM, List.of(0, 1, 2, 4, 3),
          CellShape.PYRAMID, List.of(4, 0, 2, 3, 1));

  private final Cursor in;
  private final ElementContent content;
  private final NodeTable nodes;
  private final PairIndex numbers = new PairIndex();
  private final List<CellShape> shapes = new ArrayList<>();

  /** For each element: its corners' numbers, then its place in the file and its count of nodes. */
  private final CornerLists rows = new CornerLists();

  private final List<String> prefixes = new ArrayList<>(List.of(""));
  private final Map<String, Integer> scopes = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private final Map<String, ElementSet> sets = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private final List<Deferred> deferred = new ArrayList<>();

  /** The sets that CAE makes for its own use. */
  private final BitSet internal = new BitSet();

  private Memberships memberships = new Memberships(0, List.of());
  private @Nullable CellBoundary outside;

  AbaqusElements(Cursor in, ElementContent content, NodeTable nodes) {
    this.in = in;
    this.content = content;
    this.nodes = nodes;
  }

  int newScope(String instance) {
    MeshLimits.require(prefixes.size(), MeshLimits.GROUPS, "instances");
    scopes.put(instance, prefixes.size());
    prefixes.add(instance + ".");
    return prefixes.size() - 1;
  }

  void defer(AbaqusKeyword keyword, int scope) {
    MeshLimits.require(deferred.size(), MeshLimits.GROUPS, "sets");
    deferred.add(new Deferred(keyword, scope));
  }

  /** An element goes on over the next line while it lacks nodes. */
  void read(AbaqusKeyword keyword, int scope, CellShape shape, int count) {
    List<IntList> into = new ArrayList<>();
    if (scope != 0) {
      into.add(set(prefixes.get(scope).replaceFirst("\\.$", "")).members());
    }
    if (keyword.has("ELSET")) {
      into.add(set(prefixes.get(scope) + keyword.get("ELSET")).members());
    }
    IntList row = new IntList();
    keyword.forEachLine(
        fields -> {
          boolean goesOn = fields.get(fields.size() - 1).isEmpty();
          AbaqusKeyword.trimmed(fields).forEach(field -> row.add(in.integer(field)));
          if (row.size() > count + 1 + (count == 15 ? 3 : 0)) {
            throw in.error("an element has more than the " + count + " nodes of its type");
          }
          // The last six nodes of a C3D27 are optional.
          if (row.size() > count || (count == 27 && row.size() > 21 && !goesOn)) {
            into.forEach(members -> members.add(rows.size()));
            add(row, scope, shape);
            row.clear();
          }
        });
    if (row.size() > 0) {
      throw in.error("the file is truncated, or an element lacks some of its " + count + " nodes");
    }
  }

  private void add(IntList row, int scope, CellShape shape) {
    if (!numbers.add(row.get(0), scope)) {
      throw in.error("element " + row.get(0) + " is defined twice");
    }
    MeshLimits.require(numbers.size(), MeshLimits.CELLS, "elements");
    int[] kept = Arrays.copyOf(row.range(1, 1 + shape.corners), shape.corners + 2);
    kept[shape.corners] = in.position();
    kept[shape.corners + 1] = row.size() - 1;
    rows.add(kept);
    shapes.add(shape);
  }

  /**
   * Hands the elements to the content. Where no section gives materials, the sets stand for them.
   */
  void finish() {
    memberships = new Memberships(rows.size(), List.of());
    for (ElementSet set : sets.values()) {
      IntStream.of(set.members().toArray()).forEach(element -> memberships.add(element, set.tag()));
    }
    forEach("ELSET", this::readSet);
    String[] materials = new String[rows.size()];
    forEach(
        ".*SECTION",
        (it, scope) -> select(it.get("ELSET"), scope, i -> materials[i] = it.choice("MATERIAL")));
    for (int element = 0; element < rows.size(); element++) {
      handOver(element, 3, materials[element]);
    }
    // Surfaces need the cells' outside, and add to the groups of shells.
    Map<List<Integer>, Set<Integer>> sides = new LinkedHashMap<>();
    forEach("SURFACE", (surface, scope) -> readSurface(surface, scope, sides));
    sides.forEach(
        (side, groups) ->
            content.addPolygon(
                side.stream().mapToInt(corner -> corner).toArray(), List.copyOf(groups)));
    for (int element = 0; element < rows.size(); element++) {
      handOver(element, 2, null);
    }
  }

  private void handOver(int element, int dimension, @Nullable String material) {
    CellShape shape = shapes.get(element);
    if (shape.dimension == dimension) {
      List<Integer> groups =
          memberships.of(element).stream().filter(tag -> !internal.get(tag)).toList();
      int count = rows.get(element)[shape.corners + 1];
      content.add(shape, corners(element), count, groups, material == null ? groups : material);
    }
  }

  private void forEach(String names, ObjIntConsumer<AbaqusKeyword> action) {
    for (Deferred entry : deferred) {
      if (entry.keyword().name().matches(names)) {
        action.accept(entry.keyword(), entry.scope());
      }
    }
  }

  private void readSet(AbaqusKeyword keyword, int owner) {
    ElementSet set = set(prefixes.get(owner) + keyword.get("ELSET"));
    internal.set(set.tag(), keyword.has("INTERNAL"));
    int scope = scopes.getOrDefault(keyword.get("INSTANCE"), owner);
    IntConsumer add =
        element -> {
          if (memberships.add(element, set.tag())) {
            set.members().add(element);
          }
        };
    keyword.forEachLine(
        fields -> {
          if (keyword.has("GENERATE")) {
            generate(fields, scope, add);
          } else {
            fields.forEach(field -> select(field, scope, add));
          }
        });
  }

  /** From a first number to a last, in steps. The range may be far longer than the model. */
  private void generate(List<String> fields, int scope, IntConsumer action) {
    long first = in.integer(fields.get(0));
    long last = fields.size() > 1 ? in.integer(fields.get(1)) : first;
    long step = Math.max(1, fields.size() > 2 ? in.integer(fields.get(2)) : 1);
    boolean sparse = (last - first) / step > numbers.size();
    for (int i = 0; sparse ? i < numbers.size() : first + i * step <= last; i++) {
      ReadingJob.step(i);
      long number = sparse ? numbers.first(i) : first + i * step;
      int element = numbers.find(number, scope);
      if (element >= 0 && number >= first && number <= last && (number - first) % step == 0) {
        action.accept(element);
      }
    }
  }

  /** A line names elements and a side of them. Without a side, it means those on the outside. */
  private void readSurface(
      AbaqusKeyword keyword, int scope, Map<List<Integer>, Set<Integer>> into) {
    if (!keyword.choice("TYPE").matches("(ELEMENT)?")
        || keyword.has("COMBINE")
        || keyword.has("CROP")) {
      return;
    }
    int tag = content.newGroup(prefixes.get(scope) + keyword.get("NAME"));
    keyword.forEachLine(
        fields -> {
          String label = fields.size() > 1 ? fields.get(1) : "";

          IntConsumer add = element -> addSides(element, label, tag, into);
          if (fields.get(0).isEmpty()) {
            IntStream.range(0, rows.size()).forEach(add);
          } else {
            select(fields.get(0), scope, add);
          }
        });
  }

  private void addSides(int element, String label, int tag, Map<List<Integer>, Set<Integer>> into) {
    CellShape shape = shapes.get(element);
    if (shape.dimension == 2) {
      if (label.matches("(?i)(SPOS|SNEG)?")) {
        memberships.add(element, tag);
      }
      return;
    }
    int[][] faces = shape.faces();
    List<Integer> order = Objects.requireNonNull(SIDES.get(shape));
    for (int face = 0; face < faces.length; face++) {
      int[] polygon = CornerLists.withoutRepeats(CornerLists.pick(corners(element), faces[face]));
      boolean named = label.equalsIgnoreCase("S" + (order.indexOf(face) + 1));
      if (polygon.length >= 3 && (label.isEmpty() ? !outside().isInner(polygon) : named)) {
        into.computeIfAbsent(IntStream.of(polygon).boxed().toList(), key -> new TreeSet<>())
            .add(tag);
      }
    }
  }

  private CellBoundary outside() {
    if (outside == null) {
      outside = content.outside();
    }
    return outside;
  }

  /**
   * A number or a set, perhaps after an instance and a dot. Unknown ones are of beams and links.
   */
  private void select(String reference, int scope, IntConsumer action) {
    int dot = reference.lastIndexOf('.');
    String number = reference.substring(dot + 1);
    ElementSet set = sets.get(prefixes.get(scope) + reference);
    if (set != null) {
      ReadingJob.checkCancelled();
      IntStream.of(set.members().toArray()).forEach(action);
    } else if (NUMBER.matcher(number).matches()) {
      int within = dot < 0 ? scope : scopes.getOrDefault(reference.substring(0, dot), -1);
      int element = numbers.find(Integer.parseInt(number), within);
      if (element >= 0) {
        action.accept(element);
      }
    }
  }

  private int[] corners(int element) {
    int[] row = rows.get(element);
    int[] corners = new int[row.length - 2];
    int resume = in.position();
    in.seek(row[corners.length]);
    Arrays.setAll(corners, i -> nodes.find((int) numbers.second(element), row[i]));
    in.seek(resume);
    return corners;
  }

  private ElementSet set(String name) {
    return sets.computeIfAbsent(name, key -> new ElementSet(content.newGroup(name), new IntList()));
  }
}
