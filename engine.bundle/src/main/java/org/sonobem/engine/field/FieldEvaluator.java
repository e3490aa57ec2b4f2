package org.sonobem.engine.field;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.Text;
import org.sonobem.api.Vec3;
import org.sonobem.api.field.IncidentField;
import org.sonobem.api.mesh.Location;
import org.sonobem.api.model.Output;
import org.sonobem.api.model.Plane;
import org.sonobem.api.simulation.Fields;
import org.sonobem.api.simulation.MeshedBody;
import org.sonobem.api.simulation.Run;
import org.sonobem.engine.registry.Toolkit;
import org.sonobem.engine.scene.Excitation;
import org.sonobem.engine.scene.Incidence;
import org.sonobem.engine.scene.Scene;
import org.sonobem.engine.session.Session;

/** Evaluates what a case's output asks for, for the runs of one frequency together. */
public final class FieldEvaluator {
  private static final int FEWEST_ANGLES = 180;
  private static final int MOST_ANGLES = 1440;

  private static final int BATCH = 128;

  private final Scene scene;
  private final Toolkit tools;
  private final Session session;
  private final Representation representation;

  public FieldEvaluator(Scene scene, Toolkit tools, Session session) {
    this.scene = scene;
    this.tools = tools;
    this.session = session;
    this.representation = new Representation(scene, tools, session.job());
  }

  /** The backscatter of each wave that is one plane wave with a sound, in dB. */
  public static List<OptionalDouble> targetStrengths(
      Representation representation, List<Wave> waves) {
    List<OptionalDouble> strengths = new ArrayList<>();
    for (Wave wave : waves) {
      Optional<Vec3> direction = wave.incidence().excitation().planeDirection();
      double strength = Double.NaN;
      if (direction.isPresent()) {
        ComplexVector back =
            representation.farField(List.of(wave), List.of(direction.get().times(-1))).get(0);
        strength = decibels(back.get(0), amplitude(representation, wave));
      }
      strengths.add(
          Double.isFinite(strength) ? OptionalDouble.of(strength) : OptionalDouble.empty());
    }
    return strengths;
  }

  /**
   * The runs with their fields.
   *
   * @param patterned which runs also get far-field patterns
   */
  public List<Run> evaluate(List<Run> runs, Output output, Predicate<Run> patterned) {
    List<Excitation> excitations = Excitation.ofRuns(runs, session);
    List<Wave> waves = new ArrayList<>();
    for (int i = 0; i < runs.size(); i++) {
      waves.add(
          new Wave(
              Incidence.of(excitations.get(i), scene, tools, session.job()), runs.get(i).traces()));
    }
    List<Vec3> sites = waves.stream().flatMap(wave -> wave.incidence().sites().stream()).toList();
    List<Fields.Grid> frames =
        output.planes().stream().map(plane -> Framing.grid(plane, scene, sites)).toList();
    List<Run> evaluated = new ArrayList<>();
    for (int from = 0; from < runs.size(); from += BATCH) {
      List<Wave> batch = waves.subList(from, Math.min(runs.size(), from + BATCH));
      List<List<Fields.Probe>> probes = probes(batch, output.probes());
      List<List<Fields.FarField>> far = farField(batch, output.farField());
      List<List<Fields.Grid>> planes = frames.stream().map(frame -> plane(batch, frame)).toList();
      for (int i = 0; i < batch.size(); i++) {
        int wave = i;
        Run run = runs.get(from + i);
        Fields fields =
            Fields.builder()
                .probes(probes.get(i))
                .farField(far.get(i))
                .planes(planes.stream().map(grids -> grids.get(wave)).toList())
                .patterns(patterned.test(run) ? patterns(batch.get(i)) : List.of())
                .build();
        evaluated.add(run.toBuilder().fields(fields).build());
      }
    }
    return evaluated;
  }

  private List<List<Fields.Probe>> probes(List<Wave> waves, List<Vec3> asked) {
    List<Location> locations = scene.regions().locate(asked, session.job());
    List<Vec3> points = new ArrayList<>(asked);
    int[] regions = locations.stream().mapToInt(Scene::region).toArray();
    for (int i = 0; i < regions.length; i++) {
      Location location = locations.get(i);
      if (!scene.isFilled(regions[i])) {
        MeshedBody body = scene.bodies().get(regions[i] - 1);
        String name = Text.quoted(body.name());
        // A probe meant for a curved wall may fall just behind its triangles, where all is silent.
        if (scene.clearance(location) < Scene.ON_SURFACE) {
          points.set(i, location.nearest());
          regions[i] = body.outerRegion();
          session
              .journal()
              .notice("Probes just behind the surface of " + name + " are taken to lie on it.");
        } else {
          session
              .journal()
              .notice("Probes inside " + name + ", which no sound enters, have zero pressure.");
        }
      }
    }
    List<List<Fields.Probe>> probes = new ArrayList<>();
    for (ComplexVector pressure : pressures(representation, waves, points, regions)) {
      List<Fields.Probe> found =
          IntStream.range(0, regions.length)
              .mapToObj(i -> new Fields.Probe(asked.get(i), regions[i], pressure.get(i)))
              .toList();
      found.stream()
          .filter(probe -> !probe.pressure().isFinite())
          .findFirst()
          .ifPresent(
              probe ->
                  session
                      .journal()
                      .warning(
                          "The probe at "
                              + Text.point(probe.point())
                              + " lies on a source, where the pressure is not finite. Move it."));
      probes.add(found);
    }
    return probes;
  }

