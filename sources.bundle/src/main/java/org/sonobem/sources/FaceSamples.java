package org.sonobem.sources;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.apache.commons.numbers.complex.Complex;
import org.sonobem.api.Vec3;
import org.sonobem.api.field.Faces;
import org.sonobem.api.field.Faces.Foot;
import org.sonobem.sources.SampleCloud.Neighbour;

/** Sorts samples onto the faces of a body that they lie on. */
final class FaceSamples {
  /** In elements: a sample is on an edge if a second face is hardly farther than the first. */
  private static final double ON_EDGE = 0.03;

  /**
   * Over a wall's thickness: so near a face a sample is on it, and so near the middle on neither.
   */
  private static final double EXACT = 1e-3;

  private static final double MIDDLE = 0.125;

  /** The least cosine between a normal and the way across a wall. */
  private static final double ACROSS = 0.9;

  /** Velocities under this share of the largest are too faint to contradict each other. */
  private static final double FAINT = 0.1;

  /** Faces point away from each other below this cosine. */
  static final double AVERTED = -0.5;

  /** The samples of one face, with its normal at each. */
  record Face(SampleCloud cloud, List<Vec3> normals) {
    /** A smooth face may fold back, as that of a lens does. */
    IntPredicate facing(Vec3 normal) {
      return index -> normals.get(index).dot(normal) > 0;
    }
  }

  private record Claim(int sample, Foot foot) {}

  private final List<Sample> samples;
  private final SampleCloud all;

  /** For each sample, the faces that it may lie on. */
  private final List<List<Foot>> feet = new ArrayList<>();

  private final BitSet untold = new BitSet();
  private final Map<Integer, Face> faces;

  FaceSamples(List<Sample> samples, SampleCloud all, Faces surface) {
    this.samples = samples;
    this.all = all;
    double largest =
        samples.stream()
            .mapToDouble(it -> Math.hypot(it.re().length(), it.im().length()))
            .max()
            .orElseThrow();
    List<Claim> sure = new ArrayList<>();
    for (int i = 0; i < samples.size(); i++) {
      List<Foot> own = candidates(i, surface.feet(samples.get(i).place()));
      if (own.size() == 1 && isContradicted(i, own.get(0), FAINT * largest)) {
        untold.set(i);
        own = List.of();
      }
      feet.add(own);
      if (own.size() == 1 && !isBehindSheet(i, own.get(0))) {
        sure.add(new Claim(i, own.get(0)));
      }
    }
    Map<Integer, Face> first = sorted(sure);
    List<Claim> claims = new ArrayList<>(sure);
    for (int i = 0; i < samples.size(); i++) {
      List<Foot> own = feet.get(i);
      if (own.size() > 1) {
        claims.addAll(onEdge(i, first));
      } else if (own.size() == 1 && isBehindSheet(i, own.get(0)) && !isOfBack(i, first)) {
        claims.add(new Claim(i, own.get(0)));
      }
    }
    faces = sorted(claims);
  }

  /** Empty if the face has no samples. */
  Optional<Face> of(int face) {
    return Optional.ofNullable(faces.get(face));
  }

  /** The samples on faces that do not point away from a normal, such as those round an edge. */
  IntPredicate beside(Vec3 normal) {
    return index ->
        !feet.get(index).isEmpty()
            && feet.get(index).stream().allMatch(foot -> foot.normal().dot(normal) > AVERTED);
  }

  /** Whether a sample might lie on either face of a thin wall. */
  boolean isUntold(int sample) {
    return untold.get(sample);
  }

  /** Of each wall the face that the sample lies on, and of those the nearest, or all at an edge. */
  private List<Foot> candidates(int sample, List<Foot> near) {
    if (near.isEmpty()) {
      return near;
    }
    Vec3 place = samples.get(sample).place();
    Foot nearest = near.get(0);
    double limit = 1.5 * place.distanceTo(nearest.point()) + ON_EDGE * nearest.element();
    List<Foot> found = new ArrayList<>();
    for (Foot foot : near) {
      Optional<Foot> opposite = near.stream().filter(it -> isAcross(foot, it)).findFirst();
      boolean close =
          Stream.concat(Stream.of(foot), opposite.stream())
              .anyMatch(it -> place.distanceTo(it.point()) <= limit);
      if (close && (opposite.isEmpty() || liesOn(sample, foot, opposite.get()))) {
        found.add(foot);
      }
    }
    untold.set(sample, found.isEmpty());
    return found;
  }

  private static boolean isAcross(Foot foot, Foot other) {
    Vec3 way = other.point().minus(foot.point());
    return Math.abs(foot.normal().dot(other.normal())) > ACROSS
        && Math.abs(way.dot(foot.normal())) > ACROSS * way.length();
  }

