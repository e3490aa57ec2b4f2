package org.sonobem.therapy;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.sonobem.api.Thinning;
import org.sonobem.api.Vec3;
import org.sonobem.api.mesh.Bounds;
import org.sonobem.api.model.Plane;
import org.sonobem.api.simulation.Chart;
import org.sonobem.api.simulation.Fields;
import org.sonobem.api.simulation.Findings;
import org.sonobem.api.simulation.Overlay;
import org.sonobem.api.simulation.Run;

/** The beam and its heat over the anatomy, and the course of the temperatures. */
final class Figures {

  private static final int PIXELS = 60_000;

  private Figures() {}

  /** In the plane through the beam's axis and its focus. */
  static void add(Assessment assessment, Findings.Builder findings) {
    Placement placement = assessment.placement;
    Run run = placement.run;
    Vec3 aside = assessment.focus.with(0, 0).unit();
    Frame plane =
        aside.isFinite()
            ? new Frame(Vec3.ZERO, new Vec3(1, 0, 0), aside, new Vec3(1, 0, 0).cross(aside))
            : Frame.along(Vec3.ZERO, new Vec3(1, 0, 0));
    List<Vec3> sites = placement.sites().stream().map(plane::local).toList();
    double width =
        sites.stream().mapToDouble(site -> Math.hypot(site.y(), site.z())).max().orElse(0);
    Bounds box = placement.hasTarget() ? roundBeam(sites, width) : placement.bounds();
    Plane.Range along = new Plane.Range(box.min().x(), box.max().x());
    Plane.Range across = new Plane.Range(box.min().y(), box.max().y());
    int columns =
        (int)
            Math.max(
                2, Math.min(PIXELS / 2.0, Math.sqrt(PIXELS * along.length() / across.length())));
    int rows = PIXELS / columns;
    List<Vec3> points =
        IntStream.range(0, rows * columns)
            .mapToObj(
                i ->
                    plane.inScene(
                        new Vec3(along.at(i % columns, columns), across.at(i / columns, rows), 0)))
            .toList();
    List<Fields.Probe> probes =
        placement.field.sample(List.of(run), placement.inScene(points), Set.of()).get(0).probes();
    double[] densities =
        probes.stream()
            .mapToInt(it -> placement.tissue(it.region()))
            .mapToDouble(
                it ->
                    it == Placement.NONE
                        ? Float.MAX_VALUE
                        : placement.tissues.get(it).medium().density())
            .toArray();
    double[] kilopascals =
        probes.stream()
            .mapToDouble(it -> it.pressure().isFinite() ? it.pressure().abs() / 1e3 : Double.NaN)
            .toArray();
    double slice =
        Math.max(width / 8, sites.stream().mapToDouble(site -> Math.abs(site.z())).min().orElse(0));
    List<Vec3> transducer =
        Thinning.evenly(sites.stream().filter(site -> Math.abs(site.z()) <= slice).toList(), 1000);
    Optional<Vec3> target = Optional.of(Vec3.ZERO).filter(it -> placement.hasTarget());
    String label = "run " + run.index() + ", " + run.source();
    findings.attach(
        new Overlay(
            "Pressure",
            label,
            "Amplitude (kPa)",
            along,
            across,
            columns,
            kilopascals,
            densities,
            transducer,
            target));
    assessment
        .sonication
        .map(Sonication::heat)
        .ifPresent(
            heat ->
                findings.attach(
                    new Overlay(
                        "Heat",
                        label,
                        "Highest rise (°C)",
                        along,
                        across,
                        columns,
                        IntStream.range(0, points.size())
                            .mapToDouble(
                                i ->
                                    Double.isNaN(kilopascals[i])
                                        ? Double.NaN
                                        : heat.grid.interpolated(heat.highest, points.get(i)))
                            .toArray(),
                        densities,
                        transducer,
                        target)));
  }

  /** From just behind a transducer of some radius to nearly as far beyond its target. */
  private static Bounds roundBeam(List<Vec3> sites, double radius) {
    double face = sites.stream().mapToDouble(Vec3::x).min().orElse(0);
    double reach = Math.max(1.4 * radius, -0.6 * face);
    return new Bounds(
        new Vec3(1.06 * Math.min(face, -radius / 10), -reach, 0),
        new Vec3(Math.max(-0.8 * face, radius), reach, 0));
  }

  /** One series for each tissue that matters. */
  static List<Chart.Series> courses(Placement placement, Sonication sonication, String suffix) {
    Heat heat = sonication.heat();
    return IntStream.range(0, placement.tissues.size())
        .filter(tissue -> placement.matters(tissue) && !Double.isNaN(heat.rise(tissue)))
        .mapToObj(
            tissue ->
                new Chart.Series(
                    placement.tissues.get(tissue).name() + suffix,
                    Chart.Style.LINE,
                    heat.times,
                    heat.history.stream()
                        .map(it -> sonication.protocol().baseline() + it[tissue])
                        .toList()))
        .toList();
  }
}
