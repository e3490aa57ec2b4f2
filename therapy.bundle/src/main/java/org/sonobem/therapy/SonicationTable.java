package org.sonobem.therapy;

import java.util.LinkedHashMap;
import java.util.Map;
import org.osgi.service.component.annotations.Component;
import org.sonobem.api.AbstractService;
import org.sonobem.api.InputException;
import org.sonobem.api.field.Parameters;
import org.sonobem.api.model.Case;
import org.sonobem.api.model.CaseTable;
import org.sonobem.api.model.Dimension;
import org.sonobem.api.model.Form;
import org.sonobem.api.model.Material;

/** The table {@code [sonication]}: when the sound is on, for the heat that it leaves. */
@Component
public final class SonicationTable extends AbstractService implements CaseTable {

  static final String NAME = "sonication";

  private static final Dimension TIME =
      new Dimension(
          "ms, s or min",
          "s sec second seconds=1",
          "ms msec=0.001",
          "us=1e-6",
          "min minute minutes=60");

  public SonicationTable() {
    super(NAME, "When the sound is on, for the temperature and the thermal dose.");
  }

  @Override
  public Form form() {
    return Form.table(
        Form.positive(TIME).as("duration", "Of one train of pulses, in s.").required(),
        Form.positive(Dimension.NONE)
            .as("duty_cycle", "The share of that time in which the sound is on."),
        Form.positive(Dimension.FREQUENCY)
            .as(
                "pulse_rate",
                "Of the pulses within a train. Without it, they are taken to be quick."),
        Form.COUNT.as("repeats", "The number of trains."),
        Form.number(TIME).as("pause", "From the end of a train to the start of the next."),
        Form.number(TIME).as("cooling", "How long the heat is followed after the last train."),
        Form.number(Dimension.NONE).as("temperature", "Of the body and its blood, in °C."));
  }

  @Override
  public void check(Parameters table) {
    Protocol.of(table);
  }

  /** Refuses before the solve what would be refused after it. */
  @Override
  public Case applied(Case problem, Parameters table) {
    check(table);
    if (problem.pulse().isPresent()) {
      throw besidePulse();
    }
    Map<String, Material> materials = new LinkedHashMap<>();
    problem.bodies().forEach(body -> materials.put(body.nameAt(materials.size()), body.material()));
    problem.layers().forEach(layer -> materials.put(layer.name(), layer.material()));
    problem.frequencies().stream()
        .findFirst()
        .ifPresent(
            frequency ->
                materials.forEach(
                    (name, material) ->
                        Tissue.of(
                                name,
                                material.at(frequency, problem.exterior()),
                                problem.exterior())
                            .ifPresent(Tissue::thermal)));
    return problem;
  }

  @Override
  public boolean changesRuns() {
    return false;
  }

  static InputException besidePulse() {
    return new InputException(
        "[sonication] heats with a steady tone, and cannot stand beside [pulse]. Give a frequency, and the pulses as duty_cycle");
  }
}
