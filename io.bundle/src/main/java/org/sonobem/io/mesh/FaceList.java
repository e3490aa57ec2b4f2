package org.sonobem.io.mesh;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.mesh.MeshContent;
import org.sonobem.api.mesh.MeshGroup;

/** The content of a file that lists polygons, in runs that belong to named groups. */
final class FaceList implements MeshContent {
  private record Run(int firstFace, List<MeshGroup> groups) {}

  private final Points points = new Points();
  private final Ints corners = new Ints();
  private final Ints ends = new Ints();
  private final Map<String, MeshGroup> groups = new LinkedHashMap<>();
  private final List<Run> runs = new ArrayList<>();
  private int polygons;

  Points points() {
    return points;
  }

  /** Adds a face, whose vertices may be still to come. */
  void addFace(Ints face) {
    MeshLimits.require(face.size(), MeshLimits.POLYGON_CORNERS, "corners in one face");
    for (int i = 0; i < face.size(); i++) {
      corners.add(face.get(i));
    }
    ends.add(corners.size());
    MeshLimits.require(corners.size() - 2L * ends.size(), MeshLimits.TRIANGLES, "triangles");
    polygons += face.size() > 3 ? 1 : 0;
  }

  /** Puts the faces that follow in these groups. */
  void startGroups(List<String> names) {
    for (String name : names) {
      groups.putIfAbsent(name, new MeshGroup(2, groups.size() + 1, name));
    }
    MeshLimits.require(groups.size(), MeshLimits.GROUPS, "groups");
    if (!runs.isEmpty() && runs.get(runs.size() - 1).firstFace() == ends.size()) {
      runs.remove(runs.size() - 1);
    }
    runs.add(new Run(ends.size(), names.stream().map(groups::get).toList()));
  }

  @Override
  public Mesh mesh() {
    Ints triangles = new Ints();
    triangulate(0, ends.size(), triangles);
    return points.meshOfAll(triangles);
  }

  @Override
  public Mesh mesh(List<MeshGroup> picked) {
    Ints triangles = new Ints();
    for (int i = 0; i < runs.size(); i++) {
      if (!Collections.disjoint(runs.get(i).groups(), picked)) {
        int end = i + 1 < runs.size() ? runs.get(i + 1).firstFace() : ends.size();
        triangulate(runs.get(i).firstFace(), end, triangles);
      }
    }
    return points.meshOfUsed(triangles);
  }

  @Override
  public List<MeshGroup> groups() {
    return List.copyOf(groups.values());
  }

  @Override
  public List<String> notes() {
    return polygons == 0 ? List.of() : List.of("split " + polygons + " polygon(s) into triangles");
  }

  private void triangulate(int firstFace, int endFace, Ints triangles) {
    for (int face = firstFace; face < endFace; face++) {
      int from = face == 0 ? 0 : ends.get(face - 1);
      Polygons.triangulate(points, corners, from, ends.get(face), triangles);
    }
  }
}
