package org.sonobem.operators.potential;

import java.util.List;
import org.apache.commons.numbers.complex.Complex;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.Vec3;
import org.sonobem.api.field.PotentialRequest;
import org.sonobem.api.operator.Traces;
import org.sonobem.linalg.BoxTree.Node;
import org.sonobem.linalg.GaussRule;
import org.sonobem.operators.potential.Facet.Spot;
import org.sonobem.operators.quadrature.TriangleRule;

/**
 * One thread's integrator for triangles that are close to a target. The closest are cut into
 * sectors round their nearest point, with panels that grow away from it, so the work grows only
 * with the logarithms of closeness and of slenderness, whatever the kernel.
 */
final class CloseField {
  private static final int CAPACITY = 512;
  private static final double GROWTH = 4;
  private static final double SMALLEST_PANEL = 1e-18;

  private final SurfaceQuadrature surface;
  private final List<Traces> traces;
  private final ComplexVector[] sums;
  private final KernelRow row;
  private final Complex minusSquare;

  /** Of the queued points: the weight times each corner's basis function, and the triangle. */
  private final double[][] weights = new double[3][CAPACITY];

  private final int[] owners = new int[CAPACITY];
  private int queued;
  private int target;
  private Vec3 place = Vec3.ZERO;
  private int triangle;
  private double height;

  /** How far from the target the triangle is heard. */
  private double range;

  CloseField(
      PotentialRequest request,
      SurfaceQuadrature surface,
      List<Traces> traces,
      ComplexVector[] sums) {
    this.surface = surface;
    this.traces = traces;
    this.sums = sums;
    row = new KernelRow(request, CAPACITY);
    minusSquare = request.wavenumber().multiply(request.wavenumber()).negate();
  }

  /** Adds the field of a node's triangles at a point off them to the sums at {@code index}. */
  void add(Node node, Vec3 point, int index) {
    target = index;
    place = point;
    for (triangle = node.from(); triangle < node.to(); triangle++) {
      Facet facet = surface.facets[triangle];
      double distance = facet.centroid().distanceTo(point);
      range =
          surface.rules.absorbs(facet.radius()) ? surface.rules.range() : Double.POSITIVE_INFINITY;
      if (facet.area() == 0 || distance > facet.radius() + range) {
        continue;
      }
      height = facet.corners()[0].minus(point).dot(facet.normal());
      TriangleRule rule = surface.rules.at(facet.radius(), distance);
      if (rule != null) {
        addWhole(facet, point, rule);
      } else {
        addGraded(facet, point);
      }
    }
    flush();
  }

  private void addWhole(Facet facet, Vec3 point, TriangleRule rule) {
    Vec3 a = facet.corners()[0].minus(point);
    Vec3 b = facet.corners()[1].minus(point);
    Vec3 c = facet.corners()[2].minus(point);
    for (int q = 0; q < rule.size(); q++) {
      double x = rule.interpolate(q, a.x(), b.x(), c.x());
      double y = rule.interpolate(q, a.y(), b.y(), c.y());
      double z = rule.interpolate(q, a.z(), b.z(), c.z());
      double weight = facet.area() * rule.weight(q);
      queue(
          x * x + y * y + z * z,
          weight * rule.barycentric(q, 0),
          weight * rule.barycentric(q, 1),
          weight * rule.barycentric(q, 2));
    }
  }

  private void addGraded(Facet facet, Vec3 point) {
    Spot apex = facet.nearest(point);
    Vec3 toApex = facet.from(point, apex);
    if (toApex.length() > range) {
      return;
    }
    height = toApex.dot(facet.normal());
    for (int corner = 0; corner < 3; corner++) {
      double sectorArea = facet.area() * apex.get((corner + 2) % 3);
      if (sectorArea == 0) {
        continue;
      }
      Vec3 edge = facet.edge(corner);
      Vec3 start = facet.corners()[corner].minus(point).minus(toApex);
      double foot = Math.max(0, Math.min(1, -start.dot(edge) / edge.dot(edge)));
      double scale = start.plus(edge.times(foot)).length() + toApex.length();
      Sector sector = new Sector(apex, toApex, corner, start, edge, sectorArea);
      sweep(sector, foot, -1, foot, scale);
      sweep(sector, foot, 1, 1 - foot, scale);
    }
  }

  /** The part of a triangle between the apex and the edge from {@code corner} to the next. */
  private record Sector(Spot apex, Vec3 toApex, int corner, Vec3 start, Vec3 edge, double area) {}

  /** Integrates over the rays to the stretch of the edge on one side of its nearest point. */
  private void sweep(Sector sector, double foot, int sense, double span, double scale) {
    GaussRule gauss = surface.rules.panelRule();
    double length = sector.edge().length();
    for (double low = 0; low < span; ) {
      double high = panelEnd(low, span, scale, length);
      for (int q = 0; q < gauss.size(); q++) {
        double along = foot + sense * (low + (high - low) * gauss.node(q));
        ray(sector, along, 2 * sector.area() * (high - low) * gauss.weight(q));
      }
      low = high;
    }
  }

