package org.sonobem.engine.sampling;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.Feature;
import org.sonobem.api.Job;
import org.sonobem.api.Vec3;
import org.sonobem.api.analysis.PlacedSource;
import org.sonobem.api.analysis.SoundField;
import org.sonobem.api.field.Parameters;
import org.sonobem.api.field.Potentials;
import org.sonobem.api.model.Quantity;
import org.sonobem.api.operator.GreensKernel;
import org.sonobem.api.operator.Traces;
import org.sonobem.api.simulation.ErrorBars;
import org.sonobem.api.simulation.Fields;
import org.sonobem.api.simulation.Run;
import org.sonobem.api.simulation.Scene;
import org.sonobem.engine.registry.Toolkit;
import org.sonobem.engine.scene.Excitation;
import org.sonobem.engine.scene.Incidence;
import org.sonobem.engine.scene.Scenes;
import org.sonobem.engine.session.Session;

/** The sound of some runs, as analyses and workflows get it. */
public final class SampledField implements SoundField {
  /** So many runs share a pass over the surfaces, though each needs only its own directions. */
  private static final int ECHOES = 6;

  private final Representation field;
  private final List<Run> runs;
  private final Map<String, Parameters> tables;
  private final Map<Integer, Wave> waves = new HashMap<>();
  private @Nullable Set<Feature> contacts;

  /** With the wave of each run. */
  public SampledField(
      Representation field, List<Run> runs, List<Wave> waves, Map<String, Parameters> tables) {
    this.field = field;
    this.runs = List.copyOf(runs);
    this.tables = tables;
    IntStream.range(0, runs.size()).forEach(i -> this.waves.put(runs.get(i).index(), waves.get(i)));
  }

  /** Nests the meshes of runs that share them, and places their sources. */
  public static SampledField of(
      List<Run> runs, Map<String, Parameters> tables, Toolkit tools, Session session) {
    Run first = runs.get(0);
    if (runs.stream()
        .anyMatch(
            run -> run.frequency() != first.frequency() || !run.bodies().equals(first.bodies()))) {
      throw new IllegalArgumentException("the runs of a field must share a frequency and meshes");
    }
    Scene scene = Scenes.of(first, session);
    List<Wave> waves = new ArrayList<>();
    for (Excitation excitation : Excitation.ofRuns(runs, session)) {
      session.job().checkCancelled();
      waves.add(
          Wave.of(Incidence.of(excitation, scene, tools, session.job()), runs.get(waves.size())));
    }
    Representation field =
        new Representation(scene, tools, session.job())
            .forInterpolated(
                runs.stream()
                    .mapToDouble(run -> run.interpolationError().orElse(0))
                    .min()
                    .orElseThrow(),
                waves.stream().anyMatch(wave -> !wave.incidence().fields().isEmpty()));
    return new SampledField(field, runs, waves, tables);
  }

  @Override
  public Scene scene() {
    return field.scene();
  }

  @Override
  public List<Run> runs() {
    return runs;
  }

  @Override
  public Optional<Parameters> table(String name) {
    return Optional.ofNullable(tables.get(name));
  }

  @Override
  public PlacedSource source(Run run) {
    return wave(run).incidence();
  }

  @Override
  public double amplitude(Run run) {
    return field.amplitude(wave(run));
  }

  @Override
  public List<Fields> sample(List<Run> some, List<Vec3> points, Set<Quantity> quantities) {
    List<Vec3> settled = new ArrayList<>(points);
    int[] regions = GridRegions.of(settled, scene(), hasContacts(), job());
    List<PointValues> values =
        some.stream().map(run -> PointValues.zeros(points.size(), quantities, false)).toList();
    new Sampler(scene(), field.rough(), quantities, done -> {})
        .fill(waves(some), 0, settled, regions, values);
    return values.stream()
        .map(
            it ->
                Fields.builder()
                    .probes(points, regions, it.pressure())
                    .quantities(it.quantities())
                    .build())
        .toList();
  }

  @Override
  public List<ComplexVector> farField(List<Run> some, List<Vec3> directions) {
    List<ComplexVector> amplitudes = field.farField(waves(some), directions);
    amplitudes.forEach(own -> FarPatterns.silenceBehind(scene().mirrors(), directions, own));
    return amplitudes;
  }

  @Override
  public Traces densities(Run run, int region) {
    return field.densities(region, wave(run));
  }

  @Override
  public SoundField errors() {
    List<Run> some = runs.stream().filter(ErrorBars::hasErrorField).toList();
    return new SampledField(field, some, some.stream().map(this::error).toList(), tables);
  }

  @Override
  public SoundField coarse() {
    return new SampledField(field.coarse(), runs, waves(runs), tables);
  }

  /** Some of the runs, with the backscatter and its bar for each that is of one plane wave. */
  public List<Run> withTargetStrengths(List<Run> some) {
    List<Run> waves =
        some.stream().filter(run -> run.direction().isPresent() && !scene().isWindowed()).toList();
    Map<Integer, Run> heard = new ConcurrentHashMap<>();
    job()
        .forEach(
            (waves.size() + ECHOES - 1) / ECHOES,
            (batch, worker) ->
                Echoes.of(
                        waves.subList(batch * ECHOES, Math.min(waves.size(), (batch + 1) * ECHOES)),
                        this)
                    .forEach(run -> heard.put(run.index(), run)));
    return some.stream().map(run -> heard.getOrDefault(run.index(), run)).toList();
  }

  @Override
  public Potentials potentials() {
    return field.tools().potentials().service();
  }

  @Override
  public double tolerance() {
    return field.tolerance();
  }

  @Override
  public GreensKernel kernel() {
    return field.tools().kernel().service();
  }

  @Override
  public Job job() {
    return field.job();
  }

  /** Whether any surfaces share vertices, or have parts of no thickness. */
  synchronized boolean hasContacts() {
    contacts = contacts == null ? field.tools().meshing().contacts(scene()) : contacts;
    return !contacts.isEmpty() || scene().isWindowed();
  }

  Representation representation() {
    return field;
  }

  List<Wave> waves(List<Run> some) {
    return some.stream().map(this::wave).toList();
  }

  /** Each run's wave, and after it its error field if it has one, to be evaluated together. */
  List<Wave> withErrors(List<Run> some) {
    return some.stream()
        .flatMap(
            run ->
                ErrorBars.hasErrorField(run)
                    ? Stream.of(wave(run), error(run))
                    : Stream.of(wave(run)))
        .toList();
  }

  double faintestEcho(Run run) {
    return wave(run).faintestEcho(scene());
  }

  private Wave error(Run run) {
    return wave(run).sourceless(run.errorTraces());
  }

  private Wave wave(Run run) {
    return Objects.requireNonNull(waves.get(run.index()), "that run is not of this field");
  }
}
