package org.sonobem.sweeps;

import org.osgi.service.component.annotations.Component;
import org.sonobem.api.AbstractService;
import org.sonobem.api.model.CaseTable;
import org.sonobem.api.model.Form;

/** The table {@code [sweep]} of a case file. */
@Component
public final class SweepTable extends AbstractService implements CaseTable {
  static final String NAME = "sweep";
  static final String ADAPTIVE = "adaptive";

  public SweepTable() {
    super(NAME, "How the frequencies of a sweep are solved.");
  }

  @Override
  public Form form() {
    return Form.table(
        Form.FLAG.as(
            ADAPTIVE, "Solve only the frequencies that are needed, and interpolate the others."));
  }

  @Override
  public boolean changesRuns() {
    return false;
  }
}
