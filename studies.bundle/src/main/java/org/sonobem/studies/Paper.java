package org.sonobem.studies;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.sonobem.api.model.SolverOptions;
import org.sonobem.api.simulation.Result;
import org.sonobem.api.simulation.Workbench;

/** The paper that the experiments come from, and the formulations that they compare. */
final class Paper {
  static final String CITATION =
      "The paper is van 't Wout, Haqshenas, Gélat, Betcke and Saffari, \"Boundary integral formulations for acoustic modelling of high-contrast media\", doi:10.1016/j.camwa.2021.11.021.";

  static final String HC_NEUMANN = "hc-neumann";
  static final String HC_DIRICHLET = "hc-dirichlet";
  static final String PMCHWT = "pmchwt";
  static final String MULLER = "muller";
  static final String CALDERON = "calderon-pmchwt";

  /** Not in the paper: shown beside its five. */
  static final String COMBINED = "combined";

  /** In the order of the paper's tables. */
  static final List<String> FORMULATIONS =
      List.of(HC_NEUMANN, HC_DIRICHLET, PMCHWT, MULLER, CALDERON);

  /** The usually quickest first, so that a long study tells most early. */
  static final List<String> WITH_COMBINED =
      List.of(COMBINED, HC_NEUMANN, PMCHWT, MULLER, CALDERON, HC_DIRICHLET);

  private Paper() {}

  /** The formulations that the user named, a plugin's too, or else the experiment's own. */
  static List<String> formulations(Workbench bench, List<String> otherwise) {
    List<String> named =
        Arrays.stream(bench.options().formulation().toLowerCase(Locale.ROOT).split(","))
            .map(String::strip)
            .filter(name -> !name.isEmpty() && !name.equals(SolverOptions.AUTO))
            .distinct()
            .toList();
    return named.isEmpty() ? otherwise : named;
  }

  /** With figures that are written alike in any locale. */
  static String text(String format, Object... figures) {
    return String.format(Locale.ROOT, format, figures);
  }

  /** A result that says what was done, whether at the quick size, and where the paper is. */
  static Result.Builder result(String title, boolean quick, String... paragraphs) {
    List<String> description = new ArrayList<>(List.of(paragraphs));
    if (quick) {
      description.add(
          "This is the quick size, which is smaller than the paper's: its figures need not agree. Leave out --quick for the paper's size.");
    }
    description.add(CITATION);
    return Result.builder(Result.Kind.EXPERIMENT, title).description(description);
  }
}
