package org.sonobem.operators.galerkin;

import java.util.List;
import java.util.function.Function;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.operator.PointFields;
import org.sonobem.api.operator.PointSource;

/** The fields of point sources, for a kernel that solves the Helmholtz equation. */
record HelmholtzFields(
    Panels panels, Integrand integrand, double floatReach, Runnable checkCancelled)
    implements PointFields {
  @Override
  public Function<PointSource, ComplexVector> at(List<PointSource> receivers) {
    // By reciprocity, the receivers radiate and the source listens.
    SourceField field = new SourceField(integrand, new SourceLanes(receivers));
    double[] point = new double[3];
    return source -> {
      checkCancelled.run();
      Strip.put(point, 0, 1, source.position());
      field.evaluate(point, source.dipole());
      ComplexVector taken = field.derivative().slice(0, receivers.size());
      addScaled(source.monopole(), field.value().re(), taken.re());
      addScaled(source.monopole(), field.value().im(), taken.im());
      return taken;
    };
  }

  @Override
  public Hats hats(int[] vertices) {
    return new TestedFields(new Support(panels, vertices), integrand, floatReach, checkCancelled);
  }

  private static void addScaled(double factor, double[] from, double[] to) {
    for (int i = 0; i < to.length; i++) {
      to[i] += factor * from[i];
    }
  }
}
