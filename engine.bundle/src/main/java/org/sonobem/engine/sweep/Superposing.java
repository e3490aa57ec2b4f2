package org.sonobem.engine.sweep;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.complex.Complex;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.analysis.SoundField;
import org.sonobem.api.analysis.Superposition;
import org.sonobem.api.analysis.Workflow;
import org.sonobem.api.field.Deformation;
import org.sonobem.api.field.Parameters;
import org.sonobem.api.model.Case;
import org.sonobem.api.operator.Traces;
import org.sonobem.api.simulation.Run;
import org.sonobem.engine.analysis.Analyses;
import org.sonobem.engine.frequency.FrequencySolver;
import org.sonobem.engine.registry.Plugin;
import org.sonobem.engine.registry.Registry;
import org.sonobem.engine.registry.Toolkit;
import org.sonobem.engine.sampling.Evaluation;
import org.sonobem.engine.sampling.SampledField;
import org.sonobem.engine.session.Phase;
import org.sonobem.engine.session.Session;
import org.sonobem.linalg.Vectors;

/** Turns solved runs into the sums that a case's {@link Superposition} asks for. */
public final class Superposing {

  private Superposing() {}

  /** The case with the sources that are to be solved. */
  public static Case basis(Case given, Registry registry) {
    Case problem = given;
    for (Plugin<Workflow> plugin : registry.workflows.usable()) {
      Case before = problem;
      problem = plugin.call(it -> it instanceof Superposition sums ? sums.basis(before) : before);
    }
    return problem;
  }

  /** The runs themselves, unless one of the tables is that of a superposition. */
  public static List<Run> runs(
      List<Run> solved, Map<String, Parameters> tables, Toolkit tools, Session session) {
    Optional<Plugin<Workflow>> plugin = session.registry().superposition(tables);
    if (plugin.isEmpty()) {
      return solved;
    }
    session.journal().enter(Phase.FIELDS);
    Parameters table = Objects.requireNonNull(tables.get(plugin.get().name()));
    List<Run> all = new ArrayList<>();
    for (List<Run> alike : Evaluation.byFrequency(solved)) {
      SoundField basis = SampledField.of(alike, tables, tools, session);
      List<Superposition.Sum> sums =
          plugin.get().call(it -> ((Superposition) it).sums(table, basis));
      if (sums.stream()
          .anyMatch(
              sum ->
                  Stream.of(sum.weights(), sum.errors())
                      .anyMatch(
                          it ->
                              it.size() != alike.size()
                                  || !it.stream().allMatch(Complex::isFinite)))) {
        throw plugin.get().failure("gave weights that are not finite, or not one for each run");
      }
      List<Run> made =
          IntStream.range(0, sums.size())
              .mapToObj(i -> summed(sums.get(i), alike).index(all.size() + i).build())
              .toList();
      if (!made.isEmpty()) {
        Iterator<Superposition.Sum> own = sums.iterator();
        for (Run run :
            new Analyses(session.registry())
                .withStoredValues(SampledField.of(made, tables, tools, session))) {
          Map<String, Object> values = new LinkedHashMap<>(own.next().values());
          run.storedValues().forEach(values::putIfAbsent);
          all.add(run.toBuilder().storedValues(values).build());
        }
      }
    }
    return all;
  }

  /** A run whose sources sound so many times as loud, and are then these. */
  public static Run scaled(Run run, Complex factor, List<Run.Emission> sources) {
    return vectors(
            new Superposition.Sum(
                run.source(), sources, List.of(factor), List.of(Complex.ZERO), Map.of()),
            List.of(run))
        .toBuilder()
        .sources(sources)
        .build();
  }

  /** With the figures of the worst of the runs that it takes. */
  private static Run.Builder summed(Superposition.Sum sum, List<Run> solved) {
    List<Run> taken =
        IntStream.range(0, solved.size())
            .filter(i -> sum.weights().get(i).abs() > 0)
            .mapToObj(solved::get)
            .toList();
    Run worst = Collections.max(taken, FrequencySolver.BY_MERIT);
    Run.Builder run =
        worst.toBuilder()
            .source(sum.name())
            .sources(sum.sources())
            .withoutDirection()
            .warnings(taken.stream().flatMap(it -> it.warnings().stream()).distinct().toList());
    taken.stream()
        .flatMapToDouble(it -> it.errorEstimate().stream())
        .max()
        .ifPresent(run::errorEstimate);
    taken.stream()
        .flatMapToDouble(it -> it.interpolationError().stream())
        .max()
        .ifPresent(run::interpolationError);
    return run.deferred(() -> vectors(sum, solved.stream().map(Run::resolved).toList()));
  }

  private static Run vectors(Superposition.Sum sum, List<Run> solved) {
    Run first = solved.get(0);
    boolean estimated = solved.stream().noneMatch(it -> it.errorTraces().isEmpty());
    List<Traces> traces = new ArrayList<>();
    List<Traces> errors = new ArrayList<>();
    Map<Integer, Deformation> deformations = new TreeMap<>();
    for (int i = 0; i < first.bodies().size(); i++) {
      int body = i;
      traces.add(
          weighted(sum.weights(), solved.stream().map(it -> it.traces().get(body)).toList()));
      if (estimated) {
        errors.add(
            weighted(
                Stream.concat(sum.weights().stream(), sum.errors().stream()).toList(),
                Stream.concat(
                        solved.stream().map(Run::errorTraces), solved.stream().map(Run::traces))
                    .map(it -> it.get(body))
                    .toList()));
      }
      if (first.deformations().containsKey(body)) {
        Traces both =
            weighted(
                sum.weights(),
                solved.stream()
                    .map(it -> Objects.requireNonNull(it.deformations().get(body)))
                    .map(it -> new Traces(it.displacement(), it.traction()))
                    .toList());
        deformations.put(body, new Deformation(both.dirichlet(), both.neumann()));
      }
    }
    return first.toBuilder().traces(traces).errorTraces(errors).deformations(deformations).build();
  }

  private static Traces weighted(List<Complex> weights, List<Traces> terms) {
    int size = terms.get(0).dirichlet().size();
    Traces sum = new Traces(new ComplexVector(size), new ComplexVector(size));
    for (int i = 0; i < terms.size(); i++) {
      Vectors.addScaled(sum.dirichlet(), weights.get(i), terms.get(i).dirichlet());
      Vectors.addScaled(sum.neumann(), weights.get(i), terms.get(i).neumann());
    }
    return sum;
  }
}
