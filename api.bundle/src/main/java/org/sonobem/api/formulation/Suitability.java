package org.sonobem.api.formulation;

/**
 * A formulation's bid in the automatic choice. The highest score is tried first, and the next when
 * the self-check fails.
 *
 * @param score from {@link #NEVER} to 1
 * @param reason a phrase for the user, such as "it is free of spurious resonances"
 */
public record Suitability(double score, String reason) {
  /** Not to be chosen automatically. */
  public static final double NEVER = 0;

  /** Worth a try when the others have failed. */
  public static final double LAST_RESORT = 0.2;

  /** Accurate, but slower than the best. */
  public static final double FAIR = 0.5;

  /** Accurate and quick. */
  public static final double GOOD = 0.7;

  /** The best that is known for this kind of problem. No built-in formulation bids more. */
  public static final double BEST = 0.9;

  public Suitability {
    if (!(score >= NEVER && score <= 1)) {
      throw new IllegalArgumentException("a score lies between 0 and 1, unlike " + score);
    }
  }
}
