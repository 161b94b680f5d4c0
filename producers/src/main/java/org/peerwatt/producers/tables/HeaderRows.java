package org.peerwatt.producers.tables;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.peerwatt.producers.input.Unit;
import org.peerwatt.producers.text.Numbers;
import org.peerwatt.producers.text.Row;
import org.peerwatt.producers.vocabulary.Meaning;
import org.peerwatt.producers.vocabulary.Vocabulary;

/**
 * Works out how many rows a header has, and what each says of the columns: their meters, their
 * directions or their names.
 */
final class HeaderRows {
  private static final List<Meaning> IDS =
      List.of(Meaning.SITE, Meaning.PARTICIPANT, Meaning.METER);

  private final List<Row> top;
  private final List<Row> sample;
  private final Vocabulary words;
  private final int date;
  private final int bottom;
  private final int width;
  private final List<Integer> numbers;

  private HeaderRows(List<Row> top, List<Row> sample, Vocabulary words) {
    this.top = top;
    this.sample = sample;
    this.words = words;
    date =
        sample.stream()
            .mapToInt(row -> Rows.dateColumn(row, column -> true))
            .filter(column -> column >= 0)
            .findFirst()
            .orElse(0);
    bottom = Rows.header(top, date, words);
    width =
        Math.max(
            sample.stream().mapToInt(row -> row.cells().size()).max().orElse(0),
            bottom < 0 ? 0 : top.get(bottom).cells().size());
    numbers =
        IntStream.range(0, width)
            .filter(i -> i != date)
            .filter(i -> sample.stream().anyMatch(row -> Numbers.isNumber(row.cell(i))))
            .boxed()
            .toList();
  }

  /** The heading that the lowest row of the header gives alone. */
  static Heading lowest(List<Row> top, List<Row> sample, Vocabulary words) {
    HeaderRows rows = new HeaderRows(top, sample, words);
    Row none = new Row(List.of(), 0);
    List<Row> layers = rows.bottom < 0 ? List.of() : List.of(top.get(rows.bottom));
    return rows.heading(new Titles(List.of(), List.of(), "", words), layers, none, none);
  }

  /**
   * The whole heading.
   *
   * @param outer the titles of the sheet's first table
   */
  static Heading read(
      List<Row> top, List<Row> sample, String sheet, List<Row> outer, Vocabulary words) {
    return new HeaderRows(top, sample, words).read(sheet, outer);
  }

  private Heading read(String sheet, List<Row> outer) {
    int first = bottom;
    while (first > 0 && isLayer(top.get(first - 1), top.get(first))) {
      first--;
    }
    List<Row> titles = new ArrayList<>(bottom < 0 ? top : top.subList(0, first));
    List<Row> layers = new ArrayList<>();
    for (int i = first; i <= bottom && bottom >= 0; i++) {
      if (!holds(top.get(i), Rows::isDate) && !isTotal(top.get(i))) {
        layers.add(i < bottom ? spread(top.get(i)) : top.get(i));
      }
    }
    Row none = new Row(List.of(), 0);
    Row meters = layers.size() < 2 ? none : meters(layers).orElse(none);
    layers.remove(meters);
    boolean keyed = isKey(meters.cell(date));
    Row directions =
        layers.stream()
            .filter(row -> keyed && layers.size() > 1 && holds(row, this::isDirection))
            .findFirst()
            .orElse(none);
    layers.remove(directions);
    for (Row layer : List.copyOf(layers)) {
      boolean telling = numbers.stream().map(layer::cell).anyMatch(this::isTelling);
      boolean constant = numbers.size() > 1 && kinds(layer) == 1;
      boolean ofMeters =
          kinds(meters) > 1
              && numbers.stream()
                      .map(i -> List.of(meters.cell(i), layer.cell(i)))
                      .distinct()
                      .count()
                  == kinds(meters);
      if (layers.size() > 1
          && !telling
          && (keyed || constant || ofMeters || isKey(layer.cell(date)))) {
        layers.remove(layer);
        if (constant) {
          titles.add(new Row(List.of(layer.cell(date), layer.cell(numbers.get(0))), layer.line()));
        }
      }
    }
    return heading(new Titles(titles, outer, sheet, words), layers, meters, directions);
  }

  private Heading heading(Titles titles, List<Row> layers, Row meters, Row directions) {
    List<Heading.Head> heads = new ArrayList<>();
    for (int column = 0; column < width; column++) {
      StringJoiner name = new StringJoiner(" ");
      for (Row layer : layers) {
        // Beside a row of meters, the first column names the header's rows and not the dates.
        boolean key =
            column == date && isKey(meters.cell(date)) && layer.line() != top.get(bottom).line();
        name.add(key ? "" : layer.cell(column));
      }
      String meter = column == date ? "" : meters.cell(column);
      boolean status = words.has(meter, Meaning.STATUS);
      heads.add(
          new Heading.Head(
              status ? meter : name.toString().strip().replaceAll(" +", " "),
              status ? "" : meter,
              column == date ? null : words.channel(directions.cell(column)).orElse(null)));
    }
    List<Row> totals =
        top.subList(0, Math.max(0, bottom)).stream()
            .filter(row -> meters.line() > 0 && row.line() > meters.line() && isTotal(row))
            .toList();
    return new Heading(
        words, titles, heads, bottom < 0 ? 0 : top.get(bottom).line(), sample, totals);
  }