  /**
   * Whether a sample is on the first of two faces of a wall. A curved mesh may stray by more than
   * the wall is thick, so samples that stand in line across it are told by their order.
   */
  private boolean liesOn(int sample, Foot foot, Foot opposite) {
    Vec3 place = samples.get(sample).place();
    double thickness = foot.point().distanceTo(opposite.point());
    Vec3 outward = foot.point().minus(opposite.point()).unit();
    double height = place.minus(foot.point()).dot(outward);
    boolean beyond = false;
    boolean within = false;
    for (Neighbour other : all.nearest(place, index -> true)) {
      double apart = Math.sqrt(other.squared());
      double rise = other.sample().place().minus(place).dot(outward);
      if (apart > MIDDLE * thickness && apart < 3 * thickness) {
        beyond |= rise > ACROSS * apart;
        within |= -rise > ACROSS * apart;
      }
    }
    double sag = Math.max(foot.sag(), opposite.sag());
    if ((beyond || within) && Math.abs(height + thickness / 2) < 3 * thickness + sag) {
      return !beyond;
    }
    return Math.abs(height) < EXACT * thickness
        || height + thickness / 2 > Math.max(MIDDLE * thickness, sag);
  }

  /** Two normal velocities at one place that cancel were meant for two faces. */
  private boolean isContradicted(int sample, Foot foot, double faint) {
    Complex own = samples.get(sample).along(foot.normal());
    return foot.sheet()
        && own.abs() > faint
        && all.nearest(samples.get(sample).place(), index -> true).stream()
            .filter(other -> other.squared() == 0)
            .anyMatch(other -> other.sample().along(foot.normal()).add(own).abs() < own.abs() / 2);
  }

  private boolean isBehindSheet(int sample, Foot foot) {
    Vec3 place = samples.get(sample).place();
    return foot.sheet()
        && (place.minus(foot.point()).dot(foot.normal()) < -foot.sag() - 1e-9 * foot.element()
            || all.nearest(place, index -> true).stream()
                .anyMatch(
                    other ->
                        other.sample().place().minus(place).dot(foot.normal())
                            > ACROSS * Math.sqrt(other.squared())));
  }

  /** Whether a sample behind a sheet is along the back's own normal, against those in front. */
  private boolean isOfBack(int sample, Map<Integer, Face> sure) {
    Foot foot = feet.get(sample).get(0);
    Complex own = samples.get(sample).along(foot.normal());
    return expected(sample, foot, sure)
        .filter(front -> front.add(own).abs() < front.subtract(own).abs() / 2)
        .isPresent();
  }

  /**
   * A sample on an edge belongs to the faces whose own samples lead to it; if none has any, to all.
   */
  private List<Claim> onEdge(int sample, Map<Integer, Face> sure) {
    Sample own = samples.get(sample);
    Map<Foot, Double> misses = new HashMap<>();
    for (Foot foot : feet.get(sample)) {
      expected(sample, foot, sure)
          .ifPresent(value -> misses.put(foot, value.subtract(own.along(foot.normal())).abs()));
    }
    double least = misses.values().stream().min(Double::compare).orElse(0.0);
    return feet.get(sample).stream()
        .filter(
            foot ->
                misses.isEmpty()
                    || misses.getOrDefault(foot, Double.POSITIVE_INFINITY)
                        <= 2 * least + FAINT * own.along(foot.normal()).abs())
        .map(foot -> new Claim(sample, foot))
        .toList();
  }

  private Optional<Complex> expected(int sample, Foot foot, Map<Integer, Face> sure) {
    Vec3 place = samples.get(sample).place();
    return Optional.ofNullable(sure.get(foot.face()))
        .map(face -> face.cloud.nearest(place, face.facing(foot.normal())))
        .filter(near -> !near.isEmpty())
        .map(near -> SampleCloud.fitted(place, foot.normal(), near));
  }

  private Map<Integer, Face> sorted(List<Claim> claims) {
    Map<Integer, List<Claim>> groups = new HashMap<>();
    claims.forEach(it -> groups.computeIfAbsent(it.foot.face(), key -> new ArrayList<>()).add(it));
    Map<Integer, Face> sorted = new HashMap<>();
    groups.forEach(
        (face, own) -> {
          List<Sample> on = own.stream().map(it -> samples.get(it.sample)).toList();
          List<Vec3> normals = own.stream().map(it -> it.foot.normal()).toList();
          sorted.put(face, new Face(new SampleCloud(on), normals));
        });
    return sorted;
  }
}
