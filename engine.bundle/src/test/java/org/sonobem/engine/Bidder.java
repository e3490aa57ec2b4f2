package org.sonobem.engine;

import java.util.function.Function;
import org.sonobem.api.formulation.Equation;
import org.sonobem.api.formulation.Formulation;
import org.sonobem.api.formulation.Problem;
import org.sonobem.api.formulation.Suitability;

/** A formulation under another name, which outbids the built-in ones. */
record Bidder(String name, Function<Problem, Equation> equations) implements Formulation {
  @Override
  public Equation equation(Problem problem) {
    return equations.apply(problem);
  }

  @Override
  public Suitability suitability(Problem problem) {
    return new Suitability(1, "it bids highest");
  }
}
