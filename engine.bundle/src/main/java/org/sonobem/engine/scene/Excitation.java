package org.sonobem.engine.scene;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.Text;
import org.sonobem.api.Vec3;
import org.sonobem.api.analysis.Workflow;
import org.sonobem.api.core.Meshing;
import org.sonobem.api.field.Beam;
import org.sonobem.api.field.Emitter;
import org.sonobem.api.field.Propagation;
import org.sonobem.api.field.SourceType;
import org.sonobem.api.model.Source;
import org.sonobem.api.operator.GreensKernel;
import org.sonobem.api.simulation.Run;
import org.sonobem.api.simulation.Scene;
import org.sonobem.engine.registry.Plugin;
import org.sonobem.engine.registry.Registry;
import org.sonobem.engine.session.Session;

/** What sounds in one run: one emitter, or all those of a group. */
public record Excitation(String name, List<Member> members) {
  /** One emitter, with the entry and the service that it came from. */
  public record Member(Run.Emission emission, Plugin<SourceType> type, Emitter emitter) {
    /** Whether it waits for no workflow. */
    public boolean isComplete() {
      return type.call(it -> emitter.workflow()).isEmpty();
    }

    /** The one that it waits for. Refuses one that is not installed. */
    public Optional<Plugin<Workflow>> workflow(Registry registry) {
      String source = "source " + Text.quoted(type.call(it -> emitter.label()));
      return type.call(it -> emitter.workflow())
          .map(name -> registry.workflows.require(name, key(name) + source));
    }

    private String key(String name) {
      return emission.source().parameters().has(name) ? "the key " + name + " of " : "";
    }

    /** Points on it, about so far apart. */
    Meshing.Sites sites(String name, double spacing) {
      List<Vec3> points = type.call(it -> List.copyOf(emitter.sites(spacing)));
      if (!points.stream().allMatch(Vec3::isFinite)) {
        throw type.failure("placed a source at NaN or infinity");
      }
      return new Meshing.Sites(
          name, emission.source(), points, type.call(it -> emitter.beam().flatMap(Beam::target)));
    }

    double[] amplitudes(Propagation propagation, List<Vec3> points) {
      ComplexVector pressure = new ComplexVector(points.size());
      type.call(
          it -> {
            emitter.field(propagation).evaluate(Vec3.flatten(points), pressure, null);
            return pressure;
          });
      return IntStream.range(0, points.size()).mapToDouble(i -> pressure.get(i).abs()).toArray();
    }

    /** The same emitter of its source with more parameters. */
    public Member with(Map<String, Object> found, Session session) {
      Source source = emission.source();
      for (Map.Entry<String, Object> entry : found.entrySet()) {
        source = source.with(entry.getKey(), entry.getValue());
      }
      return expanded(source, session).get(emission.emitter());
    }

    /** Its strength over that of an emission which is otherwise the same. */
    private Optional<Complex> over(Run.Emission solved) {
      Source own = emission.source();
      Source other = solved.source();
      Complex factor = Complex.ONE;
      for (String key : type.<Set<String>>call(SourceType::strengths)) {
        if (own.parameters().has(key) && other.parameters().has(key)) {
          factor =
              factor
                  .multiply(own.parameters().complex(key, Complex.ONE))
                  .divide(other.parameters().complex(key, Complex.ONE));
          own = own.with(key, 1);
          other = other.with(key, 1);
        }
      }
      return own.equals(other) && solved.emitter() == emission.emitter()
          ? Optional.of(factor)
          : Optional.empty();
    }

    /** A workflow adds parameters to those that were asked for. */
    private boolean isSolvedBy(Run.Emission solved) {
      Source asked = emission.source();
      return isComplete()
          ? solved.equals(emission)
          : solved.emitter() == emission.emitter()
              && solved.source().type().equals(asked.type())
              && solved
                  .source()
                  .parameters()
                  .asMap()
                  .entrySet()
                  .containsAll(asked.parameters().asMap().entrySet());
    }
  }

