package org.sonobem.api.field;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.osgi.annotation.versioning.ConsumerType;
import org.sonobem.api.NamedService;
import org.sonobem.api.model.Form;

/** A kind of source, selected by the {@code type} key of a {@code [[source]]} entry. */
@ConsumerType
public interface SourceType extends NamedService {
  /** The keys that an entry may have besides {@code type}, {@code name} and {@code group}. */
  Set<String> keys();

  /**
   * Which of its keys are lengths, for an entry that has a {@code unit}. They arrive in metres. The
   * keys of the built-in types, such as {@code position}, need not be named. If a type does not
   * say, an entry with both a unit and numbers under other keys is refused. A type that has {@code
   * unit} or {@code convention} among its {@link #keys} gets that key as it was written.
   */
  default Optional<Set<String>> lengths() {
    return Optional.empty();
  }

  /**
   * The forms of any of its keys. Those are read with their units and files, and the schema shows
   * them.
   */
  default List<Form.Key> forms() {
    return List.of();
  }

  /**
   * The keys to which its field is proportional, as complex numbers. A stored run then serves for
   * any other value of them.
   */
  default Set<String> strengths() {
    return Set.of();
  }

  /**
   * The emitters that an entry stands for, one a run: several for a list of directions. The caller
   * has refused unknown keys.
   *
   * @throws org.sonobem.api.InputException from {@link Parameters#invalid}, for nonsense
   */
  List<Emitter> expand(Parameters parameters);
}
