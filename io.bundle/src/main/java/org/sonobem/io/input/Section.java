package org.sonobem.io.input;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.sonobem.api.Spelling;
import org.sonobem.api.model.Form;

/** A table of a case file that has only known keys. */
final class Section {
  private static final Set<String> TOP_ONLY = Set.of("frequency", "exterior", "accuracy");

  private final CaseValue table;
  private final Form form;
  private final Map<String, CaseValue> entries;

  Section(CaseValue table, Form form) {
    this(table, form, value -> "");
  }

  /** With a remark on an unknown key's value, for a table that bundles add keys to. */
  Section(CaseValue table, Form form, Function<CaseValue, String> remark) {
    this.table = table;
    this.form = form;
    this.entries = table.entries();
    List<String> known = form.names();
    entries.forEach(
        (key, setting) -> {
          if (!known.contains(key)) {
            requireInPlace(key, setting);
            throw setting.invalid(
                "is an unknown key. " + Spelling.hint(key, known) + remark.apply(setting));
          }
        });
  }

  /** TOML gives a key to the table above it, which surprises those who add one at the end. */
  static void requireInPlace(String key, CaseValue setting) {
    if (TOP_ONLY.contains(key)) {
      throw setting.invalid("is in the wrong place; move " + key + " above the first [table]");
    }
  }

  Optional<CaseValue> find(String key) {
    return Optional.ofNullable(entries.get(key));
  }

  CaseValue require(String key, String example) {
    return find(key).orElseThrow(() -> table.invalid("has no " + key + "; add " + example));
  }

  /** Refuses a key beside one that replaces it, and the lack of both if it is required. */
  void requireAll() {
    for (Form.Key key : form.keys()) {
      List<String> others =
          form.keys().stream()
              .filter(it -> it.replaces().contains(key.name()))
              .map(Form.Key::name)
              .toList();
      Optional<String> other = others.stream().filter(entries::containsKey).findFirst();
      other.ifPresent(it -> forbid(key.name(), "cannot stand beside " + it));
      if (key.isRequired() && other.isEmpty()) {
        String choice =
            others.stream().map(it -> ", or " + it + " in its place").collect(Collectors.joining());
        require(key.name(), "it" + choice + ". " + key.about());
      }
    }
  }

  /** Hands a key's value to a setter of the model, if it is there. */
  <T> void apply(String key, Function<CaseValue, T> reader, Function<T, ?> setter) {
    CaseValue setting = entries.get(key);
    if (setting != null) {
      T value = reader.apply(setting);
      setting.located(() -> setter.apply(value));
    }
  }

  /** The same for a list of at most so many items. */
  <T> void applyEach(
      String key, int most, Function<CaseValue, T> reader, Function<List<T>, ?> setter) {
    apply(key, list -> list.items(most).stream().map(reader).toList(), setter);
  }

  /** Refuses a known key that would have no effect. */
  void forbid(String key, String cause) {
    CaseValue setting = entries.get(key);
    if (setting != null) {
      throw setting.invalid(cause + "; remove it");
    }
  }
}
