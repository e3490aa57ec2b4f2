package org.sonobem.operators.estimate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import org.apache.commons.numbers.complex.Complex;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.Job;
import org.sonobem.api.Vec3;
import org.sonobem.api.analysis.ErrorEstimator;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.operator.Traces;
import org.sonobem.api.simulation.Topology;

/**
 * What the equations of one region get wrong, as the loads of an incident field that would put it
 * right. docs/methods/error-estimate.md derives each term.
 */
final class Defects {
  /** A combined-field equation hears about half of a load that stands for a change of shape. */
  private static final double SHAPE = 2;

  /** Fitted: the same factor for the layer that a fold acts as. */
  private static final double FOLD = 1.5;

  /** Fitted: a crease between flats misses so much more than each fold of a curved surface. */
  private static final double LONE_CREASE = 3;

  /** Fitted: the flux at a sharp edge shows much of its singularity already. */
  private static final double SHARP_FLUX = 0.2;

  /** Fitted: how far the noise of the operators acts as one admittance on a whole surface. */
  private static final double COHERENT = 4;

  /** Noise is relative to the rows of D, which act as about this admittance times an element. */
  private static final double PER_ELEMENT = 0.7;

  /** Fitted: kinks count for more as their spacing nears the wavelength, up to the second share. */
  private static final double SHORT_WAVES = 12;

  private static final double WIDEST = 0.35;

  /** Folds of over 41° stay as they are when a surface is remeshed. */
  private static final double SHARP = 0.7;

  /** A solution's real or imaginary part, with its loads. Fluxes point into the region. */
  private record Part(
      double[] pressure, double[] flux, double[] onPressure, double[] onFlux, double[] vibration) {}

  private final Boundary boundary;
  private final Unevenness unevenness;
  private final BitSet movable = new BitSet();
  private final double noise;

  /** At each vertex: how much more area the facets have than the shape that they stand for. */
  private final double[] excess;

  Defects(Boundary boundary, Unevenness unevenness, ErrorEstimator.Response response) {
    response.movable().forEach(movable::set);
    noise = response.noise();
    this.boundary = boundary;
    this.unevenness = unevenness;
    excess = new double[boundary.mesh.vertexCount()];
  }

  /** Adds this region's part to the loads of each solution. */
  void addTo(List<ErrorEstimator.Loads> loads, List<List<Traces>> solutions, Job job) {
    List<Traces> incident = solutions.stream().map(it -> boundary.zeros()).toList();
    List<ComplexVector> vibrations =
        solutions.stream().map(it -> new ComplexVector(boundary.mesh.vertexCount())).toList();
    List<Part> parts = new ArrayList<>();
    for (int i = 0; i < solutions.size(); i++) {
      Traces traces = boundary.traces(solutions.get(i));
      addNoise(traces.dirichlet(), incident.get(i).neumann());
      parts.add(part(traces, incident.get(i), vibrations.get(i), ComplexVector::re));
      parts.add(part(traces, incident.get(i), vibrations.get(i), ComplexVector::im));
    }
    boundary.forEachHinge(hinge -> addHinge(hinge, parts), job);
    boundary.faces.forEach(face -> parts.forEach(part -> addExcess(face, part)));
    for (int triangle = 0; triangle < boundary.mesh.triangleCount(); triangle++) {
      job.checkCancelled();
      if (unevenness.offset(triangle) != 0 || unevenness.lost(triangle) > 0) {
        addRelief(triangle, parts);
      }
    }
    for (int i = 0; i < loads.size(); i++) {
      boundary.alongNormals(incident.get(i).neumann());
      loads.get(i).incident().put(boundary.region, incident.get(i));
      for (Topology.Face face : boundary.faces) {
        if (movable.get(face.body())) {
          loads
              .get(i)
              .vibrations()
              .put(face.body(), vibrations.get(i).slice(face.from(), face.to()));
        }
      }
    }
  }

  private static Part part(
      Traces traces, Traces load, ComplexVector vibration, Function<ComplexVector, double[]> part) {
    return new Part(
        part.apply(traces.dirichlet()),
        part.apply(traces.neumann()),
        part.apply(load.dirichlet()),
        part.apply(load.neumann()),
        part.apply(vibration));
  }

  /**
   * The operators' noise is slight, but detunes a sharp resonance. An admittance stands for it, and
   * is a loss so that it cannot cancel the other terms. Operators are exact for a constant.
   */
  private void addNoise(ComplexVector pressure, ComplexVector load) {

    for (Topology.Face face : boundary.faces) {
      double[] areas = boundary.areas(face);
      Complex mean = Complex.ZERO;
      double area = Arrays.stream(areas).sum();
      double scale =
          Math.min(COHERENT * boundary.scale(), PER_ELEMENT / Math.sqrt(area / areas.length));
      Complex admittance = Complex.ofCartesian(0, noise * scale);
      for (int i = 0; i < areas.length; i++) {
        mean = mean.add(pressure.get(face.from() + i).multiply(areas[i] / area));
      }
      for (int i = 0; i < areas.length; i++) {
        load.set(
            face.from() + i,
            pressure.get(face.from() + i).subtract(mean).multiply(admittance).multiply(areas[i]));
      }
    }
  }

