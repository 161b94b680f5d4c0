package org.peerwatt.producers.tables;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.peerwatt.market.settings.BadInputException;
import org.peerwatt.producers.input.Channel;
import org.peerwatt.producers.sources.Source;
import org.peerwatt.producers.text.Numbers;
import org.peerwatt.producers.text.Row;
import org.peerwatt.producers.vocabulary.Meaning;
import org.peerwatt.producers.vocabulary.PlainText;
import org.peerwatt.producers.vocabulary.Vocabulary;

/** The top of a table: its titles, its header and a sample of its rows. */
final class Heading {
  private final Vocabulary words;
  private final Titles titles;
  private final List<Head> heads;
  private final long line;
  private final List<Row> sample;
  private final List<Row> totals;
  private final boolean plain;
  private final Map<Integer, List<String>> cells = new HashMap<>();

  /**
   * What the header says of one column.
   *
   * @param name joined from the header's rows
   * @param meter from a row of meters, or nothing
   * @param direction from a row of directions
   */
  record Head(String name, String meter, @Nullable Channel direction) {}

  /**
   * A heading.
   *
   * @param line the header's last line, or 0 if there is none
   * @param totals rows within the header that sum the columns
   */
  Heading(
      Vocabulary words,
      Titles titles,
      List<Head> heads,
      long line,
      List<Row> sample,
      List<Row> totals) {
    this.words = words;
    this.titles = titles;
    this.heads = heads;
    this.line = line;
    this.sample = sample;
    this.totals = totals;
    plain = isPlain(heads.stream().map(Head::name).toList());
  }

  /** Whether it is the header of Peerwatt's own plain form, whose conventions need no guessing. */
  static boolean isPlain(List<String> header) {
    // A row of units under the header repeats each name's own.
    List<String> names =
        header.stream().map(name -> PlainText.of(name).replace(" kwh kwh", " kwh")).toList();
    return names.containsAll(List.of("start", "participant"))
        && Stream.of("load", "generation", "import", "export", "charge", "discharge", "stored")
            .anyMatch(channel -> names.contains(channel + " kwh"));
  }

  boolean plain() {
    return plain;
  }

  Vocabulary words() {
    return words;
  }

  Titles titles() {
    return titles;
  }

  long line() {
    return line;
  }

  List<Row> sample() {
    return sample;
  }

  List<Row> totals() {
    return totals;
  }

  Head head(int column) {
    return heads.get(column);
  }

  String name(int column) {
    return heads.get(column).name();
  }

  /** Whether a column's name has a word with any of these meanings. */
  boolean says(int column, Meaning... any) {
    return words.has(name(column), any);
  }

  /** The numbers of the columns, from 0. */
  IntStream columns() {
    return IntStream.range(0, heads.size());
  }

  /** How many columns there are up to the last that has a name. */
  int named() {
    int count = heads.size();
    while (count > 0 && name(count - 1).isEmpty() && head(count - 1).meter().isEmpty()) {
      count--;
    }
    return count;
  }

  /** A column's name for a message. */
  String label(int column) {
    return name(column).isEmpty() ? "column " + (column + 1) : name(column);
  }

  /** The cells that a column has in the sample, without blanks. */
  List<String> cells(int column) {
    return cells.computeIfAbsent(
        column,
        key ->
            sample.stream()
                .map(row -> row.cell(column))
                .filter(cell -> !Numbers.isBlank(cell))
                .toList());
  }

  /** The different cells that a column has in the sample. */
  List<String> kinds(int column) {
    return cells(column).stream().distinct().toList();
  }

  /** Whether over half of a column's cells pass a test. */
  boolean mostly(int column, Predicate<String> test) {
    List<String> all = cells(column);
    List<String> some = all.subList(0, Math.min(60, all.size()));
    return some.stream().filter(test).count() * 2 > some.size();
  }

  /** Whether a cell in a column of values says that there is none, if need be in a sentence. */
  boolean isGap(String cell) {
    return Numbers.isBlank(cell)
        || (cell.chars().noneMatch(Character::isDigit)
            && (words.has(cell, Meaning.GAP, Meaning.NO_USE) || cell.split(" ", 4).length > 3));
  }

  /**
   * The columns that the user names by a header, a part of a header or a number from 1. There are
   * several only if each is of another meter.
   */
  List<Integer> find(String name) {
    String wanted = PlainText.of(name);
    List<IntPredicate> tests =
        List.of(
            i -> name(i).equalsIgnoreCase(name),
            i -> name.equals(Integer.toString(i + 1)) && !(name(i) + cells(i)).equals("[]"),
            i -> PlainText.of(name(i)).equals(wanted),
            i -> PlainText.of(name(i)).startsWith(wanted),
            i -> PlainText.of(name(i)).contains(wanted));
    for (IntPredicate test : tests) {
      List<Integer> found = columns().filter(test).boxed().toList();
      if (!found.isEmpty()
          && found.stream().map(i -> head(i).meter()).distinct().count() == found.size()) {
        return found;
      }
    }
    return List.of();
  }

  /** The one column that the user names. */
  int column(String name, Source source) {
    List<Integer> found = find(name);
    if (found.size() != 1) {
      throw noColumn(name, source);
    }
    return found.get(0);
  }

  BadInputException noColumn(String name, Source source) {
    return error(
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
        .map(i -> "'" + label(i) + "'")
        .distinct()
        .limit(20)
        .collect(Collectors.joining(", "));
  }

  BadInputException error(Source source, String message) {
    return source.error(Math.max(1, line), message);
  }
}
