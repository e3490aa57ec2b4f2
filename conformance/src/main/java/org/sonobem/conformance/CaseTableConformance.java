package org.sonobem.conformance;

import static org.junit.jupiter.api.Assertions.fail;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.sonobem.api.InputException;
import org.sonobem.api.LimitException;
import org.sonobem.api.field.Parameters;
import org.sonobem.api.model.CaseTable;
import org.sonobem.api.model.Form;

/** Checks a {@link CaseTable}. */
public final class CaseTableConformance {
  private static final Set<String> TAKEN =
      Set.of("name frequency exterior accuracy body mirror source mesh solver output".split(" "));

  private CaseTableConformance() {}

  /**
   * Fails unless users can type its name and keys, it replaces only what can be replaced, it takes
   * the example, and it refuses an odd number as bad input, if at all.
   *
   * @param example sound values, as they arrive from a case file
   */
  public static void check(CaseTable table, Parameters example) {
    Expect.that(!TAKEN.contains(table.name()), "every case has the key " + table.name());
    Expect.that(
        Set.of("frequency", "source").containsAll(table.replaces()),
        "it can replace only frequency and source, not " + table.replaces());
    Form.Key key = table.form().as(table.name(), table.description());
    boolean bare = table.isOutput() && key.form().kind() != Form.Kind.TABLE;
    Expect.that(!table.isOutput() || !table.changesRuns(), "a key of [output] must change no runs");
    check(bare ? Form.table(key).as(key.name(), key.about()) : key, example, table::check);
  }

  static void check(Form.Key table, Parameters example, Consumer<Parameters> taker) {
    Expect.that(table.form().kind() == Form.Kind.TABLE, "its form is not a table");
    checkForm(Form.table(table));
    Expect.that(
        table.form().names().containsAll(example.asMap().keySet()),
        "the example has a key that is not declared");
    Expect.aloneThenTogether(Collections.nCopies(4, () -> taker.accept(example)));
    for (String key : example.asMap().keySet()) {
      for (double odd : new double[] {0, -1, 1e-300, 1e300}) {
        Map<String, Object> values = new HashMap<>(example.asMap());
        values.computeIfPresent(key, (name, value) -> value instanceof Double ? odd : value);
        try {
          taker.accept(Parameters.of(values));
        } catch (InputException | LimitException refused) {
          // It may, for users get a message.
        } catch (RuntimeException e) {
          fail(key + " = " + odd + " is not refused as bad input: " + e, e);
        }
      }
    }
  }

  private static void checkForm(Form form) {
    List<String> names = form.names();
    Expect.that(Set.copyOf(names).size() == names.size(), "a key is twice in " + names);
    Expect.that(form.kind() != Form.Kind.EITHER || !form.parts().isEmpty(), "either is empty");
    Expect.that(
        form.kind() != Form.Kind.CHOICE
            || form.words().stream().allMatch(it -> it.matches("\\P{Lu}+")),
        "the choices " + form.words() + " are not in lower case");
    for (Form.Key key : form.keys()) {
      Expect.that(
          key.name().matches("[a-z0-9]+([-_][a-z0-9]+)*"),
          "'" + key.name() + "' is not lower-case words");
      Expect.that(!key.about().isBlank(), key.name() + " has no description");
      Expect.that(names.containsAll(key.replaces()), key.name() + " replaces an unknown key");
      Expect.that(
          form.kind() != Form.Kind.ROWS || key.form().kind() == Form.Kind.NUMBER,
          "the column " + key.name() + " is not a plain number");
      checkForm(key.form());
    }
    form.parts().forEach(CaseTableConformance::checkForm);
  }
}
