package org.sonobem.engine.solve;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.numbers.complex.Complex;
import org.sonobem.api.InputException;
import org.sonobem.api.Text;
import org.sonobem.api.Vec3;
import org.sonobem.api.field.Focusing;
import org.sonobem.api.field.IncidentField;
import org.sonobem.api.model.Source;
import org.sonobem.api.simulation.Run;
import org.sonobem.api.simulation.Table;
import org.sonobem.engine.field.Reciprocity;
import org.sonobem.engine.field.Representation;
import org.sonobem.engine.field.Wave;
import org.sonobem.engine.registry.Toolkit;
import org.sonobem.engine.scene.Excitation;
import org.sonobem.engine.scene.Incidence;
import org.sonobem.engine.scene.MirroredField;
import org.sonobem.engine.scene.Scene;
import org.sonobem.engine.session.Session;

/**
 * Finds the phases that focus arrays through the bodies, by one solve with a source at the focus.
 */
public final class PhaseCorrection {
  /** The solution for a pilot, and whether it converged. */
  record Echo(Wave wave, boolean converged) {}

  private final Scene scene;
  private final Toolkit tools;
  private final Session session;

  PhaseCorrection(Scene scene, Toolkit tools, Session session) {
    this.scene = scene;
    this.tools = tools;
    this.session = session;
  }

  /** The phases of the corrected arrays in some runs, if there are any. */
  public static Optional<Table> table(List<Run> runs, Session session) {
    List<Run> corrected =
        runs.stream()
            .filter(
                run ->
                    run.sources().stream()
                        .anyMatch(it -> it.source().parameters().has(Focusing.FOUND)))
            .toList();
    List<Excitation> excitations = Excitation.ofRuns(corrected, session);
    List<List<Object>> rows = new ArrayList<>();
    for (int i = 0; i < corrected.size(); i++) {
      Run run = corrected.get(i);
      int element = 0;
      for (Focusing array :
          excitations.get(i).members().stream().flatMap(it -> it.focusing().stream()).toList()) {
        for (int own = 0; own < array.phases().size(); own++) {
          Vec3 at = array.elements().get(own).centre();
          rows.add(
              List.of(
                  run.index(),
                  run.frequency(),
                  element++,
                  at.x(),
                  at.y(),
                  at.z(),
                  Math.IEEEremainder(array.phases().get(own), 360)));
        }
      }
    }
    List<String> columns = List.of("run", "frequency_hz", "element", "x", "y", "z", "phase_deg");
    return rows.isEmpty()
        ? Optional.empty()
        : Optional.of(new Table("phases", "Corrected phases", columns, rows));
  }

  /** The point sources that an excitation's correction takes. */
  Stream<Incidence> pilots(Excitation excitation) {
    return excitation.members().stream().filter(Excitation.Member::isUncorrected).map(this::pilot);
  }

  Incidence corrected(Incidence incidence, Function<Incidence, Echo> solver) {
    Excitation excitation = incidence.excitation();
    if (excitation.members().stream().noneMatch(Excitation.Member::isUncorrected)) {
      return incidence;
    }
    List<String> warnings = new ArrayList<>(incidence.warnings());
    List<Excitation.Member> members = new ArrayList<>();
    for (Excitation.Member member : excitation.members()) {
      if (!member.isUncorrected()) {
        members.add(member);
        continue;
      }
      Echo echo = solver.apply(pilot(member));
      warnings.addAll(echo.wave.incidence().warnings());
      if (!echo.converged) {
        warnings.add(
            "At "
                + Text.frequency(scene.frequency())
                + ", the solve that corrects source "
                + Text.quoted(excitation.name())
                + " did not converge, so its phases may not focus. Raise max_iterations.");
      }
      members.add(member.with(Focusing.FOUND, phases(member, echo.wave), session));
    }
    Incidence placed = place(new Excitation(excitation.name(), members));
    return new Incidence(
        placed.excitation(), placed.fields(), placed.motion(), placed.sites(), warnings);
  }

  /** All arrive with the phase that the array would have there without the bodies. */
  private List<Double> phases(Excitation.Member array, Wave pilot) {
    Focusing focusing = array.focusing().orElseThrow();
    Representation field = new Representation(scene, tools, session.job());
    List<Incidence> elements =
        focusing.elements().stream()
            .map(
                it ->
                    place(
                        new Excitation(
                            "element",
                            List.of(
                                new Excitation.Member(
                                    array.emission(), array.type(), it.alone())))))
            .toList();
    Vec3 middle =
        focusing.elements().stream()
            .map(Focusing.Element::centre)
            .reduce(Vec3.ZERO, Vec3::plus)
            .times(1.0 / elements.size());
    Complex free = Complex.ZERO;
    for (int i = 0; i < elements.size(); i++) {
      Map.Entry<Integer, IncidentField> own = elements.get(i).fields().entrySet().iterator().next();
      IncidentField direct =
          own.getValue() instanceof MirroredField mirrored ? mirrored.direct() : own.getValue();
      double delay =
          focusing.focus().distanceTo(middle)
              - focusing.focus().distanceTo(focusing.elements().get(i).centre());
      Complex turn = Complex.ofCis(scene.wavenumber(own.getKey()).getReal() * delay);
      free = free.add(field.incident(direct, List.of(focusing.focus())).get(0).multiply(turn));
    }
    double wanted = free.arg();
    return Reciprocity.pressures(field, pilot, elements).stream()
        .map(pressure -> Math.toDegrees(Math.IEEEremainder(wanted - pressure.arg(), 2 * Math.PI)))
        .toList();
  }

  private Incidence pilot(Excitation.Member array) {
    Vec3 focus = array.focusing().orElseThrow().focus();
    Source point =
        Source.point(focus).with("amplitude", 1 / (4 * Math.PI)).named("pilot at the focus");
    try {
      return place(Excitation.of(List.of(point), session).get(0));
    } catch (InputException e) {
      String cause =
          String.valueOf(e.getMessage()).replaceFirst("^'position' puts source \"[^\"]*\"", "lies");
      throw array
          .emission()
          .source()
          .parameters()
          .invalid("focus", "takes a point source to correct the phases, but " + cause);
    }
  }

  private Incidence place(Excitation excitation) {
    return Incidence.of(excitation, scene, tools, session.job());
  }
}