  /** Whether a row is part of the header and no title, given the row below it. */
  private boolean isLayer(Row row, Row below) {
    Row lowest = top.get(bottom);
    long filled = numbers.stream().filter(i -> !row.cell(i).isEmpty()).count();
    boolean fits = row.cells().stream().skip(width).allMatch(String::isEmpty);
    boolean dense = filled * 2 > numbers.size();
    boolean unnamed = lowest.cell(date).isEmpty();
    boolean timed = words.has(row.cell(date), Meaning.TIME, Meaning.START, Meaning.END);
    boolean blankCorner = row.cell(date).isEmpty() && row.line() + 1 == below.line();
    boolean next = below.equals(lowest);
    boolean units = holds(lowest, this::isUnit);
    if (!fits || Rows.isDate(row.cell(date))) {
      return false;
    }
    if (next && filled > 0 && timed && (unnamed || units)) {
      return !holds(row, Rows::isDate);
    }
    if (numbers.size() < 2) {
      return dense && ((units && blankCorner) || (unnamed && next));
    }
    boolean twins = kinds(lowest) < numbers.stream().filter(i -> !lowest.cell(i).isEmpty()).count();
    boolean keyed = !words.has(lowest.cell(date), Meaning.TIME) && kinds(row) < filled;
    return dense
        ? twins || unnamed || blankCorner || keyed
        : twins && (filled > 1 || !next) && !Rows.firstCell(row).isEmpty() && spans(row);
  }

  /** Whether a sparse row heads groups of columns, or is an empty row between keyed ones. */
  private boolean spans(Row row) {
    return numbers.stream().filter(i -> !row.cell(i).isEmpty()).count() > 1
        || top.stream()
            .anyMatch(
                other ->
                    other.line() < row.line() && isKey(other.cell(date)) && other.filled() > 2);
  }

  /** A cell that was merged across columns stands over each of them. */
  private Row spread(Row row) {
    List<String> cells = new ArrayList<>();
    String last = "";
    for (int column = 0; column < width; column++) {
      String cell = row.cell(column);
      last = column == date ? "" : cell.isEmpty() ? last : cell;
      cells.add(cell.isEmpty() && !top.get(bottom).cell(column).isEmpty() ? last : cell);
    }
    return new Row(cells, row.line());
  }

  /** The row that says it holds meters, or else the first that tells like-named columns apart. */
  private Optional<Row> meters(List<Row> layers) {
    List<Row> plain = layers.stream().filter(row -> !holds(row, this::isTelling)).toList();
    for (Meaning id : IDS) {
      for (Row row : plain) {
        if (words.has(row.cell(date), id) && isKey(row.cell(date))) {
          return Optional.of(row);
        }
      }
    }
    Function<List<Row>, Long> names =
        rows ->
            numbers.stream()
                .map(i -> rows.stream().map(row -> row.cell(i)).toList())
                .distinct()
                .count();
    List<Row> telling = layers.stream().filter(row -> !plain.contains(row)).toList();
    return plain.stream()
        .filter(row -> !telling.isEmpty() && !holds(row, cell -> words.rest(cell).isEmpty()))
        .filter(row -> !row.equals(top.get(bottom)) || kinds(row) < numbers.size())
        .filter(row -> kinds(row) < numbers.size() || row.equals(layers.get(0)))
        .filter(
            row ->
                names.apply(Stream.concat(telling.stream(), Stream.of(row)).toList())
                    > names.apply(telling))
        .findFirst();
  }

  private boolean isKey(String label) {
    return IDS.stream().anyMatch(id -> words.has(label, id))
        && !words.has(label, Meaning.KIND, Meaning.DIRECTION, Meaning.TIME);
  }

  private boolean isTotal(Row row) {
    return words.has(row.cell(date), Meaning.TOTAL) && holds(row, Numbers::isNumber);
  }

  private boolean isTelling(String cell) {
    return !Numbers.isNumber(cell)
        && (words.channel(cell).isPresent()
            || Unit.in(cell).isPresent()
            || words.isFuel(cell)
            || words.has(cell, Meaning.REGISTER, Meaning.SHARE, Meaning.PRICE));
  }

  private boolean isDirection(String cell) {
    return words.channel(cell).isPresent() && Unit.in(cell).isEmpty() && words.rest(cell).isEmpty();
  }

  private boolean isUnit(String cell) {
    return cell.matches("[(\\[].{1,10}[)\\]]")
        || words.has(cell, Meaning.VOLUME)
        || (Unit.in(cell).isPresent() && Unit.strip(cell).replaceAll("\\P{L}", "").length() <= 3);
  }

  /** Whether most of a row's cells over the numbers pass a test. */
  private boolean holds(Row row, Predicate<String> test) {
    List<String> cells = numbers.stream().map(row::cell).filter(cell -> !cell.isEmpty()).toList();
    return cells.stream().filter(test).count() * 2 > cells.size();
  }

  private long kinds(Row row) {
    return numbers.stream().map(row::cell).filter(cell -> !cell.isEmpty()).distinct().count();
  }
}
