package org.sonobem.geometry.nesting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.sonobem.api.InputException;
import org.sonobem.api.Job;
import org.sonobem.api.Text;
import org.sonobem.api.Vec3;
import org.sonobem.api.mesh.Bounds;
import org.sonobem.api.mesh.Location;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.mesh.Mirrors;
import org.sonobem.api.mesh.Regions;
import org.sonobem.geometry.mesh.Crossings;
import org.sonobem.geometry.mesh.Meshes;
import org.sonobem.geometry.mesh.ParallelLoop;
import org.sonobem.geometry.mesh.Rays;
import org.sonobem.geometry.mesh.SeparatingAxes;
import org.sonobem.geometry.mesh.TriangleTree;
import org.sonobem.geometry.mesh.Triangles;
import org.sonobem.linalg.Coincidence;

/** Bodies that do not overlap, and the regions between them. */
public final class NestedBodies implements Regions {
  /** Bodies meet if their gap is below this share of the smallest: a float's rounding. */
  private static final double TOUCHING = 1e-7;

  /** A point is on a surface within this share of the largest coordinate. */
  private static final double ON_SURFACE = 1e-12;

  private static final double GOLDEN = (Math.sqrt(5) - 1) / 2;

  private record ClearPoint(Vec3 point, double clearance) {}

  private final List<Mesh> bodies;
  private final List<Bounds> bounds;
  private final TriangleTree tree;
  private final Rays rays;
  private final int[] owners;
  private final int[] firstTriangles;
  private final int[] parents;
  private final double rounding;
  private final Mirrors mirrors;

  /** What each body encloses; for a cavity a little less, as a closed sheet has the same. */
  private final double[] volumes;

  private final BitSet cavities = new BitSet();

  private final BitSet recesses = new BitSet();

  /** The triangles that lie on each that lies on another. */
  private final Map<Integer, List<Integer>> stacks = new HashMap<>();

  /** By the region and their count: every frequency of a band asks for the same. */
  private final Map<List<Integer>, List<Vec3>> samples = new ConcurrentHashMap<>();

  public NestedBodies(List<Mesh> bodies, List<String> names, Mirrors mirrors, Job job) {
    this.mirrors = mirrors;
    if (bodies.isEmpty() || names.size() != bodies.size()) {
      throw new IllegalArgumentException("need at least one body, and a name for each");
    }
    this.bodies = List.copyOf(bodies);
    bounds = bodies.stream().map(Mesh::bounds).toList();
    tree = new TriangleTree(Meshes.welded(Mesh.join(bodies)));
    Coincidence.stacks(tree.mesh()).forEach(stack -> stack.forEach(t -> stacks.put(t, stack)));
    owners = Meshes.owners(bodies);
    firstTriangles = new int[bodies.size()];
    for (int body = 1; body < bodies.size(); body++) {
      firstTriangles[body] = firstTriangles[body - 1] + bodies.get(body - 1).triangleCount();
    }
    rounding = ON_SURFACE * Triangles.reach(tree.mesh().bounds());
    rays = new Rays(tree, rounding);
    requireApart(names, job);
    volumes = bodies.stream().mapToDouble(mirrors::volume).toArray();
    for (int body = 0; body < volumes.length; body++) {
      Mesh own = bodies.get(body);
      recesses.set(body, mirrors.all().stream().anyMatch(mirror -> mirror.hides(own)));
      cavities.set(body, volumes[body] < -TOUCHING * Math.pow(bodies.get(body).area(), 1.5));
      volumes[body] = Math.abs(volumes[body]) * (cavities.get(body) ? 1 - TOUCHING : 1);
    }
    parents = new int[bodies.size()];
    Arrays.setAll(parents, body -> recesses.get(body) ? EXTERIOR : innermostHolder(body));
    requireOneSide(names, job);
  }

  @Override
  public int parent(int body) {
    return parents[body];
  }

  @Override
  public Location locate(Vec3 point) {
    int image = mirrors.imageAt(point);
    Location own = locateInFront(mirrors.point(point, image));
    return image == 0
        ? own
        : new Location(
            own.region(),
            own.body(),
            own.triangle(),
            mirrors.point(own.nearest(), image),
            own.distance());
  }

  private Location locateInFront(Vec3 point) {
    TriangleTree.Nearest nearest = tree.nearest(point);
    if (nearest.triangle() < 0) {
      throw new InputException("the point " + Text.point(point) + " is not finite");
    }
    int body = owners[nearest.triangle()];
    boolean onSurface = nearest.distance() <= rounding;
    // The sound that meets the wall of a cavity is in that cavity.
    int beside = cavities.get(body) && parents[body] == EXTERIOR ? body : parents[body];
    int region =
        isBehind(point) && !onSurface ? recess(point) : onSurface ? beside : region(point, body);
    return location(region, nearest, onSurface ? 0 : nearest.distance());
  }

