package org.sonobem.cluster.wire;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import org.sonobem.api.field.Deformation;
import org.sonobem.api.model.Source;
import org.sonobem.api.operator.Traces;
import org.sonobem.api.simulation.MeshedBody;
import org.sonobem.api.simulation.Run;
import org.sonobem.api.simulation.Verdict;

/**
 * Some runs of one task. A task with many sources comes back in several, to keep messages small.
 *
 * @param runs at least one, all on the same bodies
 * @param more whether others are waiting
 */
public record RunBatch(List<Run> runs, boolean more, List<String> notices, List<String> warnings) {
  public Encoder encode() {
    List<MeshedBody> bodies = runs.get(0).bodies();
    List<Source> sources =
        runs.stream()
            .flatMap(run -> run.sources().stream())
            .map(Run.Emission::source)
            .distinct()
            .toList();
    return new Encoder()
        .list(bodies, RunBatch::putBody)
        .list(sources, ValueCodec::putSource)
        .list(runs, (out, run) -> putRun(out, run, sources))
        .flag(more)
        .list(notices, Encoder::text)
        .list(warnings, Encoder::text);
  }

  public static RunBatch decode(Decoder in) {
    List<MeshedBody> bodies = List.copyOf(in.list(RunBatch::body));
    List<Source> sources = in.list(ValueCodec::source);
    return new RunBatch(
        in.list(it -> run(it, bodies, sources)),
        in.flag(),
        in.list(Decoder::text),
        in.list(Decoder::text));
  }

  private static void putBody(Encoder out, MeshedBody body) {
    ValueCodec.putMesh(out.text(body.name()), body.mesh());
    ValueCodec.putMaterial(out, body.material());
    ValueCodec.putSkin(out.integer(body.outerRegion()).number(body.moved()), body.skin());
  }

  private static MeshedBody body(Decoder in) {
    return new MeshedBody(
        in.text(),
        ValueCodec.mesh(in),
        ValueCodec.material(in),
        in.integer(),
        in.number(),
        ValueCodec.skin(in));
  }

  private static void putRun(Encoder out, Run run, List<Source> sources) {
    ValueCodec.putMedium(out.number(run.frequency()), run.exterior());
    out.integer(run.index())
        .text(run.source())
        .list(
            run.sources(),
            (it, one) -> it.integer(sources.indexOf(one.source())).integer(one.emitter()))
        .text(run.formulation())
        .text(run.reason())
        .text(run.backend())
        .text(run.solver())
        .text(run.kernel())
        .integer(run.threads())
        .integer(run.unknowns())
        .integer(run.iterations())
        .number(run.residual())
        .flag(run.converged())
        .list(run.history(), Encoder::number)
        .number(run.selfCheck())
        .choice(run.verdict())
        .wide(run.operatorBytes())
        .integer(run.operatorCount())
        .integer(run.productCount())
        .number(run.seconds().assembly())
        .number(run.seconds().solve())
        .number(run.seconds().total())
        .list(run.warnings(), Encoder::text)
        .optional(run.direction(), ValueCodec::putPoint);
    for (OptionalDouble value :
        List.of(
            run.targetStrength(),
            run.conditionNumber(),
            run.compressionError(),
            run.errorEstimate())) {
      out.optional(value.stream().boxed().findFirst(), Encoder::number);
    }
    ValueCodec.putMirrors(out, run.mirrors())
        .optional(
            run.radiation(),
            (it, sent) ->
                it.number(sent.power())
                    .number(sent.efficiency())
                    .number(sent.directivityIndex().orElse(Double.NaN)));
    for (Traces traces : run.traces()) {
      ValueCodec.putVector(out, traces.dirichlet());
      ValueCodec.putVector(out, traces.neumann());
    }
    out.list(run.deformations().keySet(), Encoder::integer);
    for (Deformation deformation : run.deformations().values()) {
      ValueCodec.putVector(out, deformation.displacement());
      ValueCodec.putVector(out, deformation.traction());
    }
  }

  private static Run run(Decoder in, List<MeshedBody> bodies, List<Source> sources) {
    Run.Builder run =
        Run.builder(in.number(), ValueCodec.medium(in))
            .index(in.integer())
            .source(in.text())
            .sources(in.list(it -> new Run.Emission(sources.get(it.integer()), it.integer())))
            .formulation(in.text())
            .reason(in.text())
            .backend(in.text())
            .solver(in.text())
            .kernel(in.text())
            .threads(in.integer())
            .unknowns(in.integer())
            .iterations(in.integer())
            .residual(in.number())
            .converged(in.flag())
            .history(in.list(Decoder::number))
            .selfCheck(in.number())
            .verdict(in.choice(Verdict.class))
            .operatorBytes(in.wide())
            .operatorCount(in.integer())
            .productCount(in.integer())
            .seconds(new Run.Seconds(in.number(), in.number(), in.number()))
            .warnings(in.list(Decoder::text));
    in.optional(ValueCodec::point).ifPresent(run::direction);
    in.optional(Decoder::number).ifPresent(run::targetStrength);
    in.optional(Decoder::number).ifPresent(run::conditionNumber);
    in.optional(Decoder::number).ifPresent(run::compressionError);
    in.optional(Decoder::number).ifPresent(run::errorEstimate);
    run.mirrors(ValueCodec.mirrors(in));
    in.optional(
            it ->
                new Run.Radiation(
                    it.number(),
                    it.number(),
                    DoubleStream.of(it.number()).filter(Double::isFinite).findAny()))
        .ifPresent(run::radiation);
    List<Traces> traces = new ArrayList<>();
    for (MeshedBody body : bodies) {
      int size = body.basis().size();
      traces.add(new Traces(ValueCodec.vector(in, size), ValueCodec.vector(in, size)));
    }
    Map<Integer, Deformation> deformations = new TreeMap<>();
    for (int body : in.list(Decoder::integer)) {
      int size = 3 * bodies.get(body).basis().size();
      deformations.put(
          body, new Deformation(ValueCodec.vector(in, size), ValueCodec.vector(in, size)));
    }
    return run.bodies(bodies).traces(traces).deformations(deformations).build();
  }
}
