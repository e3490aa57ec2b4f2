package org.sonobem.engine.field;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleConsumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.Text;
import org.sonobem.api.Vec3;
import org.sonobem.api.field.IncidentField;
import org.sonobem.api.field.SolidFields;
import org.sonobem.api.mesh.Location;
import org.sonobem.api.model.Output;
import org.sonobem.api.simulation.Fields;
import org.sonobem.api.simulation.Run;
import org.sonobem.api.simulation.Topology;
import org.sonobem.engine.registry.Toolkit;
import org.sonobem.engine.scene.Excitation;
import org.sonobem.engine.scene.Incidence;
import org.sonobem.engine.scene.MirroredField;
import org.sonobem.engine.scene.Scene;
import org.sonobem.engine.session.Session;

/** Evaluates what a case's output asks for, for the runs of one frequency together. */
public final class FieldEvaluator {
  /** The waves that share one pass over the points. */
  private static final int BATCH = 32;

  /** Points are taken in chunks, so that the working memory does not grow with their number. */
  private static final int MOST_POINTS = 1 << 18;

  private static final int MOST_VALUES = 1 << 21;

  /** Each direction costs a sum over all surfaces, so fewer make a step of progress. */
  private static final int MOST_DIRECTIONS = 1 << 12;

  private final Scene scene;
  private final Toolkit tools;
  private final Session session;
  private final Representation representation;
  private final boolean hasContacts;
  private final ProbeAudit audit;
  private final DoubleConsumer progress;
  private double points;
  private double pointsDone;

  /**
   * An evaluator for one call of {@link #evaluate}, which reports the fraction that it has done.
   */
  FieldEvaluator(
      Scene scene, Toolkit tools, Session session, ProbeAudit audit, DoubleConsumer progress) {
    this.scene = scene;
    this.tools = tools;
    this.session = session;
    this.representation = new Representation(scene, tools, session.job());
    this.hasContacts = scene.hasContacts();
    this.audit = audit;
    this.progress = progress;
  }

  /** How many of a frequency's waves are evaluated at once. */
  public static int batch(int waves) {
    return Math.min(waves, BATCH);
  }