  @Override
  public List<Location> locate(List<Vec3> points, Job job) {
    Vec3[] all = points.toArray(Vec3[]::new);
    Location[] locations = new Location[all.length];
    ParallelLoop.forEach(all.length, job, index -> locations[index] = locate(all[index]));
    return List.of(locations);
  }

  @Override
  public int[] regions(List<Vec3> points, Job job) {
    Vec3[] all = points.toArray(Vec3[]::new);
    int[] regions = new int[all.length];
    ParallelLoop.forEach(
        all.length,
        job,
        i -> {
          Vec3 point = mirrors.folded(all[i]);
          regions[i] = isBehind(point) ? recess(point) : innermost(holders(point, body -> true));
        });
    return regions;
  }

  @Override
  public List<Location> nearby(Vec3 point) {
    TriangleTree.Nearest nearest = tree.nearest(point);
    double element = Triangles.longestEdge(tree.mesh(), nearest.triangle());
    return tree.within(point, nearest.distance() + element / 2).stream()
        .map(it -> location(parents[owners[it.triangle()]], it, it.distance()))
        .toList();
  }

  private Location location(int region, TriangleTree.Nearest on, double distance) {
    int body = owners[on.triangle()];
    return new Location(region, body, on.triangle() - firstTriangles[body], on.point(), distance);
  }

  @Override
  public List<Vec3> samplePoints(int region, int count) {
    if (region != EXTERIOR) {
      Objects.checkIndex(region, bodies.size());
    }
    return samples.computeIfAbsent(List.of(region, count), key -> spread(region, count));
  }

  private List<Vec3> spread(int region, int count) {
    int[] walls =
        IntStream.range(0, owners.length)
            .filter(triangle -> owners[triangle] == region || parents[owners[triangle]] == region)
            .toArray();
    double[] areaUpTo = Arrays.stream(walls).mapToDouble(tree.mesh()::area).toArray();
    for (int i = 1; i < walls.length; i++) {
      areaUpTo[i] += areaUpTo[i - 1];
    }
    int tries = 64 + 8 * count;
    List<ClearPoint> candidates = new ArrayList<>();
    for (int i = 0; i < tries; i++) {
      int found = Arrays.binarySearch(areaUpTo, (i + 0.5) / tries * areaUpTo[walls.length - 1]);
      // Shares below a half keep the points of a sphere off its centre, where most modes vanish.
      double share = 0.25 + 0.25 * (i * GOLDEN % 1);
      Vec3 point = across(region, walls[found < 0 ? -found - 1 : found], share);
      Location location = locate(point);
      if (location.region() == region && location.distance() > 0) {
        candidates.add(new ClearPoint(point, location.distance()));
      }
    }
    candidates.sort(Comparator.comparingDouble(ClearPoint::clearance).reversed());
    int clearest = Math.min(candidates.size(), Math.max(count, candidates.size() / 2));
    return farthestApart(candidates.subList(0, clearest), count);
  }

  private static List<Vec3> farthestApart(List<ClearPoint> candidates, int count) {
    double[] gaps = new double[candidates.size()];
    Arrays.fill(gaps, Double.POSITIVE_INFINITY);
    List<Vec3> chosen = new ArrayList<>();
    int next = 0;
    while (chosen.size() < Math.min(count, gaps.length)) {
      Vec3 point = candidates.get(next).point();
      chosen.add(point);
      double best = -1;
      for (int i = 0; i < gaps.length; i++) {
        gaps[i] = Math.min(gaps[i], point.distanceTo(candidates.get(i).point()));
        if (gaps[i] * candidates.get(i).clearance() > best) {
          best = gaps[i] * candidates.get(i).clearance();
          next = i;
        }
      }
    }
    return List.copyOf(chosen);
  }

  /** The point a share of the way from a wall of a region, along its normal, to the next wall. */
  private Vec3 across(int region, int wall, double share) {
    Vec3 start = tree.mesh().centroid(wall);
    Vec3 inward =
        tree.mesh()
            .normal(wall)
            .times((owners[wall] == region) == cavities.get(owners[wall]) ? 1 : -1);
    double limit =
        region == EXTERIOR
            ? bounds.get(owners[wall]).diameter() / 2
            : bounds.get(region).diameter();
    Vec3 clear = stacks.containsKey(wall) ? start.plus(inward.times(TOUCHING * limit)) : start;
    return start.plus(inward.times(share * rays.freeRun(clear, inward, wall, limit)));
  }

  /** The region of a point whose nearest surface is that of a body. */
  private int region(Vec3 point, int nearest) {
    if (!stacks.isEmpty()) {
      return innermost(holders(point, body -> true));
    }
    // No other surface is nearer, so the point is in one of the two regions beside this one.
    return bounds.get(nearest).distanceTo(new Bounds(point, point)) == 0
            && !holders(point, body -> body == nearest).isEmpty()
        ? nearest
        : parents[nearest];
  }

