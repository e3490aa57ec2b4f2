package org.sonobem.geometry.repair;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.sonobem.api.InputException;
import org.sonobem.api.Job;
import org.sonobem.api.LimitException;
import org.sonobem.api.Text;
import org.sonobem.api.Vec3;
import org.sonobem.api.mesh.Bounds;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.mesh.Mirror;
import org.sonobem.api.mesh.Mirrors;
import org.sonobem.api.mesh.RepairMode;
import org.sonobem.api.mesh.RepairedMesh;
import org.sonobem.geometry.mesh.Crossings;
import org.sonobem.geometry.mesh.EdgeTable;
import org.sonobem.geometry.mesh.Meshes;
import org.sonobem.geometry.mesh.SeparatingAxes;
import org.sonobem.geometry.mesh.Stitching;
import org.sonobem.geometry.mesh.Triangles;
import org.sonobem.geometry.mesh.Trimming;
import org.sonobem.linalg.Coincidence;

/** Turns the triangles of a file into bodies, or refuses them. */
public final class Repair {
  /** Beyond these, products of lengths leave the range of a double. */
  private static final double LARGEST = 1e15;

  private static final double SMALLEST = 1e-15;

  /** The least heap that a triangle needs, so that nothing is refused that would fit. */
  private static final long BYTES_A_TRIANGLE = 150;

  private final String name;
  private final RepairMode mode;
  private final Job job;
  private final RepairLog log = new RepairLog();

  public Repair(String name, RepairMode mode, Job job) {
    this.name = name;
    this.mode = mode;
    this.job = job;
  }

  /** Shows how far a step has come, and ends it if the job was cancelled. */
  static void report(Job job, double fraction, String step) {
    job.monitor().progress("repairing", fraction, step);
    job.checkCancelled();
  }

  /**
   * Repairs the bodies together with their images, where those close them, and keeps the bodies.
   */
  public RepairedMesh run(Mesh raw, Mirrors mirrors) {
    if (mirrors.isEmpty()) {
      return run(raw);
    }
    requireSoundNumbers(raw);
    Mesh snapped = Trimming.snapped(raw, name, mirrors);
    Mesh open =
        snapped.where(
            t ->
                !mirrors.contains(
                    snapped.position(t, 0), snapped.position(t, 1), snapped.position(t, 2)));
    if (open.triangleCount() == 0) {
      throw new InputException(
          name + ": the surface lies in a mirror, and has no inside. Set `sheet = true`.");
    }
    Mirrors closing =
        new Mirrors(mirrors.all().stream().filter(mirror -> endsAt(open, mirror)).toList());
    RepairedMesh whole = run(withImages(open, closing));
    List<Mesh> own = new ArrayList<>();
    for (Mesh body : whole.bodies()) {
      Mesh half = body.where(triangle -> closing.holds(body.centroid(triangle)));
      own.addAll(
          closing.isEmpty()
              ? List.of(half)
              : new Stitching(Trimming.trim(half, name, closing), closing).surfaces());
    }
    return new RepairedMesh(own, whole.repairs(), whole.moved());
  }

  /** Joined along the mirrors, as that seam is no fault to tell of. */
  private static Mesh withImages(Mesh open, Mirrors closing) {
    Mesh all = Mesh.join(closing.withImages(List.of(open)));
    int[] first = Coincidence.vertices(all);
    int[] corners =
        Arrays.stream(all.corners())
            .map(vertex -> closing.contains(all.vertex(vertex)) ? first[vertex] : vertex)
            .toArray();
    return new Mesh(all.coordinates(), corners, all.tags()).where(triangle -> true);
  }

  /** Whether an open edge lies in a mirror. */
  private static boolean endsAt(Mesh mesh, Mirror mirror) {
    int[] corners = Meshes.welded(mesh).corners();
    int[] mates = EdgeTable.mates(corners, mesh.vertexCount());
    return IntStream.range(0, mates.length)
        .anyMatch(
            edge ->
                mates[edge] == EdgeTable.OPEN
                    && mirror.height(mesh.vertex(corners[edge])) == 0
                    && mirror.height(mesh.vertex(corners[Triangles.next(edge)])) == 0);
  }

