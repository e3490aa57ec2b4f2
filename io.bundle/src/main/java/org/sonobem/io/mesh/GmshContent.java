package org.sonobem.io.mesh;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.mesh.MeshContent;
import org.sonobem.api.mesh.MeshGroup;

/** The nodes and the surface and volume elements of a Gmsh file. */
final class GmshContent implements MeshContent {
  /** Elements of one shape in the same physical groups. */
  record Block(GmshElement shape, List<Integer> groups) {}

  private final Points points = new Points();
  private final Map<Block, Ints> blocks = new LinkedHashMap<>();
  private final Map<List<Integer>, String> names = new HashMap<>();
  private boolean highOrder;

  Points points() {
    return points;
  }

  /** The list that takes the corners of such elements. */
  Ints cornersOf(GmshElement.Type type, List<Integer> groups) {
    highOrder |= type.nodes() > type.shape().corners();
    MeshLimits.require(blocks.size(), MeshLimits.GROUPS, "groups");
    return blocks.computeIfAbsent(new Block(type.shape(), groups), block -> new Ints());
  }

  void name(int dimension, int tag, String name) {
    names.put(List.of(dimension, tag), name);
  }

  @Override
  public List<MeshGroup> groups() {
    return blocks.keySet().stream()
        .flatMap(this::groupsOf)
        .distinct()
        .sorted(Comparator.comparingInt(MeshGroup::dimension).thenComparingInt(MeshGroup::tag))
        .toList();
  }

  @Override
  public Mesh mesh() {
    Ints triangles = surface(block -> true, true);
    return highOrder || has(3) ? points.meshOfUsed(triangles) : points.meshOfAll(triangles);
  }

  @Override
  public Mesh mesh(List<MeshGroup> picked) {
    return points.meshOfUsed(surface(block -> groupsOf(block).anyMatch(picked::contains), false));
  }

  @Override
  public List<String> notes() {
    List<String> notes = new ArrayList<>();
    if (has(3)) {
      notes.add("took the boundary of the volume mesh");
    }
    if (highOrder) {
      notes.add("used only the corners of the higher-order elements");
    }
    if (blocks.keySet().stream().anyMatch(block -> block.shape() == GmshElement.QUADRANGLE)) {
      notes.add("split quadrangles into triangles");
    }
    return notes;
  }

  /**
   * The boundary of the wanted cells, and the wanted surface elements that are no face of theirs.
   *
   * @param interfaces whether to keep faces between physical volumes, which likely part materials
   */
  private Ints surface(Predicate<Block> wanted, boolean interfaces) {
    CellBoundary boundary = new CellBoundary();
    Map<List<Integer>, Integer> regions = new HashMap<>();
    blocks.forEach(
        (block, corners) -> {
          if (block.shape().dimension() == 3 && wanted.test(block)) {
            regions.putIfAbsent(block.groups(), regions.size());
            boundary.addCells(block.shape(), corners, interfaces ? regions.get(block.groups()) : 0);
          }
        });
    Ints triangles = new Ints();
    boundary.triangulate(points, triangles);
    blocks.forEach(
        (block, corners) -> {
          if (block.shape().dimension() == 2 && wanted.test(block)) {
            int step = block.shape().corners();
            for (int at = 0; at < corners.size(); at += step) {
              if (!boundary.hasFace(corners, at, at + step)) {
                Polygons.triangulate(points, corners, at, at + step, triangles);
              }
            }
          }
        });
    return triangles;
  }

  private boolean has(int dimension) {
    return blocks.keySet().stream().anyMatch(block -> block.shape().dimension() == dimension);
  }

  private Stream<MeshGroup> groupsOf(Block block) {
    int dimension = block.shape().dimension();
    return block.groups().stream()
        .map(tag -> new MeshGroup(dimension, tag, names.getOrDefault(List.of(dimension, tag), "")));
  }
}
