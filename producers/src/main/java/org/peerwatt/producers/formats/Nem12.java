package org.peerwatt.producers.formats;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.peerwatt.producers.input.Channel;
import org.peerwatt.producers.input.Hints;
import org.peerwatt.producers.input.Unit;
import org.peerwatt.producers.series.Samples;
import org.peerwatt.producers.series.Series;
import org.peerwatt.producers.sources.Source;
import org.peerwatt.producers.tables.ReadRequest;
import org.peerwatt.producers.tables.RowSource;
import org.peerwatt.producers.text.Numbers;
import org.peerwatt.producers.text.Row;

/** Reads NEM12, the interval data format of the Australian Energy Market Operator. */
final class Nem12 {
  /** Market time, which has no daylight saving. */
  private static final ZoneOffset MARKET_TIME = ZoneOffset.ofHours(10);

  private static final Pattern QUALITY = Pattern.compile("(?i)[AEFNSV]\\d*");
  private static final Pattern NOT_ELECTRICITY = Pattern.compile("(?i)[MG]J|m[3³]|[km]?L|therms?");

  private final Source source;
  private final Samples samples;
  private final ZoneOffset offset;
  private final char mark;
  private final Set<String> units = new LinkedHashSet<>();
  private final BitSet nulls = new BitSet();
  private final BitSet estimates = new BitSet();
  private int minutes;
  private int series = -1;
  private @Nullable Row day;
  private @Nullable String foreignUnit;

  private Nem12(RowSource table, ReadRequest request, Samples samples) {
    source = request.source();
    this.samples = samples;
    offset = request.hints().zone() instanceof ZoneOffset fixed ? fixed : MARKET_TIME;
    Character given = request.hints().decimal();
    mark = given != null ? given : decimalMark(table, source);
  }

  /** The standard has a point, but a spreadsheet may have saved a comma, or set off thousands. */
  private static char decimalMark(RowSource table, Source source) {
    Numbers numbers = new Numbers();
    table.scan(
        row -> {
          if (kind(row) == 300) {
            row.cells().stream()
                .skip(2)
                .takeWhile(cell -> !QUALITY.matcher(cell).matches())
                .forEach(numbers::see);
          }
          return true;
        });
    return numbers
        .mark('.')
        .orElseThrow(
            () ->
                source.error(
                    1,
                    "in '%s' the comma could set off decimals or thousands. Pass --decimal comma or --decimal point."
                        .formatted(numbers.doubtful())));
  }

  static boolean isIn(RowSource table) {
    List<Row> rows = table.head(10);
    return IntStream.range(0, rows.size())
        .anyMatch(
            i ->
                (kind(rows.get(i)) == 100 && rows.get(i).cell(1).matches("(?i)NEM1[23]"))
                    || (i > 0
                        && kind(rows.get(i - 1)) == 200
                        && kind(rows.get(i)) == 300
                        && digits(rows.get(i).cell(1)).length() == 8));
  }

  /** The record's indicator, or 0. */
  private static int kind(Row row) {
    String digits = digits(row.cell(0));
    return digits.length() == 3 ? Integer.parseInt(digits) : 0;
  }

  /** A whole number however a spreadsheet has written it, or nothing. */
  private static String digits(String cell) {
    long number = Fields.whole(cell.replace(',', '.')).orElse(-1);
    return number < 0 ? "" : Long.toString(number);
  }

  private static boolean isNull(String quality) {
    return quality.matches("(?i)N\\d*");
  }

  /** Forward estimates, substitutes and final substitutes, each with the number of its method. */
  private static boolean isEstimate(String quality) {
    return quality.matches("(?i)[ESF]\\d*");
  }

  static void read(RowSource table, ReadRequest request, Samples samples) {
    Nem12 reader = new Nem12(table, request, samples);
    samples.stamped(Hints.Stamps.START, reader.offset, true);
    table.scan(reader::take);
    reader.closeDay();
    if (reader.units.isEmpty() && reader.foreignUnit != null) {
      throw reader.source.error(
          1,
          "holds gas or water in %s, not electricity. Give the electricity meter's file."
              .formatted(reader.foreignUnit));
    }
    samples.fact("layout", "row per day");
    samples.fact("zone", reader.offset.getId());
    samples.fact("unit", String.join(", ", reader.units));
  }

