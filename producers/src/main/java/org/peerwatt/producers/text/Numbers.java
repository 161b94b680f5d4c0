package org.peerwatt.producers.text;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the numbers of one table, whose decimal mark it learns from all of them. */
public final class Numbers {
  private static final Pattern NUMBER =
      Pattern.compile("[-+−]?(?=[.,]?\\d)[\\d.,' ’]{1,60}([eE][-+]?\\d{1,2})?");
  private static final Pattern POINTED =
      Pattern.compile("[-+]?(\\d*|[1-9]\\d{0,2}([,' ’]\\d{3})+)(\\.\\d*)?([eE].*)?");
  private static final Pattern COMMAED =
      Pattern.compile("[-+]?(\\d*|[1-9]\\d{0,2}([.' ’]\\d{3})+)(,\\d*)?([eE].*)?");
  private static final Pattern UNIT = Pattern.compile("(?i)(?<=\\d) ?[km]?wh?$");
  private static final Set<String> BLANKS =
      Set.of(
          "",
          "-",
          "--",
          "---",
          "–",
          "—",
          "?",
          "n/a",
          "#n/a",
          "n/e",
          "na",
          "nan",
          "null",
          "none",
          "k.a.",
          "unavailable",
          "unknown");

  private long points;
  private long commas;
  private boolean sawWhole;
  private @Nullable String doubtful;

  /** Whether a cell says that there is no value. */
  public static boolean isBlank(String cell) {
    return cell.isEmpty()
        || (cell.length() <= 11 && BLANKS.contains(cell.toLowerCase(Locale.ROOT)));
  }

  /** Whether a cell is a number with either decimal mark. */
  public static boolean isNumber(String cell) {
    return parse(cell, '.') != null || parse(cell, ',') != null;
  }

  /** The number in a cell, or null if it holds none with that decimal mark. */
  public static @Nullable BigDecimal parse(String cell, char mark) {
    long digits = 0;
    int markAt = -1;
    int length = cell.length();
    boolean simple = length > 0 && length <= 18;
    for (int i = 0; i < length && simple; i++) {
      char c = cell.charAt(i);
      if (c >= '0' && c <= '9') {
        digits = digits * 10 + (c - '0');
      } else {
        simple = c == mark && markAt < 0 && length > 1;
        markAt = i;
      }
    }
    return simple
        ? BigDecimal.valueOf(digits, markAt < 0 ? 0 : length - 1 - markAt)
        : parseFormatted(cell, mark);
  }

  private static @Nullable BigDecimal parseFormatted(String cell, char mark) {
    String text = UNIT.matcher(cell).replaceFirst("").replace('−', '-');
    if (!NUMBER.matcher(text).matches()
        || !(mark == '.' ? POINTED : COMMAED).matcher(text).matches()) {
      return null;
    }
    return new BigDecimal(text.replaceAll(mark == '.' ? "[,' ’]" : "[.' ’]", "").replace(',', '.'));
  }

  /** Takes a cell as evidence. */
  public void see(String cell) {
    if (points + commas > 1000) {
      return;
    }
    BigDecimal pointed = parse(cell, '.');
    BigDecimal commaed = parse(cell, ',');
    if (pointed == null || commaed == null) {
      points += pointed != null ? 1 : 0;
      commas += commaed != null ? 1 : 0;
    } else if (pointed.compareTo(commaed) != 0) {
      doubtful = cell;
    } else {
      sawWhole |= pointed.signum() != 0;
    }
  }

  /**
   * The decimal mark, or none if every mark could as well set off thousands. Where all values have
   * the form 1.234 and none is a smaller whole number, the mark is a decimal one.
   *
   * @param likely what the file's format suggests, which settles a doubtful cell that has this mark
   */
  public Optional<Character> mark(@Nullable Character likely) {
    if (points + commas > 0 || doubtful == null) {
      return Optional.of(commas > points ? ',' : '.');
    }
    char written = doubtful.contains(",") ? ',' : '.';
    return !sawWhole || Objects.equals(likely, written) ? Optional.of(written) : Optional.empty();
  }

  /** A cell that could be read both ways, or nothing. */
  public String doubtful() {
    return requireNonNullElse(doubtful, "");
  }
}
