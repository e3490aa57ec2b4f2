package org.sonobem.engine.field;

import java.util.List;
import org.sonobem.api.operator.Traces;
import org.sonobem.engine.scene.Incidence;

/** A solution: what was incident, and for each body the traces on its outer side. */
public record Wave(Incidence incidence, List<Traces> traces) {}
