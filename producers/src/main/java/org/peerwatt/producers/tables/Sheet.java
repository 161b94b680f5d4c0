package org.peerwatt.producers.tables;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import org.peerwatt.producers.input.Unit;
import org.peerwatt.producers.text.Numbers;
import org.peerwatt.producers.text.Row;
import org.peerwatt.producers.vocabulary.Meaning;
import org.peerwatt.producers.vocabulary.Vocabulary;

/** The tables of one sheet or text file, whether they are stacked or stand side by side. */
final class Sheet {
  private final String name;
  private final RowSource rows;
  private final List<Table> tables = new ArrayList<>();

  /** The columns of a block from {@code from} up to {@code to}, which keep their numbers. */
  record Table(Heading heading, Block block, int from, int to) {}

  /**
   * Finds the tables.
   *
   * @param name the sheet's name if it is one of several, which then counts as a title
   */
  Sheet(String name, RowSource rows, Vocabulary words) {
    this.name = name;
    this.rows = rows;
    for (Block block : BlockFinder.find(rows, words)) {
      List<Integer> edges = edges(block, words);
      for (int i = 0; i + 1 < edges.size(); i++) {
        int from = edges.get(i);
        int to = edges.get(i + 1);
        List<Row> sample = cut(block.sample(), from, to);
        if (!sample.isEmpty()) {
          List<Row> outer = tables.isEmpty() ? List.of() : tables.get(0).heading().titles().own();
          Heading heading = HeaderRows.read(cut(block.top(), from, to), sample, name, outer, words);
          tables.add(new Table(heading, block, from, to));
        }
      }
    }
  }

  String name() {
    return name;
  }

  List<Table> tables() {
    return tables;
  }

  /** Passes each row to the taker of each table that it belongs to, in one pass. */
  void scan(Map<Table, Consumer<Row>> takers) {
    record Run(long last, List<Map.Entry<Table, Consumer<Row>>> takers) {}
    NavigableMap<Long, Run> runs = new TreeMap<>();
    for (Map.Entry<Table, Consumer<Row>> taker : takers.entrySet()) {
      taker
          .getKey()
          .block()
          .lines()
          .forEach(
              (first, last) ->
                  runs.computeIfAbsent(first, line -> new Run(last, new ArrayList<>()))
                      .takers()
                      .add(taker));
    }
    rows.scan(
        row -> {
          Map.Entry<Long, Run> run = runs.floorEntry(row.line());
          if (run != null && row.line() <= run.getValue().last()) {
            for (Map.Entry<Table, Consumer<Row>> taker : run.getValue().takers()) {
              Row part = cut(row, taker.getKey().from(), taker.getKey().to());
              if (part.filled() > 0) {
                taker.getValue().accept(part);
              }
            }
          }
          return true;
        });
  }

  /**
   * Where tables begin and the last ends. One begins at a column of dates that has numbers on both
   * sides, if it repeats the first one's name, follows an empty column or parts two quantities.
   */
  private static List<Integer> edges(Block block, Vocabulary words) {
    Heading whole = HeaderRows.lowest(block.top(), block.sample(), words);
    List<Integer> edges = new ArrayList<>(List.of(0));
    List<Integer> numbers =
        whole
            .columns()
            .filter(i -> whole.mostly(i, cell -> Numbers.isNumber(cell) && !Rows.isDate(cell)))
            .boxed()
            .toList();
    int[] dates = whole.columns().filter(i -> whole.mostly(i, Rows::isDate)).toArray();
    IntPredicate quantity =
        i -> Unit.in(whole.name(i)).isPresent() || words.channel(whole.name(i)).isPresent();
    for (int i = 1; i < dates.length; i++) {
      int date = dates[i];
      int previous = dates[i - 1];
      String name = whole.name(date);
      int gap = date - 1;
      while (gap > previous && !(whole.name(gap).isEmpty() && whole.cells(gap).isEmpty())) {
        gap--;
      }
      boolean repeated = !name.isEmpty() && name.equals(whole.name(dates[0]));
      IntPredicate counts = repeated || gap > previous ? column -> true : quantity;
      int edge = gap > previous ? gap + 1 : repeated ? Math.max(previous, date - dates[0]) : date;
      if ((repeated || gap > previous || !words.has(name, Meaning.END, Meaning.REVISED))
          && numbers.stream().anyMatch(n -> n > previous && n < edge && counts.test(n))
          && numbers.stream().anyMatch(n -> n > date && counts.test(n))) {
        edges.add(edge);
      }
    }
    edges.add(Integer.MAX_VALUE);
    return edges;
  }

  private static List<Row> cut(List<Row> rows, int from, int to) {
    return rows.stream().map(row -> cut(row, from, to)).filter(row -> row.filled() > 0).toList();
  }

  private static Row cut(Row row, int from, int to) {
    if (from == 0 && to >= row.cells().size()) {
      return row;
    }
    List<String> cells = new ArrayList<>(Collections.nCopies(from, ""));
    for (int column = from; column < Math.min(to, row.cells().size()); column++) {
      cells.add(row.cell(column));
    }
    return new Row(cells, row.line());
  }
}
