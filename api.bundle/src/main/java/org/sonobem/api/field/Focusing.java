package org.sonobem.api.field;

import java.util.List;
import org.sonobem.api.Vec3;

/**
 * An array that asks for the phases that focus it through the bodies. A workflow finds them, and
 * the source is expanded again with them, in degrees, under {@link #FOUND}.
 *
 * @param phases with which the elements are driven, in degrees; none until they are found
 */
public record Focusing(Vec3 focus, List<Element> elements, List<Double> phases, Request request) {
  /** The key that a source type with such emitters must take. */
  public static final String FOUND = "corrected_phases";

  /** The workflow that finds them, named after the key that asks for it. */
  public static final String WORKFLOW = "correct";

  /** One element, and what it emits alone with no delay and no phase of its own. */
  public record Element(Vec3 centre, Emitter alone) {}

  /**
   * The keys that may come with {@link #FOUND}: a factor for each element, and for each listener
   * the re and im of each.
   */
  public static final String FOUND_AMPLITUDES = "found_amplitudes";

  public static final String FOUND_FIELDS = "found_fields";

  /**
   * What is to be found.
   *
   * @param corrects whether the phases are, for the focus
   * @param foci if there are any, phases and amplitudes that make them equally loud
   * @param spare the names of the bodies that those are to heat little
   * @param listeners the points at which each element's own field is wanted
   */
  public record Request(
      boolean corrects, List<Vec3> foci, List<String> spare, List<Vec3> listeners) {}

  /** Of the phases for one focus. */
  public Focusing(Vec3 focus, List<Element> elements, List<Double> phases) {
    this(focus, elements, phases, new Request(true, List.of(), List.of(), List.of()));
  }

  public Focusing {
    elements = List.copyOf(elements);
    phases = List.copyOf(phases);
  }
}
