package org.sonobem.geometry.mesh;

import static org.sonobem.geometry.mesh.Triangles.next;
import static org.sonobem.geometry.mesh.Triangles.previous;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.sonobem.api.Vec3;
import org.sonobem.api.mesh.Mesh;

/**
 * A mesh whose edges can be split, collapsed and flipped. It keeps the connections right; whether a
 * change is wise is for the caller to judge. Edges here are half-edges. An open or branched mesh is
 * held as its {@link Closure}, and edits of a rim apply to its twins too.
 */
public final class EditableMesh {
  /** The crease of a vertex or an edge that lies on none. Creases count from 0. */
  public static final int SMOOTH = -1;

  /** The crease of a vertex where creases meet, end or bend. */
  public static final int CORNER = -2;

  private static final int GONE = -1;

  /** A slit loses two edges at once, and must keep two a side. */
  private static final int SHORTEST_RIM = 4;

  private double[] coordinates;
  private double[] sizes;
  private int[] leaving;
  private int[] vertexCreases;
  private int[] origins;
  private int[] mates;
  private int[] edgeCreases;
  private int[] tags;
  private int[] twins;
  private boolean whole;
  private int vertices;
  private int edges;

  /** Scratch space: the vertices that bear the latest stamp are the neighbours of one. */
  private int[] stamps = new int[0];

  private int stamp;

  public EditableMesh(Mesh body, double size) {
    Closure closure = Closure.of(body);
    coordinates = closure.coordinates();
    origins = closure.corners();
    mates = closure.mates();
    tags = closure.tags();
    twins = closure.twins();
    vertices = twins.length;
    edges = origins.length;
    whole = vertices == body.vertexCount();
    sizes = new double[vertices];
    Arrays.fill(sizes, size);
    leaving = filled(vertices, GONE);
    vertexCreases = filled(vertices, SMOOTH);
    edgeCreases = filled(edges, SMOOTH);
    for (int edge = 0; edge < edges; edge++) {
      leaving[origins[edge]] = edge;
    }
  }

  private EditableMesh(EditableMesh other) {
    copyFrom(other);
  }

  public EditableMesh copy() {
    return new EditableMesh(this);
  }

  public void copyFrom(EditableMesh other) {
    coordinates = other.coordinates.clone();
    sizes = other.sizes.clone();
    leaving = other.leaving.clone();
    vertexCreases = other.vertexCreases.clone();
    origins = other.origins.clone();
    mates = other.mates.clone();
    edgeCreases = other.edgeCreases.clone();
    tags = other.tags.clone();
    twins = other.twins.clone();
    whole = other.whole;
    vertices = other.vertices;
    edges = other.edges;
  }

  /** Counts removed vertices too, until {@link #compact}. */
  public int vertexCount() {
    return vertices;
  }

  /** Counts removed edges too, until {@link #compact}. */
  public int edgeCount() {
    return edges;
  }

  /** Whether an edge exists and is the one of its pair that stands for both. No ghost's is. */
  public boolean isLeading(int edge) {
    return whole
        ? edge < mates[edge]
        : mates[edge] != GONE && !isGhost(edge) && (edge < mates[edge] || isGhost(mates[edge]));
  }

  /** Whether the mesh was closed as it was given, so that it has neither ghosts nor twins. */
  public boolean isWhole() {
    return whole;
  }

  public boolean isGhost(int edge) {
    return tags[edge / 3] == Closure.GHOST;
  }

  /** Whether an edge lies between a triangle and a ghost. */
  public boolean isRim(int edge) {
    return !whole && isGhost(edge) != isGhost(mates[edge]);
  }

  public boolean isOnRim(int vertex) {
    int edge = whole ? -1 : leaving[vertex];
    while (edge >= 0 && !isGhost(edge)) {
      edge = around(edge);
    }
    return edge >= 0;
  }

  /** The next vertex in the same place, in a cycle; for most, the vertex itself. */
  public int twin(int vertex) {
    return twins[vertex];
  }