  /** As {@link org.sonobem.api.mesh.Geometry#repairSheet}. */
  public RepairedMesh runOnSheet(Mesh raw) {
    Soup soup = soup(raw);
    int[] mates = weld(soup, raw.bounds());
    Pieces pieces = new Pieces(soup, mates);
    for (Pieces.SoupPiece piece : pieces.all) {
      int side = piece.standsAlone(mates) && piece.volume() < 0 ? -1 : 1;
      Arrays.stream(piece.triangles()).filter(t -> pieces.sign(t) != side).forEach(soup::turn);
    }
    Mesh sheet =
        CanonicalNumbering.canonical(
            soup, IntStream.range(0, soup.triangleCount()).toArray(), new int[soup.vertexCount()]);
    List<Crossings.TrianglePair> pairs = Crossings.within(sheet, job, Crossings.showRepair(job));
    if (!pairs.isEmpty()) {
      throw new InputException(
          name
              + ": the sheet intersects itself near "
              + Text.point(SeparatingAxes.place(sheet, pairs.get(0).first(), pairs.get(0).second()))
              + ". Where its parts meet, they must share their edges: mesh them together.");
    }
    return log.outcome(List.of(sheet), raw.bounds().diameter());
  }

  private Soup soup(Mesh raw) {
    report(job, 0, "");
    requireMemory(name, raw.triangleCount(), BYTES_A_TRIANGLE);
    requireSoundNumbers(raw);
    return new Soup(raw, job);
  }

  public RepairedMesh run(Mesh raw) {
    Soup soup = soup(raw);
    int[] mates = weld(soup, raw.bounds());
    report(job, 0.3, "");
    if (!Manifold.isClosed(mates)) {
      mates = close(soup, mates);
    }
    Soup closed = mode == RepairMode.THOROUGH ? soup.copy() : soup;
    BodyExtraction plain = new BodyExtraction(soup, log.copy());
    boolean done = plain.mend(mates);
    if (mode == RepairMode.THOROUGH && !(done && plain.partsAreApart())) {
      return new ThoroughRepair(name, raw, closed, log).run();
    }
    if (!done) {
      String thorough =
          ". Or set `repair = \"thorough\"` (`--repair thorough`), which closes holes and unites parts.";
      throw new InputException(
          name + ": " + plain.fault() + (ThoroughRepair.mayHelp(soup) ? thorough : "."));
    }
    return plain.outcome(raw);
  }

  static void requireMemory(String name, int triangles, long bytesEach) {
    long heap = Runtime.getRuntime().maxMemory();
    if (triangles * bytesEach > heap) {
      throw new LimitException(
          "%s: repairing %s needs at least %s, and the Java heap has %s. Export a coarser mesh, or raise -Xmx in SONOBEM_JAVA_OPTS."
              .formatted(
                  name,
                  Text.count(triangles, "triangle", "triangles"),
                  Text.bytes(triangles * bytesEach),
                  Text.bytes(heap)));
    }
  }

  private void requireSoundNumbers(Mesh raw) {
    if (raw.triangleCount() == 0) {
      throw new InputException(name + ": there are no triangles. Export the body's surface mesh.");
    }
    for (int vertex = 0; vertex < raw.vertexCount(); vertex++) {
      Vec3 point = raw.vertex(vertex);
      if (!(point.length() < LARGEST)) {
        String fault = point.isFinite() ? "too far to be meant" : "not finite";
        throw new InputException(
            "%s: vertex %s is at %s, which is %s. Export the mesh again."
                .formatted(name, vertex + 1, Text.point(point), fault));
      }
    }
    if (raw.bounds().diameter() < SMALLEST) {
      throw new InputException(name + ": all vertices are in one place. Export the mesh again.");
    }
  }

  private int[] weld(Soup soup, Bounds bounds) {
    int used = soup.usedVertexCount();
    log.note("dropped %s", soup.vertexCount() - used, "unused vertex", "unused vertices");
    soup.weldEqualVertices();
    log.note("welded %s", used - soup.usedVertexCount(), "repeated vertex", "repeated vertices");
    report(job, 0.2, "");
    soup.dropUselessTriangles();
    int[] mates = new Seams(soup, Seams.NARROW).close(Triangles.scale(bounds), log);
    if (Manifold.has(mates, EdgeTable.BRANCHED)) {
      // Closing a junction in a sliver can repeat a triangle.
      soup.dropUselessTriangles();
      mates = soup.mates();
    }
    log.note("removed %s", soup.degenerate, "degenerate triangle", "degenerate triangles");
    log.note("removed %s", soup.duplicates, "duplicate triangle", "duplicate triangles");
    if (soup.triangleCount() == 0) {
      throw new InputException(name + ": no triangle has any area. Export the mesh again.");
    }
    return mates;
  }

  private int[] close(Soup soup, int[] given) {
    int[] mates = Debris.remove(soup, given, log) ? soup.mates() : given;
    if (Manifold.has(mates, EdgeTable.OPEN)) {
      log.reshape("closed %s", Holes.closeSmall(soup, mates), "small hole", "small holes");
      return soup.mates();
    }
    return mates;
  }
}
