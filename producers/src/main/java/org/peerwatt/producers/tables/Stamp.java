package org.peerwatt.producers.tables;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.peerwatt.producers.input.Hints;

/**
 * A date, a time of day or both, as one cell writes them.
 *
 * @param second of the day, up to 86,400, or -1 if the cell has no time
 * @param until the other end, if the cell gives a range
 */
record Stamp(@Nullable Day day, int second, @Nullable ZoneOffset offset, @Nullable Stamp until) {
  private static final Pattern CELL =
      Pattern.compile(
          "(?i)(?:(?<a>\\d{1,4}|\\p{L}{3,14})(?<mark>[-/. ])[. ]?(?<b>\\d{1,2}|\\p{L}{3,14})[-/.,]{0,2} ?(?<=\\D)(?<c>\\d{4}|\\d{1,2})(?![\\d:]))?"
              + "(?:(?:^|[T_]|,? +(?:- )?)(?<h>\\d{1,2})(?:(?::|h|(?<=[ T]\\d\\d)\\.)(?<m>\\d\\d)(?:[:.](?<s>\\d\\d)(?<f>[.,]\\d{1,9})?)?|(?= ?[ap]\\.?m))"
              + " ?(?<half>[ap]\\.? ?m\\.?)?(?: ?uhr)?"
              + " ?\\(?(?<zone>[a-z]{1,4})??(?<offset>[-+]\\d{1,2}(?::?\\d\\d)?)?\\)?(?:\\[[\\w/+-]+])?)?");
  private static final Pattern WEEKDAY =
      Pattern.compile("(\\p{L}[\\p{L}-]{1,14})\\.?,? +(?=.*\\d)(.*)");
  private static final Pattern LINKS =
      Pattern.compile("(?i)(?<=\\d|\\p{L}{3}),? (de|klo?\\.?|um|at|à) ");
  private static final Pattern HOURS = Pattern.compile("(\\d\\d?) ?[-–] ?(\\d\\d?)");
  private static final Pattern COMPACT =
      Pattern.compile(
          "((?:19|20)\\d\\d)(\\d\\d)(\\d\\d)(?:[T _]?(\\d\\d):?(\\d\\d):?(\\d\\d)?(Z|[-+][\\d:]+)?)?");
  private static final Pattern RANGE =
      Pattern.compile(
          " (?:-|–|to|bis) |(?<=^\\d{1,2}:\\d\\d)[-–]|(?<=\\dZ|:\\d\\d)/|(?<= \\d{1,2}:\\d\\d)[-–](?=\\d{1,2}:\\d\\d$)(?<![ ]\\d\\d:\\d\\d:\\d\\d.)");
  private static final Map<String, Integer> ZONES =
      Map.ofEntries(
          Map.entry("z", 0),
          Map.entry("utc", 0),
          Map.entry("gmt", 0),
          Map.entry("bst", 1),
          Map.entry("cet", 1),
          Map.entry("mez", 1),
          Map.entry("cest", 2),
          Map.entry("mesz", 2),
          Map.entry("eet", 2),
          Map.entry("eest", 3),
          Map.entry("aest", 10),
          Map.entry("aedt", 11),
          Map.entry("est", -5),
          Map.entry("edt", -4),
          Map.entry("cst", -6),
          Map.entry("cdt", -5),
          Map.entry("mst", -7),
          Map.entry("mdt", -6),
          Map.entry("pst", -8),
          Map.entry("pdt", -7));

  /**
   * A date's three numbers in the order written.
   *
   * @param order null if the cell alone does not tell
   */
  record Day(int a, int b, int c, Hints.@Nullable DateOrder order, boolean dotted) {
    /** The date, or null if there is none such in that order. */
    @Nullable LocalDate in(Hints.DateOrder assumed) {
      return switch (requireNonNullElse(order, assumed)) {
        case DAY_FIRST -> date(c, b, a);
        case MONTH_FIRST -> date(c, a, b);
        case YEAR_FIRST -> date(a, b, c);
      };
    }

    private static @Nullable LocalDate date(int year, int month, int day) {
      int full = year < 100 ? year + (year < 70 ? 2000 : 1900) : year;
      return month >= 1 && month <= 12 && YearMonth.of(full, month).isValidDay(day)
          ? LocalDate.of(full, month, day)
          : null;
    }
  }

  /**
   * The stamp in a cell, or null if it holds none.
   *
   * @param numeric whether a bare number can be one: Unix time, or a spreadsheet's count of days
   */
  static @Nullable Stamp parse(String cell, boolean numeric) {
    if (cell.length() < 3 || cell.length() > 80) {
      return null;
    }
    Matcher hours = HOURS.matcher(cell);
    if (hours.matches()) {
      int from = Integer.parseInt(hours.group(1));
      return from < 24 && Integer.parseInt(hours.group(2)) % 24 == (from + 1) % 24
          ? new Stamp(null, from * 3600, null, new Stamp(null, (from + 1) * 3600, null, null))
          : null;
    }
    Matcher range = RANGE.matcher(cell);
    if (range.find()) {
      Stamp from = single(cell.substring(0, range.start()));
      Stamp to = single(cell.substring(range.end()));
      if (from != null
          && to != null
          && (from.second < 0) == (to.second < 0)
          && !isOffset(range.group(), from, to)) {
        return new Stamp(from.day, from.second, from.offset, to);
      }
    }
    Stamp stamp = single(cell);
    return stamp == null && numeric ? counted(cell) : stamp;
  }