  /** The lowest of a vertex's twins, which stands for all. */
  public int first(int vertex) {
    int first = vertex;
    for (int twin = twins[vertex]; twin != vertex; twin = twins[twin]) {
      first = Math.min(first, twin);
    }
    return first;
  }

  public int from(int edge) {
    return origins[edge];
  }

  public int to(int edge) {
    return origins[next(edge)];
  }

  /** The third vertex of an edge's triangle. */
  public int apex(int edge) {
    return origins[previous(edge)];
  }

  public int mate(int edge) {
    return mates[edge];
  }

  /** Some edge that leaves the vertex. */
  public int leaving(int vertex) {
    return leaving[vertex];
  }

  /** The next edge that leaves the same vertex, or -1 once all have been visited. */
  public int around(int edge) {
    int turned = next(mates[edge]);
    return turned == leaving[origins[edge]] ? -1 : turned;
  }

  public Vec3 position(int vertex) {
    return new Vec3(
        coordinates[3 * vertex], coordinates[3 * vertex + 1], coordinates[3 * vertex + 2]);
  }

  public void move(int vertex, Vec3 position) {
    Meshes.put(coordinates, vertex, position);
    for (int twin = twins[vertex]; twin != vertex; twin = twins[twin]) {
      Meshes.put(coordinates, twin, position);
    }
  }

  /** From the start of an edge to its end. */
  public Vec3 vector(int edge) {
    return position(to(edge)).minus(position(from(edge)));
  }

  public double length(int edge) {
    return vector(edge).length();
  }

  /** The first of a triangle's longest edges. */
  public int longest(int triangle) {
    int first = 3 * triangle;
    int longer = length(first) >= length(first + 1) ? first : first + 1;
    return length(longer) >= length(first + 2) ? longer : first + 2;
  }

  public int tag(int triangle) {
    return tags[triangle];
  }

  /** Whether an edge lies between two tags. */
  public boolean isBorder(int edge) {
    return tags[edge / 3] != tags[mates[edge] / 3];
  }

  /** Zero for a ghost. */
  public Vec3 areaVector(int edge) {
    return isGhost(edge)
        ? Vec3.ZERO
        : Triangles.areaVector(position(from(edge)), position(to(edge)), position(apex(edge)));
  }

  /** The sum of the area vectors round a vertex. */
  public Vec3 areaVectorAround(int vertex) {
    double x = 0;
    double y = 0;
    double z = 0;
    for (int edge = leaving[vertex]; edge >= 0; edge = around(edge)) {
      Vec3 area = areaVector(edge);
      x += area.x();
      y += area.y();
      z += area.z();
    }
    return new Vec3(x, y, z);
  }

  /** The length wanted for the edges at a vertex. */
  public double size(int vertex) {
    return sizes[vertex];
  }

  public void setSize(int vertex, double size) {
    sizes[vertex] = size;
  }

  /** An edge's length over the length wanted. */
  public double stretch(int edge) {
    return 2 * length(edge) / (sizes[from(edge)] + sizes[to(edge)]);
  }

  public int vertexCrease(int vertex) {
    return vertexCreases[vertex];
  }

  public void setVertexCrease(int vertex, int crease) {
    vertexCreases[vertex] = crease;
  }

  public int edgeCrease(int edge) {
    return edgeCreases[edge];
  }

  public void setEdgeCrease(int edge, int crease) {
    link(edge, mates[edge], crease);
  }

  /** Puts a new vertex in the middle of an edge. */
  public void split(int edge) {
    int[] all = Junction.of(this, edge);
    int first = vertices;
    // A split renumbers other edges, but leaves the vertices at their ends.
    int[] starts = Arrays.stream(all).map(this::from).toArray();
    int[] ends = Arrays.stream(all).map(this::to).toArray();
    for (int i = 0; i < all.length; i++) {
      splitOne(i == 0 ? edge : between(starts[i], ends[i]));
    }
    for (int i = 0; i < all.length; i++) {
      twins[first + i] = first + (i + 1) % all.length;
    }
  }

  private int between(int from, int to) {
    int edge = leaving[from];
    while (to(edge) != to || !isRim(edge)) {
      edge = around(edge);
    }
    return edge;
  }