  private boolean take(Row row) {
    if (kind(row) == 400) {
      int from = whole(row, 1) - 1;
      int to = Math.max(from + 1, whole(row, 2));
      nulls.set(from, to, isNull(row.cell(3)));
      estimates.set(from, to, isEstimate(row.cell(3)));
      return true;
    }
    closeDay();
    switch (kind(row)) {
      case 200 -> openStream(row);
      case 250 ->
          throw source.error(
              row.line(),
              "this is NEM13, which has no intervals. Ask for the detailed NEM12 file.");
      case 300 -> day = row;
      case 100, 500, 900 -> {}
      default -> {
        if (row.cells().stream().filter(Numbers::isNumber).count() > 3) {
          throw source.error(row.line(), "is no NEM12 record. Download the file again.");
        }
      }
    }
    return true;
  }

  private void openStream(Row row) {
    minutes = whole(row, 8);
    if (1440 % minutes != 0) {
      throw source.error(
          row.line(), "intervals of " + minutes + " minutes do not fill a day. Correct field 9.");
    }
    String suffix = row.cell(4).toUpperCase(Locale.ROOT);
    Channel channel =
        suffix.startsWith("E")
            ? Channel.IMPORT
            : suffix.startsWith("B") ? Channel.EXPORT : suffix.startsWith("N") ? Channel.NET : null;
    Optional<Unit> unit = Unit.in(row.cell(7));
    series = -1;
    if (channel == null) {
      samples.note(
          "the stream '" + suffix + "' is left out: only E, B and N streams are billed energy.");
    } else if (NOT_ELECTRICITY.matcher(row.cell(7)).matches()) {
      foreignUnit = row.cell(7);
      samples.note(
          "the stream '%s' is left out: %s is a unit of gas or water."
              .formatted(suffix, foreignUnit));
    } else if (unit.isEmpty() || unit.get().kind() == Unit.Kind.PRICE) {
      throw source.error(
          row.line(),
          "the stream " + suffix + " has no unit of energy. Write Wh, kWh or MWh in field 8.");
    } else {
      units.add(unit.get().name());
      series =
          samples.number(
              new Series(
                  row.cell(1),
                  channel,
                  suffix,
                  suffix.substring(1),
                  unit.get(),
                  Hints.Values.INTERVAL),
              row.line());
    }
  }

  /** Adds the last 300 record, now that the 400 records that qualify it are in. */
  private void closeDay() {
    Row row = day;
    day = null;
    if (row != null && minutes == 0) {
      throw source.error(
          row.line(), "a 300 record comes before any 200 record. Download the file again.");
    }
    if (row != null && series >= 0) {
      addDay(row);
    }
    nulls.clear();
    estimates.clear();
  }

  private void addDay(Row row) {
    int count = 1440 / minutes;
    String quality = row.cell(2 + count);
    if (row.cells().size() < 2 + count || Numbers.isNumber(quality)) {
      throw source.error(
          row.line(),
          "a day of "
              + minutes
              + "-minute intervals needs "
              + count
              + " values. Download the file again.");
    }
    long midnight;
    try {
      midnight =
          LocalDate.parse(digits(row.cell(1)), DateTimeFormatter.BASIC_ISO_DATE)
              .atStartOfDay()
              .toEpochSecond(offset);
    } catch (DateTimeException e) {
      throw source.error(row.line(), "field 2 is no date. Write it as YYYYMMDD.");
    }
    // A day is sent again, with a later UpdateDateTime, when an estimate gives way to a reading.
    // One that a spreadsheet has cut to 2.02507E+13 no longer says when.
    String updated = digits(row.cell(count + 5));
    if (updated.length() == 14 && updated.matches("\\d{4}(?!00)\\d\\d(?!00)\\d+")) {
      samples.issued(row.line(), Long.parseLong(updated));
    }
    if (isEstimate(quality)) {
      estimates.set(0, count);
    }
    for (int i = 0; i < count && !isNull(quality); i++) {
      BigDecimal value = Numbers.parse(row.cell(2 + i), mark);
      if (value == null && !row.cell(2 + i).isEmpty()) {
        throw source.error(
            row.line(),
            "value " + (i + 1) + " of " + count + " is no number. Download the file again.");
      }
      if (value != null && !nulls.get(i)) {
        samples.add(
            series,
            midnight + 60L * i * minutes,
            minutes * 60L,
            samples.series().get(series).unit().millionths(value),
            row.line(),
            estimates.get(i));
      }
    }
  }

  private int whole(Row row, int column) {
    String digits = digits(row.cell(column));
    if (!digits.matches("[1-9]\\d{0,3}")) {
      throw source.error(
          row.line(), "field " + (column + 1) + " must be a whole number from 1. Correct it.");
    }
    return Integer.parseInt(digits);
  }
}
