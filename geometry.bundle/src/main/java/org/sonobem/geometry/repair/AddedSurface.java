package org.sonobem.geometry.repair;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.sonobem.api.Job;
import org.sonobem.api.Vec3;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.geometry.mesh.Deviation;
import org.sonobem.geometry.mesh.Meshes;
import org.sonobem.geometry.mesh.TriangleTree;
import org.sonobem.geometry.mesh.Triangles;

/** The surface that a repair added or changed, and how far that lies from the given one. */
final class AddedSurface {
  /** About how many pieces the large triangles are measured in: a cap strays most in its middle. */
  private static final int PIECES = 5000;

  private AddedSurface() {}

  /** The farthest that the soup is from the raw mesh, which its sources refer to. */
  static double reach(Soup soup, Mesh raw) {
    Job job = soup.job;
    Repair.report(job, 0.9, "measuring the change");
    int[] changed =
        IntStream.range(0, soup.triangleCount()).filter(t -> !isSource(soup, t, raw)).toArray();
    if (changed.length == 0) {
      return 0;
    }
    double squares =
        Arrays.stream(changed)
            .flatMap(t -> IntStream.range(3 * t, 3 * t + 3))
            .mapToDouble(e -> Triangles.squaredDistance(soup.start(e), soup.end(e)))
            .sum();
    List<Vec3> corners = new ArrayList<>();
    double longest = Math.sqrt(squares / PIECES);
    for (int t : changed) {
      soup.poll(t);
      split(soup.start(3 * t), soup.start(3 * t + 1), soup.start(3 * t + 2), longest, corners);
    }
    Soup welded = new Soup(Meshes.unwelded(corners), job);
    welded.weldEqualVertices();
    return Deviation.ofAdded(new TriangleTree(raw, job), welded.compact(), job);
  }

  /** Whether a triangle is just as the raw mesh has it. */
  static boolean isSource(Soup soup, int triangle, Mesh raw) {
    soup.poll(triangle);
    int source = soup.source(triangle);
    for (int corner = 3 * triangle; corner < 3 * triangle + 3; corner++) {
      Vec3 point = soup.start(corner);
      if (source == Soup.ADDED
          || IntStream.range(0, 3).noneMatch(i -> point.distanceTo(raw.position(source, i)) == 0)) {
        return false;
      }
    }
    return true;
  }

  private static void split(Vec3 a, Vec3 b, Vec3 c, double longest, List<Vec3> corners) {
    double ab = a.distanceTo(b);
    if (ab < Math.max(b.distanceTo(c), c.distanceTo(a))) {
      split(b, c, a, longest, corners);
    } else if (ab > longest) {
      Vec3 middle = Triangles.midpoint(a, b);
      split(a, middle, c, longest, corners);
      split(middle, b, c, longest, corners);
    } else {
      corners.addAll(List.of(a, b, c));
    }
  }
}
