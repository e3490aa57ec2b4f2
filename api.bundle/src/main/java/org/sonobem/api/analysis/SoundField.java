package org.sonobem.api.analysis;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.osgi.annotation.versioning.ProviderType;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.Job;
import org.sonobem.api.Vec3;
import org.sonobem.api.field.Parameters;
import org.sonobem.api.field.Potentials;
import org.sonobem.api.model.Quantity;
import org.sonobem.api.operator.GreensKernel;
import org.sonobem.api.operator.Traces;
import org.sonobem.api.simulation.ErrorBars;
import org.sonobem.api.simulation.Fields;
import org.sonobem.api.simulation.Run;
import org.sonobem.api.simulation.Scene;

/** The sound of runs that share a frequency and meshes, at any place. */
@ProviderType
public interface SoundField {
  Scene scene();

  List<Run> runs();

  /** A table of the case, by its name. */
  Optional<Parameters> table(String name);

  /** What sounds in one of the runs. */
  PlacedSource source(Run run);

  /** The amplitude of a run's plane wave at the origin, without images; 1 for any other source. */
  double amplitude(Run run);

  /**
   * For each of some of the runs, the probes at these points and the quantities there. They have
   * about four digits.
   */
  List<Fields> sample(List<Run> runs, List<Vec3> points, Set<Quantity> quantities);

  /** For each of some of the runs, the far-field amplitude F in these unit directions, in Pa·m. */
  List<ComplexVector> farField(List<Run> runs, List<Vec3> directions);

  /** Those on a fluid region's boundary whose potential, with its images, the boundary radiates. */
  Traces densities(Run run, int region);

  /**
   * The estimated error, true less computed, as a sound without any source. Its runs are those for
   * which {@link ErrorBars#hasErrorField} holds. {@link ErrorBars} turns what it does to a value
   * into that value's bar.
   */
  SoundField errors();

  /** The same sound, hardly more exact than its traces and much faster: enough for a picture. */
  SoundField coarse();

  /** For sums that {@link #sample} does not offer. */
  Potentials potentials();

  /** The relative error that sums of potentials may have, beside that of the solution. */
  double tolerance();

  /** The Green's function of the solution. */
  GreensKernel kernel();

  /** For parallel loops, notices and warnings. */
  Job job();
}
