package org.sonobem.api.formulation;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.complex.Complex;
import org.sonobem.api.operator.BoundaryOperator;
import org.sonobem.api.solver.LinearMap;

/**
 * A linear operator between two spaces, as an immutable expression. Nothing is assembled or
 * multiplied while it is built, but spaces are checked: a misfit throws {@link
 * IllegalArgumentException}.
 *
 * <p>Operators are in strong form: a boundary operator stands for M⁻¹ times its Galerkin matrix,
 * and a product is applied factor by factor. Write an expression for clarity. The engine finds its
 * common parts, and merges its terms into few passes over the matrices.
 */
public final class Operator {
  private interface Action {
    <F> List<F> on(List<F> functions, Interpreter<F> interpreter);
  }

  private final Space domain;
  private final Space range;
  private final Action action;

  private Operator(Space domain, Space range, Action action) {
    this.domain = domain;
    this.range = range;
    this.action = action;
  }

  public static Operator identity(Space space) {
    return diagonal(space, surface -> 1);
  }

  public static Operator zero(Space domain, Space range) {
    return pick(domain, range, Collections.nCopies(range.surfaces().size(), -1));
  }

  /** Multiplies by a real number on each surface. */
  public static Operator diagonal(Space space, ToDoubleFunction<Surface> factor) {
    return complexDiagonal(space, surface -> Complex.ofCartesian(factor.applyAsDouble(surface), 0));
  }

  /** Multiplies by a complex number on each surface. */
  public static Operator complexDiagonal(Space space, Function<Surface, Complex> factor) {
    List<Complex> factors = finiteValues(space, factor);
    return new Operator(
        space,
        space,
        new Action() {
          @Override
          public <F> List<F> on(List<F> functions, Interpreter<F> interpreter) {
            return each(functions, i -> interpreter.scaled(factors.get(i), functions.get(i)));
          }
        });
  }

  /**
   * (I − zΔ)⁻¹, with Δ the Laplacian along the surface and a shift z for each surface. That is (M +
   * zS)⁻¹ M, with S the stiffness matrix. Rational functions of Δ are sums of these. Each distinct
   * shift costs one sparse factorisation. A shift must not be a negative real number.
   */
  public static Operator resolvent(Space space, Function<Surface, Complex> shift) {
    List<Complex> shifts = finiteValues(space, shift);
    if (shifts.stream().anyMatch(z -> z.getImaginary() == 0 && z.getReal() < 0)) {
      throw new IllegalArgumentException("a negative real shift can make the resolvent singular");
    }
    return new Operator(
        space,
        space,
        new Action() {
          @Override
          public <F> List<F> on(List<F> functions, Interpreter<F> interpreter) {
            return each(functions, i -> interpreter.resolvent(shifts.get(i), functions.get(i)));
          }
        });
  }

  /** Any other operator, given by its products with the values at the vertices. */
  public static Operator of(Space space, LinearMap map) {
    return of(space, map, false);
  }

  private static Operator of(Space space, LinearMap map, boolean galerkin) {
    if (map.size() != space.size()) {
      throw new IllegalArgumentException(
          "a map of size " + map.size() + " does not fit a space of size " + space.size());
    }
    return new Operator(
        space,
        space,
        new Action() {
          @Override
          public <F> List<F> on(List<F> functions, Interpreter<F> interpreter) {
            return galerkin
                ? interpreter.projected(map, functions)
                : interpreter.mapped(map, functions);
          }
        });
  }

  /** The same, given by the products with its Galerkin matrix. */
  public static Operator ofGalerkin(Space space, LinearMap matrix) {
    return of(space, matrix, true);
  }

  static Operator boundary(Region region, BoundaryOperator operator) {
    return new Operator(
        region.space(),
        region.space(),
        new Action() {
          @Override
          public <F> List<F> on(List<F> functions, Interpreter<F> interpreter) {
            return interpreter.boundary(region, operator, functions);
          }
        });
  }

  /**
   * Restricts and extends: each function of the range is the domain's function on the same surface,
   * or zero if there is none. The domain must not have a surface twice.
   */
  public static Operator transfer(Space domain, Space range) {
    Map<Surface, Integer> places = new HashMap<>();
    for (Surface surface : domain.surfaces()) {
      if (places.put(surface, places.size()) != null) {
        throw new IllegalArgumentException("cannot transfer from " + domain + ": it is ambiguous");
      }
    }
    return pick(
        domain, range, range.surfaces().stream().map(s -> places.getOrDefault(s, -1)).toList());
  }

  /** From the join of the spaces to the one with this index: a name for one unknown of several. */
  public static Operator component(List<Space> spaces, int index) {
    int first = Space.join(spaces.subList(0, index)).surfaces().size();
    Space range = spaces.get(index);
    return pick(Space.join(spaces), range, each(range.surfaces(), i -> first + i));
  }

