package org.sonobem.therapy;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.Vec3;
import org.sonobem.api.analysis.SoundField;
import org.sonobem.api.field.IncidentField;
import org.sonobem.api.field.Propagation;
import org.sonobem.api.model.Medium;
import org.sonobem.api.model.Plane;
import org.sonobem.api.model.Volume;
import org.sonobem.api.simulation.Focus;
import org.sonobem.api.simulation.Run;
import org.sonobem.linalg.FocalSpot;

/** Measures the focal spot of a beam: in the tissue of its target, and as it would be in water. */
final class Spots {

  private static final Medium WATER = Medium.of(1000, 1500);

  private static final int POINTS = 33;
  private static final int ALONG_THE_AXIS = 2000;
  private static final int MOST_BOXES = 5;

  /** In wavelengths, from the peak to the faces of the first box. */
  private static final Vec3 REACH = new Vec3(10, 1.6, 1.6);

  private Spots() {}

  /** Round the loudest place of a tissue, and ending where the tissue does. */
  static Map<String, Object> inTissue(Placement placement, Peaks.Peak peak) {
    Map<String, Object> values =
        new LinkedHashMap<>(Map.of("tissue", placement.tissues.get(peak.tissue()).name()));
    values.putAll(
        measured(
            placement,
            peak.place(),
            OptionalDouble.of(peak.amplitude()),
            placement.tissues.get(peak.tissue()),
            points -> {
              Placement.Samples found = placement.sample(points);
              return IntStream.range(0, points.size())
                  .mapToDouble(i -> found.tissues()[i] == peak.tissue() ? found.amplitudes()[i] : 0)
                  .toArray();
            }));
    return values;
  }

  /** Of the same transducer without any body: in its own medium if that is like water. */
  static Map<String, Object> inWater(Placement placement) {
    Run run = placement.run;
    SoundField field = placement.field;
    Medium own = run.exterior();
    Medium water =
        own.isLossless()
                && Math.abs(own.speed() - WATER.speed()) < 60
                && Math.abs(own.density() - WATER.density()) < 40
            ? own
            : WATER;
    Propagation medium =
        new Propagation(
            run.frequency(), water.density(), water.wavenumber(run.frequency()), field.kernel());
    IncidentField free =
        IncidentField.sum(
            field.source(run).emitters().stream()
                .filter(it -> it.beam().isPresent())
                .map(it -> it.field(medium))
                .toList());
    Function<List<Vec3>, double[]> amplitudes =
        points -> {
          ComplexVector pressure =
              field
                  .potentials()
                  .incident(free, Vec3.flatten(placement.inScene(points)), field.job());
          return IntStream.range(0, points.size())
              .mapToDouble(i -> pressure.get(i).isFinite() ? pressure.get(i).abs() : 0)
              .toArray();
        };
    Vec3 face = placement.frame.local(placement.beam.orElseThrow().position());
    double aperture =
        placement.sites().stream()
            .mapToDouble(site -> Math.pow(site.distanceTo(face), 2))
            .max()
            .orElse(0);
    Vec3 way =
        new Vec3(
            placement.hasTarget()
                ? 3 * face.length()
                : 2 * aperture / water.wavelength(run.frequency()),
            0,
            0);
    List<Vec3> axis =
        IntStream.rangeClosed(1, ALONG_THE_AXIS)
            .mapToObj(i -> face.plus(way.times(i / (double) ALONG_THE_AXIS)))
            .toList();
    double[] along = amplitudes.apply(axis);
    // A piston's crests on its axis are equally loud, and its focus is the last.
    double loud = 0.99 * Arrays.stream(along).max().orElseThrow();
    Vec3 seed =
        axis.get(
            IntStream.range(0, along.length)
                .filter(i -> along[i] >= loud && (i == 0 || along[i] >= along[i - 1]))
                .max()
                .orElse(0));
    return measured(
        placement,
        seed,
        OptionalDouble.empty(),
        new Tissue("water", water, false, true),
        amplitudes);
  }

  /** What the consensus of ITRUSST derives from an amplitude in Pa. */
  static Map<String, Object> indices(double amplitude, Tissue tissue, double frequency) {
    Map<String, Object> values = new LinkedHashMap<>();
    values.put("isppa_w_cm2", tissue.isppa(amplitude, frequency));
    values.put("mechanical_index", amplitude / 1e6 / Math.sqrt(frequency / 1e6));
    return values;
  }

  /**
   * The box grows along each axis on which it cuts the spot, and shrinks where the spot is far
   * smaller.
   */
  private static Map<String, Object> measured(
      Placement placement,
      Vec3 seed,
      OptionalDouble known,
      Tissue tissue,
      Function<List<Vec3>, double[]> sound) {
    double frequency = placement.run.frequency();
    Vec3 reach = REACH.times(tissue.medium().wavelength(frequency));
    for (int boxes = 1; ; boxes++) {
      Vec3 half = reach;
      List<Plane.Range> ranges =
          IntStream.range(0, 3)
              .mapToObj(
                  axis ->
                      new Plane.Range(
                          seed.get(axis) - half.get(axis), seed.get(axis) + half.get(axis)))
              .toList();
      Volume box =
          Volume.of(ranges.get(0), ranges.get(1), ranges.get(2))
              .withPoints(2 * POINTS - 1, POINTS, POINTS);
      double[] amplitudes =
          sound.apply(IntStream.range(0, box.size()).mapToObj(box::point).toList());
      Focus six = spot(box, amplitudes, 1);
      for (int axis = 0; axis < 3; axis++) {
        double share = six.widths().get(axis).orElse(Double.POSITIVE_INFINITY) / half.get(axis);
        reach =
            reach.with(
                axis,
                half.get(axis)
                    * (Double.isInfinite(share) || (six.volume().isEmpty() && share > 1)
                        ? 2
                        : share < 0.3 ? Math.max(0.1, share) : 1));
      }
      if (reach.equals(half) || boxes == MOST_BOXES) {
        Vec3 place = known.isPresent() ? seed : six.position();
        Map<String, Object> values = new LinkedHashMap<>();
        values.put("peak_pa", known.orElse(six.peak()));
        values.put("position", placement.frame.inScene(place));
        values.put("offset_m", placement.hasTarget() ? place.length() : Double.NaN);
        values.putAll(indices(known.orElse(six.peak()), tissue, frequency));
        values.put("widths_3db_m", widths(spot(box, amplitudes, 2)));
        values.put("widths_6db_m", widths(six));
        values.put("volume_6db_m3", six.volume().orElse(Double.NaN));
        return values;
      }
    }
  }

  /** Where a power of the amplitude is over half its peak. */
  private static Focus spot(Volume box, double[] amplitudes, int power) {
    float[] values = new float[amplitudes.length];
    IntStream.range(0, values.length)
        .forEach(i -> values[i] = (float) Math.pow(amplitudes[i], power));
    return FocalSpot.of(box, values);
  }

  private static List<Double> widths(Focus focus) {
    return focus.widths().stream().map(it -> it.orElse(Double.NaN)).toList();
  }
}
