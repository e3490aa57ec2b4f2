package org.sonobem.operators.galerkin;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.Vec3;
import org.sonobem.linalg.GaussRule;

/**
 * Completes D for hats that end at the rim of an open piece. The curl of such a hat has a line
 * current along the rim, and only with it is a distant entry that between dipoles, which
 * compression takes it to be. Near the rim the line integrals diverge, but the currents of the
 * pieces that meet there are opposite. So any rule that depends on the edge alone cancels once they
 * are joined.
 */
record RimCurrents(Panels panels, Integrand integrand) {
  private static final GaussRule ALONG = new GaussRule(4);

  /** In lengths of a rim's edge: the kernel is constant within this distance. */
  private static final double CORE = 0.1;

  /** A share of a hat's curl, at a point. */
  private record Current(Vec3 place, Vec3 strength, double core) {}

  /** Adds to a block of D, which is stored row by row. */
  void addTo(
      ComplexVector block, int[] rows, Support rowSupport, int[] columns, Support columnSupport) {
    int[] rimColumns =
        IntStream.range(0, columns.length).filter(j -> panels.isOnRim(columns[j])).toArray();
    List<List<Current>> columnCurrents =
        Arrays.stream(rimColumns).mapToObj(j -> currents(columns[j])).toList();
    for (int i = 0; i < rimColumns.length; i++) {
      addAgainstSurface(columnCurrents.get(i), rowSupport, block, rimColumns[i], columns.length);
    }
    for (int row = 0; row < rows.length; row++) {
      if (panels.isOnRim(rows[row])) {
        List<Current> own = currents(rows[row]);
        addAgainstSurface(own, columnSupport, block, row * columns.length, 1);
        for (int i = 0; i < rimColumns.length; i++) {
          addBetween(own, columnCurrents.get(i), block, row * columns.length + rimColumns[i]);
        }
      }
    }
  }

  private List<Current> currents(int vertex) {
    List<Current> currents = new ArrayList<>();
    for (int which = 0; which < panels.valence(vertex); which++) {
      Panel panel = panels.around(vertex, which);
      int corner = panel.cornerOf(vertex);
      for (int step = 1; step <= 2; step++) {
        int other = (corner + step) % 3;
        if (!panels.hasNeighbour(vertex, panel.vertices()[other], 3 - step)) {
          Vec3 edge = panel.corners()[other].minus(panel.corners()[corner]);
          for (int point = 0; point < ALONG.size(); point++) {
            double weight = (step == 1 ? -1 : 1) * ALONG.weight(point) * (1 - ALONG.node(point));
            currents.add(
                new Current(
                    panel.corners()[corner].plus(edge.times(ALONG.node(point))),
                    edge.times(weight),
                    CORE * edge.length()));
          }
        }
      }
    }
    return currents;
  }

  /** Against the curls of the support's hats, whose entries lie a stride apart. */
  private void addAgainstSurface(
      List<Current> currents, Support support, ComplexVector block, int first, int stride) {
    int count = SixPointRule.POINTS * support.size();
    double[] squares = new double[count];
    ComplexVector values = new ComplexVector(count);
    ComplexVector slopes = new ComplexVector(count);
    for (Current current : currents) {
      for (int i = 0; i < count; i++) {
        Panel panel = support.panel(i / SixPointRule.POINTS);
        int point = i % SixPointRule.POINTS;
        double x = SixPointRule.coordinate(panel, point, 0) - current.place.x();
        double y = SixPointRule.coordinate(panel, point, 1) - current.place.y();
        double z = SixPointRule.coordinate(panel, point, 2) - current.place.z();
        squares[i] = Math.max(x * x + y * y + z * z, current.core * current.core);
      }
      integrand.evaluate(squares, count, values, slopes);
      for (int i = 0; i < support.size(); i++) {
        double re = 0;
        double im = 0;
        for (int point = 0; point < SixPointRule.POINTS; point++) {
          re += SixPointRule.weight(point) * values.re()[SixPointRule.POINTS * i + point];
          im += SixPointRule.weight(point) * values.im()[SixPointRule.POINTS * i + point];
        }
        Panel panel = support.panel(i);
        for (int corner = 0; corner < 3; corner++) {
          if (support.position(i, corner) != Support.ABSENT) {
            double along = panel.area() * panel.curls()[corner].dot(current.strength);
            block.re()[first + stride * support.position(i, corner)] += along * re;
            block.im()[first + stride * support.position(i, corner)] += along * im;
          }
        }
      }
    }
  }

  private void addBetween(List<Current> tests, List<Current> trials, ComplexVector block, int at) {
    double[] squares = new double[tests.size() * trials.size()];
    for (int i = 0; i < squares.length; i++) {
      Current test = tests.get(i / trials.size());
      Current trial = trials.get(i % trials.size());
      Vec3 between = test.place.minus(trial.place);
      squares[i] = Math.max(between.dot(between), test.core * trial.core);
    }
    ComplexVector values = new ComplexVector(squares.length);
    integrand.evaluate(squares, squares.length, values, new ComplexVector(squares.length));
    for (int i = 0; i < squares.length; i++) {
      double along =
          tests.get(i / trials.size()).strength.dot(trials.get(i % trials.size()).strength);
      block.re()[at] += along * values.re()[i];
      block.im()[at] += along * values.im()[i];
    }
  }
}
