package org.sonobem.operators.source;

import org.jspecify.annotations.Nullable;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.Vec3;

/**
 * A round face that moves as one. Its integral ∫ G dS is reduced exactly to one round its rim,
 * which needs a hundred points where the face would need ten thousand, and holds up to the face.
 */
interface Aperture {
  /** Adds ∫ G dS at a point, and its gradient, to entry {@code index} of the outputs. */
  void add(Rim rim, Vec3 point, int index, ComplexVector value, @Nullable ComplexVector gradient);

  double radius();

  Vec3 axis();

  /** Where the face crosses the cylinder of this radius about its axis: the centre of that ring. */
  Vec3 ringCentre(double ringRadius);

  default double distanceToRim(Vec3 point) {
    Vec3 offset = point.minus(ringCentre(radius()));
    double height = offset.dot(axis());
    double beside = offset.minus(axis().times(height)).length() - radius();
    return Math.sqrt(height * height + beside * beside);
  }
}
