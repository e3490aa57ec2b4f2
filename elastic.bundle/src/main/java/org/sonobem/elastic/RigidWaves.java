package org.sonobem.elastic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.Vec3;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.linalg.Vectors;

/**
 * The six rigid motions r of a small solid, and standing waves w that tend to them. Its
 * displacement is nearly all rigid, so the errors of the operators would swamp its strain and its
 * inertia. The waves are exact solutions: they are taken out first, and Betti's identity gives
 * their amplitudes. Tractions are over μ.
 */
final class RigidWaves {
  /** The displacement {@code swing} · cos(k way·x), or else {@code swing} · sin(k way·x) / k. */
  private record Term(Vec3 swing, Vec3 way, Complex k, boolean even) {
    Complex value(Vec3 arm) {
      Complex phase = k.multiply(way.dot(arm));
      return even ? phase.cos() : phase.sin().divide(k);
    }

    Complex slope(Vec3 arm) {
      Complex phase = k.multiply(way.dot(arm));
      return even ? phase.sin().multiply(k).negate() : phase.cos();
    }
  }

  /** One motion at the vertices, and as loads. */
  private record Motion(
      List<Term> terms,
      ComplexVector rigid,
      ComplexVector rigidLoads,
      ComplexVector wave,
      ComplexVector waveLoads,
      ComplexVector tractionLoads) {}

  private static final List<Vec3> AXES =
      List.of(new Vec3(1, 0, 0), new Vec3(0, 1, 0), new Vec3(0, 0, 1));

  private final Mesh mesh;
  private final Facets facets;
  private final Vec3 centre;

  /** λ / μ. */
  private final Complex lame;

  private final List<Motion> motions = new ArrayList<>();

  /** The motions are orthonormal on the mesh. */
  RigidWaves(Mesh mesh, Facets facets, Elasticity solid) {
    this.mesh = mesh;
    this.facets = facets;
    lame = Complex.ONE.divide(solid.ratio()).subtract(2);
    double area = mesh.area();
    centre =
        IntStream.range(0, mesh.triangleCount())
            .mapToObj(i -> mesh.centroid(i).times(mesh.area(i) / area))
            .reduce(Vec3.ZERO, Vec3::plus);
    List<Vec3> spins = new ArrayList<>();
    for (Vec3 axis : AXES) {
      Vec3 shift = axis.times(1 / Math.sqrt(area));
      add(arm -> shift, List.of(new Term(shift, axis, solid.longitudinal(), true)));
      Vec3 rest = axis;
      for (Vec3 earlier : spins) {
        rest = rest.minus(earlier.times(inertia(earlier, rest)));
      }
      Vec3 spin = rest.times(1 / Math.sqrt(inertia(rest, rest)));
      spins.add(spin);
      Vec3 first = spin.cross(AXES.get(spins.size() % 3)).unit();
      Vec3 second = spin.cross(first).unit();
      add(
          spin::cross,
          List.of(
              new Term(spin.cross(first), first, solid.shear(), false),
              new Term(spin.cross(second), second, solid.shear(), false)));
    }
  }

  /** How much of each rigid motion a displacement holds. */
  List<Complex> amplitudes(ComplexVector displacement) {
    return motions.stream().map(motion -> product(motion.rigidLoads, displacement)).toList();
  }

  /** For each wave, ∫ τ·w − u·τ(w), from u and then τ. It is zero for true traces. */
  List<Complex> betti(ComplexVector both) {
    ComplexVector displacement = both.slice(0, both.size() / 2);
    ComplexVector traction = both.slice(both.size() / 2, both.size());
    return motions.stream()
        .map(
            motion ->
                product(motion.waveLoads, traction)
                    .subtract(product(motion.tractionLoads, displacement)))
        .toList();
  }

  ComplexVector rigid(List<Complex> amplitudes) {
    return sum(amplitudes, Motion::rigid);
  }

  ComplexVector waves(List<Complex> amplitudes) {
    return sum(amplitudes, Motion::wave);
  }

