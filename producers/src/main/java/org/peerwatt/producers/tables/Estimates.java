package org.peerwatt.producers.tables;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.peerwatt.producers.text.Row;
import org.peerwatt.producers.vocabulary.Meaning;

/** Finds the status that goes with each value, and says whether it marks an estimate. */
final class Estimates {
  private static final Set<String> YES = Set.of("true", "yes", "y", "1", "x", "ja", "oui");

  private final Heading heading;
  private final Map<Integer, List<Integer>> statuses = new HashMap<>();

  Estimates(Heading heading, List<Column> values) {
    this.heading = heading;
    List<Integer> all =
        heading.columns().filter(i -> heading.says(i, Meaning.STATUS)).boxed().toList();
    // Columns of status that stand together are the row's; otherwise each follows its value.
    boolean shared =
        all.isEmpty()
            || values.stream()
                .noneMatch(
                    one -> one.index() > all.get(0) && one.index() < all.get(all.size() - 1));
    for (Column column : values) {
      statuses.put(
          column.index(),
          shared ? all : all.stream().filter(i -> i == column.index() + 1).toList());
    }
  }

  boolean marks(Row row, int column) {
    for (int status : statuses.getOrDefault(column, List.of())) {
      String cell = row.cell(status);
      boolean yes =
          heading.says(status, Meaning.ESTIMATE) && YES.contains(cell.toLowerCase(Locale.ROOT));
      if (yes || (!cell.isEmpty() && heading.words().has(cell, Meaning.ESTIMATE))) {
        return true;
      }
    }
    return false;
  }
}
