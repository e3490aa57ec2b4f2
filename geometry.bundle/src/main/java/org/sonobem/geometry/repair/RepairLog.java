package org.sonobem.geometry.repair;

import java.util.ArrayList;
import java.util.List;
import org.sonobem.api.Text;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.mesh.RepairedMesh;

/** What a repair has done so far. */
final class RepairLog {
  private final List<String> phrases = new ArrayList<>();
  private double moved;
  private boolean reshaped;

  RepairLog copy() {
    RepairLog copy = new RepairLog();
    copy.phrases.addAll(phrases);
    copy.moved = moved;
    copy.reshaped = reshaped;
    return copy;
  }

  /** Notes a phrase whose %s is the count, unless that is zero. */
  void note(String phrase, int count, String one, String many) {
    if (count > 0) {
      phrases.add(phrase.replace("%s", Text.count(count, one, many)));
    }
  }

  /**
   * As {@link #note}, for a step after which the surface must be measured against the given one.
   */
  void reshape(String phrase, int count, String one, String many) {
    note(phrase, count, one, many);
    reshaped |= count > 0;
  }

  boolean isReshaped() {
    return reshaped;
  }

  void move(double distance) {
    moved = Math.max(moved, distance);
  }

  void note(String phrase) {
    phrases.add(phrase);
  }

  RepairedMesh outcome(List<Mesh> bodies, double size) {
    if (reshaped) {
      String share = Text.number(100 * moved / size, 2) + "% of the mesh's size";
      note(
          moved < Soup.FLAT * size
              ? "kept the surface in place"
              : "moved the surface by up to " + Text.number(moved, 2) + ", which is " + share);
    }
    return new RepairedMesh(bodies, phrases, moved);
  }
}
