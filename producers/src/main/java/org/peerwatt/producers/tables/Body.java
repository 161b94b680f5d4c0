package org.peerwatt.producers.tables;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.peerwatt.market.settings.BadInputException;
import org.peerwatt.producers.sources.Source;
import org.peerwatt.producers.text.Numbers;
import org.peerwatt.producers.text.Row;
import org.peerwatt.producers.vocabulary.Meaning;

/** Picks out the rows of data in a table, and makes sure that what it passes over is no data. */
final class Body {
  private static final int MAX_REMEMBERED = 200_000;

  private final Source source;
  private final Heading heading;
  private final TimeColumns times;
  private final KeyColumns keys;
  private final List<Column> values;
  private final Map<String, Optional<Stamp>> parsed = new HashMap<>();
  private @Nullable Row stray;
  private @Nullable Stamp above;

  Body(Source source, Heading heading, TimeColumns times, KeyColumns keys, List<Column> values) {
    this.source = source;
    this.heading = heading;
    this.times = times;
    this.keys = keys;
    this.values = values;
  }

  /** Makes ready for another pass from the top. */
  void rewind() {
    stray = null;
    above = null;
  }

  /** The stamp in a cell, or null. */
  @Nullable Stamp stamp(Row row, int column) {
    if (column < 0) {
      return null;
    }
    if (parsed.size() > MAX_REMEMBERED) {
      parsed.clear();
    }
    return parsed
        .computeIfAbsent(row.cell(column), cell -> Optional.ofNullable(Stamp.parse(cell, true)))
        .orElse(null);
  }

  /** What the next row's date column holds, or null if the row is no data. */
  @Nullable Stamp date(Row row) {
    Stamp date = stamp(row, times.date());
    String cell = row.cell(times.date());
    if (cell.isEmpty() && stamp(row, times.time()) != null) {
      date = above;
    }
    if (date != null && date.day() != null) {
      if (stray != null) {
        throw unreadable(stray);
      }
      above = date;
      int time = Math.max(times.time(), times.period());
      boolean daysTotal =
          time >= 0
              && stamp(row, time) == null
              && heading.words().has(row.cell(time), Meaning.TOTAL);
      return daysTotal ? null : date;
    }
    boolean numbers = values.stream().anyMatch(one -> Numbers.isNumber(row.cell(one.index())));
    boolean words = values.stream().anyMatch(one -> !Numbers.isBlank(row.cell(one.index())));
    if (words && !Rows.isSummary(row, heading.words())) {
      boolean hasId = !row.cell(keys.id()).isEmpty() && row.filled() > 2;
      boolean first =
          above == null
              && values.stream()
                  .anyMatch(
                      one ->
                          heading.head(one.index()).meter().isEmpty()
                              && Rows.isFraction(row.cell(one.index())));
      if (numbers && (hasId || first || (!cell.isEmpty() && Character.isDigit(cell.charAt(0))))) {
        throw unreadable(row);
      }
      // A footer, unless more data follows.
      stray = stray == null && above != null ? row : stray;
    }
    return null;
  }

  private BadInputException unreadable(Row row) {
    return source.error(
        row.line(),
        "'"
            + shortened(row.cell(times.date()))
            + "' under '"
            + heading.label(times.date())
            + "' is no date. Correct the row, or if another table starts here, save it as a file of its own.");
  }

  /** A cell cut to a length that suits a message. */
  static String shortened(String cell) {
    return (cell.length() > 40 ? cell.substring(0, 40) + "…" : cell).replaceAll("\\p{Cntrl}", "?");
  }
}
