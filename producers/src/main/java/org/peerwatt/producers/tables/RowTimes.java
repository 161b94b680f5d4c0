package org.peerwatt.producers.tables;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.zone.ZoneOffsetTransition;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.peerwatt.market.settings.Spelling;
import org.peerwatt.producers.input.Hints;
import org.peerwatt.producers.series.Samples;
import org.peerwatt.producers.text.Row;
import org.peerwatt.producers.vocabulary.Meaning;

/**
 * Gives each value of a table its time, and the length of its interval where the table states it.
 */
final class RowTimes {
  private static final int MAX_DAYS = 100_000;

  private final ReadRequest request;
  private final Heading heading;
  private final TimeColumns columns;
  private final Body body;
  private final Samples samples;
  private final DateOrders orders;
  private final Set<Stamp.Day> days = new HashSet<>();
  private final Set<ZoneOffset> offsets = new LinkedHashSet<>();
  private Hints.DateOrder order = Hints.DateOrder.DAY_FIRST;
  private ZoneId zone = ZoneOffset.UTC;
  private @Nullable WallClock clock;
  private boolean local;
  private boolean timed;
  private boolean ranged;
  private boolean writesMidnight;
  private boolean writesDayEnd;
  private int firstSecond = -1;
  private int lastSecond = -1;
  private int lowestPeriod = Integer.MAX_VALUE;
  private int highestPeriod;

  /**
   * A place in time.
   *
   * @param offset null for the table's zone
   * @param seconds the interval's length, or 0 if the table does not state it
   */
  record When(LocalDateTime time, @Nullable ZoneOffset offset, long seconds) {}

  RowTimes(
      ReadRequest request,
      Heading heading,
      TimeColumns columns,
      Body body,
      DateOrders orders,
      Samples samples) {
    this.orders = orders;
    this.request = request;
    this.heading = heading;
    this.columns = columns;
    this.body = body;
    this.samples = samples;
  }

  /** Takes a row as evidence, on the first pass. */
  void see(Row row, Stamp date) {
    if (days.size() > MAX_DAYS || days.add(requireNonNull(date.day()))) {
      orders.see(requireNonNull(date.day()), row.line());
    }
    Stamp time = requireNonNullElse(body.stamp(row, columns.time()), date);
    local |= time.offset() == null;
    if (time.offset() != null) {
      offsets.add(time.offset());
    }
    writesMidnight |= time.second() == 0;
    writesDayEnd |= time.second() == 86_400;
    firstSecond = firstSecond < 0 ? time.second() : firstSecond;
    lastSecond = time.second();
    timed |= time.second() >= 0;
    ranged |= time.until() != null;
    if (columns.period() >= 0) {
      lowestPeriod = Math.min(lowestPeriod, period(row));
      highestPeriod = Math.max(highestPeriod, period(row));
    }
  }

  /** Decides on the evidence, between the passes. */
  void settle() {
    Hints hints = request.hints();
    order = hints.dateOrder() != null ? hints.dateOrder() : orders.order(request.source());
    if (orders.needed()) {
      samples.fact("date_order", Spelling.of(order));
    }
    zone = local ? localZone() : offsets.stream().findFirst().orElse(ZoneOffset.UTC);
    offsets.forEach(samples::alsoIn);
    if (!local && hints.zone() != null) {
      samples.alsoIn(hints.zone());
    }
    samples.fact("zone", local ? name(zone) : "in the file");
    clock = new WallClock(samples, zone);
  }

  ZoneId zone() {
    return zone;
  }

  /** Which end of its interval a stamp marks, if the user or the table says. */
  Optional<Hints.Stamps> marks() {
    return Optional.ofNullable(request.hints().stamps()).or(() -> Optional.ofNullable(stamps()));
  }

  /** Whether nothing says so, but the stamps run up to midnight as ends do. */
  boolean mayMarkEnds() {
    return marks().isEmpty() && firstSecond > 0 && lastSecond == 0;
  }

  /** The time of a row, or in a table with a row per day, of one of its columns. */
  When of(Row row, Stamp date, int column) {
    LocalDate day = day(row, date);
    Stamp time =
        columns
            .across()
            .getOrDefault(column, columns.time() < 0 ? date : body.stamp(row, columns.time()));
    if (time == null || (columns.time() >= 0 && time.second() < 0)) {
      throw request
          .source()
          .error(
              row.line(),
              "'"
                  + Body.shortened(row.cell(columns.time()))
                  + "' is no time of day. Write one such as 13:30.");
    }
    if (columns.period() >= 0) {
      return numbered(day, period(row));
    }
    // A row of end stamps closes with midnight, which is the next day's.
    boolean wraps =
        time.second() == 0 && !columns.across().isEmpty() && column != columns.across().firstKey();
    LocalDateTime start =
        day.atStartOfDay().plusSeconds(wraps ? 86_400 : Math.max(0, time.second()));
    Stamp endDate = date.until() != null ? date.until() : body.stamp(row, columns.endDate());
    Stamp endTime =
        time.until() != null
            ? time.until()
            : columns.endTime() >= 0 ? body.stamp(row, columns.endTime()) : endDate;
    if (endTime == null || (endTime.second() < 0 && time.second() >= 0)) {
      // Where midnight is written out, a bare date among the times is the day's total.
      boolean wholeDay = time.second() < 0 && (!timed || writesMidnight || writesDayEnd);
      String length = row.cell(columns.length());
      long stated =
          !length.isEmpty() && TimeColumns.LENGTH.matcher(length).matches()
              ? Duration.parse(length).toSeconds()
              : 0;
      return new When(
          start, time.offset(), wholeDay ? between(start, null, start.plusDays(1), null) : stated);
    }
    boolean dated = endDate != null && endDate.day() != null;
    LocalDateTime end =
        (dated ? day(row, requireNonNull(endDate)) : day)
            .atStartOfDay()
            .plusSeconds(Math.max(0, endTime.second()));
    boolean brief = Duration.between(start, end).abs().toHours() < 6 && !start.equals(end);
    if (time.offset() == null
        && time.second() >= 0
        && nearClockChange(start)
        && (brief || time.second() > 0)) {
      // Portals write the ends around a clock change in every possible way. Some open the repeated
      // hour with the time at which the clocks went back.
      ZoneOffsetTransition change = zone.getRules().getTransition(end);
      boolean wentBack =
          change != null && change.isOverlap() && start.equals(change.getDateTimeBefore());
      return new When(wentBack ? requireNonNull(change).getDateTimeAfter() : start, null, 0);
    }
    long seconds = between(start, time.offset(), end, endTime.offset());
    if (seconds <= 0) {
      seconds = between(start, time.offset(), end.plusDays(1), endTime.offset());
    }
    long inclusive = seconds % 60 == 59 ? 1 : seconds % 300 == 240 ? 60 : 0;
    return new When(start, time.offset(), Math.max(0, seconds + inclusive));
  }

