package org.sonobem.therapy;

import java.util.function.Predicate;
import org.osgi.service.component.annotations.Component;
import org.sonobem.api.AbstractService;
import org.sonobem.api.InputException;
import org.sonobem.api.field.Parameters;
import org.sonobem.api.model.Case;
import org.sonobem.api.model.CaseTable;
import org.sonobem.api.model.Form;
import org.sonobem.api.model.Pulse;
import org.sonobem.api.model.Scan;

/** The key {@code image} of {@code [output]}. */
@Component
public final class ImageKey extends AbstractService implements CaseTable {

  static final String NAME = "image";

  public ImageKey() {
    super(NAME, "If true, the fields are written on the scan's own grid, as NIfTI.");
  }

  @Override
  public Form form() {
    return Form.FLAG;
  }

  @Override
  public boolean isOutput() {
    return true;
  }

  @Override
  public Case applied(Case problem, Parameters table) {
    if (table.flag(NAME, false)) {
      requirePossible(name -> problem.tables().containsKey(name));
    }
    return problem;
  }

  /** For a case that has some tables. */
  static void requirePossible(Predicate<String> has) {
    if (!has.test(Scan.TABLE) || has.test(Pulse.TABLE)) {
      throw new InputException(
          "image = true needs the grid of a [scan], and a frequency in place of any [pulse]. Otherwise ask for an [[output.volume]] with nifti = true");
    }
  }
}
