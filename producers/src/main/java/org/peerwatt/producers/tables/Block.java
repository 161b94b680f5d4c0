package org.peerwatt.producers.tables;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.peerwatt.producers.text.Row;

/** The runs of dated rows in a sheet that stand under the same header and titles. */
final class Block {
  private static final int FIRST_ROWS = 300;
  private static final int MAX_ROWS = 3 * FIRST_ROWS;
  private static final int MAX_KINDS = 24;

  private final List<Row> top;
  private final List<Row> sample = new ArrayList<>();
  private final List<Set<String>> kinds = new ArrayList<>();
  private final NavigableMap<Long, Long> lines = new TreeMap<>();
  private long count;

  /**
   * A block without rows.
   *
   * @param top the titles and header above its first row
   */
  Block(List<Row> top) {
    this.top = List.copyOf(top);
  }

  List<Row> top() {
    return top;
  }

  /** The first rows, and each later one that brings a new word or a column's first numbers. */
  List<Row> sample() {
    return sample;
  }

  long count() {
    return count;
  }

  /** The last line of each run, by its first. */
  NavigableMap<Long, Long> lines() {
    return lines;
  }

  void add(Row row) {
    boolean news = count++ < FIRST_ROWS;
    for (int column = 0; column < row.cells().size(); column++) {
      if (column == kinds.size()) {
        kinds.add(new HashSet<>());
      }
      news |= kinds.get(column).size() < MAX_KINDS && kinds.get(column).add(row.cell(column));
    }
    if (news && sample.size() < MAX_ROWS) {
      sample.add(row);
    }
  }
}
