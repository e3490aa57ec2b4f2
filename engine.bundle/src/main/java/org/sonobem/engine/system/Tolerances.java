package org.sonobem.engine.system;

import java.util.Collections;
import java.util.List;
import org.apache.commons.numbers.complex.Complex;
import org.sonobem.api.model.SolverOptions;
import org.sonobem.api.operator.Quadrature;
import org.sonobem.api.simulation.Scene;

/** The loosest quadrature and tolerances that add little to an error that is accepted. */
public final class Tolerances {
  private static final double SOLVER_SHARE = 0.01;
  private static final double COMPRESSION_SHARE = 0.1;

  /** The scattered field is never taken to be weaker than this beside the incident one. */
  private static final double WEAKEST_FOR_SOLVER = 1e-4;

  private static final double WEAKEST_FOR_COMPRESSION = 0.01;
  private static final double LEAST_TOLERANCE = 1e-10;
  private static final double LEAST_COMPRESSION = 1e-7;

  /** From this tolerance on, the coarse quadrature adds less than compression does. */
  private static final double COARSE_FROM = 4e-4;

  private Tolerances() {}

  /** The options, with what they do not name chosen for this error. */
  public static SolverOptions within(double error, Scene scene, SolverOptions named) {

    double solver = ofScattered(SOLVER_SHARE * error, scene);
    double compression =
        COMPRESSION_SHARE * error * Math.max(WEAKEST_FOR_COMPRESSION, strength(scene));
    SolverOptions chosen =
        named.orElse(
            SolverOptions.builder()
                .tolerance(Math.max(LEAST_TOLERANCE, solver))
                .compressionTolerance(Math.max(LEAST_COMPRESSION, compression))
                .build());
    return Math.min(compression, chosen.compressionTolerance()) < COARSE_FROM
        ? chosen
        : chosen.orElse(SolverOptions.builder().quadrature(Quadrature.COARSE).build());
  }

  /** The options, with each setting made as loose as this error allows, and none tighter. */
  public static SolverOptions loosened(double error, Scene scene, SolverOptions options) {
    SolverOptions loose = within(error, scene, SolverOptions.DEFAULT);
    return options.toBuilder()
        .tolerance(Math.max(options.tolerance(), loose.tolerance()))
        .compressionTolerance(
            Math.max(options.compressionTolerance(), loose.compressionTolerance()))
        .quadrature(Collections.min(List.of(options.quadrature(), loose.quadrature())))
        .build();
  }

  /**
   * A solver's tolerance that is to hold for the scattered field, and at the resonances of a gas.
   */
  public static double ofScattered(double tolerance, Scene scene) {
    return tolerance * Math.max(WEAKEST_FOR_SOLVER, Math.min(strength(scene), withinGas(scene)));
  }

  /** The pressure in a soft body with modes of its own is as faint as its impedance is low. */
  private static double withinGas(Scene scene) {
    double faintest = 1;
    for (int body = 0; body < scene.bodies().size(); body++) {
      if (scene.isFilled(scene.inside(body)) && scene.isFilled(scene.outside(body))) {
        double inside = scene.wavenumber(scene.inside(body)).abs();
        double impedance =
            scene.densityRatio(body) * scene.wavenumber(scene.outside(body)).abs() / inside;
        if (inside * scene.mesh(body).bounds().diameter() > Math.PI) {
          faintest = Math.min(faintest, impedance / SOLVER_SHARE);
        }
      }
    }
    return faintest;
  }

  /**
   * Roughly the scattered field over the incident one. Tolerances are relative to the total field,
   * so small or faint bodies need tighter ones; so do bubbles, whose resonance magnifies errors.
   */
  private static double strength(Scene scene) {
    double sum = 0;
    double areas = 0;
    for (int body = 0; body < scene.bodies().size(); body++) {
      double area = scene.mesh(body).area();
      Complex outside = scene.wavenumber(scene.outside(body));
      double contrast = 1;
      if (scene.isFilled(scene.inside(body))) {
        Complex ratio = scene.wavenumber(scene.inside(body)).divide(outside);
        contrast = 2 * (Math.abs(Math.log(scene.densityRatio(body))) + ratio.log().abs());
      }
      sum += area * Math.min(1, contrast) * Math.min(1, outside.norm() * area / (4 * Math.PI));
      areas += area;
    }
    return areas == 0 ? 1 : sum / areas;
  }
}
