package org.sonobem.multipole.plan;

import java.util.List;
import org.sonobem.api.Vec3;

/**
 * One level of the octree, and which of its boxes send plane waves to which.
 *
 * @param order the last degree of its translations
 * @param offsets the distinct offsets between those boxes, in metres and without signs
 * @param starts where the links of each receiving box begin
 * @param sources the sending box of each link; past the last box, one of the images
 * @param images the images of boxes that send: for each, eight times the box plus its image's
 *     number
 * @param routes for each link, eight times the index of its offset, plus a bit for each axis along
 *     which the receiver is the lower
 */
public record Level(
    Boxes boxes,
    int order,
    List<Vec3> offsets,
    int[] starts,
    int[] sources,
    int[] images,
    int[] routes) {
  /** The boxes and their images, each of which has a pattern. */
  public int patternCount() {
    return starts.length - 1 + images.length;
  }
}