  private void splitOne(int edge) {
    makeRoom();
    int mate = mates[edge];
    int middle = vertices++;
    twins[middle] = middle;
    move(middle, Triangles.midpoint(position(from(edge)), position(to(edge))));
    sizes[middle] = (sizes[from(edge)] + sizes[to(edge)]) / 2;
    vertexCreases[middle] = edgeCreases[edge];
    int secondHalf = splitTriangle(edge, middle);
    int secondHalfOfMate = splitTriangle(mate, middle);
    link(edge, secondHalfOfMate, vertexCreases[middle]);
    link(mate, secondHalf, vertexCreases[middle]);
    leaving[middle] = secondHalf;
    leaving[origins[edge]] = edge;
    leaving[origins[mate]] = mate;
  }

  private int splitTriangle(int edge, int middle) {
    int added = edges;
    edges += 3;
    tags[added / 3] = tags[edge / 3];
    origins[added] = middle;
    origins[added + 1] = to(edge);
    origins[added + 2] = apex(edge);
    origins[next(edge)] = middle;
    link(added + 1, mates[next(edge)], edgeCreases[next(edge)]);
    link(added + 2, next(edge), SMOOTH);
    return added;
  }

  /**
   * Whether the mesh stays a manifold: the ends of the edge share no neighbour but its apexes (Dey
   * et al., "Topology preserving edge contraction", 1999).
   */
  public boolean canCollapse(int edge) {
    if (stamps.length < vertices) {
      stamps = new int[2 * vertices];
    }
    stamp++;
    int neighbours = 0;
    for (int out = leaving[from(edge)]; out >= 0; out = around(out)) {
      stamps[to(out)] = stamp;
      neighbours++;
    }
    int shared = 0;
    for (int out = leaving[to(edge)]; out >= 0; out = around(out)) {
      shared += stamps[to(out)] == stamp ? 1 : 0;
      neighbours++;
    }
    // Only in a tetrahedron do both ends have three neighbours.
    return shared == 2 && neighbours > 6 && !(isRim(edge) && hasShortRim(edge));
  }

  private boolean hasShortRim(int edge) {
    int count = 0;
    for (int out = leaving[apex(isGhost(edge) ? edge : mates[edge])];
        out >= 0 && count <= SHORTEST_RIM;
        out = around(out)) {
      count++;
    }
    return count <= SHORTEST_RIM;
  }

  /** Merges an edge's first vertex into its second. */
  public void collapse(int edge) {
    int removed = from(edge);
    int kept = to(edge);
    int mate = mates[edge];
    int turning = edge;
    do {
      origins[turning] = kept;
      turning = next(mates[turning]);
    } while (turning != edge);
    leaving[removed] = GONE;
    leaving[kept] = mates[previous(edge)];
    removeTriangle(edge);
    removeTriangle(mate);
  }

  private void removeTriangle(int edge) {
    int fromApex = mates[next(edge)];
    int toApex = mates[previous(edge)];
    leaving[apex(edge)] = fromApex;
    link(fromApex, toApex, Math.max(edgeCreases[fromApex], edgeCreases[toApex]));
    Arrays.fill(mates, edge / 3 * 3, edge / 3 * 3 + 3, GONE);
  }

  /** Whether the other diagonal of an edge's two triangles would be a new edge. */
  public boolean canFlip(int edge) {
    int other = apex(mates[edge]);
    for (int out = leaving[apex(edge)]; out >= 0; out = around(out)) {
      if (to(out) == other) {
        return false;
      }
    }
    return apex(edge) != other;
  }

  /** Replaces an edge with the other diagonal. Both triangles then have the tag of its mate's. */
  public void flip(int edge) {
    int mate = mates[edge];
    int a = from(edge);
    int b = to(edge);
    int c = apex(edge);
    int d = apex(mate);
    int cb = mates[next(edge)];
    int ac = mates[previous(edge)];
    int da = mates[next(mate)];
    int bd = mates[previous(mate)];
    tags[edge / 3] = tags[mate / 3];
    origins[edge] = d;
    origins[mate] = c;
    attach(next(edge), c, ac);
    attach(previous(edge), a, da);
    attach(next(mate), d, bd);
    attach(previous(mate), b, cb);
  }