  /** Tells 14:00-08:00, a time west of Greenwich, from the range 14:00-14:30. */
  private static boolean isOffset(String mark, Stamp from, Stamp to) {
    int length = Math.floorMod(to.second - from.second, 86_400);
    return mark.equals("-") && from.day != null && (from.day.order != null || length > 3600);
  }

  private static @Nullable Stamp single(String cell) {
    Stamp stamp = bare(cell);
    if (stamp != null || cell.indexOf(' ') < 0) {
      return stamp;
    }
    String text = LINKS.matcher(cell).replaceAll(" ");
    Matcher weekday = WEEKDAY.matcher(text);
    Stamp after = weekday.matches() ? bare(weekday.group(2)) : null;
    return after != null && after.day != null && CalendarNames.isWeekday(weekday.group(1))
        ? after
        : bare(text);
  }

  private static @Nullable Stamp bare(String cell) {
    Matcher compact = COMPACT.matcher(cell);
    String text = cell;
    if (compact.matches()) {
      text =
          compact.group(4) == null
              ? compact.replaceFirst("$1-$2-$3")
              : compact.replaceFirst(
                  compact.group(6) == null ? "$1-$2-$3 $4:$5$7" : "$1-$2-$3 $4:$5:$6$7");
    }
    Matcher parts = CELL.matcher(text);
    if (!parts.matches() || (parts.group("a") == null && parts.group("h") == null)) {
      return null;
    }
    try {
      return new Stamp(
          parts.group("a") == null ? null : day(parts), second(parts), offset(parts), null);
    } catch (DateTimeException e) {
      return null;
    }
  }

  private static Day day(Matcher parts) {
    String a = parts.group("a");
    String b = parts.group("b");
    Hints.DateOrder order = null;
    if (Character.isLetter(a.charAt(0))) {
      order = Hints.DateOrder.MONTH_FIRST;
    } else if (a.length() > 2) {
      order = Hints.DateOrder.YEAR_FIRST;
    } else if (Character.isLetter(b.charAt(0))) {
      order = Hints.DateOrder.DAY_FIRST;
    }
    if (a.length() < 4 && parts.group("c").length() < 2) {
      throw new DateTimeException("no year");
    }
    return new Day(
        number(a), number(b), number(parts.group("c")), order, parts.group("mark").equals("."));
  }

  private static int number(String text) {
    if (!Character.isLetter(text.charAt(0))) {
      return Integer.parseInt(text);
    }
    int month = CalendarNames.month(text);
    if (month == 0) {
      throw new DateTimeException("no month");
    }
    return month;
  }

  private static int second(Matcher parts) {
    if (parts.group("h") == null) {
      return -1;
    }
    int hour = Integer.parseInt(parts.group("h"));
    int minute = Integer.parseInt(requireNonNullElse(parts.group("m"), "0"));
    int second = Integer.parseInt(requireNonNullElse(parts.group("s"), "0"));
    if (parts.group("half") != null && hour <= 12) {
      hour = hour % 12 + (Character.toLowerCase(parts.group("half").charAt(0)) == 'p' ? 12 : 0);
    }
    int total = hour * 3600 + minute * 60 + second;
    if (minute > 59 || second > 59 || total > 86_400) {
      throw new DateTimeException("no such time");
    }
    // A spreadsheet's rounding leaves stamps such as 00:59:59.995.
    return total + (parts.group("f") != null && parts.group("f").charAt(1) >= '5' ? 1 : 0);
  }

  /** An offset whose hour may have one digit, as in +9:30. */
  static ZoneOffset offset(String text) {
    return ZoneOffset.of(text.replaceFirst("^(.)(\\d:)", "$10$2"));
  }

  private static @Nullable ZoneOffset offset(Matcher parts) {
    if (parts.group("offset") != null) {
      return offset(parts.group("offset"));
    }
    if (parts.group("zone") == null || parts.group("zone").equalsIgnoreCase("h")) {
      return null;
    }
    Integer hours = ZONES.get(parts.group("zone").toLowerCase(Locale.ROOT));
    if (hours == null) {
      throw new DateTimeException("no such zone");
    }
    return ZoneOffset.ofHours(hours);
  }

  private static @Nullable Stamp counted(String cell) {
    if (cell.matches("\\d{9,10}(\\.0+)?|\\d{12,13}")) {
      long count = new BigDecimal(cell).longValue();
      return at(count > 99_999_999_999L ? count / 1000 : count, ZoneOffset.UTC);
    }
    if (cell.matches("[3-6]\\d{4}([.,]\\d{1,15})?")) {
      long daysBefore1970 = 25_569;
      return at(
          Math.round((Double.parseDouble(cell.replace(',', '.')) - daysBefore1970) * 1440) * 60,
          null);
    }
    return null;
  }

  private static Stamp at(long second, @Nullable ZoneOffset offset) {
    LocalDateTime time = LocalDateTime.ofEpochSecond(second, 0, ZoneOffset.UTC);
    return new Stamp(
        new Day(
            time.getYear(),
            time.getMonthValue(),
            time.getDayOfMonth(),
            Hints.DateOrder.YEAR_FIRST,
            false),
        time.toLocalTime().toSecondOfDay(),
        offset,
        null);
  }
}