  /** What the kinks of the traces do, and what the fold does if it is the user's. */
  private void addHinge(Hinge hinge, List<Part> parts) {
    int[] at = hinge.vertices();
    double fold = boundary.side(hinge.first()) * hinge.fold();
    double energy = hinge.energy();
    double folded = energy * fold * fold;
    double lone = 1 + (LONE_CREASE - 1) * unevenness.isolation(hinge);
    double given = unevenness.given(hinge);
    boolean wall = boundary.isWall(hinge.first());
    double first = boundary.hardness(hinge.first());
    // Between bodies that touch, the medium round them has no say in how a fold reflects.
    double hardness = boundary.hasTwin(hinge) && !wall ? 0 : first;
    double layer = FOLD * 2 * folded * given * hardness * hardness;
    boolean hard = wall && first > 0 && boundary.hardness(hinge.second()) > 0;
    double across = wall && first > 0 ? 0 : layer / (1 + SHARP_FLUX * fold * fold);
    if (hard && Math.abs(fold) < SHARP) {
      double area = (1 - given) * hinge.length() * hinge.width() * fold * fold / 24;
      excess[at[0]] += area / 2;
      excess[at[1]] += area / 2;
    }
    double waves = Math.min(WIDEST, boundary.wavenumber().abs() * hinge.width() / (2 * Math.PI));
    double kinked = energy * hinge.flatness() * (1 + SHORT_WAVES * waves * waves);
    for (Part part : parts) {
      Hinge.Bend bend = boundary.bend(hinge, part.pressure, part.flux);
      double ofKink = kinked * bend.kink();
      double ofSlope = lone * (layer * bend.slope() - folded * bend.netSlope());
      for (int i = 0; i < 4; i++) {
        part.onPressure[at[i]] += hinge.neumannEnergy() * bend.fluxKink() * hinge.kink()[i];
        part.onFlux[at[i]] += ofKink * hinge.kink()[i] + ofSlope * hinge.slope()[i];
      }
      for (int i = 0; i < 2; i++) {
        part.onPressure[at[i]] += (energy * fold * bend.kink() + across * bend.flux()) / 2;
      }
    }
  }

  /**
   * The excess area lets more flux through. A wall that only sways has no net flux on any mesh, so
   * the loads get no more of one than the flux has: at low frequency it would drown the rest.
   */
  private void addExcess(Topology.Face face, Part part) {
    double[] areas = boundary.areas(face);
    double[] sums = new double[4];
    for (int vertex = face.from(); vertex < face.to(); vertex++) {
      double flux = part.flux[vertex];
      double area = excess[vertex] > 0 ? areas[vertex - face.from()] : 0;
      sums[0] += area * flux;
      sums[1] += area * Math.abs(flux);
      sums[2] += excess[vertex] * flux;
      sums[3] += excess[vertex] * Math.abs(flux);
    }
    double shift = sums[0] / sums[1] - sums[2] / sums[3];
    for (int vertex = face.from(); sums[3] > 0 && vertex < face.to(); vertex++) {
      double flux = part.flux[vertex] + shift * Math.abs(part.flux[vertex]);
      letThrough(part, face.body(), vertex, -excess[vertex] * flux);
    }
  }

  /** Hadamard's formula, with lost detail as one more layer. */
  private void addRelief(int triangle, List<Part> parts) {
    Mesh mesh = boundary.mesh;
    double area = mesh.area(triangle);
    double hardness = boundary.hardness(triangle);
    boolean wall = boundary.isWall(triangle);
    int body = boundary.body(triangle);
    double offset = area * unevenness.offset(triangle);
    double layer = area * hardness * unevenness.lost(triangle);
    double along = wall && hardness < 0 ? 0 : hardness * (offset + layer / 2);
    double across = wall && hardness > 0 ? 0 : SHAPE * hardness * (offset - layer);
    Complex own = boundary.wavenumber();
    Complex beyond = boundary.wavenumberBeyond(triangle);
    Complex filled =
        own.multiply(own)
            .multiply(1 + hardness)
            .subtract(beyond.multiply(beyond).multiply(1 - hardness))
            .multiply(offset / 2);
    Vec3[] edges = new Vec3[3];
    Arrays.setAll(
        edges,
        i -> mesh.position(triangle, (i + 1) % 3).minus(mesh.position(triangle, (i + 2) % 3)));
    for (int pair = 0; pair < 9; pair++) {
      int test = mesh.corner(triangle, pair / 3);
      int trial = mesh.corner(triangle, pair % 3);
      double mass = (test == trial ? 2 : 1) / 12.0;
      double stiffness = edges[pair / 3].dot(edges[pair % 3]) / (4 * area * area);
      double real = along * stiffness - mass * filled.getReal();
      double imaginary = -mass * filled.getImaginary();
      for (int i = 0; i < parts.size(); i += 2) {
        Part re = parts.get(i);
        Part im = parts.get(i + 1);
        letThrough(re, body, test, imaginary * im.pressure[trial] - real * re.pressure[trial]);
        letThrough(im, body, test, -real * im.pressure[trial] - imaginary * re.pressure[trial]);
        re.onPressure[test] -= mass * across * re.flux[trial];
        im.onPressure[test] -= mass * across * im.flux[trial];
      }
    }
  }

  /** Adds a flux through a body at a vertex: exactly, if it can vibrate. */
  private void letThrough(Part part, int body, int vertex, double flux) {
    if (movable.get(body)) {
      part.vibration[vertex] += flux;
    } else {
      part.onFlux[vertex] -= SHAPE * flux;
    }
  }
}