  /**
   * The runs of each frequency, in the order of the sources. A group stands at its first source.
   */
  public static List<Excitation> of(List<Source> sources, Session session) {
    List<Excitation> runs = new ArrayList<>();
    Map<String, List<Member>> groups = new HashMap<>();
    for (Source source : sources) {
      List<Member> members = expanded(source, session);
      if (source.group().isPresent()) {
        String group = source.group().get();
        List<Member> grouped = groups.computeIfAbsent(group, key -> new ArrayList<>());
        if (grouped.isEmpty()) {
          runs.add(new Excitation(group, grouped));
        }
        grouped.addAll(members);
        continue;
      }
      for (Member member : members) {
        String label = member.type.call(type -> member.emitter.label());
        String name =
            source.name().map(own -> members.size() == 1 ? own : own + ": " + label).orElse(label);
        runs.add(new Excitation(name, List.of(member)));
      }
    }
    return runs;
  }

  /** What sounded in each of these runs. */
  public static List<Excitation> ofRuns(List<Run> runs, Session session) {
    Map<Source, List<Member>> known = new HashMap<>();
    return runs.stream().map(run -> of(run, known, session)).toList();
  }

  /** The same for one run, given the sources that have been expanded so far. */
  public static Excitation of(Run run, Map<Source, List<Member>> known, Session session) {
    List<Member> members = new ArrayList<>();
    for (Run.Emission emission : run.sources()) {
      List<Member> all = known.computeIfAbsent(emission.source(), key -> expanded(key, session));
      if (emission.emitter() >= all.size()) {
        throw all.get(0)
            .type
            .failure("no longer gives the source of run " + run.index() + ": solve again");
      }
      members.add(all.get(emission.emitter()));
    }
    return new Excitation(run.source(), members);
  }

  /** As meshing needs to know them. */
  public static Meshing.Sources sources(List<Excitation> all, GreensKernel kernel) {
    List<Member> radiators = all.stream().flatMap(run -> run.radiators().stream()).toList();
    return new Meshing.Sources(
        spacing ->
            all.stream()
                .flatMap(run -> run.radiators().stream().map(it -> it.sites(run.name, spacing)))
                .toList(),
        all.stream()
            .flatMap(run -> run.vibrations().stream())
            .<Consumer<Scene>>map(member -> scene -> Motion.faces(member, scene))
            .toList(),
        (emitter, medium, frequency, points) ->
            radiators
                .get(emitter)
                .amplitudes(
                    new Propagation(
                        frequency, medium.density(), medium.wavenumber(frequency), kernel),
                    points));
  }

  public List<Run.Emission> emissions() {
    return members.stream().map(Member::emission).toList();
  }

  public List<Emitter> emitters() {
    return members.stream().map(Member::emitter).toList();
  }

  /** Whether no member waits for a workflow. */
  public boolean isComplete() {
    return members.stream().allMatch(Member::isComplete);
  }

  /** Whether a run with these emissions is one of this. */
  public boolean isSolvedBy(List<Run.Emission> solved) {
    return solved.size() == members.size()
        && IntStream.range(0, solved.size())
            .allMatch(i -> members.get(i).isSolvedBy(solved.get(i)));
  }

  /** The factor that makes a run with these emissions one of this, if one does. */
  public Optional<Complex> over(List<Run.Emission> solved) {
    List<Optional<Complex>> factors =
        IntStream.range(0, solved.size() == members.size() ? solved.size() : 0)
            .mapToObj(i -> members.get(i).over(solved.get(i)))
            .distinct()
            .toList();
    return factors.size() == 1 ? factors.get(0) : Optional.empty();
  }

  /** The members that move a body's own surface. */
  public List<Member> vibrations() {
    return members.stream()
        .filter(member -> member.type.call(type -> member.emitter.vibration()).isPresent())
        .toList();
  }

  /** The others, which have an incident field. */
  public List<Member> radiators() {
    return members.stream()
        .filter(member -> member.type.call(type -> member.emitter.vibration()).isEmpty())
        .toList();
  }

  /** The direction of travel, if this is one plane wave. */
  public Optional<Vec3> planeDirection() {
    Member first = members.get(0);
    return members.size() == 1
        ? first.type.call(type -> first.emitter.planeDirection())
        : Optional.empty();
  }

  private static List<Member> expanded(Source source, Session session) {
    Plugin<SourceType> type =
        session.registry().sourceTypes.select(source.type(), session.journal());
    source.parameters().requireKnown(type.call(SourceType::keys));
    List<Emitter> emitters = type.call(it -> List.copyOf(it.expand(source.parameters())));
    if (emitters.isEmpty()) {
      throw type.failure("made no emitter of " + source.parameters());
    }
    return IntStream.range(0, emitters.size())
        .mapToObj(i -> new Member(new Run.Emission(source, i), type, emitters.get(i)))
        .toList();
  }
}
