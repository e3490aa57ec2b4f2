package org.sonobem.focusing;

import java.util.List;
import org.sonobem.balances.BalanceAnalysis;
import org.sonobem.engine.TestServices;
import org.sonobem.sources.ArrayType;

/** Adds focal spots and corrected arrays to the engines of the tests. */
public final class FocusingServices implements TestServices {
  @Override
  public List<Object> services() {
    return List.of(new FocalSpots(), new CorrectedArrays(), new ArrayType(), new BalanceAnalysis());
  }
}
