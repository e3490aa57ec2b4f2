package org.sonobem.focusing;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.osgi.service.component.annotations.Component;
import org.sonobem.api.AbstractService;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.Text;
import org.sonobem.api.Vec3;
import org.sonobem.api.analysis.Analysis;
import org.sonobem.api.analysis.Outcome;
import org.sonobem.api.analysis.PlacedSource;
import org.sonobem.api.analysis.SoundField;
import org.sonobem.api.analysis.Workflow;
import org.sonobem.api.field.Emitter;
import org.sonobem.api.field.Focusing;
import org.sonobem.api.field.IncidentField;
import org.sonobem.api.field.PotentialRequest;
import org.sonobem.api.field.Propagation;
import org.sonobem.api.mesh.Location;
import org.sonobem.api.model.Source;
import org.sonobem.api.operator.Traces;
import org.sonobem.api.simulation.Findings;
import org.sonobem.api.simulation.Run;
import org.sonobem.api.simulation.Scene;
import org.sonobem.api.simulation.Table;
import org.sonobem.api.simulation.Topology;

/**
 * Finds the phases that focus arrays through the bodies, by one solve with a source at the focus,
 * and lists them in {@code phases.csv}.
 */
@Component
public final class CorrectedArrays extends AbstractService implements Workflow, Analysis {
  private static final int BATCH = 16;

  public CorrectedArrays() {
    super(Focusing.WORKFLOW, "the phases that focus an array through the bodies");
  }

  @Override
  public List<Source> pilots(Source source, Emitter emitter, Scene scene) {
    Vec3 focus = emitter.focusing().orElseThrow().focus();
    Location place = scene.regions().locate(focus);
    if (!scene.isFilled(Scene.region(place)) || scene.clearance(place) < Scene.ON_SURFACE) {
      String where =
          Scene.region(place) == Topology.BEHIND
              ? "behind a mirror"
              : "on or inside body " + Text.quoted(scene.bodies().get(place.body()).name());
      String problem = "takes a point source to correct the phases, but lies " + where;
      throw source
          .parameters()
          .invalid("focus", problem + ". Move it into a fluid, and off the surfaces");
    }
    return List.of(
        Source.point(focus).with("amplitude", 1 / (4 * Math.PI)).named("pilot at the focus"));
  }

  /** All arrive with the phase that the array would have there without the bodies. */
  @Override
  public Map<String, Object> found(Emitter emitter, SoundField pilot) {
    Focusing focusing = emitter.focusing().orElseThrow();
    Scene scene = pilot.scene();
    int region = scene.regionOf(emitter);
    Propagation medium = scene.propagation(region, pilot.kernel());
    List<IncidentField> elements =
        focusing.elements().stream().map(it -> it.alone().field(medium)).toList();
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
      Complex turn = Complex.ofCis(medium.wavenumber().getReal() * delay);
      free = free.add(at(focusing.focus(), elements.get(i)).multiply(turn));
    }
    double wanted = free.arg();
    return Map.of(
        Focusing.FOUND,
        pressures(pilot, region, elements).stream()
            .map(
                pressure ->
                    Math.toDegrees(Math.IEEEremainder(wanted - pressure.arg(), 2 * Math.PI)))
            .toList());
  }

  @Override
  public Findings conclude(Outcome outcome) {
    List<List<Object>> rows = new ArrayList<>();
    for (Run run : outcome.runs()) {
      if (run.sources().stream().noneMatch(it -> it.source().parameters().has(Focusing.FOUND))) {
        continue;
      }
      int element = 0;
      for (Focusing array :
          outcome.emitters(run).stream().flatMap(it -> it.focusing().stream()).toList()) {
        for (int own = 0; own < array.phases().size(); own++) {
          Vec3 at = array.elements().get(own).centre();
          double phase = Math.IEEEremainder(array.phases().get(own), 360);
          rows.add(List.of(run.index(), run.frequency(), element++, at.x(), at.y(), at.z(), phase));
        }
      }
    }
    List<String> columns = List.of("run", "frequency_hz", "element", "x", "y", "z", "phase_deg");
    return rows.isEmpty()
        ? Findings.NONE
        : Findings.builder().table(new Table("phases", "Corrected phases", columns, rows)).build();
  }

  /**
   * By reciprocity, each field's total pressure at the pilot's place, times the density at its
   * source over that there.
   *
   * @param field that of one run, whose incident field is Green's function
   * @param sources incident fields in one region, without their images
   */
  private static List<Complex> pressures(
      SoundField field, int region, List<IncidentField> sources) {
    Scene scene = field.scene();
    Run pilot = field.runs().get(0);
    PlacedSource point = field.source(pilot);
    Traces densities = field.densities(pilot, region);
    PotentialRequest request =
        new PotentialRequest(scene.meshes(region), scene.wavenumber(region), field.kernel());
    List<Complex> pressures = new ArrayList<>();
    for (int from = 0; from < sources.size(); from += BATCH) {
      List<IncidentField> batch =
          sources.subList(from, Math.min(sources.size(), from + BATCH)).stream()
              .map(it -> it.withImages(scene.mirrors(region)))
              .toList();
      List<Traces> loads = field.potentials().loads(request, batch, field.job());
      for (int i = 0; i < batch.size(); i++) {
        Complex direct =
            point.fields().containsKey(region)
                ? at(point.sites().get(0), batch.get(i))
                : Complex.ZERO;
        pressures.add(
            product(densities.neumann(), loads.get(i).dirichlet())
                .subtract(product(densities.dirichlet(), loads.get(i).neumann()))
                .add(direct));
      }
    }
    return pressures;
  }

  private static Complex at(Vec3 point, IncidentField field) {
    ComplexVector pressure = new ComplexVector(1);
    field.evaluate(Vec3.flatten(List.of(point)), pressure, null);
    return pressure.get(0);
  }

  private static Complex product(ComplexVector x, ComplexVector y) {
    return IntStream.range(0, x.size())
        .mapToObj(i -> x.get(i).multiply(y.get(i)))
        .reduce(Complex.ZERO, Complex::add);
  }
}
