package org.sonobem.api.simulation;

import java.util.List;

/**
 * A table of a study, written as {@code name}.csv.
 *
 * @param name lower-case letters, digits, hyphens and underscores
 * @param rows of cells that are each a {@link Number} or a {@link String}, empty for no value
 */
public record Table(String name, String title, List<String> columns, List<List<Object>> rows) {
  public Table {
    if (!name.matches("[a-z0-9][a-z0-9_-]*")) {
      throw new IllegalArgumentException("\"" + name + "\" cannot name a table's file");
    }
    columns = List.copyOf(columns);
    rows = rows.stream().<List<Object>>map(List::copyOf).toList();
    for (List<Object> row : rows) {
      if (row.size() != columns.size()) {
        throw new IllegalArgumentException("row " + row + " does not fit the columns " + columns);
      }
    }
  }
}
