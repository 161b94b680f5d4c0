package org.peerwatt.producers.tables;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.peerwatt.market.settings.Node;
import org.peerwatt.market.settings.Section;
import org.peerwatt.producers.input.Channel;
import org.peerwatt.producers.input.Hints;
import org.peerwatt.producers.input.Unit;
import org.peerwatt.producers.series.Samples;
import org.peerwatt.producers.text.Numbers;
import org.peerwatt.producers.text.Row;
import org.peerwatt.producers.vocabulary.Meaning;

/**
 * Where a table keeps its values.
 *
 * @param values none if it holds nothing that is wanted
 * @param leftOut columns of numbers that are not read
 * @param only the cells, by column, of the rows that the user chose; empty for all rows
 */
record ValueColumns(
    List<Column> values, List<Integer> leftOut, boolean prices, Map<Integer, Set<String>> only) {
  /** No meter draws this much, in W or Wh: it is a market's volume or a country's load. */
  private static final double WHOLESALE = 5e7;

  static ValueColumns find(
      Heading heading, TimeColumns times, KeyColumns keys, ReadRequest request, Samples samples) {
    Hints hints = request.hints();
    List<Column> numbers =
        (times.across().isEmpty()
                ? keys.free().stream().filter(i -> holdsNumbers(heading, i))
                : times.across().keySet().stream())
            .map(i -> Column.of(heading, i, request.known()))
            .toList();
    Map<Integer, Set<String>> only = new HashMap<>();
    List<Column> chosen = new ArrayList<>();
    for (String choice : hints.columns()) {
      List<Column> named = named(heading, choice, request);
      chosen.addAll(named);
      if (named.isEmpty()) {
        rowsOf(heading, choice)
            .forEach(i -> only.computeIfAbsent(i, key -> new HashSet<>()).add(choice));
      }
    }
    boolean given = !chosen.isEmpty() || !times.across().isEmpty();
    List<Column> values = chosen.isEmpty() ? numbers : chosen;
    ColumnChoice shortlist = new ColumnChoice(heading, keys, request, samples);
    List<Column> priced = values.stream().filter(column -> isPrice(column, heading)).toList();
    List<Column> others = values.stream().filter(column -> !priced.contains(column)).toList();
    List<Column> electrical = given ? others : shortlist.electrical(others);
    boolean prices =
        request.wants() == ReadRequest.Wants.PRICES
            || hints.channel() == Channel.PRICE
            || (request.wants() == ReadRequest.Wants.EITHER
                && (!priced.isEmpty() || heading.titles().unit(true).isPresent())
                && !hasMeter(electrical, heading, keys, hints, !priced.isEmpty()));
    if (prices) {
      values = priced.isEmpty() ? electrical : priced;
    } else if (times.across().isEmpty()) {
      values =
          given
              ? Sums.owned(values, keys.id() >= 0, heading.words())
              : shortlist.choose(electrical);
      values = values.stream().filter(column -> !heading.words().isFuel(column.text())).toList();
    }
    List<Integer> used = Column.indexes(values);
    List<Integer> leftOut =
        Column.indexes(numbers).stream()
            .filter(i -> !used.contains(i) && !heading.cells(i).isEmpty())
            .toList();
    return new ValueColumns(values, leftOut, prices, only);
  }

  /** Whether a choice of the user's names columns or rows of a table. */
  static boolean isIn(Heading heading, String choice) {
    return !heading.find(nameIn(heading, choice)).isEmpty() || !rowsOf(heading, choice).isEmpty();
  }

  /** Whether the user's choice of rows takes this one. */
  boolean takes(Row row) {
    return only.isEmpty()
        || only.entrySet().stream()
            .allMatch(chosen -> chosen.getValue().contains(row.cell(chosen.getKey())));
  }

  /** Whether a table with prices also holds what a meter measured. */
  private static boolean hasMeter(
      List<Column> electrical, Heading heading, KeyColumns keys, Hints hints, boolean priced) {
    Evidence evidence = new Evidence(heading);
    List<Column> quantities =
        electrical.stream()
            .filter(column -> column.channel() != null || column.unit() != null)
            .toList();
    if (quantities.isEmpty()) {
      Optional<Unit> unit =
          Optional.ofNullable(hints.unit())
              .or(() -> heading.kinds(keys.unit()).stream().findFirst().flatMap(Unit::in))
              .or(() -> priced ? Optional.empty() : heading.titles().unit(false));
      return !electrical.isEmpty() && unit.filter(one -> one.kind() != Unit.Kind.PRICE).isPresent();
    }
    return quantities.stream()
        .noneMatch(
            column ->
                column.unit() != null
                    && column.unit().exponent() >= 6
                    && !column.register()
                    && evidence.largest(column) >= WHOLESALE);
  }

  private static boolean holdsNumbers(Heading heading, int column) {
    String name = heading.name(column);
    boolean empty = heading.cells(column).isEmpty() && !name.isEmpty();
    boolean telling =
        Unit.in(name).isPresent()
            && (heading.words().channel(name).isPresent()
                || heading.mostly(column, heading::isGap));
    return ((empty || telling) && !heading.says(column, Meaning.STATUS))
        || (heading.mostly(column, cell -> Numbers.isNumber(cell) || heading.isGap(cell))
            && heading.cells(column).stream().anyMatch(Numbers::isNumber));
  }

  private static List<Integer> rowsOf(Heading heading, String choice) {
    return heading
        .columns()
        .filter(i -> !Numbers.isNumber(choice) && heading.cells(i).contains(choice))
        .limit(1)
        .boxed()
        .toList();
  }

  private static String nameIn(Heading heading, String choice) {
    int split = choice.lastIndexOf('=');
    return split < 0 || heading.columns().anyMatch(i -> heading.name(i).equals(choice))
        ? choice
        : choice.substring(0, split);
  }

  private static List<Column> named(Heading heading, String choice, ReadRequest request) {
    String name = nameIn(heading, choice);
    List<Column> columns =
        heading.find(name).stream()
            .filter(i -> !heading.cells(i).contains(choice) || Numbers.isNumber(choice))
            .map(i -> Column.of(heading, i, request.known()))
            .toList();
    if (name.equals(choice)) {
      return columns;
    }
    Channel channel =
        Section.of("--column", Node.of(Map.of("channel", choice.substring(name.length() + 1))))
            .get("channel", "load")
            .choice(Channel.class);
    return columns.stream().map(column -> column.with(column.meter(), channel)).toList();
  }

  private static boolean isPrice(Column column, Heading heading) {
    return column.channel() == Channel.PRICE
        || heading.words().has(column.text(), Meaning.PRICE)
        || (column.unit() != null && column.unit().kind() == Unit.Kind.PRICE);
  }
}
