package org.sonobem.therapy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sonobem.api.Vec3;
import org.sonobem.api.analysis.PlacedSource;
import org.sonobem.api.analysis.SoundField;
import org.sonobem.api.field.Beam;
import org.sonobem.api.mesh.Bounds;
import org.sonobem.api.mesh.Window;
import org.sonobem.api.model.Material;
import org.sonobem.api.model.Quantity;
import org.sonobem.api.simulation.Fields;
import org.sonobem.api.simulation.Run;
import org.sonobem.api.simulation.Scene;
import org.sonobem.api.simulation.Topology;

/** The sound of one run in its tissues. Points are in its {@link Frame}. */
final class Placement {

  /** In place of a tissue, where no sound goes. */
  static final int NONE = -1;

  private static final int CHUNK = 1 << 19;

  /**
   * The sound at some points: zero where a crop gives no answer.
   *
   * @param heating in W/m³, while the sound is on
   */
  record Samples(double[] amplitudes, double[] heating, int[] tissues) {}

  final Run run;
  final SoundField field;
  final Frame frame;
  final Optional<Beam> beam;

  /** The exterior comes first, unless the sound is inside a body. */
  final List<Tissue> tissues = new ArrayList<>();

  private final int[] ofRegion;

  Placement(Run run, SoundField field) {
    this.run = run;
    this.field = field;
    Scene scene = field.scene();
    PlacedSource source = field.source(run);
    beam = source.emitters().stream().flatMap(it -> it.beam().stream()).findFirst();
    Vec3 origin = beam.map(it -> it.target().orElse(it.position())).orElse(scene.bounds().centre());
    frame =
        Frame.along(
            origin, beam.map(Beam::direction).or(source::planeDirection).orElse(new Vec3(1, 0, 0)));
    Topology topology = scene.topology();
    ofRegion = new int[topology.regionCount()];
    for (int region = 0; region < ofRegion.length; region++) {
      String name =
          region == Topology.EXTERIOR
              ? "exterior"
              : scene.bodies().get(topology.holder(region)).caseName();
      Material material =
          topology.solid(region).isPresent()
              ? topology.solid(region).get()
              : topology.isFilled(region) ? scene.medium(region) : Material.rigid();
      Optional<Tissue> tissue = Tissue.of(name, material, scene.exterior());
      tissue.filter(it -> !tissues.contains(it)).ifPresent(tissues::add);
      ofRegion[region] = tissue.map(tissues::indexOf).orElse(NONE);
    }
  }

  boolean hasTarget() {
    return beam.flatMap(Beam::target).isPresent();
  }

  /** Whether it is more than the water in which the transducer lies. */
  boolean matters(int tissue) {
    if (tissue == NONE) {
      return false;
    }
    Tissue own = tissues.get(tissue);
    return !own.coupling()
        || own.medium().thermal().isPresent()
        || !own.medium().isLossless()
        || tissues.size() == 1;
  }

  /** The shortest in a tissue that matters. */
  double wavelength() {
    return IntStream.range(0, tissues.size())
        .filter(this::matters)
        .mapToDouble(it -> tissues.get(it).medium().wavelength(run.frequency()))
        .min()
        .orElse(run.exterior().wavelength(run.frequency()));
  }

  /** On what radiates. */
  List<Vec3> sites() {
    return field.source(run).sites().stream().map(frame::local).toList();
  }

  /**
   * Round the bodies, the sources, and a focused beam as far beyond its target as that is from its
   * face.
   */
  Bounds bounds() {
    Scene scene = field.scene();
    Stream<Vec3> surfaces =
        scene.bodies().stream()
            .map(
                body ->
                    body.skin().window().filter(Window::isLayer).isPresent()
                        ? body.mesh()
                        : body.whole())
            .flatMap(mesh -> IntStream.range(0, mesh.vertexCount()).mapToObj(mesh::vertex))
            .map(frame::local);
    Stream<Vec3> beams =
        sites().stream()
            .flatMap(site -> hasTarget() ? Stream.of(site, site.times(-1)) : Stream.of(site));
    Bounds all =
        Stream.of(surfaces, beams, Stream.of(Vec3.ZERO))
            .flatMap(it -> it)
            .map(it -> new Bounds(it, it))
            .reduce(Bounds::union)
            .orElseThrow();
    double margin =
        Math.min(
            2 * wavelength(), all.diameter() > 0 ? all.diameter() / 10 : Double.POSITIVE_INFINITY);
    // A piston's beam is loudest at about its squared radius over the wavelength.
    double reach =
        beam.isEmpty() || hasTarget()
            ? 0
            : 2
                * sites().stream().mapToDouble(site -> site.dot(site)).max().orElse(0)
                / wavelength();
    Vec3 far = all.max().plus(new Vec3(margin, margin, margin));
    return new Bounds(
        all.min().minus(new Vec3(margin, margin, margin)),
        scene.isWindowed() || scene.bodies().isEmpty()
            ? far.with(0, Math.max(far.x(), reach))
            : far);
  }

  int tissue(int region) {
    return region == Topology.BEHIND ? NONE : ofRegion[region];
  }

  int[] tissues(List<Vec3> points) {
    return Arrays.stream(field.scene().regions().regions(inScene(points), field.job()))
        .map(region -> tissue(Topology.renumbered(region)))
        .toArray();
  }

  Samples sample(List<Vec3> points) {
    Samples all =
        new Samples(new double[points.size()], new double[points.size()], new int[points.size()]);
    for (int from = 0; from < points.size(); from += CHUNK) {
      Fields found =
          field
              .sample(
                  List.of(run),
                  inScene(points.subList(from, Math.min(points.size(), from + CHUNK))),
                  Set.of(Quantity.HEATING))
              .get(0);
      double[] heating = found.quantities().heating().orElseThrow();
      for (int i = 0; i < heating.length; i++) {
        Fields.Probe probe = found.probes().get(i);
        all.tissues[from + i] = tissue(probe.region());
        if (probe.pressure().isFinite()) {
          all.amplitudes[from + i] = Math.sqrt(probe.pressure().norm());
          all.heating[from + i] = heating[i];
        }
      }
    }
    return all;
  }

  List<Vec3> inScene(List<Vec3> points) {
    return points.stream().map(frame::inScene).toList();
  }
}
