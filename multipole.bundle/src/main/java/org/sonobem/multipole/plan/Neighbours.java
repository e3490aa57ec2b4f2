package org.sonobem.multipole.plan;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.sonobem.api.IntList;
import org.sonobem.api.Vec3;
import org.sonobem.api.mesh.Mirrors;
import org.sonobem.api.operator.Cells;

/** For each box of a level, those that no level has linked it to so far, itself among them. */
final class Neighbours {
  private final Boxes boxes;
  private final IntList starts = new IntList();
  private final Mirrors mirrors;

  /** Each is eight times a box, plus the number of its image. */
  private final IntList others = new IntList();

  private final Map<Integer, Integer> images = new LinkedHashMap<>();

  private final Map<Vec3, Integer> offsets = new LinkedHashMap<>();
  private final IntList linkStarts = new IntList();
  private final IntList sources = new IntList();
  private final IntList routes = new IntList();

  private Neighbours(Boxes boxes, Mirrors mirrors) {
    this.mirrors = mirrors;
    this.boxes = boxes;
    starts.add(0);
    linkStarts.add(0);
  }

  static Neighbours ofRoot(Boxes root, Mirrors mirrors) {
    Neighbours neighbours = new Neighbours(root, mirrors);
    IntStream.range(0, mirrors.imageCount()).forEach(neighbours.others::add);
    neighbours.starts.add(mirrors.imageCount());
    return neighbours;
  }

  /**
   * Those of the level below.
   *
   * @param leastOffset boxes are linked from this squared offset on, in sides
   * @param range across a wider gap, nothing is left of the sound
   */
  Neighbours below(Boxes children, double leastOffset, double range) {
    Neighbours lower = new Neighbours(children, mirrors);
    for (int parent = 0; parent < boxes.count(); parent++) {
      for (int box = boxes.start(parent); box < boxes.start(parent + 1); box++) {
        for (int i = starts.get(parent); i < starts.get(parent + 1); i++) {
          int uncle = others.get(i) / 8;
          for (int other = boxes.start(uncle); other < boxes.start(uncle + 1); other++) {
            lower.sort(box, other, others.get(i) % 8, leastOffset, range / children.side());
          }
        }
        lower.starts.add(lower.others.size());
        lower.linkStarts.add(lower.sources.size());
      }
    }
    return lower;
  }

  /** The links that this level made. */
  Level level(int order) {
    return new Level(
        boxes,
        order,
        offsets.keySet().stream().map(offset -> offset.times(boxes.side())).toList(),
        linkStarts.toArray(),
        sources.toArray(),
        images.keySet().stream().mapToInt(image -> image).toArray(),
        routes.toArray());
  }

  /** The boxes as cells, with the pairs that are left. */
  Cells cells(int[] order) {
    IntList pairs = new IntList();
    IntList reflected = new IntList();
    for (int box = 0; box < boxes.count(); box++) {
      for (int i = starts.get(box); i < starts.get(box + 1); i++) {
        if (others.get(i) > 8 * box) {
          pairs.add(box);
          pairs.add(others.get(i) / 8);
          reflected.add(others.get(i) % 8);
        }
      }
    }
    return new Cells(
        order,
        IntStream.rangeClosed(0, boxes.count()).map(boxes::start).toArray(),
        pairs.toArray(),
        reflected.toArray());
  }

  private void sort(int box, int other, int image, double leastOffset, double rangeInSides) {
    int x = boxes.coordinate(box, 0) - coordinate(other, image, 0);
    int y = boxes.coordinate(box, 1) - coordinate(other, image, 1);
    int z = boxes.coordinate(box, 2) - coordinate(other, image, 2);
    Vec3 offset = new Vec3(Math.abs(x), Math.abs(y), Math.abs(z));
    // Two balls round the boxes and their hats.
    if (offset.length() - 3 > rangeInSides) {
      return;
    }
    if (offset.dot(offset) < leastOffset) {
      others.add(8 * other + image);
    } else {
      int index = offsets.computeIfAbsent(offset, added -> offsets.size());
      sources.add(
          image == 0
              ? other
              : boxes.count() + images.computeIfAbsent(8 * other + image, added -> images.size()));
      routes.add(8 * index + (x < 0 ? 1 : 0) + (y < 0 ? 2 : 0) + (z < 0 ? 4 : 0));
    }
  }

  private int coordinate(int box, int image, int axis) {
    for (int i = 0; image >> i != 0; i++) {
      if ((image >> i & 1) == 1 && mirrors.all().get(i).axis() == axis) {
        return boxes.coordinate(box, mirrors.all().get(i));
      }
    }
    return boxes.coordinate(box, axis);
  }
}
