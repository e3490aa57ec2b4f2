package org.sonobem.engine.pulse;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.Vec3;
import org.sonobem.api.field.IncidentField;
import org.sonobem.api.simulation.Fields;
import org.sonobem.api.simulation.Run;
import org.sonobem.api.simulation.Topology;
import org.sonobem.engine.field.Representation;
import org.sonobem.engine.registry.Toolkit;
import org.sonobem.engine.scene.Excitation;
import org.sonobem.engine.scene.Incidence;
import org.sonobem.engine.scene.Scene;
import org.sonobem.engine.session.Session;

/** What of the pressure at the runs' probes comes straight from sources in the exterior. */
final class Hearing {
  private final List<Run> runs;
  private final List<Vec3> points;
  private final Toolkit tools;
  private final Session session;
  private final Scene scene;
  private final List<Incidence> sources;

  /** By frequency, then source. */
  private final List<ComplexVector> incident = new ArrayList<>();

  /** Of runs in which the sources take turns. */
  Hearing(List<Run> runs, Toolkit tools, Session session) {
    this.runs = runs;
    this.tools = tools;
    this.session = session;
    points = runs.get(0).fields().probes().stream().map(Fields.Probe::point).toList();
    scene = Scene.of(runs.get(0), session);
    List<Excitation> excitations = Excitation.ofRuns(runs, session);
    sources =
        IntStream.range(0, runs.size())
            .takeWhile(i -> runs.get(i).frequency() == scene.frequency())
            .mapToObj(i -> Incidence.of(excitations.get(i), scene, tools, session.job()))
            .toList();
    for (int i = 0; i < runs.size(); i++) {
      add(excitations.get(i), runs.get(i).frequency());
    }
  }

  Arrivals arrivals() {
    return new Arrivals(scene, sources);
  }

  /**
   * Whether the sources are known at frequencies that were not solved: corrected arrays are not.
   */
  boolean isOpenEnded() {
    return sources.stream()
        .flatMap(it -> it.excitation().members().stream())
        .allMatch(it -> it.focusing().isEmpty());
  }

  /** Appends a frequency. */
  void add(double frequency) {
    sources.forEach(source -> add(source.excitation(), frequency));
  }

  Complex incident(int frequency, int source, int probe) {
    return runs.get(source).fields().probes().get(probe).region() == Topology.EXTERIOR
        ? incident.get(frequency * sources.size() + source).get(probe)
        : Complex.ZERO;
  }

  /** The first meshes serve every frequency, for they only tell where the sources are. */
  private void add(Excitation excitation, double frequency) {
    session.job().checkCancelled();
    Scene tuned =
        new Scene(
            frequency,
            scene.exterior(),
            scene.mirrors(),
            scene.bodies(),
            scene.regions(),
            scene.topology());
    IncidentField field =
        Incidence.of(excitation, tuned, tools, session.job()).fields().get(Topology.EXTERIOR);
    incident.add(
        field == null
            ? new ComplexVector(points.size())
            : new Representation(tuned, tools, session.job()).incident(field, points));
  }
}
