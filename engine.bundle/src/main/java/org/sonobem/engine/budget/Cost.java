package org.sonobem.engine.budget;

import org.sonobem.engine.session.Phase;

/**
 * The seconds that one unit of each kind of work takes on one core of the reference machine, once
 * Java has compiled it. {@code benchmarks/run forecast} shows which phase needs a new figure.
 */
enum Cost {
  /** A vertex of a new mesh. */
  REMESHED(Phase.MESHING, 2e-4),
  /** A vertex, for one source. */
  LOADED(Phase.SOURCES, 2e-6),
  /** A vertex, for one face of a transducer that is small beside the wavelength. */
  RADIATED(Phase.SOURCES, 5e-6),
  /** A second of the backends' own estimate. */
  WORK(Phase.ASSEMBLY, 1.25),
  /**
   * A byte of the operators. The estimates alone are too low for operators that are not compressed.
   */
  STORED(Phase.ASSEMBLY, 1.7e-8),
  /** A byte of the operators, in one product. */
  PRODUCT(Phase.SOLVING, 4e-10),
  /** One side of a vertex, in the sparse solves and the orthogonalisation of one iteration. */
  ITERATED(Phase.SOLVING, 1e-6),
  /** A vertex and a point close to the surface. */
  CHECKED(Phase.CHECKING, 1.4e-7),
  /** A vertex and any point or direction. */
  SAMPLED(Phase.FIELDS, 4e-8),
  /** As {@link #RADIATED}, for the fields. */
  HEARD(Phase.FIELDS, 5e-6),
  /** A point inside an elastic solid. */
  STRAINED(Phase.FIELDS, 5e-3),
  /** A vertex, for the balances and the patterns of one run. */
  ANALYSED(Phase.FIELDS, 4.5e-5),
  /** A vertex, for the echo of one plane wave. */
  ECHOED(Phase.FIELDS, 2e-6),
  /** A vertex or a point of one run. */
  WRITTEN(Phase.WRITING, 5e-6);

  final Phase phase;
  final double seconds;

  Cost(Phase phase, double seconds) {
    this.phase = phase;
    this.seconds = seconds;
  }
}