  /** How many points are evaluated at once for that many waves. */
  public static int chunk(int waves) {
    return Math.min(MOST_POINTS, MOST_VALUES / batch(waves));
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
        strength = 20 * Math.log10(back.get(0).abs() / amplitude(representation, wave));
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
  List<Run> evaluate(List<Run> runs, Output output, Predicate<Run> patterned) {
    List<Excitation> excitations = Excitation.ofRuns(runs, session);
    List<Wave> waves = new ArrayList<>();
    for (int i = 0; i < runs.size(); i++) {
      session.job().checkCancelled();
      waves.add(
          Wave.of(Incidence.of(excitations.get(i), scene, tools, session.job()), runs.get(i)));
    }
    List<Vec3> sites = waves.stream().flatMap(wave -> wave.incidence().sites().stream()).toList();
    List<Fields.Grid> frames =
        output.planes().stream().map(plane -> Framing.grid(plane, scene, sites)).toList();
    points =
        output.probes().size()
            + output.farField().size()
            + frames.stream().mapToDouble(frame -> frame.pointsU() * frame.pointsV()).sum();
    int[] regions = new int[output.probes().size()];
    List<ComplexVector> pressures = probes(waves, output.probes(), regions);
    List<ComplexVector> far = farField(waves, output.farField());
    List<List<Fields.Grid>> planes = frames.stream().map(frame -> plane(waves, frame)).toList();
    List<Run> evaluated = new ArrayList<>();
    for (int i = 0; i < runs.size(); i++) {
      session.job().checkCancelled();
      int wave = i;
      Run run = runs.get(i);
      Fields fields =
          Fields.builder()
              .probes(output.probes(), regions, pressures.get(i))
              .farField(output.farField(), far.get(i), amplitude(representation, waves.get(i)))
              .planes(planes.stream().map(grids -> grids.get(wave)).toList())
              .patterns(
                  patterned.test(run)
                      ? FarPatterns.of(
                          scene,
                          representation,
                          waves.get(i),
                          amplitude(representation, waves.get(i)))
                      : List.of())
              .build();
      evaluated.add(run.toBuilder().fields(fields).build());
    }
    return evaluated;
  }

  /** Also fills in the region of each probe. */
  private List<ComplexVector> probes(List<Wave> waves, List<Vec3> asked, int[] regions) {
    List<ComplexVector> pressures = zeros(waves, asked.size());
    int chunk = chunk(waves.size());
    for (int from = 0; from < asked.size(); from += chunk) {
      List<Vec3> part = asked.subList(from, Math.min(asked.size(), from + chunk));
      fill(representation, waves, from, placed(from, part, regions), regions, pressures);
    }
    for (ComplexVector pressure : pressures) {
      session.job().checkCancelled();
      IntStream.range(0, asked.size())
          .filter(i -> !Double.isFinite(pressure.re()[i] + pressure.im()[i]))
          .forEach(audit::singular);
    }
    return pressures;
  }

  /** Finds the regions of the probes from this one on, and the points at which to evaluate them. */
  private List<Vec3> placed(int from, List<Vec3> asked, int[] regions) {
    List<Location> locations = new ArrayList<>(scene.regions().locate(asked, session.job()));
    audit.findDisplaced(from, locations, scene, session);
    List<Vec3> placed = new ArrayList<>(asked);
    if (hasContacts) {
      Sides.settle(scene, placed, locations, true);
    }
    for (int i = 0; i < placed.size(); i++) {
      Location location = locations.get(i);
      int region = Scene.region(location);
      if (region == Topology.BEHIND) {
        audit.behind(from + i);
      } else if (!scene.isFilled(region)) {
        int beside = scene.outside(location.body());
        // A probe meant for a curved wall may fall just behind its triangles, where all is silent.
        if (!hasContacts && beside != region && scene.clearance(location) < Scene.ON_SURFACE) {
          placed.set(i, location.nearest());
          region = beside;
          String name = Text.quoted(scene.bodies().get(location.body()).name());
          session
              .journal()
              .notice("Probes just behind the surface of " + name + " are taken to lie on it.");
        } else if (!scene.topology().carriesSound(region)) {
          audit.silent(from + i, scene.bodies().get(scene.topology().holder(region)));
        }
      }
      regions[from + i] = region;
    }
    return placed;
  }

  private List<Fields.Grid> plane(List<Wave> waves, Fields.Grid frame) {
    int[] regions = new int[frame.pointsU() * frame.pointsV()];
    List<ComplexVector> pressures = zeros(waves, regions.length);
    int chunk = chunk(waves.size());
    for (int from = 0; from < regions.length; from += chunk) {
      List<Vec3> part =
          IntStream.range(from, Math.min(regions.length, from + chunk))
              .mapToObj(index -> point(frame, index))
              .collect(Collectors.toCollection(ArrayList::new));
      List<Location> locations = new ArrayList<>(scene.regions().locate(part, session.job()));
      if (hasContacts) {
        Sides.settle(scene, part, locations, false);
      }
      int[] found = locations.stream().mapToInt(Scene::region).toArray();
      System.arraycopy(found, 0, regions, from, found.length);
      fill(representation.rough(), waves, from, part, regions, pressures);
    }
    return IntStream.range(0, waves.size())
        .mapToObj(
            w ->
                new Fields.Grid(
                    frame.axes(),
                    frame.offset(),
                    frame.rangeU(),
                    frame.rangeV(),
                    frame.pointsU(),
                    frame.pointsV(),
                    pressures.get(w),
                    regions,
                    solids(waves.get(w), frame, regions)))
        .toList();
  }

  private Optional<SolidFields.State> solids(Wave wave, Fields.Grid frame, int[] regions) {
    int[] cut =
        Arrays.stream(regions)
            .distinct()
            .filter(region -> scene.topology().solid(region).isPresent())
            .toArray();
    if (cut.length == 0) {
      return Optional.empty();
    }
    SolidFields.State all =
        new SolidFields.State(new ComplexVector(3 * regions.length), new double[regions.length]);
    for (int region : cut) {
      int[] members =
          IntStream.range(0, regions.length).filter(i -> regions[i] == region).toArray();
      SolidFields.State own =
          representation
              .solid(region)
              .state(wave, Arrays.stream(members).mapToObj(i -> point(frame, i)).toList());
      for (int i = 0; i < members.length; i++) {
        all.vonMises()[members[i]] = own.vonMises()[i];
        for (int axis = 0; axis < 3; axis++) {
          all.displacement()
              .set(
                  axis * regions.length + members[i],
                  own.displacement().get(axis * members.length + i));
        }
      }
    }
    return Optional.of(all);
  }

  private static Vec3 point(Fields.Grid frame, int index) {
    return frame
        .axes()
        .point(
            frame.rangeU().at(index % frame.pointsU(), frame.pointsU()),
            frame.rangeV().at(index / frame.pointsU(), frame.pointsV()),
            frame.offset());
  }

  /** Sets each wave's pressure at a chunk of points, which are the entries from this one on. */
  private void fill(
      Representation field,
      List<Wave> waves,
      int from,
      List<Vec3> part,
      int[] regions,
      List<ComplexVector> pressures) {
    int to = from + part.size();
    for (int region : Arrays.stream(regions, from, to).distinct().toArray()) {
      int[] members = IntStream.range(from, to).filter(i -> regions[i] == region).toArray();
      if (!scene.topology().carriesSound(region)) {
        advance(members.length);
        continue;
      }
      List<Vec3> own = Arrays.stream(members).mapToObj(i -> part.get(i - from)).toList();
      for (int first = 0; first < waves.size(); first += BATCH) {
        List<Wave> batch = waves.subList(first, Math.min(waves.size(), first + BATCH));
        List<ComplexVector> values = field.total(region, batch, own);
        for (int w = 0; w < batch.size(); w++) {
          for (int i = 0; i < members.length; i++) {
            pressures.get(first + w).set(members[i], values.get(w).get(i));
          }
        }
        advance((double) members.length * batch.size() / waves.size());
      }
    }
  }

  private List<ComplexVector> farField(List<Wave> waves, List<Vec3> directions) {
    List<ComplexVector> amplitudes = zeros(waves, directions.size());
    for (int from = 0; from < directions.size(); from += MOST_DIRECTIONS) {
      List<Vec3> part =
          directions.subList(from, Math.min(directions.size(), from + MOST_DIRECTIONS));
      for (int first = 0; first < waves.size(); first += BATCH) {
        List<Wave> batch = waves.subList(first, Math.min(waves.size(), first + BATCH));
        List<ComplexVector> values = representation.farField(batch, part);
        for (int w = 0; w < batch.size(); w++) {
          amplitudes.get(first + w).put(from, values.get(w));
        }
        advance((double) part.size() * batch.size() / waves.size());
      }
    }
    for (ComplexVector own : amplitudes) {
      if (FarPatterns.silenceBehind(scene.mirrors(), directions, own)) {
        session
            .journal()
            .warning(
                "Some directions of far_field lead into a mirror, where no sound goes, so their amplitude is zero. Leave them out.");
      }
    }
    return amplitudes;
  }

  private void advance(double count) {
    pointsDone += count;
    progress.accept(pointsDone / points);
  }

  private static List<ComplexVector> zeros(List<Wave> waves, int size) {
    return waves.stream().map(wave -> new ComplexVector(size)).toList();
  }

  /** Of a plane wave at the origin; one for any other source. */
  private static double amplitude(Representation representation, Wave wave) {
    IncidentField field = wave.incidence().fields().get(0);
    return field == null || wave.incidence().excitation().planeDirection().isEmpty()
        ? 1
        : representation
            .incident(
                field instanceof MirroredField mirrored ? mirrored.direct() : field,
                List.of(Vec3.ZERO))
            .get(0)
            .abs();
  }
}
