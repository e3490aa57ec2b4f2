package org.sonobem.operators.galerkin;

import java.util.concurrent.atomic.AtomicReferenceArray;
import org.apache.commons.numbers.complex.Complex;
import org.jspecify.annotations.Nullable;

/** Each triangle's {@link FloatPanel}, made when it is first needed. Thread-safe. */
final class FloatPanels {
  private final double scale;
  private final AtomicReferenceArray<float @Nullable []> made;

  FloatPanels(int triangles, Complex wavenumber) {
    scale = wavenumber.abs();
    made = new AtomicReferenceArray<>(triangles);
  }

  float[] of(Panel panel) {
    float[] floats = made.get(panel.index());
    if (floats == null) {
      floats = FloatPanel.of(panel, scale);
      made.set(panel.index(), floats);
    }
    return floats;
  }
}
