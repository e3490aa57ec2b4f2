package org.sonobem.engine.scene;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sonobem.api.Vec3;
import org.sonobem.api.field.Emitter;
import org.sonobem.api.field.SourceType;
import org.sonobem.api.model.Source;
import org.sonobem.api.simulation.Run;
import org.sonobem.engine.registry.Plugin;
import org.sonobem.engine.session.Session;

/** What sounds in one run: one emitter, or all those of a group. */
public record Excitation(String name, List<Voice> voices) {
  /** One emitter, with the entry and the service that it came from. */
  public record Voice(Run.Emission emission, Plugin<SourceType> type, Emitter emitter) {}

  /**
   * The runs of each frequency, in the order of the sources. A group stands at its first member.
   */
  public static List<Excitation> of(List<Source> sources, Session session) {
    List<Excitation> runs = new ArrayList<>();
    Map<String, List<Voice>> groups = new HashMap<>();
    for (Source source : sources) {
      List<Voice> voices = voices(source, session);
      if (source.group().isPresent()) {
        String group = source.group().get();
        List<Voice> members = groups.computeIfAbsent(group, key -> new ArrayList<>());
        if (members.isEmpty()) {
          runs.add(new Excitation(group, members));
        }
        members.addAll(voices);
        continue;
      }
      for (Voice voice : voices) {
        String label = voice.type.call(type -> voice.emitter.label());
        String name =
            source.name().map(own -> voices.size() == 1 ? own : own + ": " + label).orElse(label);
        runs.add(new Excitation(name, List.of(voice)));
      }
    }
    return runs;
  }

  /** What sounded in each of these runs. */
  public static List<Excitation> ofRuns(List<Run> runs, Session session) {
    Map<Source, List<Voice>> expanded = new HashMap<>();
    List<Excitation> excitations = new ArrayList<>();
    for (Run run : runs) {
      List<Voice> voices = new ArrayList<>();
      for (Run.Emission emission : run.sources()) {
        List<Voice> all = expanded.computeIfAbsent(emission.source(), key -> voices(key, session));
        if (emission.emitter() >= all.size()) {
          throw all.get(0)
              .type
              .failure("no longer gives the source of run " + run.index() + ": solve again");
        }
        voices.add(all.get(emission.emitter()));
      }
      excitations.add(new Excitation(run.source(), voices));
    }
    return excitations;
  }

  /** The direction of travel, if this is one plane wave. */
  public Optional<Vec3> planeDirection() {
    Voice first = voices.get(0);
    return voices.size() == 1
        ? first.type.call(type -> first.emitter.planeDirection())
        : Optional.empty();
  }

  private static List<Voice> voices(Source source, Session session) {
    Plugin<SourceType> type =
        session.registry().sourceTypes.select(source.type(), session.journal());
    source.parameters().requireKnown(type.call(SourceType::keys));
    List<Emitter> emitters = type.call(it -> List.copyOf(it.expand(source.parameters())));
    if (emitters.isEmpty()) {
      throw type.failure("made no emitter of " + source.parameters());
    }
    return IntStream.range(0, emitters.size())
        .mapToObj(i -> new Voice(new Run.Emission(source, i), type, emitters.get(i)))
        .toList();
  }
}
