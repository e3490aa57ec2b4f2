package org.sonobem.cluster.wire;

import org.sonobem.api.Vec3;
import org.sonobem.api.model.Body;
import org.sonobem.api.model.Case;
import org.sonobem.api.model.LengthUnit;
import org.sonobem.api.model.MeshOptions;
import org.sonobem.api.model.Output;
import org.sonobem.api.model.SolverOptions;
import org.sonobem.api.operator.Quadrature;

/** The encoding of one frequency of a sweep. It holds the meshes, and names no file. */
public final class TaskCodec {
  private TaskCodec() {}

  public static Encoder encode(Case task) {
    Encoder out = new Encoder();
    ValueCodec.putMedium(out, task.exterior());
    ValueCodec.putMirrors(out, task.mirrors())
        .text(task.name())
        .number(task.frequencies().get(0))
        .list(task.bodies(), TaskCodec::putBody)
        .list(task.sources(), ValueCodec::putSource)
        .number(task.mesh().elementsPerWavelength())
        .list(task.output().probes(), ValueCodec::putPoint)
        .optional(task.accuracy().stream().boxed().findFirst(), Encoder::number);
    return putOptions(out, task.solver());
  }

  static Encoder putOptions(Encoder out, SolverOptions options) {
    return out.text(options.formulation())
        .text(options.backend())
        .text(options.method())
        .text(options.kernel())
        .text(options.assembler())
        .text(options.compressor())
        .choice(options.quadrature())
        .number(options.tolerance())
        .number(options.compressionTolerance())
        .integer(options.maxIterations())
        .optional(options.restart().stream().boxed().findFirst(), Encoder::integer);
  }

  /** The task, for a worker with this many threads. */
  public static Case decode(Decoder in, int threads) {
    Case.Builder task =
        Case.builder(ValueCodec.medium(in))
            .mirrors(ValueCodec.mirrors(in))
            .name(in.text())
            .frequency(in.number())
            .bodies(in.list(TaskCodec::body))
            .sources(in.list(ValueCodec::source))
            .mesh(
                MeshOptions.builder()
                    .elementsPerWavelength(in.number())
                    .remesh(MeshOptions.Remesh.NEVER)
                    .build())
            .output(Output.builder().probes(in.list(ValueCodec::point)).build());
    in.optional(Decoder::number).ifPresent(task::accuracy);
    return task.solver(options(in, threads)).build();
  }

  static SolverOptions options(Decoder in, int threads) {
    SolverOptions.Builder options =
        SolverOptions.builder()
            .formulation(in.text())
            .backend(in.text())
            .method(in.text())
            .kernel(in.text())
            .assembler(in.text())
            .compressor(in.text())
            .quadrature(in.choice(Quadrature.class))
            .tolerance(in.number())
            .compressionTolerance(in.number())
            .maxIterations(in.integer())
            .threads(threads);
    in.optional(Decoder::integer).ifPresent(options::restart);
    return options.build();
  }

  private static void putBody(Encoder out, Body body) {
    if (!(body.origin() instanceof Body.FromMesh given)
        || body.unit() != LengthUnit.METRE
        || !body.translate().equals(Vec3.ZERO)) {
      throw new IllegalArgumentException("a task's bodies must be meshes in place, in metres");
    }
    ValueCodec.putMesh(out, given.mesh());
    ValueCodec.putMaterial(out, body.material());
    out.optional(body.name(), Encoder::text).optional(body.skin(), ValueCodec::putSkin);
  }

  private static Body body(Decoder in) {
    Body.Builder body = Body.of(ValueCodec.mesh(in), ValueCodec.material(in));
    in.optional(Decoder::text).ifPresent(body::name);
    in.optional(ValueCodec::skin).ifPresent(body::skin);
    return body.build();
  }
}
