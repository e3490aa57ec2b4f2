package org.sonobem.pulse;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sonobem.api.InputException;
import org.sonobem.api.Text;
import org.sonobem.api.Vec3;
import org.sonobem.api.analysis.PlacedSource;
import org.sonobem.api.field.Emitter;
import org.sonobem.api.mesh.Bounds;
import org.sonobem.api.mesh.Extent;
import org.sonobem.api.mesh.Mirrors;
import org.sonobem.api.simulation.MeshedBody;
import org.sonobem.api.simulation.Scene;

/** Bounds on when the sound of each source can reach a point, directly and by way of the bodies. */
final class Arrivals {
  /** From the first arrival to the last, in s. */
  record Span(double from, double to) {
    Span plus(Span other) {
      return new Span(from + other.from, to + other.to);
    }

    Span union(Span other) {
      return new Span(Math.min(from, other.from), Math.max(to, other.to));
    }

    double length() {
      return to - from;
    }
  }

  /**
   * A source, as far as the times go.
   *
   * @param planes the directions of its plane waves
   * @param sites a ball round whatever else radiates
   */
  private record Origin(List<Vec3> planes, Optional<Extent.Ball> sites, boolean onBodies) {}

  private final Mirrors mirrors;

  /** Of the exterior, in m/s. */
  final double speed;

  private final double slowest;
  private final Extent.Ball bodies;
  private final List<Origin> origins;
  private final double spacing;

  /** With the speeds of one frequency, in Hz. */
  Arrivals(Scene scene, List<PlacedSource> sources, double frequency) {
    mirrors = scene.mirrors();
    speed = scene.exterior().speedAt(frequency);
    slowest =
        IntStream.range(0, scene.topology().regionCount())
            .mapToDouble(it -> scene.medium(it).speedAt(frequency))
            .min()
            .orElseThrow();
    Vec3 centre = scene.bounds().centre();
    bodies =
        ball(
            centre,
            scene.bodies().stream()
                .map(MeshedBody::mesh)
                .flatMap(mesh -> IntStream.range(0, mesh.vertexCount()).mapToObj(mesh::vertex)));
    origins =
        sources.stream()
            .map(
                it -> origin(it.name(), it.emitters(), it.sites(), !it.vibratingBodies().isEmpty()))
            .toList();
    spacing = scene.vertexSpacing();
  }

  int sources() {
    return origins.size();
  }

  /**
   * The time that the slowest wave takes round the bodies and their images: no echo waits longer.
   */
  double loop() {
    double apart =
        images()
            .mapToDouble(image -> mirrors.point(bodies.centre(), image).distanceTo(bodies.centre()))
            .max()
            .orElseThrow();
    return 2 * Math.PI * bodies.radius() / slowest + apart / speed;
  }

  /** Empty for a source that has no incident field. */
  Optional<Span> direct(int source, Vec3 point) {
    return reach(origins.get(source), point, 0);
  }

  /** Of one emitter's sound at any point, without its images. */
  Function<Vec3, Span> straight(Emitter emitter) {
    Origin origin = origin(emitter.label(), List.of(emitter), emitter.sites(spacing), false);
    return point -> spans(origin, point, 0).reduce(Span::union).orElseThrow();
  }

  /** Of the sound that the bodies have scattered once. */
  Span scattered(int source, Vec3 point) {
    Origin origin = origins.get(source);
    Span there = reach(origin, bodies.centre(), bodies.radius()).orElse(new Span(0, 0));
    return (origin.onBodies ? there.union(new Span(0, 0)) : there)
        .plus(
            images()
                .mapToObj(image -> between(bodies, mirrors.point(point, image), 0))
                .reduce(Span::union)
                .orElseThrow());
  }

  private Optional<Span> reach(Origin origin, Vec3 centre, double radius) {
    return images()
        .boxed()
        .flatMap(image -> spans(origin, mirrors.point(centre, image), radius))
        .reduce(Span::union);
  }

  private Stream<Span> spans(Origin origin, Vec3 point, double radius) {
    return Stream.concat(
        origin.planes.stream()
            .map(
                way ->
                    new Span((way.dot(point) - radius) / speed, (way.dot(point) + radius) / speed)),
        // An array's delays may fire an element so much early or late.
        origin.sites.stream()
            .map(
                ball ->
                    between(ball, point, radius)
                        .plus(new Span(-ball.radius() / speed, ball.radius() / speed))));
  }

  private Span between(Extent.Ball ball, Vec3 centre, double radius) {
    double distance = ball.centre().distanceTo(centre);
    double both = ball.radius() + radius;
    return new Span(Math.max(0, distance - both) / speed, (distance + both) / speed);
  }

  private IntStream images() {
    return IntStream.range(0, mirrors.imageCount());
  }

  private static Origin origin(
      String name, List<Emitter> emitters, List<Vec3> sites, boolean onBodies) {
    List<Vec3> planes = emitters.stream().flatMap(it -> it.planeDirection().stream()).toList();
    if (planes.isEmpty() && sites.isEmpty() && !onBodies) {
      throw new InputException(
          "source "
              + Text.quoted(name)
              + " has neither a place nor a direction, so a pulse cannot be timed. Use frequencies");
    }
    return new Origin(
        planes,
        sites.stream()
            .map(site -> new Bounds(site, site))
            .reduce(Bounds::union)
            .map(box -> ball(box.centre(), sites.stream())),
        onBodies);
  }

  private static Extent.Ball ball(Vec3 centre, Stream<Vec3> points) {
    return new Extent.Ball(
        centre,
        Math.max(Double.MIN_NORMAL, points.mapToDouble(centre::distanceTo).max().orElseThrow()));
  }
}
