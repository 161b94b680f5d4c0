package org.peerwatt.producers.text;

import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.peerwatt.market.settings.BadInputException;

/**
 * A delimited file with fixed column names that fits in memory: an order book or a feeder.
 *
 * @param columns the column names, in lower case with underscores between words
 * @param rows the rows below the header
 */
public record SmallTable(List<String> columns, List<Row> rows) {
  private static final Pattern TOTAL =
      Pattern.compile("(?i)(totals?|sum|summe|gesamt\\w*|totaal)\\b");

  /** Other units, such as MWh, are not passed over: the values would be misread. */
  private static final Pattern UNIT =
      Pattern.compile(
          "(?i)[(\\[]?(|-|kwh?|kvar?|kv|ohm|Ω|\\p{Sc}|(\\p{Sc}|eur|usd|gbp|chf|aud)/kwh)[)\\]]?");

  /**
   * Reads a table, passing over titles above the header, a row of units below it, and footers.
   *
   * @param hints column names, of which the header has at least one
   */
  public static SmallTable parse(String name, String text, Set<String> hints) {
    List<Row> all = new ArrayList<>();
    try {
      DelimitedText.read(name, new StringReader(text), DelimitedText.delimiter(text), all::add);
    } catch (IOException e) {
      throw TextFiles.unreadable(name, e);
    }
    for (int header = 0; header < all.size(); header++) {
      List<String> columns = all.get(header).cells().stream().map(SmallTable::key).toList();
      if (all.get(header).filled() > 1 && columns.stream().anyMatch(hints::contains)) {
        int end = all.size();
        while (end > header + 1 && isFooter(all.get(end - 1))) {
          end--;
        }
        int start = header + 1;
        start += start < end && isUnits(all.get(start)) ? 1 : 0;
        List<Row> rows = all.subList(start, end);
        rows.forEach(row -> requireWithin(name, row, columns));
        return new SmallTable(columns, rows);
      }
    }
    throw new BadInputException(
        name
            + ", line 1: no header. Add a row that names the columns, one of them "
            + String.join(" or ", new TreeSet<>(hints))
            + ".");
  }

  /** A row's cell in the named column, which is empty if there is none. */
  public String cell(Row row, String column) {
    return row.cell(columns.indexOf(column));
  }

  /**
   * The decimal mark of some columns.
   *
   * @param text the one that was parsed
   * @throws BadInputException if each mark could as well set off thousands
   */
  public char decimalMark(String name, String text, Collection<String> of) {
    Numbers numbers = new Numbers();
    rows.forEach(row -> of.forEach(column -> numbers.see(cell(row, column))));
    return numbers
        .mark(DelimitedText.delimiter(text) == ',' ? Character.valueOf('.') : null)
        .orElseThrow(
            () ->
                new BadInputException(
                    "%s: in '%s' the mark could set off decimals or thousands. Add a fourth decimal, or remove the mark."
                        .formatted(name, numbers.doubtful())));
  }

  /**
   * An unquoted decimal comma pushes a row past its header, and each value into the next column.
   */
  private static void requireWithin(String name, Row row, List<String> columns) {
    if (row.cells().stream().skip(columns.size()).anyMatch(cell -> !cell.isEmpty())) {
      throw new BadInputException(
          "%s, line %d: has more cells than the header. If a number has a comma, put it in quotes."
              .formatted(name, row.line()));
    }
  }

  private static boolean isUnits(Row row) {
    return row.cells().stream().allMatch(UNIT.asMatchPredicate());
  }

  /** A remark or a total. A lone number is a row that was cut short. */
  private static boolean isFooter(Row row) {
    return (row.filled() == 1 && !Numbers.isNumber(row.cell(0)))
        || (row.cell(1).isEmpty() && TOTAL.matcher(row.cell(0)).lookingAt());
  }

  private static String key(String header) {
    return header
        .toLowerCase(Locale.ROOT)
        .replaceAll("[^\\p{L}\\d]+", " ")
        .strip()
        .replace(' ', '_');
  }
}
