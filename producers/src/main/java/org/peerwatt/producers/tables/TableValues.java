package org.peerwatt.producers.tables;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.peerwatt.producers.series.Samples;
import org.peerwatt.producers.series.Series;
import org.peerwatt.producers.text.Numbers;
import org.peerwatt.producers.text.Row;
import org.peerwatt.producers.vocabulary.Meaning;

/** Reads one table in two passes: one for its conventions, and one for its values. */
final class TableValues {
  private final ReadRequest request;
  private final Samples samples;
  private final Heading heading;
  private final TimeColumns timeColumns;
  private final KeyColumns keys;
  private final ValueColumns columns;
  private final RowTimes times;
  private final RowSeries rowSeries;
  private final Estimates estimates;
  private final StatedTotals totals;
  private final Body body;
  private final int named;
  private long blanks;
  private long firstBlank;

  TableValues(
      Heading heading, Neighbours neighbours, ReadRequest request, boolean split, Samples samples) {
    this.request = request;
    this.samples = samples;
    this.heading = heading;
    named = heading.line() > 0 ? heading.named() : Integer.MAX_VALUE;
    timeColumns = TimeColumns.find(heading, request.hints(), request.source());
    keys = KeyColumns.find(heading, timeColumns, request, split, samples);
    columns = ValueColumns.find(heading, timeColumns, keys, request, samples);
    body = new Body(request.source(), heading, timeColumns, keys, columns.values());
    times = new RowTimes(request, heading, timeColumns, body, neighbours.orders(), samples);
    rowSeries = new RowSeries(request, heading, timeColumns, keys, columns, neighbours, samples);
    estimates = new Estimates(heading, columns.values());
    totals = new StatedTotals(heading, columns.values());
  }

  /** Why there is nothing to read, if so. */
  Optional<String> whyEmpty() {
    String only = ". Peerwatt reads electricity only.";
    Optional<String> fuel =
        columns.prices()
            ? Optional.empty()
            : heading
                .titles()
                .fuel()
                .filter(
                    title -> heading.columns().noneMatch(i -> heading.says(i, Meaning.ELECTRICITY)))
                .or(
                    () ->
                        columns.leftOut().stream()
                            .map(heading::name)
                            .filter(
                                name -> columns.values().isEmpty() && heading.words().isFuel(name))
                            .findFirst());
    if (fuel.isPresent()) {
      return Optional.of("'" + Body.shortened(fuel.get()) + "' is gas, heat or water" + only);
    }
    if (columns.values().isEmpty()) {
      return Optional.of(
          columns.prices()
              ? "no column holds prices. Name it with --price-column."
              : "no column holds energy or power. Name it with --column, or pass a price file with --prices.");
    }
    return heading.sample().stream().allMatch(row -> rowSeries.leavesOut(row).isPresent())
        ? rowSeries.leavesOut(heading.sample().get(0)).map(reason -> reason + only)
        : Optional.empty();
  }

  /** Whether a column is unused that would tell apart rows of the same time. */
  boolean couldSplit() {
    return keys.spare() >= 0;
  }

  RowTimes times() {
    return times;
  }

  /** Takes a row as evidence, on the first pass. */
  void see(Row row, Numbers numbers) {
    Stamp date = body.date(row);
    if (date != null) {
      times.see(row, date);
      columns.values().forEach(column -> numbers.see(row.cell(column.index())));
    }
  }

  /** Decides on the evidence, between the passes. */
  void settle() {
    times.settle();
    body.rewind();
  }

  void add(Row row, char mark) {
    Stamp date = body.date(row);
    if (date == null) {
      if (Rows.isSummary(row, heading.words())) {
        totals.state(row);
      } else if (columns.values().stream()
          .anyMatch(one -> Rows.isFraction(row.cell(one.index())))) {
        samples.note("line " + row.line() + " has a value but no date, and is left out.");
      }
      return;
    }
    if (row.cells().size() > named && Numbers.isNumber(row.cell(named))) {
      throw request
          .source()
          .error(
              row.line(),
              "has more cells than the header. If a number has a comma, put it in quotes.");
    }
    List<Integer> series = columns.takes(row) ? rowSeries.of(row) : List.of();
    RowTimes.When when = null;
    for (int i = 0; i < series.size(); i++) {
      int column = columns.values().get(i).index();
      int number = series.get(i);
      when = when == null || !timeColumns.across().isEmpty() ? times.of(row, date, column) : when;
      BigDecimal written = number(row, column, mark);
      long value;
      if (written != null) {
        Series of = samples.series().get(number);
        value = of.unit().millionths(written);
        totals.add(column, number, of, written);
        rowSeries.see(number, when, value);
      } else {
        value = saysNoUse(row) ? 0 : WallClock.BLANK;
      }
      // In the plain form an empty cell is not measured, which needs no note.
      if (value == WallClock.BLANK && !heading.plain() && blanks++ == 0) {
        firstBlank = row.line();
      }
      times.add(number, when, value, row.line(), estimates.marks(row, column));
    }
  }

  /**
   * Ends the second pass, and checks the result.
   *
   * @param alone whether it is the file's only table
   */
  void finish(char mark, boolean alone) {
    times.finish();
    rowSeries.finish();
    if (columns.only().isEmpty() && !rowSeries.leftRowsOut()) {
      totals.check(mark, alone && request.hints().columns().isEmpty(), samples);
    }
    if (blanks > 0) {
      samples.note(
          "cells without a value are left out: "
              + blanks
              + ", the first on line "
              + firstBlank
              + ".");
    }
  }

  /** How the table was read, for {@code inspect}. */
  Map<String, String> facts() {
    Map<String, String> facts = new LinkedHashMap<>();
    boolean daily = !timeColumns.across().isEmpty();
    boolean perMeter = columns.values().stream().anyMatch(column -> column.meter() != null);
    facts.put("layout", daily ? "row per day" : perMeter ? "column per meter" : "long");
    facts.put("unit", String.join(", ", rowSeries.units()));
    if (!daily) {
      facts.put("columns", heading.list(Column.indexes(columns.values())));
    }
    if (!columns.leftOut().isEmpty()) {
      facts.put("columns_left_out", heading.list(columns.leftOut()));
    }
    if (keys.id() >= 0) {
      facts.put("id_column", heading.label(keys.id()));
    }
    return facts;
  }

  private @Nullable BigDecimal number(Row row, int column, char mark) {
    String cell = row.cell(column);
    BigDecimal number = Numbers.parse(cell, mark);
    if (number == null && !heading.isGap(cell)) {
      throw request
          .source()
          .error(
              row.line(),
              "'"
                  + Body.shortened(cell)
                  + "' under '"
                  + heading.label(column)
                  + "' is no number with a decimal "
                  + (mark == '.' ? "point" : "comma")
                  + ". Correct it, or leave the cell empty.");
    }
    return number;
  }

  private boolean saysNoUse(Row row) {
    return row.cells().stream()
        .anyMatch(
            cell ->
                cell.length() > 12
                    && Character.isLetter(cell.charAt(0))
                    && heading.words().has(cell, Meaning.NO_USE));
  }
}
