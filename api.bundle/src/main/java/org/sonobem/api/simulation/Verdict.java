package org.sonobem.api.simulation;

/** How far a result can be trusted, from best to worst. */
public enum Verdict {
  TRUSTED,
  /** Usable with care: a warning says why, and what to change. */
  DOUBTFUL,
  /** The solver did not converge, or the self-check failed. Commands end with status 3. */
  FAILED
}
