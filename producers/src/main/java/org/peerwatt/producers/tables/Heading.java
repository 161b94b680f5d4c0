package org.peerwatt.producers.tables;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.peerwatt.market.settings.BadInputException;
import org.peerwatt.producers.input.Unit;
import org.peerwatt.producers.sources.Source;
import org.peerwatt.producers.text.Numbers;
import org.peerwatt.producers.text.Row;

/**
 * The top of a table.
 *
 * @param titles the cells above the header
 * @param names the name of each column, joined from up to two header rows
 * @param line the header's line, or 0 if there is none
 * @param sample the first rows of data
 */
record Heading(List<String> titles, List<String> names, long line, List<Row> sample) {
  /**
   * Finds the header among the first rows: the first row of words that a run of dated rows follows.
   */
  static Optional<Heading> find(List<Row> rows) {
    boolean[] dated = new boolean[rows.size()];
    int[] run = new int[rows.size() + 1];
    for (int i = rows.size() - 1; i >= 0; i--) {
      dated[i] = rows.get(i).filled() > 1 && rows.get(i).cells().stream().anyMatch(Heading::isDate);
      run[i] = dated[i] || isContinuation(rows.get(i)) ? run[i + 1] + 1 : 0;
    }
    int longest =
        IntStream.range(0, rows.size()).filter(i -> dated[i]).map(i -> run[i]).max().orElse(0);
    int first =
        IntStream.range(0, rows.size())
            .filter(i -> dated[i] && run[i] >= Math.min(4, longest) && (i == 0 || !dated[i - 1]))
            .filter(i -> i > 0 || run[0] >= Math.min(8, longest))
            .boxed()
            .reduce((one, later) -> longest < 4 ? later : one)
            .orElse(-1);
    if (first < 0) {
      return Optional.empty();
    }
    List<Row> sample =
        IntStream.range(first, rows.size()).filter(i -> dated[i]).mapToObj(rows::get).toList();
    int header = first - 1;
    List<String> cells = sample.get(0).cells();
    int dateColumn =
        IntStream.range(0, cells.size())
            .filter(i -> isDate(cells.get(i)))
            .findFirst()
            .orElseThrow();
    // A damaged row of data is no header: it is reported when the rows are read.
    while (header >= 0 && (!isWords(rows.get(header)) || isData(rows.get(header), dateColumn))) {
      header--;
    }
    boolean two =
        header > 0
            && isWords(rows.get(header - 1))
            && isSecondRow(rows.get(header), rows.get(header - 1), sample.get(0));
    int width =
        Math.max(
            sample.stream().mapToInt(row -> row.cells().size()).max().orElse(0),
            header < 0 ? 0 : rows.get(header).cells().size());
    List<String> names = new ArrayList<>();
    for (int i = 0; i < width; i++) {
      names.add(
          header < 0
              ? ""
              : ((two ? rows.get(header - 1).cell(i) : "") + " " + rows.get(header).cell(i))
                  .strip());
    }
    List<String> titles =
        rows.subList(0, header < 0 ? first : header - (two ? 1 : 0)).stream()
            .flatMap(row -> row.cells().stream())
            .filter(cell -> !cell.isEmpty())
            .toList();
    return Optional.of(
        new Heading(titles, names, header < 0 ? 0 : rows.get(header).line(), sample));
  }

  /** Whether it is the header of Peerwatt's own plain form, whose conventions need no guessing. */
  boolean plain() {
    List<String> plain = names.stream().map(Words::plain).toList();
    return plain.containsAll(List.of("start", "participant"))
        && (plain.contains("load kwh") || plain.contains("import kwh"));
  }

  /** The numbers of the columns, from 0. */
  IntStream columns() {
    return IntStream.range(0, names.size());
  }

  /** How many columns there are up to the last that has a name. */
  int named() {
    int count = names.size();
    while (count > 0 && names.get(count - 1).isEmpty()) {
      count--;
    }
    return count;
  }

  /** A column's name for a message. */
  String label(int column) {
    return names.get(column).isEmpty() ? "column " + (column + 1) : names.get(column);
  }

  /** The cells that a column has in the sample, without blanks. */
  List<String> cells(int column) {
    return sample.stream()
        .map(row -> row.cell(column))
        .filter(cell -> !Numbers.isBlank(cell))
        .toList();
  }

  /** Whether over half of a column's cells pass a test. */
  boolean mostly(int column, Predicate<String> test) {
    List<String> cells = cells(column);
    List<String> some = cells.subList(0, Math.min(60, cells.size()));
    return some.stream().filter(test).count() * 2 > some.size();
  }

  /** The column that the user names by its header, a part of its header, or its number from 1. */
  int column(String name, Source source) {
    String wanted = Words.plain(name);
    List<IntPredicate> tests =
        List.of(
            i -> names.get(i).equalsIgnoreCase(name),
            i -> name.equals(Integer.toString(i + 1)),
            i -> Words.plain(names.get(i)).equals(wanted),
            i -> Words.plain(names.get(i)).startsWith(wanted),
            i -> Words.plain(names.get(i)).contains(wanted));
    for (IntPredicate test : tests) {
      int[] found = columns().filter(test).toArray();
      if (found.length == 1) {
        return found[0];
      }
    }
    throw error(
        source,
        "no single column is called '"
            + name
            + "'. Use the name or number of one of: "
            + list(columns().boxed().toList())
            + ".");
  }

  /** The names of some columns, for a message. */
  String list(List<Integer> columns) {
    return columns.stream()
        .limit(20)
        .map(i -> "'" + label(i) + "'")
        .collect(Collectors.joining(", "));
  }

  BadInputException error(Source source, String message) {
    return source.error(Math.max(1, line), message);
  }

  private static boolean isDate(String cell) {
    Stamp stamp = Stamp.parse(cell, true);
    return stamp != null && stamp.day() != null;
  }

  /** Whether a row has a time and numbers but leaves its date to the row above. */
  private static boolean isContinuation(Row row) {
    return row.cell(0).isEmpty()
        && Stamp.parse(row.cell(1), false) != null
        && row.cells().stream().anyMatch(Numbers::isNumber);
  }

  private static boolean isData(Row row, int dateColumn) {
    return row.cell(dateColumn).matches("\\d.*")
        || (row.cells().stream().anyMatch(cell -> cell.matches("-?\\d*[.,]\\d+"))
            && !Words.TIME.in(row.cell(dateColumn)));
  }

  private static boolean isWords(Row row) {
    return (row.filled() > 1 || (row.cell(0).isEmpty() && row.filled() > 0))
        && !Words.TOTAL.in(row.cell(0));
  }

  /** Whether the row above the data only adds units or channels to the names above it. */
  private static boolean isSecondRow(Row row, Row above, Row data) {
    boolean units =
        row.cells().stream()
            .skip(1)
            .filter(cell -> !cell.isEmpty())
            .allMatch(
                cell ->
                    Unit.in(cell).isPresent()
                        && Unit.strip(cell).replaceAll("\\P{L}", "").length() <= 3);
    return above.filled() >= data.filled() - 1
        && ((units && Words.TIME.in(above.cell(0)))
            || (row.cell(0).isEmpty() && !above.cell(0).isEmpty()));
  }
}