  private void ray(Sector sector, double along, double rayWeight) {
    GaussRule gauss = surface.rules.panelRule();
    Spot apex = sector.apex();
    Spot end = Spot.onEdge(sector.corner(), along);
    Vec3 ray = sector.start().plus(sector.edge().times(along));
    double length = ray.length();
    double distance = sector.toApex().length();
    double mixed = 2 * ray.dot(sector.toApex());
    for (double low = 0; low < 1 && low * length < range; ) {
      double high = panelEnd(low, 1, distance, length);
      for (int q = 0; q < gauss.size(); q++) {
        double t = low + (high - low) * gauss.node(q);
        double weight = rayWeight * t * (high - low) * gauss.weight(q);
        queue(
            distance * distance + t * (mixed + t * length * length),
            weight * (apex.a() + t * (end.a() - apex.a())),
            weight * (apex.b() + t * (end.b() - apex.b())),
            weight * (apex.c() + t * (end.c() - apex.c())));
      }
      low = high;
    }
  }

  /** Panels are fractions of a line of this length, with a singularity {@code scale} from 0. */
  private double panelEnd(double low, double end, double scale, double length) {
    double graded = low == 0 ? Math.max(SMALLEST_PANEL, scale / length) : GROWTH * low;
    double longest = low * length < range ? surface.rules.longestPanel() / length : 1;
    return Math.min(end, Math.min(graded, low + longest));
  }

  private void queue(double squaredDistance, double a, double b, double c) {
    row.lengths[queued] = squaredDistance;
    row.heights[queued] = height;
    weights[0][queued] = a;
    weights[1][queued] = b;
    weights[2][queued] = c;
    owners[queued] = triangle;
    if (++queued == CAPACITY) {
      flush();
    }
  }

  private void flush() {
    row.evaluate(queued);
    for (int from = 0; from < queued; ) {
      int to = from + 1;
      while (to < queued && owners[to] == owners[from]) {
        to++;
      }
      for (int corner = 0; corner < 3; corner++) {
        addCorner(surface.facets[owners[from]], corner, from, to);
      }
      from = to;
    }
    queued = 0;
  }

  private void addCorner(Facet facet, int corner, int from, int to) {
    int vertex = facet.vertices()[corner];
    double[] weight = weights[corner];
    double singleRe = 0;
    double singleIm = 0;
    double doubleRe = 0;
    double doubleIm = 0;
    for (int i = from; i < to; i++) {
      singleRe += weight[i] * row.value.re()[i];
      singleIm += weight[i] * row.value.im()[i];
      doubleRe += weight[i] * row.slope.re()[i] * row.heights[i];
      doubleIm += weight[i] * row.slope.im()[i] * row.heights[i];
    }
    if (surface.gradients) {
      addGradients(
          facet, corner, from, to, minusSquare.multiply(Complex.ofCartesian(singleRe, singleIm)));
    }
    for (int field = 0; field < sums.length; field += surface.fieldsPerPair()) {
      Traces pair = traces.get(field / surface.fieldsPerPair());
      double psiRe = pair.neumann().re()[vertex];
      double psiIm = pair.neumann().im()[vertex];
      double phiRe = pair.dirichlet().re()[vertex];
      double phiIm = pair.dirichlet().im()[vertex];
      sums[field].re()[target] +=
          singleRe * psiRe - singleIm * psiIm - doubleRe * phiRe + doubleIm * phiIm;
      sums[field].im()[target] +=
          singleRe * psiIm + singleIm * psiRe - doubleRe * phiIm - doubleIm * phiRe;
    }
  }

  /** A corner's share of the formula of {@link GradientCloud}, given −k² ∫ G times its hat. */
  private void addGradients(Facet facet, int corner, int from, int to, Complex single) {
    // ∫ ∇G times the hat: the weights of a queued point are its barycentric coordinates too.
    Vec3 re = Vec3.ZERO;
    Vec3 im = Vec3.ZERO;
    for (int other = 0; other < 3; other++) {
      double sumRe = 0;
      double sumIm = 0;
      for (int i = from; i < to; i++) {
        double whole = weights[0][i] + weights[1][i] + weights[2][i];
        double weight = whole == 0 ? 0 : weights[corner][i] * weights[other][i] / whole;
        sumRe += weight * row.slope.re()[i];
        sumIm += weight * row.slope.im()[i];
      }
      Vec3 offset = facet.corners()[other].minus(place);
      re = re.plus(offset.times(sumRe));
      im = im.plus(offset.times(sumIm));
    }
    for (int pair = 0; pair < traces.size(); pair++) {
      ComplexVector dirichlet = traces.get(pair).dirichlet();
      Complex psi = traces.get(pair).neumann().get(facet.vertices()[corner]);
      Complex along = single.multiply(dirichlet.get(facet.vertices()[corner]));
      Vec3 curlRe = facet.curl(dirichlet.re());
      Vec3 curlIm = facet.curl(dirichlet.im());
      Vec3 crossRe = re.cross(curlRe).minus(im.cross(curlIm));
      Vec3 crossIm = re.cross(curlIm).plus(im.cross(curlRe));
      for (int axis = 0; axis < 3; axis++) {
        ComplexVector sum = sums[SurfaceQuadrature.WITH_GRADIENT * pair + 1 + axis];
        Complex term =
            along
                .multiply(facet.normal().get(axis))
                .subtract(psi.multiply(Complex.ofCartesian(re.get(axis), im.get(axis))));
        sum.re()[target] += term.getReal() + crossRe.get(axis);
        sum.im()[target] += term.getImaginary() + crossIm.get(axis);
      }
    }
  }
}
