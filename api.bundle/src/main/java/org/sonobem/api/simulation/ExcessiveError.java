package org.sonobem.api.simulation;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.sonobem.api.Text;

/**
 * An estimated error above the case's accuracy, or above 5% without one. A {@link Verdict} does not
 * see it, so it is said before the verdict.
 *
 * @param error the largest such estimate
 * @param words a sentence, without its full stop
 */
public record ExcessiveError(double error, String words) {
  private static final double USUAL_LIMIT = 0.05;

  public static Optional<ExcessiveError> of(Run run) {
    return of(List.of(run));
  }

  /** An experiment has none, for it shows large errors on purpose. */
  public static Optional<ExcessiveError> of(Result result) {
    return result.kind() == Result.Kind.EXPERIMENT ? Optional.empty() : of(result.runs());
  }

  /** The error as a percentage. */
  public String percent() {
    return percent(error, 2);
  }

  private static Optional<ExcessiveError> of(List<Run> runs) {
    List<Run> over = runs.stream().filter(run -> estimate(run) > limit(run)).toList();
    if (over.isEmpty()) {
      return Optional.empty();
    }
    Run worst = Collections.max(over, Comparator.comparingDouble(ExcessiveError::estimate));
    double error = estimate(worst);
    String limit = Text.percent(limit(worst));
    String words =
        "Estimated error of %s%s, above %s%s%s"
            .formatted(
                over.size() > 1 ? "up to " : "",
                percent(error, percent(error, 2).equals(limit) ? 4 : 2),
                worst.accuracy().isPresent() ? "the accuracy of " : "",
                limit,
                runs.size() > 1 ? " in " + over.size() + " of " + runs.size() + " runs" : "");
    return Optional.of(new ExcessiveError(error, words));
  }

  private static String percent(double error, int digits) {
    return error > 1 ? "100% or more" : Text.number(100 * error, digits) + "%";
  }

  private static double estimate(Run run) {
    return run.errorEstimate().orElse(0);
  }

  private static double limit(Run run) {
    return run.accuracy().orElse(USUAL_LIMIT);
  }
}
