package org.peerwatt.producers.formats;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** Writes a workbook's numbers with a decimal point, and its dates and times in ISO 8601. */
final class CellTexts {
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("HH:mm:ss", Locale.ROOT);
  private static final Pattern LITERALS =
      Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[(?![hH]+])[^]]*]");
  private static final Pattern SHOWS_TIME = Pattern.compile("(?i)yy|d|h]?:|:mm|hh");
  private static final int DAY = 86_400;

  /** The last day that a spreadsheet shows as a date, in the year 9999. */
  private static final double LAST_DAY = 2_958_465;

  private final LocalDateTime epoch;
  private final Map<String, Boolean> showsTime = new HashMap<>();

  CellTexts(boolean from1904) {
    epoch = (from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, 30)).atStartOfDay();
  }

  /** A number, which its format may show as a date or a time. */
  String number(BigDecimal number, int formatId, String format) {
    double days = number.doubleValue();
    if (days >= 0 && days <= LAST_DAY && isTime(formatId, format)) {
      return time(Math.round(days * DAY), format);
    }
    // A fourth decimal keeps 1.234 from looking like a thousand and more.
    BigDecimal shown = number.round(new MathContext(15)).stripTrailingZeros();
    return Math.abs(shown.scale()) > 30
        ? shown.toString()
        : shown.setScale(shown.scale() == 3 ? 4 : Math.max(0, shown.scale())).toPlainString();
  }

  /** An ISO date cell, as the same cell would read if it held a number. An offset is kept. */
  String iso(String text, String format) {
    try {
      String dated =
          text.matches("T?\\d\\d:.*") ? epoch.toLocalDate() + "T" + text.replace("T", "") : text;
      long second = Duration.between(epoch, LocalDateTime.parse(dated)).plusMillis(500).toSeconds();
      // Some programs put a time of day on the last day of 1899.
      return time(text.startsWith("1899-12-3") ? Math.floorMod(second, DAY) : second, format);
    } catch (DateTimeException e) {
      return text;
    }
  }

  private String time(long second, String format) {
    LocalDateTime time = epoch.plusSeconds(second);
    if (second <= DAY) {
      return second == DAY ? "24:00:00" : TIME.format(time);
    }
    boolean dateOnly =
        second % DAY == 0
            && !format.isEmpty()
            && !code(format).toLowerCase(Locale.ROOT).contains("h");
    return time.toLocalDate() + (dateOnly ? "" : " " + TIME.format(time));
  }

  /** The built-in formats 14 to 22 and 45 to 47 show a date or a time. */
  private boolean isTime(int formatId, String format) {
    return (formatId >= 14 && formatId <= 22)
        || (formatId >= 45 && formatId <= 47)
        || showsTime.computeIfAbsent(format, key -> SHOWS_TIME.matcher(code(key)).find());
  }

  private static String code(String format) {
    return LITERALS.matcher(format).replaceAll("");
  }
}
