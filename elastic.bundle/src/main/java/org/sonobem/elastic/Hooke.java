package org.sonobem.elastic;

import org.apache.commons.numbers.complex.Complex;
import org.sonobem.api.model.ElasticMedium;

/** The energy of a solid's motion, from its displacement and that displacement's gradient. */
record Hooke(Complex lambda, Complex mu, double omega) {
  static Hooke of(ElasticMedium material, double frequency) {
    Complex mu = material.shearModulus(frequency);
    return new Hooke(
        material.longitudinalModulus(frequency).subtract(mu.multiply(2)),
        mu,
        2 * Math.PI * frequency);
  }

  /** −½ Re σ·v̄ along an axis, in W/m². */
  double intensity(Complex[] displacement, Complex[][] gradient, int axis) {
    Complex work = lambda.multiply(trace(gradient)).multiply(displacement[axis].conj());
    for (int i = 0; i < 3; i++) {
      work =
          work.add(
              mu.multiply(gradient[i][axis].add(gradient[axis][i]))
                  .multiply(displacement[i].conj()));
    }
    return omega / 2 * work.getImaginary();
  }

  /** −½ω Im σ:ε̄, in W/m³. */
  double heating(Complex[][] gradient) {
    double strain = 0;
    for (int entry = 0; entry < 9; entry++) {
      strain += gradient[entry / 3][entry % 3].add(gradient[entry % 3][entry / 3]).norm() / 4;
    }
    return omega
        / 2
        * (0 - lambda.getImaginary() * trace(gradient).norm() - 2 * mu.getImaginary() * strain);
  }

  private static Complex trace(Complex[][] gradient) {
    return gradient[0][0].add(gradient[1][1]).add(gradient[2][2]);
  }
}
