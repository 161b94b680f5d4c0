package org.peerwatt.producers.tables;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.peerwatt.producers.input.Hints;
import org.peerwatt.producers.input.Unit;
import org.peerwatt.producers.sources.Source;
import org.peerwatt.producers.text.Numbers;
import org.peerwatt.producers.text.Row;
import org.peerwatt.producers.vocabulary.Meaning;

/**
 * Where a table keeps its times. A column that it lacks is -1.
 *
 * @param date the date, perhaps with the time
 * @param period the number of an hour or interval within the day
 * @param length the interval as ISO 8601 writes it, such as PT15M
 * @param across for a table with a row per day, the time of day that heads each value column
 */
record TimeColumns(
    int date,
    int time,
    int period,
    int endDate,
    int endTime,
    int length,
    NavigableMap<Integer, Stamp> across,
    Set<Integer> all) {
  static final Pattern LENGTH = Pattern.compile("PT[1-9]\\d?[HM]");

  static TimeColumns find(Heading heading, Hints hints, Source source) {
    List<Integer> chosen =
        hints.timeColumns().stream().map(name -> heading.column(name, source)).toList();
    List<Integer> dates = new ArrayList<>();
    List<Integer> times = new ArrayList<>();
    Set<Integer> all = new HashSet<>(chosen);
    for (int column : heading.columns().toArray()) {
      String name = heading.name(column);
      boolean numeric =
          chosen.contains(column)
              || (heading.says(column, Meaning.TIME) && !isQuantity(heading, column))
              || (column == 0 && name.isEmpty());
      if (heading.mostly(
          column,
          cell -> Stamp.parse(cell, numeric) != null && (numeric || !Numbers.isNumber(cell)))) {
        all.add(column);
        if (chosen.isEmpty() || chosen.contains(column)) {
          (first(heading, column).day() != null ? dates : times).add(column);
        }
      }
    }
    if (dates.isEmpty()) {
      throw heading.error(source, "no column holds dates. Name it with --time-column.");
    }
    Comparator<Integer> startsFirst =
        Comparator.<Integer, Boolean>comparing(column -> heading.says(column, Meaning.REVISED))
            .thenComparing(column -> heading.says(column, Meaning.END));
    dates.sort(
        startsFirst.thenComparing(
            column ->
                first(heading, column).offset() == null && !heading.name(column).contains("UTC")));
    times.sort(startsFirst);
    int date = dates.get(0);
    boolean timed =
        first(heading, date).second() >= 0
            && (times.isEmpty() || !heading.mostly(date, cell -> isMidnight(cell)));
    int time = timed || times.isEmpty() ? -1 : times.remove(0);
    int period =
        timed || time >= 0
            ? -1
            : heading
                .columns()
                .filter(
                    column ->
                        column != date
                            && (chosen.contains(column)
                                || heading.says(column, Meaning.PERIOD)
                                || countsThroughDay(heading, date, column)))
                .filter(column -> heading.mostly(column, cell -> cell.matches("\\d{1,3}")))
                .findFirst()
                .orElse(-1);
    all.add(period);
    int length =
        heading
            .columns()
            .filter(column -> heading.mostly(column, cell -> LENGTH.matcher(cell).matches()))
            .findFirst()
            .orElse(-1);
    all.add(length);
    boolean startsGiven = !heading.says(time >= 0 ? time : date, Meaning.END);
    IntPredicate isEnd = column -> startsGiven && heading.says(column, Meaning.END);
    return new TimeColumns(
        date,
        time,
        period,
        dates.stream().skip(1).filter(isEnd::test).findFirst().orElse(-1),
        times.stream().filter(isEnd::test).findFirst().orElse(-1),
        length,
        time >= 0 || period >= 0 ? new TreeMap<>() : across(heading),
        all);
  }

  /** The headers of the columns that give a row's stamp. */
  String names(Heading heading) {
    return heading.name(date) + (time < 0 ? "" : " " + heading.name(time));
  }

  private static boolean isQuantity(Heading heading, int column) {
    String name = heading.name(column);
    return Unit.in(name).isPresent() || heading.words().channel(name).isPresent();
  }

  /** Whether a column counts a whole day's hours or intervals under one date, whatever its name. */
  private static boolean countsThroughDay(Heading heading, int date, int column) {
    List<Row> rows = heading.sample();
    int first = rows.get(0).cell(column).equals("0") ? 0 : 1;
    return rows.size() >= 24
        && !isQuantity(heading, column)
        && !heading.says(column, Meaning.PARTICIPANT, Meaning.SITE, Meaning.METER)
        && IntStream.range(0, 23)
            .allMatch(
                i ->
                    rows.get(i).cell(column).equals(Integer.toString(first + i))
                        && rows.get(i).cell(date).equals(rows.get(0).cell(date)));
  }

  private static boolean isMidnight(String cell) {
    Stamp stamp = Stamp.parse(cell, true);
    return stamp != null && stamp.second() == 0;
  }

  private static Stamp first(Heading heading, int column) {
    return heading.cells(column).stream()
        .map(cell -> Stamp.parse(cell, true))
        .filter(Objects::nonNull)
        .findFirst()
        .orElseThrow();
  }

  /** Headers such as 00:30, 00:00-00:30 or "kWh 0:30", or a day's intervals numbered from 1. */
  private static NavigableMap<Integer, Stamp> across(Heading heading) {
    NavigableMap<Integer, Stamp> timed = new TreeMap<>();
    NavigableMap<Integer, Stamp> numbered = new TreeMap<>();
    List<Integer> counted = new ArrayList<>();
    for (int column : heading.columns().toArray()) {
      String name = heading.name(column);
      Stamp stamp =
          Stamp.parse(
              name.replaceAll("^\\D+|[(\\[].*", "").replaceFirst("(?i) ?[km]?wh?\\b.*", "").strip(),
              false);
      if (stamp != null && stamp.day() == null) {
        timed.put(column, stamp);
      } else if (name.matches(
          "(?i)(h|hh|hour|hora|ora|interval|period|v)?[ _]?0*" + (counted.size() + 1))) {
        counted.add(column);
      }
    }
    boolean daily =
        heading
            .columns()
            .noneMatch(
                column -> heading.mostly(column, cell -> cell.contains(":") && !isMidnight(cell)));
    if (daily && Set.of(24, 48, 96, 288).contains(counted.size())) {
      int length = 86_400 / counted.size();
      for (int column : counted) {
        int start = numbered.size() * length;
        numbered.put(
            column, new Stamp(null, start, null, new Stamp(null, start + length, null, null)));
      }
    }
    return timed.size() >= 2 ? timed : numbered;
  }
}