  ComplexVector tractionLoads(List<Complex> amplitudes) {
    return sum(amplitudes, Motion::tractionLoads);
  }

  /** Adds the waves' displacement at a point, and its gradient. */
  void addAt(Vec3 point, List<Complex> amplitudes, Complex[] displacement, Complex[][] gradient) {
    for (int motion = 0; motion < motions.size(); motion++) {
      for (Term term : motions.get(motion).terms) {
        add(
            displacement,
            term.swing,
            term.value(point.minus(centre)).multiply(amplitudes.get(motion)));
        Complex slope = term.slope(point.minus(centre)).multiply(amplitudes.get(motion));
        for (int axis = 0; axis < 3; axis++) {
          add(gradient[axis], term.way, slope.multiply(term.swing.get(axis)));
        }
      }
    }
  }

  private void add(UnaryOperator<Vec3> rigid, List<Term> terms) {
    Function<Vec3, Complex[]> still =
        point -> add(zero(), rigid.apply(point.minus(centre)), Complex.ONE);
    Function<Vec3, Complex[]> wave =
        point -> {
          Complex[] sum = zero();
          terms.forEach(term -> add(sum, term.swing, term.value(point.minus(centre))));
          return sum;
        };
    motions.add(
        new Motion(
            terms,
            atVertices(still),
            facets.of((point, normal) -> still.apply(point)),
            atVertices(wave),
            facets.of((point, normal) -> wave.apply(point)),
            facets.of((point, normal) -> traction(terms, point, normal))));
  }

  private static Complex[] add(Complex[] sum, Vec3 direction, Complex factor) {
    Arrays.setAll(sum, axis -> sum[axis].add(factor.multiply(direction.get(axis))));
    return sum;
  }

  private Complex[] traction(List<Term> terms, Vec3 point, Vec3 normal) {
    Complex[] sum = zero();
    for (Term term : terms) {
      Complex slope = term.slope(point.minus(centre));
      add(
          sum,
          term.swing.times(term.way.dot(normal)).plus(term.way.times(term.swing.dot(normal))),
          slope);
      add(sum, normal.times(term.swing.dot(term.way)), slope.multiply(lame));
    }
    return sum;
  }

  /** ∫ (a × x)·(b × x). */
  private double inertia(Vec3 first, Vec3 second) {
    double sum = 0;
    for (int edge = 0; edge < 3 * mesh.triangleCount(); edge++) {
      Vec3 arm =
          mesh.position(edge / 3, edge % 3)
              .plus(mesh.position(edge / 3, (edge + 1) % 3))
              .times(0.5)
              .minus(centre);
      sum += mesh.area(edge / 3) / 3 * first.cross(arm).dot(second.cross(arm));
    }
    return sum;
  }

  private ComplexVector atVertices(Function<Vec3, Complex[]> field) {
    int count = mesh.vertexCount();
    ComplexVector values = new ComplexVector(3 * count);
    for (int vertex = 0; vertex < count; vertex++) {
      Complex[] own = field.apply(mesh.vertex(vertex));
      for (int axis = 0; axis < 3; axis++) {
        values.set(axis * count + vertex, own[axis]);
      }
    }
    return values;
  }

  private ComplexVector sum(List<Complex> amplitudes, Function<Motion, ComplexVector> part) {
    ComplexVector sum = new ComplexVector(3 * mesh.vertexCount());
    for (int motion = 0; motion < motions.size(); motion++) {
      Vectors.addScaled(sum, amplitudes.get(motion), part.apply(motions.get(motion)));
    }
    return sum;
  }

  /** Without conjugation. */
  private static Complex product(ComplexVector first, ComplexVector second) {
    return Vectors.dot(
        new ComplexVector(first.re(), Arrays.stream(first.im()).map(part -> -part).toArray()),
        second);
  }

  static Complex[] zero() {
    return new Complex[] {Complex.ZERO, Complex.ZERO, Complex.ZERO};
  }
}