  private void attach(int edge, int origin, int mate) {
    origins[edge] = origin;
    leaving[origin] = edge;
    link(edge, mate, edgeCreases[mate]);
  }

  /** Drops what was removed, and numbers the rest so that neighbours lie close in memory. */
  public void compact() {
    int[] triangleNumbers = filled(edges / 3, GONE);
    int[] order = Neighbourly.order(mates, edges / 3, triangle -> isGhost(3 * triangle));
    int count = order.length;
    IntStream.range(0, count).forEach(number -> triangleNumbers[order[number]] = number);
    edges = 3 * count;
    int[] newOrigins = new int[edges];
    int[] newMates = new int[edges];
    int[] newCreases = new int[edges];
    for (int edge = 0; edge < edges; edge++) {
      int old = 3 * order[edge / 3] + edge % 3;
      newOrigins[edge] = origins[old];
      newMates[edge] = 3 * triangleNumbers[mates[old] / 3] + mates[old] % 3;
      newCreases[edge] = edgeCreases[old];
    }
    tags = Arrays.stream(order).map(triangle -> tags[triangle]).toArray();
    origins = newOrigins;
    mates = newMates;
    edgeCreases = newCreases;
    compactVertices();
  }

  private void compactVertices() {
    int[] numbers = filled(vertices, GONE);
    double[] oldCoordinates = coordinates.clone();
    double[] oldSizes = sizes.clone();
    int[] oldCreases = vertexCreases.clone();
    vertices = 0;
    for (int edge = 0; edge < edges; edge++) {
      int old = origins[edge];
      if (numbers[old] == GONE) {
        numbers[old] = vertices;
        System.arraycopy(oldCoordinates, 3 * old, coordinates, 3 * vertices, 3);
        sizes[vertices] = oldSizes[old];
        vertexCreases[vertices] = oldCreases[old];
        leaving[vertices++] = edge;
      }
      origins[edge] = numbers[old];
    }
    int[] oldTwins = twins.clone();
    IntStream.range(0, numbers.length)
        .filter(old -> numbers[old] != GONE)
        .forEach(old -> twins[numbers[old]] = numbers[oldTwins[old]]);
  }

  /** The mesh with the same numbers, which must be compact. Later twins and hubs stay, unused. */
  public Mesh toMesh() {
    int real = edges;
    while (isGhost(real - 1)) {
      real -= 3;
    }
    double[] places = Arrays.copyOf(coordinates, 3 * vertices);
    Arrays.setAll(
        places, i -> Double.isNaN(places[i]) ? places[3 * origins[0] + i % 3] : places[i]);
    return new Mesh(
        places,
        Arrays.stream(origins, 0, real).map(this::first).toArray(),
        Arrays.copyOf(tags, real / 3));
  }

  private void link(int edge, int mate, int crease) {
    mates[edge] = mate;
    mates[mate] = edge;
    edgeCreases[edge] = crease;
    edgeCreases[mate] = crease;
  }

  private void makeRoom() {
    if (vertices == sizes.length) {
      sizes = Arrays.copyOf(sizes, vertices + vertices / 2);
      coordinates = Arrays.copyOf(coordinates, 3 * sizes.length);
      leaving = Arrays.copyOf(leaving, sizes.length);
      vertexCreases = Arrays.copyOf(vertexCreases, sizes.length);
      twins = Arrays.copyOf(twins, sizes.length);
    }
    if (edges + 6 > origins.length) {
      origins = Arrays.copyOf(origins, edges + edges / 2 + 6);
      tags = Arrays.copyOf(tags, origins.length / 3);
      mates = Arrays.copyOf(mates, origins.length);
      edgeCreases = Arrays.copyOf(edgeCreases, origins.length);
    }
  }

  private static int[] filled(int length, int value) {
    int[] array = new int[length];
    Arrays.fill(array, value);
    return array;
  }
}
