package org.sonobem.api.field;

import java.util.List;
import java.util.Set;
import org.osgi.annotation.versioning.ConsumerType;
import org.sonobem.api.NamedService;

/** A kind of source, selected by the {@code type} key of a {@code [[source]]} entry. */
@ConsumerType
public interface SourceType extends NamedService {
  /** The keys that an entry may have besides {@code type}, {@code name} and {@code group}. */
  Set<String> keys();

  /**
   * The emitters that an entry stands for, one a run: several for a list of directions. The caller
   * has refused unknown keys.
   *
   * @throws org.sonobem.api.InputException from {@link Parameters#invalid}, for nonsense
   */
  List<Emitter> expand(Parameters parameters);
}