  /** The region of a point that lies behind a mirror. */
  private int recess(Vec3 point) {
    Mirrors before =
        new Mirrors(
            mirrors.all().stream().filter(mirror -> mirror.height(point) >= -rounding).toList());
    int region =
        recesses.isEmpty() || before.all().size() < mirrors.all().size() - 1
            ? EXTERIOR
            : innermost(
                rays.holders(point, owners, triangle -> recesses.get(owners[triangle]), before));
    return region == EXTERIOR ? BEHIND : region;
  }

  private boolean isBehind(Vec3 point) {
    return mirrors.all().stream().anyMatch(mirror -> mirror.height(point) < -rounding);
  }

  private BitSet holders(Vec3 point, IntPredicate among) {
    return rays.holders(
        point,
        owners,
        triangle -> among.test(owners[triangle]) && !recesses.get(owners[triangle]),
        mirrors);
  }

  private int innermost(BitSet holders) {
    return holders.stream()
        .boxed()
        .min(Comparator.comparingDouble(holder -> volumes[holder]))
        .orElse(EXTERIOR);
  }

  private void requireApart(List<String> names, Job job) {
    double smallest = bounds.stream().mapToDouble(Bounds::diameter).min().orElseThrow();
    List<Crossings.TrianglePair> pairs =
        Crossings.between(tree, owners, Math.max(rounding, TOUCHING * smallest), job);
    if (!pairs.isEmpty()) {
      int first = pairs.get(0).first();
      int second = pairs.get(0).second();
      Vec3 place = SeparatingAxes.place(tree.mesh(), first, second);
      throw overlap(names, owners[first], owners[second], place);
    }
  }

  /** Bodies may also pass through one another along edges that they share, or be the same. */
  private void requireOneSide(List<String> names, Job job) {
    Mesh mesh = tree.mesh();
    int[] owner = new int[mesh.vertexCount()];
    BitSet shared = new BitSet();
    for (int corner = 0; corner < 3 * owners.length; corner++) {
      int vertex = mesh.corner(corner / 3, corner % 3);
      shared.set(
          vertex,
          shared.get(vertex) || (owner[vertex] != 0 && owner[vertex] != owners[corner / 3] + 1));
      owner[vertex] = owners[corner / 3] + 1;
    }
    for (int triangle = 0; !shared.isEmpty() && triangle < owners.length; triangle++) {
      int own = triangle;
      if (!recesses.get(owners[own])
          && IntStream.range(0, 3).anyMatch(corner -> shared.get(mesh.corner(own, corner)))) {
        job.checkCancelled();
        requireOneSide(triangle, names);
      }
    }
  }

  private void requireOneSide(int triangle, List<String> names) {
    int body = owners[triangle];
    Vec3 centre = tree.mesh().centroid(triangle);
    BitSet sharing = new BitSet();
    for (int other : stacks.getOrDefault(triangle, List.of(triangle))) {
      int rival = owners[other];
      sharing.set(rival);
      if (rival != body
          && Math.abs(volumes[rival] / volumes[body] - 1) < TOUCHING / 2
          && bounds.get(rival).equals(bounds.get(body))
          && tree.mesh().normal(other).dot(tree.mesh().normal(triangle)) > 0) {
        throw overlap(names, body, rival, centre);
      }
    }
    if (sharing.cardinality() == 1) {
      BitSet unexpected = holders(centre, other -> other != body);
      for (int holder = parents[body]; holder != EXTERIOR; holder = parents[holder]) {
        unexpected.flip(holder);
      }
      if (!unexpected.isEmpty()) {
        throw overlap(names, body, unexpected.nextSetBit(0), centre);
      }
    }
  }

  private static InputException overlap(List<String> names, int first, int second, Vec3 place) {
    return new InputException(
        "%s and %s overlap or touch near %s. %s If the true gap there is only narrow, use smaller elements."
            .formatted(names.get(first), names.get(second), Text.point(place), Contacts.REMEDY));
  }

  /** Judged from a triangle that the body shares with no other, or else from just within it. */
  private int innermostHolder(int body) {
    int first = firstTriangles[body];
    OptionalInt own =
        IntStream.range(first, first + bodies.get(body).triangleCount())
            .filter(
                t -> stacks.getOrDefault(t, List.of()).stream().allMatch(it -> owners[it] == body))
            .findFirst();
    Mesh mesh = tree.mesh();
    double depth =
        own.isPresent() ? 0 : (cavities.get(body) ? 1e-4 : -1e-4) * Math.sqrt(mesh.area(first));
    Vec3 point = mesh.centroid(own.orElse(first)).plus(mesh.normal(first).times(depth));
    return innermost(holders(point, other -> volumes[other] > volumes[body]));
  }
}
