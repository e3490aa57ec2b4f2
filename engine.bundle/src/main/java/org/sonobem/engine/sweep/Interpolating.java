package org.sonobem.engine.sweep;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sonobem.api.Job;
import org.sonobem.api.PluginException;
import org.sonobem.api.Text;
import org.sonobem.api.Vec3;
import org.sonobem.api.analysis.Interpolator;
import org.sonobem.api.analysis.Workflow;
import org.sonobem.api.field.Emitter;
import org.sonobem.api.field.Parameters;
import org.sonobem.api.model.Source;
import org.sonobem.api.simulation.Findings;
import org.sonobem.api.simulation.MeshedBody;
import org.sonobem.api.simulation.Run;
import org.sonobem.api.simulation.Scene;
import org.sonobem.engine.estimate.ComparisonPoints;
import org.sonobem.engine.registry.Plugin;
import org.sonobem.engine.registry.Toolkit;
import org.sonobem.engine.sampling.Representation;
import org.sonobem.engine.sampling.Wave;
import org.sonobem.engine.scene.Excitation;
import org.sonobem.engine.scene.Incidence;
import org.sonobem.engine.scene.Scenes;
import org.sonobem.engine.session.Phase;
import org.sonobem.engine.session.Session;

/** A case's {@link Interpolator} at work, and what the engine offers it. */
public final class Interpolating implements Interpolator.Host {
  private final Plugin<Workflow> plugin;
  private final Session session;
  private final List<Vec3> probes;
  private final Supplier<Toolkit> tools;
  private final Map<Source, List<Excitation.Member>> expanded = new ConcurrentHashMap<>();
  private final Optional<Interpolator.Interpolation> started;

  private Interpolating(
      Plugin<Workflow> plugin,
      Parameters table,
      List<Vec3> probes,
      Supplier<Toolkit> tools,
      Session session) {
    this.plugin = plugin;
    this.probes = probes;
    this.tools = tools;
    this.session = session;
    started = plugin.call(it -> ((Interpolator) it).start(table, this));
  }

  /** Empty if no table asks for interpolation. */
  public static Optional<Interpolating> of(
      Map<String, Parameters> tables, List<Vec3> probes, Supplier<Toolkit> tools, Session session) {
    return Scheduler.onlyOne(
            session.registry().workflows.usable().stream()
                .filter(it -> it.service() instanceof Interpolator && tables.containsKey(it.name()))
                .toList())
        .map(
            it ->
                new Interpolating(
                    it, Objects.requireNonNull(tables.get(it.name())), probes, tools, session))
        .filter(it -> it.started.isPresent());
  }

  /** Hands over the runs of one sample. */
  public void add(List<Run> runs) {
    call(
        it -> {
          it.add(runs);
          return true;
        });
  }

  /** Those of all sources at each of some frequencies, with their indices. */
  public List<Run> runs(
      List<Double> frequencies, BiFunction<Double, List<MeshedBody>, List<MeshedBody>> bodiesAt) {
    List<Run> all = new ArrayList<>();
    for (double frequency : frequencies) {
      session.job().checkCancelled();
      List<Run> runs = call(it -> it.at(frequency));
      if (runs.isEmpty() || runs.stream().anyMatch(run -> run.frequency() != frequency)) {
        throw plugin.failure("gave no runs at " + Text.frequency(frequency));
      }
      List<MeshedBody> bodies =
          runs.get(0).solved() ? List.of() : bodiesAt.apply(frequency, runs.get(0).bodies());
      for (Run run : runs) {
        Run.Builder placed = run.toBuilder().index(all.size());
        all.add((run.solved() ? placed : placed.bodies(bodies)).build());
      }
    }
    return all;
  }

  public Findings findings() {
    return call(Interpolator.Interpolation::findings);
  }

  @Override
  public List<Emitter> emitters(Run run) {
    return Excitation.of(run, expanded, session).emitters();
  }

  @Override
  public double[] distances(List<Run> runs, List<Run> counterparts) {
    Scene scene = Scenes.of(runs.get(0), session);
    Toolkit chosen = tools.get();
    List<Incidence> incidences =
        runs.stream()
            .map(run -> Incidence.of(Excitation.of(run, expanded, session), scene, chosen, job()))
            .toList();
    List<Run> both = Stream.concat(runs.stream(), counterparts.stream()).toList();
    List<Wave> waves =
        IntStream.range(0, both.size())
            .mapToObj(i -> Wave.of(incidences.get(i % runs.size()), both.get(i)))
            .toList();
    List<Vec3> sites = incidences.stream().flatMap(it -> it.sites().stream()).toList();
    List<ComparisonPoints.Reading> readings =
        new ComparisonPoints(scene, scene, probes, sites, job())
            .read(scene, new Representation(scene, chosen, job()).coarse(), waves);
    return IntStream.range(0, runs.size())
        .mapToDouble(i -> readings.get(i).distanceTo(readings.get(runs.size() + i)))
        .toArray();
  }

  @Override
  public Job job() {
    return session.job();
  }

  <R> R call(Function<Interpolator.Interpolation, R> action) {
    session.journal().enter(Phase.ESTIMATING);
    return plugin.call(it -> action.apply(started.orElseThrow()));
  }

  PluginException failure(String predicate) {
    return plugin.failure(predicate);
  }
}
