package org.peerwatt.producers.tables;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.peerwatt.producers.text.Numbers;
import org.peerwatt.producers.text.Row;
import org.peerwatt.producers.vocabulary.Meaning;
import org.peerwatt.producers.vocabulary.Vocabulary;

/** Tells the kinds of row in a sheet apart: data, headers, totals and titles. */
final class Rows {
  private Rows() {}

  /** Whether a cell writes out a date, and is not merely a number that could count days. */
  static boolean isDate(String cell) {
    Stamp stamp = Stamp.parse(cell, false);
    return stamp != null && stamp.day() != null;
  }

  static boolean isFraction(String cell) {
    return cell.matches("-?\\d*[.,]\\d+");
  }

  static boolean hasNumber(Row row) {
    return row.cells().stream().anyMatch(Numbers::isNumber);
  }

  static String firstCell(Row row) {
    return row.cells().stream().filter(cell -> !cell.isEmpty()).findFirst().orElse("");
  }

  /** Whether a row is a sum, a mean or the like of other rows. */
  static boolean isSummary(Row row, Vocabulary words) {
    return row.cells().stream()
        .anyMatch(
            cell ->
                !Numbers.isNumber(cell)
                    && words.has(cell, Meaning.TOTAL, Meaning.AVERAGE, Meaning.EXTREME));
  }

  /**
   * The column of the date in a row of data, or -1 if the row is none.
   *
   * @param mayCount the columns in which a bare number can be a date
   */
  static int dateColumn(Row row, IntPredicate mayCount) {
    for (int column = 0; column < row.cells().size() && row.filled() > 1; column++) {
      String cell = row.cell(column);
      Stamp stamp = Stamp.parse(cell, true);
      if (stamp != null && stamp.day() != null && (isDate(cell) || mayCount.test(column))) {
        int date = column;
        boolean valued =
            IntStream.range(0, row.cells().size())
                .anyMatch(other -> other != date && Numbers.isNumber(row.cell(other)));
        return valued || cell.equals(firstCell(row)) ? column : -1;
      }
    }
    return -1;
  }

  /** The place of the lowest header among the rows above some data, or -1. */
  static int header(List<Row> top, int dateColumn, Vocabulary words) {
    for (int i = top.size() - 1; i >= 0; i--) {
      Row row = top.get(i);
      boolean timed =
          words.has(row.cell(dateColumn), Meaning.TIME, Meaning.START, Meaning.END)
              && !row.cell(dateColumn).matches("(?s).*\\d{4}.*\\d:\\d\\d.*");
      boolean wide = row.filled() > 1 || row.cell(0).isEmpty();
      // A damaged row of data is no header: it is reported when the rows are read.
      boolean data =
          row.cell(dateColumn).matches("\\d.*")
              || row.cells().stream().anyMatch(Rows::isDate)
              || (!timed && row.cells().stream().anyMatch(Rows::isFraction));
      if (wide && !data && (timed || !words.has(row.cell(0), Meaning.TOTAL))) {
        return i;
      }
    }
    return -1;
  }

  /** The meter that a title names, as in "Meter: 123" or "Meter,123", or nothing. */
  static String meterIn(Row title, Vocabulary words) {
    String key = firstCell(title);
    if (title.filled() == 1 && key.matches("[A-Z]{0,3}\\d[\\dA-Z]{9,}")) {
      return key;
    }
    String[] sides = key.split(" ?[:#] ?", 2);
    if (title.filled() > 2
        || !words.has(sides[0], Meaning.SITE, Meaning.METER, Meaning.PARTICIPANT)
        || words.has(sides[0], Meaning.KIND, Meaning.DIRECTION, Meaning.TIME, Meaning.TOTAL)) {
      return "";
    }
    if (sides.length == 2 && !sides[1].isEmpty()) {
      return sides[1];
    }
    return key.matches("\\S+ (\\S*\\d\\S*|\\p{Lu})")
        ? key
        : title.cells().stream().filter(cell -> !cell.isEmpty()).skip(1).findFirst().orElse("");
  }
}