  /** [a, b; c, d]. */
  public static Operator blocks(Operator a, Operator b, Operator c, Operator d) {
    a.domain.requireEqual(c.domain, "the blocks in the first column");
    return column(row(a, b), row(c, d));
  }

  /** [a, 0; 0, d]. */
  public static Operator blockDiagonal(Operator a, Operator d) {
    return blocks(a, zero(d.domain, a.range), zero(a.domain, d.range), d);
  }

  /** Blocks side by side, all with the same range. */
  public static Operator row(Operator first, Operator... rest) {
    List<Operator> blocks = Stream.concat(Stream.of(first), Stream.of(rest)).toList();
    blocks.forEach(block -> first.range.requireEqual(block.range, "the blocks in a row"));
    List<Space> domains = blocks.stream().map(Operator::domain).toList();
    Operator sum = first.times(component(domains, 0));
    for (int i = 1; i < blocks.size(); i++) {
      sum = sum.plus(blocks.get(i).times(component(domains, i)));
    }
    return sum;
  }

  /** Blocks one above another, all with the same domain. */
  public static Operator column(Operator first, Operator... rest) {
    return column(Stream.concat(Stream.of(first), Stream.of(rest)).toList());
  }

  static Operator column(List<Operator> blocks) {
    Space domain = blocks.get(0).domain;
    blocks.forEach(block -> domain.requireEqual(block.domain, "the blocks in a column"));
    return new Operator(
        domain,
        Space.join(blocks.stream().map(Operator::range).toList()),
        new Action() {
          @Override
          public <F> List<F> on(List<F> functions, Interpreter<F> interpreter) {
            return blocks.stream()
                .flatMap(block -> block.action.on(functions, interpreter).stream())
                .toList();
          }
        });
  }

  public Space domain() {
    return domain;
  }

  public Space range() {
    return range;
  }

  public Operator plus(Operator other) {
    domain.requireEqual(other.domain, "the columns of a sum");
    range.requireEqual(other.range, "the rows of a sum");
    return new Operator(
        domain,
        range,
        new Action() {
          @Override
          public <F> List<F> on(List<F> functions, Interpreter<F> interpreter) {
            List<F> first = action.on(functions, interpreter);
            List<F> second = other.action.on(functions, interpreter);
            return each(first, i -> interpreter.sum(first.get(i), second.get(i)));
          }
        });
  }

  /** This operator plus a multiple of the identity. */
  public Operator plus(double multiple) {
    return plus(diagonal(domain, surface -> multiple));
  }

  public Operator minus(Operator other) {
    return plus(other.negated());
  }

  public Operator negated() {
    return times(-1);
  }

  public Operator times(double factor) {
    return times(Complex.ofCartesian(factor, 0));
  }

  public Operator times(Complex factor) {
    return complexDiagonal(range, surface -> factor).times(this);
  }

  /** The product that applies {@code right} first. */
  public Operator times(Operator right) {
    domain.requireEqual(right.range, "the factors of a product");
    return new Operator(
        right.domain,
        range,
        new Action() {
          @Override
          public <F> List<F> on(List<F> functions, Interpreter<F> interpreter) {
            return action.on(right.action.on(functions, interpreter), interpreter);
          }
        });
  }

  /** This operator with the rows of each surface multiplied by a number. */
  public Operator scaled(ToDoubleFunction<Surface> factor) {
    return diagonal(range, factor).times(this);
  }

  /** For the engine: the functions of the range, given one for each surface of the domain. */
  public <F> List<F> interpret(List<F> functions, Interpreter<F> interpreter) {
    if (functions.size() != domain.surfaces().size()) {
      throw new IllegalArgumentException(functions.size() + " functions do not fit " + domain);
    }
    return action.on(functions, interpreter);
  }

  @Override
  public String toString() {
    return "operator from " + domain + " to " + range;
  }

  /** Each function of the range is the domain's function at that place, or zero for −1. */
  static Operator pick(Space domain, Space range, List<Integer> places) {
    return new Operator(
        domain,
        range,
        new Action() {
          @Override
          public <F> List<F> on(List<F> functions, Interpreter<F> interpreter) {
            return each(
                places,
                i ->
                    places.get(i) < 0
                        ? interpreter.zero(range.surfaces().get(i))
                        : functions.get(places.get(i)));
          }
        });
  }

  private static List<Complex> finiteValues(Space space, Function<Surface, Complex> value) {
    List<Complex> values = space.surfaces().stream().map(value).toList();
    if (!values.stream().allMatch(Complex::isFinite)) {
      throw new IllegalArgumentException("an operator's numbers must be finite, unlike " + values);
    }
    return values;
  }

  private static <T> List<T> each(List<?> places, IntFunction<T> value) {
    return IntStream.range(0, places.size()).mapToObj(value).toList();
  }
}
