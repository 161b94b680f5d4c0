package org.peerwatt.producers.tables;

import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.peerwatt.producers.input.Unit;
import org.peerwatt.producers.series.Samples;
import org.peerwatt.producers.text.Numbers;
import org.peerwatt.producers.text.Row;
import org.peerwatt.producers.vocabulary.Meaning;
import org.peerwatt.producers.vocabulary.Vocabulary;

/**
 * The columns that say what a row's values are. A column that the table lacks is -1.
 *
 * @param id names each row's meter
 * @param label names each row's channel or register
 * @param unit names each row's unit
 * @param kinds those that tell gas, water or reactive energy from electricity
 * @param spare one that could tell apart rows of the same time, were they in conflict
 * @param free the columns that are left
 */
record KeyColumns(int id, int label, int unit, List<Integer> kinds, int spare, List<Integer> free) {
  private static final int MAX_LABELS = 40;

  /**
   * Finds them.
   *
   * @param split whether rows were in conflict, so that any column which parts them must be used
   */
  static KeyColumns find(
      Heading heading, TimeColumns times, ReadRequest request, boolean split, Samples samples) {
    Vocabulary words = heading.words();
    List<Integer> free =
        heading
            .columns()
            .filter(i -> !times.all().contains(i) && !times.across().containsKey(i))
            .boxed()
            .collect(Collectors.toList());
    int unit = take(free, i -> holdsUnits(heading, i));
    int id = id(heading, free, request);
    int label =
        free.stream()
            .filter(i -> holdsLabels(heading, i))
            .max(Comparator.comparingLong(i -> channels(heading, i)))
            .orElse(-1);
    free.remove(Integer.valueOf(label));
    List<Integer> kinds =
        free.stream()
            .filter(i -> !heading.says(i, Meaning.STATUS))
            .filter(
                i ->
                    heading.kinds(i).stream()
                        .anyMatch(cell -> words.isFuel(cell) && words.rest(cell).isEmpty()))
            .toList();
    free.removeAll(kinds);
    KeyColumns found = new KeyColumns(id, label, unit, kinds, -1, free);
    int spare =
        free.stream()
            .filter(i -> mayPartRows(heading, i))
            .max(Comparator.comparingLong(i -> found.rowsApart(heading, times, i)))
            .filter(i -> found.rowsApart(heading, times, i) > found.rowsApart(heading, times, -1))
            .orElse(-1);
    boolean plainly =
        spare >= 0
            && !heading.mostly(spare, Numbers::isNumber)
            && found.rowsApart(heading, times, spare) * 2 > found.rowsApart(heading, times, -1) * 3;
    boolean tariff =
        spare >= 0
            && heading.kinds(spare).stream()
                .allMatch(
                    cell ->
                        cell.length() > 1
                            && words.rest(cell).isEmpty()
                            && !words.parts(cell).isEmpty());
    if (spare < 0 || (tariff ? label >= 0 : id >= 0 || request.hints().idColumn() != null)) {
      return found;
    }
    if (!split && !plainly) {
      return new KeyColumns(id, label, unit, kinds, spare, free);
    }
    free.remove(Integer.valueOf(spare));
    if (!tariff) {
      checkIds(heading, spare, free, request, samples);
    }
    return new KeyColumns(tariff ? id : spare, tariff ? spare : label, unit, kinds, -1, free);
  }

  /** The cells of a row that its series depend on. */
  List<String> of(Row row) {
    if (kinds.isEmpty()) {
      return List.of(row.cell(id), row.cell(label), row.cell(unit));
    }
    return Stream.concat(Stream.of(id, label, unit), kinds.stream()).map(row::cell).toList();
  }

  /** A few unknown words in a column are as likely to be directions as the names of members. */
  private static void checkIds(
      Heading heading, int column, List<Integer> free, ReadRequest request, Samples samples) {
    List<String> names = heading.kinds(column);
    long directions =
        free.stream()
            .flatMap(i -> heading.words().channel(heading.name(i)).stream())
            .distinct()
            .count();
    boolean ids =
        !heading.says(column, Meaning.KIND, Meaning.DIRECTION)
            && (names.size() > 3
                || directions > 1
                || names.stream().allMatch(name -> name.matches(".*\\p{L}.*\\d.*|\\d{4,}")));
    if (!ids
        && !request.known().containsAll(names)
        && request.wants() != ReadRequest.Wants.PRICES
        && free.stream().noneMatch(i -> heading.says(i, Meaning.PRICE))) {
      samples.doubt(
          heading.line(),
          "rows of the same time differ only in '%s', which holds %s. If these are meters, pass --id-column '%1$s'. If they are directions, explain them with --words."
              .formatted(heading.label(column), Body.shortened(String.join(", ", names))));
    }
  }

  private static boolean holdsUnits(Heading heading, int column) {
    Predicate<String> isUnit =
        cell ->
            !Numbers.isNumber(cell)
                && (Unit.in(cell).isPresent()
                    || heading.words().has(cell, Meaning.VOLUME, Meaning.OTHER));
    return heading.says(column, Meaning.UNIT)
        ? heading.mostly(column, isUnit.and(cell -> cell.length() <= 16))
        : heading.mostly(
            column, isUnit.and(cell -> cell.length() <= 5 && !cell.matches(".*[^m]\\d.*|.")));
  }