  private List<Fields.Grid> plane(List<Wave> waves, Fields.Grid frame) {
    List<Vec3> points = new ArrayList<>();
    for (int j = 0; j < frame.pointsV(); j++) {
      for (int i = 0; i < frame.pointsU(); i++) {
        points.add(
            frame
                .axes()
                .point(
                    frame.rangeU().at(i, frame.pointsU()),
                    frame.rangeV().at(j, frame.pointsV()),
                    frame.offset()));
      }
    }
    session.journal().progress("field", 0, Text.count(points.size()) + " points");
    int[] regions =
        scene.regions().locate(points, session.job()).stream().mapToInt(Scene::region).toArray();
    List<ComplexVector> pressures = pressures(representation.rough(), waves, points, regions);
    session.journal().progress("field", 1, "");
    return pressures.stream()
        .map(
            pressure ->
                new Fields.Grid(
                    frame.axes(),
                    frame.offset(),
                    frame.rangeU(),
                    frame.rangeV(),
                    frame.pointsU(),
                    frame.pointsV(),
                    pressure,
                    regions))
        .toList();
  }

  private List<ComplexVector> pressures(
      Representation field, List<Wave> waves, List<Vec3> points, int[] regions) {
    List<ComplexVector> pressures =
        waves.stream().map(wave -> new ComplexVector(points.size())).toList();
    for (int region : Arrays.stream(regions).distinct().filter(scene::isFilled).toArray()) {
      int[] members =
          IntStream.range(0, regions.length).filter(i -> regions[i] == region).toArray();
      List<ComplexVector> values =
          field.total(region, waves, Arrays.stream(members).mapToObj(points::get).toList());
      for (int w = 0; w < waves.size(); w++) {
        for (int i = 0; i < members.length; i++) {
          pressures.get(w).set(members[i], values.get(w).get(i));
        }
      }
    }
    return pressures;
  }

  private List<List<Fields.FarField>> farField(List<Wave> waves, List<Vec3> directions) {
    if (directions.isEmpty()) {
      return Collections.nCopies(waves.size(), List.of());
    }
    List<ComplexVector> values = representation.farField(waves, directions);
    List<List<Fields.FarField>> fields = new ArrayList<>();
    for (int w = 0; w < waves.size(); w++) {
      ComplexVector far = values.get(w);
      double amplitude = amplitude(representation, waves.get(w));
      fields.add(
          IntStream.range(0, far.size())
              .mapToObj(
                  i ->
                      new Fields.FarField(
                          directions.get(i), far.get(i), decibels(far.get(i), amplitude)))
              .toList());
    }
    return fields;
  }

  private List<Fields.Pattern> patterns(Wave wave) {
    // A body of size D has about kD lobes round the circle; each gets eight samples.
    double wanted = 8 * scene.wavenumber(0).abs() * scene.bounds().diameter();
    int count = FEWEST_ANGLES * (int) Math.ceil(Math.min(MOST_ANGLES, wanted) / FEWEST_ANGLES);
    List<Fields.Pattern> patterns = new ArrayList<>();
    for (Plane.Axes axes : Plane.Axes.values()) {
      List<Vec3> circle =
          IntStream.range(0, count)
              .mapToDouble(i -> 2 * Math.PI * i / count)
              .mapToObj(angle -> axes.point(Math.cos(angle), Math.sin(angle), 0))
              .toList();
      patterns.add(new Fields.Pattern(axes, farField(List.of(wave), circle).get(0)));
    }
    return patterns;
  }

  /** Of a plane wave at the origin; one for any other source. */
  private static double amplitude(Representation representation, Wave wave) {
    IncidentField field = wave.incidence().fields().get(0);
    return field == null || wave.incidence().excitation().planeDirection().isEmpty()
        ? 1
        : representation.incident(field, List.of(Vec3.ZERO)).get(0).abs();
  }

  private static double decibels(Complex farField, double amplitude) {
    return 20 * Math.log10(farField.abs() / amplitude);
  }
}
