package org.sonobem.geometry.repair;

import java.util.List;
import java.util.Optional;
import org.sonobem.api.Text;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.geometry.repair.Pieces.SoupPiece;

/** The connected parts of a closed soup, as bodies that face outward. */
record Parts(Soup soup, Pieces pieces) {
  Parts(Soup soup, int[] mates) {
    this(soup, new Pieces(soup, mates));
  }

  /** Why some part has no inside, with the remedy. */
  Optional<String> fault() {
    for (SoupPiece part : pieces.all) {
      if (part.twist() >= 0) {
        return Optional.of(
            "the surface is one-sided, so it has no inside; its two sides join near "
                + Text.point(soup.start(part.twist()))
                + ". Rebuild it as a solid");
      }
      if (part.isEmpty()) {
        return Optional.of(
            "the part at "
                + Text.point(soup.start(3 * part.triangles()[0]))
                + " encloses no volume: it is flat, or intersects itself. Give it a thickness, set `sheet = true`, or delete it");
      }
    }
    return Optional.empty();
  }

  /** Returns whether any triangle was turned. */
  boolean turnOutward(RepairLog log) {
    int turnedTriangles = 0;
    int invertedParts = 0;
    boolean any = false;
    for (SoupPiece part : pieces.all) {
      int given = 0;
      int turned = 0;
      for (int triangle : part.triangles()) {
        int own = soup.source(triangle) == Soup.ADDED ? 0 : 1;
        given += own;
        if (pieces.sign(triangle) * part.volume() < 0) {
          soup.turn(triangle);
          turned += own;
          any = true;
        }
      }
      if (turned > 0 && turned == given) {
        invertedParts++;
      } else {
        turnedTriangles += turned;
      }
    }
    log.note("turned %s to face outward", turnedTriangles, "triangle", "triangles");
    log.note("reversed %s", invertedParts, "inside-out surface", "inside-out surfaces");
    return any;
  }

  /** In ascending order. */
  double[] volumes() {
    return pieces.all.stream().mapToDouble(part -> Math.abs(part.volume())).sorted().toArray();
  }

  List<Mesh> bodies() {
    int[] scratch = new int[soup.vertexCount()];
    return pieces.all.stream()
        .map(part -> CanonicalNumbering.canonical(soup, part.triangles(), scratch))
        .toList();
  }
}
