package org.peerwatt.producers.tables;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.peerwatt.producers.input.Unit;
import org.peerwatt.producers.text.Numbers;
import org.peerwatt.producers.text.Row;
import org.peerwatt.producers.vocabulary.Meaning;
import org.peerwatt.producers.vocabulary.Vocabulary;

/** Finds the tables that stand one under another in a sheet. */
final class BlockFinder {
  /** The header must be among so many rows above the data. */
  static final int MAX_TOP = 300;

  /** A run of fewer dated rows than this may be a part of the titles. */
  private static final int SHORT = 4;

  private static final int MAX_BLOCKS = 5_000;

  private final Vocabulary words;
  private final Map<List<Object>, Block> blocks = new LinkedHashMap<>();
  private final List<Row> above = new ArrayList<>();
  private @Nullable Block current;
  private @Nullable Row lastData;
  private int dateColumn = -1;
  private long opened;
  private boolean settled;

  private BlockFinder(Vocabulary words) {
    this.words = words;
  }

  static List<Block> find(RowSource sheet, Vocabulary words) {
    BlockFinder finder = new BlockFinder(words);
    sheet.scan(finder::take);
    if (finder.current != null) {
      finder.current.lines().put(finder.opened, Long.MAX_VALUE);
    }
    return List.copyOf(finder.blocks.values());
  }

  private boolean take(Row row) {
    int column = continuesRun(row) ? dateColumn : Rows.dateColumn(row, this::mayCount);
    if (column < 0) {
      boolean dated = current == null && row.cells().stream().anyMatch(Rows::isDate);
      if (above.size() < MAX_TOP) {
        above.add(row);
      } else if (current != null) {
        above.remove(0);
        above.add(row);
      }
      return current != null || dated || above.size() < MAX_TOP;
    }
    if (current == null || (!above.isEmpty() && blocks.size() < MAX_BLOCKS)) {
      openIfNew(row, column);
    }
    requireNonNull(current).add(row);
    above.clear();
    lastData = row;
    dateColumn = column;
    // The plain form has one table, and may be huge.
    return !settled || current.count() < MAX_TOP;
  }

  /** Whether the date is written like the last one, which spares parsing it. */
  private boolean continuesRun(Row row) {
    if (lastData == null || !above.isEmpty() || row.cells().size() != lastData.cells().size()) {
      return false;
    }
    String cell = row.cell(dateColumn);
    String last = lastData.cell(dateColumn);
    boolean alike = cell.length() == last.length();
    for (int i = 0; alike && i < cell.length(); i++) {
      alike =
          cell.charAt(i) == last.charAt(i)
              || (Character.isDigit(cell.charAt(i)) && Character.isDigit(last.charAt(i)));
    }
    return alike;
  }

  private boolean mayCount(int column) {
    return column == 0
        || column == dateColumn
        || above.stream().anyMatch(row -> words.has(row.cell(column), Meaning.TIME));
  }

  private void openIfNew(Row first, int column) {
    int header = Rows.header(above, column, words);
    List<Row> top = new ArrayList<>(above);
    if (current != null) {
      int before = Rows.header(current.top(), dateColumn, words);
      Row heading = before < 0 ? null : current.top().get(before);
      boolean repeats =
          header >= 0 && heading != null && above.get(header).cells().equals(heading.cells());
      if (header >= 0 && !repeats && isTitles(current, heading)) {
        top.addAll(0, Stream.concat(current.top().stream(), current.sample().stream()).toList());
        blocks.values().remove(current);
      } else if (repeats || (header >= 0 && isHeader(above.get(header), column))) {
        close(top);
      } else if (heading != null && above.stream().anyMatch(this::isSubtitle)) {
        close(top);
        top.add(heading);
        header = above.size() - 1;
      } else {
        return;
      }
    }
    opened =
        above.stream().skip(header + 1L).filter(Rows::hasNumber).findFirst().orElse(first).line();
    current = blocks.computeIfAbsent(kind(top, column), kind -> new Block(top));
    settled =
        blocks.size() == 1 && header >= 0 && !top.isEmpty() && Heading.isPlain(top.get(0).cells());
  }

  /** Ends the current run after its totals, and hands its meter on to a top that names none. */
  private void close(List<Row> top) {
    long last = requireNonNull(lastData).line();
    while (!top.isEmpty() && endsRun(top.get(0))) {
      last = top.remove(0).line();
    }
    requireNonNull(current).lines().put(opened, last);
    if (top.stream().noneMatch(this::namesMeter)) {
      top.addAll(0, current.top().stream().filter(this::namesMeter).toList());
    }
  }

  private boolean endsRun(Row row) {
    return Rows.hasNumber(row)
        && (Rows.isSummary(row, words) || Character.isDigit(Rows.firstCell(row).charAt(0)));
  }

  private boolean isHeader(Row row, int column) {
    return words.has(row.cell(column), Meaning.TIME, Meaning.START, Meaning.END)
        || (!Rows.hasNumber(row) && row.cells().stream().anyMatch(this::measures));
  }

  private boolean isSubtitle(Row row) {
    return namesMeter(row) || (row.filled() == 1 && measures(Rows.firstCell(row)));
  }

  private boolean namesMeter(Row row) {
    return !Rows.meterIn(row, words).isEmpty() && !words.has(row.cell(0), Meaning.VALUE);
  }

  private boolean measures(String cell) {
    return !Numbers.isNumber(cell)
        && (words.channel(cell).isPresent() || Unit.in(cell).isPresent() || words.isFuel(cell));
  }

  /** Whether a block is a few dated rows about the file, with no energy or price in them. */
  private boolean isTitles(Block block, @Nullable Row header) {
    if (block.count() >= SHORT || !block.lines().isEmpty()) {
      return false;
    }
    return header == null
        || IntStream.range(0, header.cells().size())
            .filter(i -> block.sample().stream().anyMatch(row -> Numbers.isNumber(row.cell(i))))
            .mapToObj(header::cell)
            .noneMatch(name -> measures(name) || words.has(name, Meaning.VALUE, Meaning.PRICE));
  }

  /** What two runs must share to be read as one table. */
  private List<Object> kind(List<Row> top, int column) {
    List<Object> kind = new ArrayList<>();
    int header = Rows.header(top, column, words);
    for (int i = 0; i < top.size(); i++) {
      Row row = top.get(i);
      if (i == header || row.filled() > 2 || namesMeter(row)) {
        kind.add(row.cells());
      } else {
        for (String cell : row.cells()) {
          if (measures(cell)) {
            kind.add(List.of(words.channel(cell), Unit.in(cell), words.isFuel(cell)));
          }
        }
      }
    }
    return kind;
  }
}
