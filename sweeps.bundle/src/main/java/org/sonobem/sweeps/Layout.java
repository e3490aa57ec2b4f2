package org.sonobem.sweeps;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.sonobem.api.analysis.Interpolator;
import org.sonobem.api.analysis.Interpolator.Sample;
import org.sonobem.api.simulation.Scene;

/** Divides frequencies into bands that each keep one mesh. */
final class Layout {
  /** The spacing of samples, in reciprocals of the time that sound takes across the scene. */
  private static final double SPACING = 0.75;

  /** A band takes about so many samples beside those that its width needs. */
  private static final int OVERHEAD = 6;

  private static final int MOST_SPACINGS = 40;

  /** Interpolation pays if it is expected to solve no more than this share of the frequencies. */
  private static final double PAYING = 0.75;

  /**
   * A lower band pays if its mesh has no more than this share of the vertices, and those are many.
   */
  static final double SMALLER = 0.6;

  private static final int MANY_VERTICES = 1200;

  /** Ascending frequencies, and how many solves they are expected to take as a band. */
  record Stretch(List<Double> frequencies, int solves) {
    boolean pays() {
      return solves <= PAYING * frequencies.size();
    }

    double highest() {
      return frequencies.get(frequencies.size() - 1);
    }

    /** What starts it. */
    Stream<Sample> first() {
      return pays()
          ? Stream.of(Sample.on(highest(), highest()))
          : frequencies.stream().map(Sample::alone);
    }

    Stream<Sample> expected() {
      return pays()
          ? Collections.nCopies(solves, Sample.on(highest(), highest())).stream()
          : first();
    }
  }

  /** A window is a few wavelengths wide, so it serves only down to this share of its frequency. */
  private static final double WINDOWED = 0.7;

  private Layout() {}

  /** In Hz: the widest gap between samples that the echoes within a scene allow. */
  static double spacing(Scene scene) {
    return SPACING * scene.exterior().speed() / scene.wholeBounds().diameter();
  }

  /** Of some of the wanted frequencies, the lowest first. */
  static List<Stretch> of(List<Double> frequencies, Interpolator.Wanted wanted) {
    double spacing = spacing(wanted.highest());
    List<Stretch> stretches = new ArrayList<>();
    for (int end = frequencies.size(); end > 0; ) {
      double top = frequencies.get(end - 1);
      double vertices = vertices(top, wanted);
      double octave =
          vertices > MANY_VERTICES && vertices(top / 2, wanted) <= SMALLER * vertices ? top / 2 : 0;
      double floor =
          Math.max(
              wanted.highest().isWindowed() ? WINDOWED * top : octave,
              top - MOST_SPACINGS * spacing);
      int start = (int) frequencies.stream().filter(it -> it <= floor).count();
      int solves = (int) Math.ceil((top - frequencies.get(start)) / spacing) + OVERHEAD;
      stretches.add(0, new Stretch(frequencies.subList(start, end), solves));
      end = start;
    }
    return stretches;
  }

  /**
   * What starts a further band under the lowest, if that was refined to so many vertices that one
   * pays after all.
   *
   * @param frequencies those of the lowest band
   */
  static List<Sample> beneath(List<Double> frequencies, int vertices, Interpolator.Wanted wanted) {
    double half = frequencies.get(frequencies.size() - 1) / 2;
    List<Stretch> lower =
        vertices > MANY_VERTICES && vertices(half, wanted) <= SMALLER * vertices
            ? of(frequencies.stream().filter(it -> it <= half).toList(), wanted)
            : List.of();
    return lower.stream().allMatch(Stretch::pays)
        ? lower.stream().flatMap(Stretch::first).toList()
        : List.of();
  }

  /** Meshes shrink with the frequency, until the shape or the file sets their size. */
  private static double vertices(double frequency, Interpolator.Wanted wanted) {
    Scene highest = wanted.highest();
    return Math.max(
        wanted.fewestVertices(),
        highest.vertexCount() * Math.pow(frequency / highest.frequency(), 2));
  }
}
