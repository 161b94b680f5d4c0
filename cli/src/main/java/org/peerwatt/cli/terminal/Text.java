package org.peerwatt.cli.terminal;

import java.math.RoundingMode;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.temporal.TemporalAccessor;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import org.peerwatt.market.settings.BadInputException;
import org.peerwatt.market.units.Energy;
import org.peerwatt.market.units.Money;

/** Amounts, times and tables as people read them. */
public final class Text {
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ssxxx");

  private Text() {}

  /** Millionths of the currency, to two places. */
  public static String money(long micros) {
    return String.format(
        Locale.ROOT, "%,.2f", Money.decimal(micros).setScale(2, RoundingMode.HALF_UP));
  }

  /** Watt-hours as kilowatt-hours, to one place. */
  public static String kwh(long wh) {
    return String.format(Locale.ROOT, "%,.1f", Energy.kwh(wh));
  }

  /** A share of a whole, or a dash if the whole is not positive. */
  public static String percent(long part, long whole) {
    return whole <= 0 ? "-" : String.format(Locale.ROOT, "%.1f%%", 100.0 * part / whole);
  }

  /** Text from a user's file, without the control characters that would steer a terminal. */
  public static String printable(String text) {
    return text.replaceAll("[\\p{Cc}&&[^\n]]", "?");
  }

  /** ISO 8601 with the offset that a zone has at that time. */
  public static String time(Instant time, ZoneId zone) {
    return TIME.format(time.atZone(zone));
  }

  /** Reads a date. The label names it in an error. */
  public static LocalDate parseDay(String label, String text) {
    try {
      if (text.length() != 10) {
        throw new DateTimeException("The year has not four digits");
      }
      return LocalDate.parse(text);
    } catch (DateTimeException e) {
      throw new BadInputException(
          label + ": '" + text + "' is no day. Write one such as 2025-06-01.", e);
    }
  }

  /** Reads a date, or a time with or without an offset. The label names it in an error. */
  public static Instant parseTime(String label, String text, ZoneId zone) {
    try {
      // A plus that was not escaped in a URL arrives as a space.
      String iso =
          text.length() == 10
              ? text + "T00:00"
              : text.replaceFirst("^(.{10}) ", "$1T").replace(' ', '+');
      TemporalAccessor time =
          DateTimeFormatter.ISO_DATE_TIME.parseBest(iso, OffsetDateTime::from, LocalDateTime::from);
      if (text.matches("\\d{4}-.*")) {
        return time instanceof LocalDateTime local
            ? local.atZone(zone).toInstant()
            : Instant.from(time);
      }
      throw new DateTimeException("The year has not four digits");
    } catch (DateTimeException e) {
      throw new BadInputException(
          label
              + ": '"
              + text
              + "' is not a time. Write 2025-06-01, 2025-06-01T12:00 or 2025-06-01T10:00Z.",
          e);
    }
  }

  /**
   * Lines up rows: the first columns to the left, and the rest, which are numbers, to the right.
   */
  public static String table(int textColumns, List<List<String>> rows) {
    int[] widths = new int[rows.get(0).size()];
    rows.forEach(
        row -> Arrays.setAll(widths, i -> Math.max(Math.max(1, widths[i]), row.get(i).length())));
    StringBuilder table = new StringBuilder();
    for (List<String> row : rows) {
      StringJoiner line = new StringJoiner("  ");
      for (int i = 0; i < widths.length; i++) {
        String padding = " ".repeat(widths[i] - row.get(i).length());
        line.add(i < textColumns ? row.get(i) + padding : padding + row.get(i));
      }
      table.append(line.toString().stripTrailing()).append('\n');
    }
    return table.toString();
  }
}
