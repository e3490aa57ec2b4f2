package org.sonobem.focusing;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.complex.Complex;
import org.osgi.service.component.annotations.Component;
import org.sonobem.api.AbstractService;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.Spelling;
import org.sonobem.api.Text;
import org.sonobem.api.Vec3;
import org.sonobem.api.analysis.Analysis;
import org.sonobem.api.analysis.Outcome;
import org.sonobem.api.analysis.SoundField;
import org.sonobem.api.analysis.Workflow;
import org.sonobem.api.field.Emitter;
import org.sonobem.api.field.Focusing;
import org.sonobem.api.field.IncidentField;
import org.sonobem.api.field.Propagation;
import org.sonobem.api.mesh.Location;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.model.Source;
import org.sonobem.api.simulation.Findings;
import org.sonobem.api.simulation.MeshedBody;
import org.sonobem.api.simulation.Scene;
import org.sonobem.api.simulation.Topology;

/**
 * Finds the weights that focus arrays through the bodies, and their elements' fields, by one solve
 * with a source at each point.
 */
@Component
public final class CorrectedArrays extends AbstractService implements Workflow, Analysis {

  public CorrectedArrays() {
    super(Focusing.WORKFLOW, "the phases that focus an array through the bodies");
  }

  /** At the foci, and then at the listeners. */
  @Override
  public List<Source> pilots(Source source, Emitter emitter, Scene scene) {
    Focusing focusing = emitter.focusing().orElseThrow();
    Focusing.Request request = focusing.request();
    for (String name : request.spare()) {
      if (named(List.of(name), scene).isEmpty()) {
        throw source
            .parameters()
            .invalid(
                "optimise",
                "is to spare "
                    + Text.quoted(name)
                    + ", which is no body. "
                    + Spelling.hint(
                        name,
                        scene.bodies().stream()
                            .flatMap(body -> body.caseNames().stream())
                            .distinct()
                            .toList()));
      }
    }
    return Stream.of(
            Stream.of(focusing.focus())
                .filter(it -> request.corrects())
                .map(it -> pilot(it, "focus", source, scene)),
            request.foci().stream().map(it -> pilot(it, "optimise", source, scene)),
            request.listeners().stream().map(it -> pilot(it, "element_fields", source, scene)))
        .flatMap(all -> all)
        .toList();
  }

  @Override
  public Map<String, Object> found(Emitter emitter, SoundField pilots) {
    Focusing focusing = emitter.focusing().orElseThrow();
    Focusing.Request request = focusing.request();
    int region = pilots.scene().regionOf(emitter);
    Propagation medium = pilots.scene().propagation(region, pilots.kernel());
    List<IncidentField> elements =
        focusing.elements().stream().map(it -> it.alone().field(medium)).toList();
    List<ComplexVector> pressures = Reciprocity.pressures(pilots, region, elements);
    int foci = pressures.size() - request.listeners().size();
    Map<String, Object> found = new HashMap<>();
    found.put(Focusing.FOUND, Collections.nCopies(elements.size(), 0.0));
    if (request.corrects()) {
      double wanted = freePhase(focusing, elements, medium);
      found.put(
          Focusing.FOUND,
          entries(
              pressures.get(0),
              it -> Math.toDegrees(Math.IEEEremainder(wanted - it.arg(), 2 * Math.PI))));
    } else if (foci > 0) {
      Weights best = new Weights(pressures.subList(0, foci), pilots.job());
      ComplexVector weights =
          request.spare().isEmpty()
              ? best.plain()
              : best.sparing(Mesh.join(named(request.spare(), pilots.scene())), elements);
      if (!request.spare().isEmpty()) {
        pilots
            .job()
            .monitor()
            .notice(
                "To spare "
                    + String.join(" and ", request.spare())
                    + " at the same focal pressure, the array takes "
                    + Text.number(Math.pow(weights.norm() / best.plain().norm(), 2))
                    + " times the power, and its loudest element "
                    + Text.number(Weights.largest(weights))
                    + " times the amplitude that is given.");
      }
      found.put(Focusing.FOUND, entries(weights, it -> Math.toDegrees(it.arg())));
      found.put(Focusing.FOUND_AMPLITUDES, entries(weights, Complex::abs));
    }
    if (foci < pressures.size()) {
      found.put(
          Focusing.FOUND_FIELDS,
          pressures.stream().skip(foci).flatMap(own -> entries(own, it -> it).stream()).toList());
    }
    return found;
  }

  @Override
  public Findings conclude(Outcome outcome) {
    return ArrayTables.of(outcome);
  }

  private static Source pilot(Vec3 point, String key, Source source, Scene scene) {
    Location place = scene.regions().locate(point);
    if (!scene.isFilled(Scene.region(place)) || scene.clearance(place) < Scene.ON_SURFACE) {
      String where =
          Scene.region(place) == Topology.BEHIND
              ? "behind a mirror"
              : "on or inside body " + Text.quoted(scene.bodies().get(place.body()).name());
      String problem =
          key.equals("focus")
              ? "takes a point source to correct the phases, but lies "
              : "takes a point source at " + Text.point(point) + ", which lies ";
      throw source
          .parameters()
          .invalid(key, problem + where + ". Move it into a fluid, and off the surfaces");
    }
    return Source.point(point)
        .with("amplitude", 1 / (4 * Math.PI))
        .named(key.equals("focus") ? "pilot at the focus" : "pilot at " + Text.point(point));
  }

  private static List<Mesh> named(List<String> names, Scene scene) {
    return scene.bodies().stream()
        .filter(body -> !Collections.disjoint(body.caseNames(), names))
        .map(MeshedBody::mesh)
        .toList();
  }

  /** That which the array would have at its focus without the bodies. */
  private static double freePhase(
      Focusing focusing, List<IncidentField> elements, Propagation medium) {
    Vec3 middle =
        focusing.elements().stream()
            .map(Focusing.Element::centre)
            .reduce(Vec3.ZERO, Vec3::plus)
            .times(1.0 / elements.size());
    Complex free = Complex.ZERO;
    for (int i = 0; i < elements.size(); i++) {
      double delay =
          focusing.focus().distanceTo(middle)
              - focusing.focus().distanceTo(focusing.elements().get(i).centre());
      free =
          free.add(
              Reciprocity.at(focusing.focus(), elements.get(i))
                  .multiply(Complex.ofCis(medium.wavenumber().getReal() * delay)));
    }
    return free.arg();
  }

  private static <T> List<T> entries(ComplexVector vector, Function<Complex, T> part) {
    return IntStream.range(0, vector.size()).mapToObj(vector::get).map(part).toList();
  }
}
