package org.sonobem.engine.session;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.sonobem.api.Text;

/** The parts into which the time of a simulation falls. docs/reference/results.md has each. */
public enum Phase {
  MESHING,
  PLANNING,
  SOURCES,
  ASSEMBLY,
  SOLVING,
  CHECKING,
  ESTIMATING,
  FIELDS,
  WRITING;

  /** The seconds of every phase by its name, in this order. */
  public static Map<String, Double> named(ToDoubleFunction<Phase> seconds) {
    Map<String, Double> named = new LinkedHashMap<>();
    for (Phase phase : values()) {
      named.put(Text.word(phase), seconds.applyAsDouble(phase));
    }
    return Collections.unmodifiableMap(named);
  }
}