  void add(int series, When when, long value, long line, boolean estimated) {
    if (when.offset() == null) {
      requireNonNull(clock).add(series, when.time(), when.seconds(), value, line, estimated);
    } else if (value != WallClock.BLANK) {
      samples.add(
          series, when.time().toEpochSecond(when.offset()), when.seconds(), value, line, estimated);
    }
  }

  void finish() {
    requireNonNull(clock).finish();
  }

  /** The zone that the table names, or else the user's, or else the market's. */
  private ZoneId localZone() {
    ZoneId given = request.hints().zone();
    Optional<ZoneId> stated =
        Stream.concat(Stream.of(columns.names(heading)), heading.titles().zones().stream())
            .flatMap(text -> HeaderZone.in(text).stream())
            .findFirst();
    if (stated.isPresent() && given != null && !agree(stated.get(), given)) {
      samples.note(
          "its header names the zone %s, which is taken in place of %s."
              .formatted(name(stated.get()), name(given)));
    }
    return stated
        .or(() -> Optional.ofNullable(given))
        .or(() -> Optional.ofNullable(request.zone()))
        .orElseThrow(
            () ->
                heading.error(
                    request.source(),
                    "its times have no offset. Pass --timezone, as in --timezone Europe/Vienna."));
  }

  /** Whether two zones show the same time throughout the table's days. */
  private boolean agree(ZoneId one, ZoneId other) {
    return days.stream()
        .map(day -> day.in(order))
        .filter(Objects::nonNull)
        .allMatch(day -> day.atStartOfDay(one).isEqual(day.atStartOfDay(other)));
  }

  private static String name(ZoneId zone) {
    return zone.getId().replaceFirst("^Z$", "UTC");
  }

  private Hints.@Nullable Stamps stamps() {
    if (!columns.across().isEmpty()) {
      Stamp first = columns.across().firstEntry().getValue();
      boolean ends =
          first.until() == null
              && first.second() > 0
              && columns.across().lastEntry().getValue().second() % 86_400 == 0;
      return ends ? Hints.Stamps.END : Hints.Stamps.START;
    }
    String names = columns.names(heading);
    if (!timed
        || ranged
        || columns.endDate() >= 0
        || columns.endTime() >= 0
        || heading.words().has(names, Meaning.START)) {
      return Hints.Stamps.START;
    }
    return writesDayEnd || heading.words().has(names, Meaning.END) ? Hints.Stamps.END : null;
  }

  private LocalDate day(Row row, Stamp stamp) {
    LocalDate day = requireNonNull(stamp.day()).in(order);
    if (day == null || day.getYear() < 1950 || day.getYear() > 2199) {
      throw request
          .source()
          .error(
              row.line(),
              "there is no such date from 1950 to 2199. Correct it, or pass --date-order.");
    }
    return day;
  }

  private int period(Row row) {
    String cell = row.cell(columns.period());
    if (!cell.matches("[0-2]?\\d?\\d")) {
      throw request
          .source()
          .error(
              row.line(),
              "'"
                  + Body.shortened(cell)
                  + "' is not the number of an hour or interval. Correct it.");
    }
    return Integer.parseInt(cell);
  }

  /** Intervals numbered from 1 count the time since midnight; those from 0 follow the clock. */
  private When numbered(LocalDate day, int period) {
    Duration stated = request.hints().interval();
    long seconds =
        stated != null
            ? stated.toSeconds()
            : highestPeriod <= 25
                ? 3600
                : highestPeriod <= 50 ? 1800 : highestPeriod <= 100 ? 900 : 300;
    if (lowestPeriod == 0) {
      return new When(day.atStartOfDay().plusSeconds(period * seconds), null, seconds);
    }
    ZonedDateTime start = day.atStartOfDay(zone).plusSeconds((period - 1) * seconds);
    return new When(start.toLocalDateTime(), start.getOffset(), seconds);
  }

  private boolean nearClockChange(LocalDateTime time) {
    return !zone.getRules()
        .getOffset(time.minusHours(3))
        .equals(zone.getRules().getOffset(time.plusHours(3)));
  }

  private long between(
      LocalDateTime start, @Nullable ZoneOffset from, LocalDateTime end, @Nullable ZoneOffset to) {
    ZoneId startZone = from != null ? from : zone;
    return end.atZone(to != null ? to : startZone).toEpochSecond()
        - start.atZone(startZone).toEpochSecond();
  }
}
