package org.sonobem.api.field;

import java.util.List;
import org.sonobem.api.Vec3;

/**
 * An array that asks for the phases that focus it through the bodies. A workflow finds them, and
 * the source is expanded again with them, in degrees, under {@link #FOUND}.
 *
 * @param phases with which the elements are driven, in degrees; none until they are found
 */
public record Focusing(Vec3 focus, List<Element> elements, List<Double> phases) {
  /** The key that a source type with such emitters must take. */
  public static final String FOUND = "corrected_phases";

  /** The workflow that finds them, named after the key that asks for it. */
  public static final String WORKFLOW = "correct";

  /** One element, and what it emits alone with no delay and no phase of its own. */
  public record Element(Vec3 centre, Emitter alone) {}

  public Focusing {
    elements = List.copyOf(elements);
    phases = List.copyOf(phases);
  }
}