  private static boolean holdsLabels(Heading heading, int column) {
    Vocabulary words = heading.words();
    List<String> kinds = heading.kinds(column);
    if (heading.says(column, Meaning.DIRECTION) && !kinds.isEmpty() && kinds.size() <= 4) {
      return true;
    }
    long understood =
        kinds.stream()
            .filter(cell -> !heading.isGap(cell) || words.channel(cell).isPresent())
            .filter(
                cell ->
                    words.channel(cell).isPresent()
                        || words.has(cell, Meaning.OTHER, Meaning.SHARE, Meaning.ELECTRICITY)
                        || words.isFuel(cell))
            .count();
    boolean values =
        words.channel(heading.name(column)).isPresent()
            && heading.mostly(column, heading::isGap)
            && Unit.in(heading.name(column)).isPresent();
    return !heading.says(column, Meaning.STATUS)
        && !values
        && kinds.size() <= MAX_LABELS
        && understood * 2 >= kinds.size()
        && (channels(heading, column) > 0
            || (kinds.size() > 1
                && kinds.stream().anyMatch(cell -> words.has(cell, Meaning.OTHER))));
  }

  private static long channels(Heading heading, int column) {
    return heading.kinds(column).stream()
        .flatMap(cell -> heading.words().channel(cell).stream())
        .distinct()
        .count();
  }

  private static int take(List<Integer> free, IntPredicate test) {
    Integer column = free.stream().filter(test::test).findFirst().orElse(-1);
    free.remove(column);
    return column;
  }

  private static int id(Heading heading, List<Integer> free, ReadRequest request) {
    String chosen = request.hints().idColumn();
    if (chosen != null) {
      int named = chosen.equals("none") ? -1 : heading.column(chosen, request.source());
      return take(free, i -> i == named);
    }
    int id = -1;
    for (Meaning meaning : List.of(Meaning.PARTICIPANT, Meaning.SITE, Meaning.METER)) {
      IntPredicate isId =
          i ->
              heading.says(i, meaning)
                  && mayHeadIds(heading, i, request)
                  && (meaning == Meaning.PARTICIPANT
                      || (!heading.cells(i).isEmpty()
                          && !heading.mostly(i, Rows::isFraction)
                          && !countsRows(heading, i)
                          && !namesChannels(heading, i, request)));
      for (int column = take(free, isId); column >= 0; column = take(free, isId)) {
        id = id < 0 ? column : id;
      }
    }
    return id;
  }

  private static boolean mayHeadIds(Heading heading, int column, ReadRequest request) {
    String name = heading.name(column);
    return !name.matches(".*\\d.*")
        && heading.head(column).meter().isEmpty()
        && !request.known().contains(name)
        && Unit.in(name).isEmpty()
        && (heading.words().channel(name).isEmpty() || name.matches("(?i).*[ _](id|name|number)"))
        && !heading.says(
            column,
            Meaning.REGISTER,
            Meaning.VALUE,
            Meaning.KIND,
            Meaning.DIRECTION,
            Meaning.STATUS)
        && !(heading.says(column, Meaning.PRICE) && heading.mostly(column, Numbers::isNumber));
  }

  /** Whether the ids are one meter's sensors, such as grid_import and grid_export. */
  private static boolean namesChannels(Heading heading, int column, ReadRequest request) {
    List<String> ids = heading.kinds(column);
    return channels(heading, column) > 1
        && ids.stream().noneMatch(request.known()::contains)
        && ids.stream().map(heading.words()::rest).distinct().count() == 1;
  }

  /** Whether a column numbers the rows of a single meter, each at its own time. */
  private static boolean countsRows(Heading heading, int column) {
    List<String> cells = heading.cells(column);
    return cells.size() > 3
        && heading.kinds(column).size() * 2 > cells.size()
        && heading.mostly(column, Numbers::isNumber)
        && heading
            .columns()
            .anyMatch(
                i ->
                    i != column
                        && heading.mostly(i, cell -> cell.contains(":"))
                        && heading.kinds(i).size() * 2 > Math.min(48, cells.size()));
  }

  private static boolean mayPartRows(Heading heading, int column) {
    String name = heading.name(column);
    boolean numbers =
        heading.mostly(column, cell -> Numbers.isNumber(cell.replaceAll("\\p{Sc}", "")));
    return !heading.says(column, Meaning.STATUS, Meaning.OTHER)
        && (!numbers
            || (heading.kinds(column).stream().allMatch(cell -> cell.matches("\\d+"))
                && heading.kinds(column).size() * 4 < heading.cells(column).size()
                && Unit.in(name).isEmpty()
                && heading.words().channel(name).isEmpty()
                && !heading.says(column, Meaning.VALUE, Meaning.PRICE)));
  }

  /** How many rows of the sample differ in their time, these keys or one more column. */
  private long rowsApart(Heading heading, TimeColumns times, int column) {
    return heading.sample().stream()
        .map(
            row ->
                List.of(
                    row.cell(times.date()),
                    row.cell(times.time()),
                    row.cell(times.period()),
                    row.cell(times.endDate()),
                    of(row),
                    row.cell(column)))
        .distinct()
        .count();
  }
}
