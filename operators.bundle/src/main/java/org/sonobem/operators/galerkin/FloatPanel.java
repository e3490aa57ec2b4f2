package org.sonobem.operators.galerkin;

/**
 * A triangle as the loops in single precision take it, with lengths in units of 1/|k|. Its centre
 * is the sum of two floats and its points are offsets from that, so distances keep their precision
 * however far the triangle lies from the origin.
 */
final class FloatPanel {
  static final int CENTRE = 0;
  static final int CENTRE_REST = 3;
  static final int NORMAL = 6;
  static final int CURLS = 9;
  static final int AREA = 18;

  /** Point c of the rule of degree two lies halfway from the centre to corner c. */
  static final int THREE_POINTS = 19;

  /** Those of the {@link SixPointRule}. */
  static final int SIX_POINTS = 28;

  static final int SIZE = 46;

  private FloatPanel() {}

  static float[] of(Panel panel, double scale) {
    float[] floats = new float[SIZE];
    for (int axis = 0; axis < 3; axis++) {
      double centre = panel.centre().get(axis);
      floats[CENTRE + axis] = (float) (scale * centre);
      floats[CENTRE_REST + axis] = (float) (scale * centre - floats[CENTRE + axis]);
      floats[NORMAL + axis] = (float) panel.normal().get(axis);
      for (int corner = 0; corner < 3; corner++) {
        int at = 3 * corner + axis;
        double offset = scale * (panel.corners()[corner].get(axis) - centre);
        floats[CURLS + at] = (float) (panel.curls()[corner].get(axis) / scale);
        floats[THREE_POINTS + at] = (float) (offset / 2);
        floats[SIX_POINTS + at] = (float) (SixPointRule.LEAN_0 * offset);
        floats[SIX_POINTS + 9 + at] = (float) (SixPointRule.LEAN_1 * offset);
      }
    }
    floats[AREA] = (float) (scale * scale * panel.area());
    return floats;
  }
}
