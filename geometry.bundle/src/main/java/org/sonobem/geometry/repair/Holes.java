package org.sonobem.geometry.repair;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.sonobem.api.Vec3;
import org.sonobem.geometry.mesh.EdgeTable;
import org.sonobem.geometry.mesh.Triangles;
import org.sonobem.geometry.repair.Pieces.SoupPiece;
import org.sonobem.geometry.repair.Rims.RimLoop;

/** Tells the holes of a soup from the borders of sheets and halves, and closes them. */
final class Holes {
  /** The most that one small hole, and all of them, may have of the area round them. */
  private static final double SMALL = 0.02;

  private static final double ALL_SMALL = 0.1;

  /** A cap continues the surface if the mean cosine between their normals is above this. */
  private static final double SMOOTH = 0.3;

  /** A gap of so few edges is a lost face even on a ridge, unless it is the end of a tube. */
  private static final int FEW_EDGES = 8;

  /** Caps with more of the area round them would invent a body. A hemisphere's has half. */
  private static final double SHEET = 0.63;

  /** A rim's cap, and the piece that most of the rim belongs to. */
  private record Hole(RimLoop rim, int[] cap, double area, double around, SoupPiece piece) {}

  private final Soup soup;
  private final int[] mates;
  private final Pieces pieces;
  private final Map<Long, Vec3> normals = new HashMap<>();
  private final List<Hole> holes = new ArrayList<>();

  /** Finds the holes whose caps have at most a share of the area round them. */
  private Holes(Soup soup, int[] mates, double largest) {
    this.soup = soup;
    this.mates = mates;
    pieces = new Pieces(soup, mates);
    List<RimLoop> rims = Rims.of(soup, mates);
    Caps caps = new Caps(soup, edgesBetween(rims), normals);
    for (int i = 0; i < rims.size(); i++) {
      Repair.report(soup.job, i / (double) rims.size(), "closing holes");
      RimLoop rim = rims.get(i);
      List<SoupPiece> beside = survey(rim);
      double around = beside.stream().mapToDouble(SoupPiece::area).sum();
      if (rim.vertices().length > 2
          && soup.areaVector(rim.vertices()).length() / 2 <= largest * around) {
        int[] cap = caps.span(rim.vertices());
        if (area(cap) <= largest * around) {
          holes.add(new Hole(rim, cap, area(cap), around, beside.get(0)));
        }
      }
    }
  }

  /** Whether there is a hole, of any size, and not just the borders of sheets. */
  static boolean exist(Soup soup, int[] mates) {
    return !new Holes(soup, mates, SHEET).within(SHEET, hole -> true).isEmpty();
  }

  /** Closes the holes that can only be lost triangles, and returns how many. */
  static int closeSmall(Soup soup, int[] mates) {
    Holes holes = new Holes(soup, mates, SMALL);
    return holes.close(holes.within(ALL_SMALL, holes::isLost));
  }

  static int closeAll(Soup soup, int[] mates) {
    Holes holes = new Holes(soup, mates, SHEET);
    return holes.close(holes.within(SHEET, hole -> true));
  }

  /** The accepted holes of the pieces where they add up to no more than a share of the area. */
  private List<Hole> within(double most, Predicate<Hole> accepted) {
    double[] shares = new double[pieces.all.size()];
    List<Hole> chosen = holes.stream().filter(accepted).toList();
    chosen.forEach(hole -> shares[owner(hole)] += hole.area() / hole.around());
    return chosen.stream().filter(hole -> shares[owner(hole)] <= most).toList();
  }

  private int close(List<Hole> chosen) {
    soup.append(
        chosen.stream().flatMapToInt(hole -> Arrays.stream(hole.cap())).toArray(),
        chosen.stream().flatMapToInt(this::tags).toArray());
    return chosen.size();
  }

  /** Each triangle of a cap takes the tag beside most of the rim's length. */
  private IntStream tags(Hole hole) {
    Map<Integer, Double> lengths = new TreeMap<>();
    for (int edge : hole.rim().edges()) {
      lengths.merge(
          soup.tags()[edge / 3], soup.start(edge).distanceTo(soup.end(edge)), Double::sum);
    }
    int tag = Collections.max(lengths.entrySet(), Map.Entry.comparingByValue()).getKey();
    return IntStream.range(0, hole.cap().length / 3).map(triangle -> tag);
  }

  private int owner(Hole hole) {
    return pieces.owner(hole.piece().triangles()[0]);
  }

  private boolean isLost(Hole hole) {
    int[] edges = hole.rim().edges();
    if (Arrays.stream(edges).anyMatch(edge -> mates[edge] != EdgeTable.OPEN)) {
      return false;
    }
    double length = 0;
    double smoothness = 0;
    int[] cap = hole.cap();
    for (int edge = 0; edge < cap.length; edge++) {
      int to = cap[Triangles.next(edge)];
      Vec3 beside = normals.get(EdgeTable.key(cap[edge], to));
      if (beside != null) {
        double own = soup.vertex(cap[edge]).distanceTo(soup.vertex(to));
        length += own;
        smoothness += own * Triangles.cosine(beside, areaVector(cap, edge - edge % 3));
      }
    }
    double thickness = hole.piece().thickness();
    boolean crack = hole.area() <= 1e-3 * length * length && hole.area() <= length * thickness / 20;
    return smoothness > SMOOTH * length
        || crack
        || (edges.length <= FEW_EDGES && hole.area() <= thickness * thickness);
  }

  /** Notes the normals along a rim, and returns the pieces at its open edges, largest first. */
  private List<SoupPiece> survey(RimLoop rim) {
    int[] vertices = rim.vertices();
    Set<Integer> owners = new HashSet<>();
    for (int i = 0; i < vertices.length; i++) {
      int edge = rim.edges()[i];
      if (mates[edge] == EdgeTable.OPEN) {
        owners.add(pieces.owner(edge / 3));
        normals.put(
            EdgeTable.key(vertices[i], vertices[(i + 1) % vertices.length]),
            soup.areaVector(edge / 3).times(soup.corners()[edge] == vertices[i] ? -1 : 1));
      }
    }
    return owners.stream()
        .map(pieces.all::get)
        .sorted((a, b) -> Double.compare(b.area(), a.area()))
        .toList();
  }

  private Set<Long> edgesBetween(List<RimLoop> rims) {
    BitSet onRim = new BitSet();
    rims.forEach(rim -> Arrays.stream(rim.vertices()).forEach(onRim::set));
    int[] corners = soup.corners();
    Set<Long> edges = new HashSet<>();
    for (int edge = 0; edge < corners.length; edge++) {
      if (onRim.get(corners[edge]) && onRim.get(corners[Triangles.next(edge)])) {
        edges.add(EdgeTable.undirectedKey(corners[edge], corners[Triangles.next(edge)]));
      }
    }
    return edges;
  }

  private double area(int[] cap) {
    double area = 0;
    for (int at = 0; at < cap.length; at += 3) {
      area += areaVector(cap, at).length() / 2;
    }
    return area;
  }

  private Vec3 areaVector(int[] cap, int at) {
    return soup.areaVector(Arrays.copyOfRange(cap, at, at + 3));
  }
}
