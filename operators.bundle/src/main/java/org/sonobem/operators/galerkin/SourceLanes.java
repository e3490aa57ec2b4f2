package org.sonobem.operators.galerkin;

import java.util.List;
import org.sonobem.api.Vec3;
import org.sonobem.api.operator.PointSource;

/** Point sources side by side, for vector loops. Spare lanes repeat the last source. */
final class SourceLanes {
  final int count;
  final double[] x;
  final double[] y;
  final double[] z;
  final double[] monopole;
  final double[] dipoleX;
  final double[] dipoleY;
  final double[] dipoleZ;

  SourceLanes(List<PointSource> sources) {
    count = (sources.size() + PairRule.GROUP - 1) / PairRule.GROUP * PairRule.GROUP;
    x = new double[count];
    y = new double[count];
    z = new double[count];
    monopole = new double[count];
    dipoleX = new double[count];
    dipoleY = new double[count];
    dipoleZ = new double[count];
    for (int lane = 0; lane < count; lane++) {
      PointSource source = sources.get(Math.min(lane, sources.size() - 1));
      x[lane] = source.position().x();
      y[lane] = source.position().y();
      z[lane] = source.position().z();
      monopole[lane] = source.monopole();
      dipoleX[lane] = source.dipole().x();
      dipoleY[lane] = source.dipole().y();
      dipoleZ[lane] = source.dipole().z();
    }
  }

  double distanceTo(Vec3 point) {
    double least = Double.POSITIVE_INFINITY;
    for (int lane = 0; lane < count; lane++) {
      double dx = x[lane] - point.x();
      double dy = y[lane] - point.y();
      double dz = z[lane] - point.z();
      double squared = dx * dx + dy * dy + dz * dz;
      least = squared < least ? squared : least;
    }
    return Math.sqrt(least);
  }
}
