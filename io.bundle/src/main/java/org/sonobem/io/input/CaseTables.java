package org.sonobem.io.input;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.sonobem.api.Monitor;
import org.sonobem.api.field.Parameters;
import org.sonobem.api.model.CaseTable;
import org.sonobem.api.model.Form;

/** The tables that services add to a case file, and the keys that they add to its output. */
record CaseTables(Extensions<CaseTable> atTop, Extensions<CaseTable> inOutput) {
  static CaseTables of(List<Map.Entry<Map<String, Object>, CaseTable>> registered) {
    return new CaseTables(
        Extensions.of("case table", registered, CaseKeys.TOP).those(it -> !it.isOutput()),
        Extensions.of("case table", registered, CaseKeys.OUTPUT).those(CaseTable::isOutput));
  }

  /** The top of a case file. */
  Section top(CaseValue whole) {
    return new Section(
        whole,
        with(CaseKeys.TOP, atTop),
        value ->
            value.items().stream().anyMatch(CaseValue::isTable)
                ? " If a bundle adds this table, install that bundle."
                : "");
  }

  Section output(CaseValue setting) {
    return new Section(setting, with(CaseKeys.OUTPUT, inOutput));
  }

  /** Of those that a file has, and that pass a test. */
  Map<String, Parameters> values(CaseValue whole, Predicate<CaseTable> wanted, Monitor monitor) {
    Map<String, Parameters> values = values(whole, atTop.those(wanted), monitor);
    Optional.ofNullable(whole.entries().get("output"))
        .ifPresent(output -> values.putAll(values(output, inOutput.those(wanted), monitor)));
    return values;
  }

  private static Map<String, Parameters> values(
      CaseValue parent, Extensions<CaseTable> tables, Monitor monitor) {
    Map<String, Parameters> values = new HashMap<>();
    parent
        .entries()
        .forEach(
            (name, setting) -> {
              if (tables.names().contains(name)) {
                Parameters table =
                    Values.parameters(name, setting, tables.call(name, CaseTable::form), monitor);
                values.put(
                    name, setting.located(() -> tables.call(name, it -> checked(it, table))));
              }
            });
    return values;
  }

  private static Parameters checked(CaseTable service, Parameters table) {
    service.check(table);
    return table;
  }

  private static Form with(Form builtIn, Extensions<CaseTable> tables) {
    return CaseKeys.with(builtIn, tables.names().stream().map(it -> CaseKeys.ANY.as(it, "")));
  }
}
