package org.sonobem.sweeps;

import java.util.Optional;
import org.osgi.service.component.annotations.Component;
import org.sonobem.api.AbstractService;
import org.sonobem.api.analysis.Interpolator;
import org.sonobem.api.analysis.Workflow;
import org.sonobem.api.field.Parameters;

/** Interpolates sweeps by rational functions. docs/methods/sweeps.md has the method. */
@Component(service = Workflow.class)
public final class AdaptiveSweeps extends AbstractService implements Interpolator {
  public AdaptiveSweeps() {
    super(SweepTable.NAME, "the few frequencies from which a sweep is interpolated");
  }

  @Override
  public Optional<Interpolation> start(Parameters table, Host host) {
    return table.flag(SweepTable.ADAPTIVE, false)
        ? Optional.of(new BandedSweep(host))
        : Optional.empty();
  }
}
