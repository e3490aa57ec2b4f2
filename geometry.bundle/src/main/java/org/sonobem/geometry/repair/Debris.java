package org.sonobem.geometry.repair;

import java.util.BitSet;
import java.util.function.Predicate;
import org.sonobem.api.Text;
import org.sonobem.geometry.repair.Pieces.SoupPiece;

/**
 * Removes stray flaps and scraps: open or flat pieces that are too slight to be meant as sheets.
 */
final class Debris {
  /** The most that one scrap, and all of them, may have of the mesh's area. */
  private static final double LARGEST = 0.003;

  private static final double MOST = 0.02;

  /** A scrap has no more triangles than this, or spans no more than this share of the mesh. */
  private static final int FEW = 8;

  private static final double NARROW = 0.02;

  private Debris() {}

  /** Returns whether there was any. */
  static boolean remove(Soup soup, int[] mates, RepairLog log) {
    double size = soup.compact().bounds().diameter();
    Pieces pieces = new Pieces(soup, mates);
    double whole = pieces.area();
    BitSet scraps = new BitSet();
    double area = 0;
    for (int i = 0; i < pieces.all.size(); i++) {
      SoupPiece piece = pieces.all.get(i);
      if (piece.area() <= LARGEST * whole
          && (piece.open() || (piece.isEmpty() && piece.standsAlone(mates)))
          && (piece.triangles().length <= FEW || pieces.diameter(piece) <= NARROW * size)) {
        scraps.set(i);
        area += piece.area();
      }
    }
    int removed = area > MOST * whole ? 0 : soup.keep(t -> !scraps.get(pieces.owner(t)));
    String phrase = "removed %s with " + Text.number(100 * area / whole, 2) + "% of the area";
    log.note(phrase, removed, "stray triangle", "stray triangles");
    return removed > 0;
  }

  /** Removes some of the parts of a closed soup, and returns how many. */
  static int removeParts(Soup soup, Predicate<SoupPiece> unwanted) {
    Pieces pieces = new Pieces(soup, soup.mates());
    soup.keep(t -> !unwanted.test(pieces.of(t)));
    return (int) pieces.all.stream().filter(unwanted).count();
  }
}
