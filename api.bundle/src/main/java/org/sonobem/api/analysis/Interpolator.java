package org.sonobem.api.analysis;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.osgi.annotation.versioning.ConsumerType;
import org.osgi.annotation.versioning.ProviderType;
import org.sonobem.api.Job;
import org.sonobem.api.field.Emitter;
import org.sonobem.api.field.Parameters;
import org.sonobem.api.simulation.Findings;
import org.sonobem.api.simulation.Run;
import org.sonobem.api.simulation.Scene;

/**
 * A workflow that solves some of the frequencies which a case or another workflow asks for, and
 * interpolates the runs of the others. Register it as a {@link Workflow}.
 */
@ConsumerType
public interface Interpolator extends Workflow {
  /**
   * A frequency that is solved for every source.
   *
   * @param meshedFor the frequency whose meshes it gets, which must be a sample of its own, and be
   *     asked for first. If empty, it is solved as in a plain sweep
   */
  record Sample(double frequency, OptionalDouble meshedFor) {
    /** That to which a run belongs. */
    public static Sample of(Run run) {
      return new Sample(run.frequency(), run.meshedFor());
    }

    /** On meshes of its own, which no other shares. */
    public static Sample alone(double frequency) {
      return new Sample(frequency, OptionalDouble.empty());
    }

    /** On the meshes of a band's highest frequency. */
    public static Sample on(double highest, double frequency) {
      return new Sample(frequency, OptionalDouble.of(highest));
    }
  }

  /**
   * What is asked for.
   *
   * @param frequencies in Hz, ascending and distinct
   * @param highest the scene of the last
   * @param fewestVertices those that the first would have on meshes of its own
   */
  record Wanted(List<Double> frequencies, Scene highest, int fewestVertices) {}

  /** What a simulation offers. */
  @ProviderType
  interface Host {
    /** What sounded in a run. */
    List<Emitter> emitters(Run run);

    /**
     * For runs of one frequency, how far the fields would move if each had the traces of its
     * counterpart. That is measured as {@link Run#errorEstimate} is.
     */
    double[] distances(List<Run> runs, List<Run> counterparts);

    /** For parallel loops, notices and warnings. */
    Job job();
  }

  /**
   * One case's sweep. What it gives must follow from the samples and their order, for a stored
   * solution has only those.
   */
  @ConsumerType
  interface Interpolation {
    /** A guess at all the samples, for the plan. Only their number and their meshes count. */
    List<Sample> expected(Wanted wanted);

    /**
     * What to solve next; nothing once every wanted frequency can be given.
     *
     * @param workers so many samples cost the time of one
     */
    List<Sample> next(Wanted wanted, int workers);

    /** Takes the runs of one sample, in the order of the sources. They may be stored ones. */
    void add(List<Run> runs);

    /**
     * A run for each source. One that is not solved has an {@link Run#interpolationError}, and the
     * bodies of any run on its meshes. Its target strength and its values are found later.
     */
    List<Run> at(double frequency);

    /** Of the whole sweep. */
    default Findings findings() {
      return Findings.NONE;
    }
  }

  /** For a case that has this workflow's table; empty if that asks for a plain sweep. */
  Optional<Interpolation> start(Parameters table, Host host);
}
