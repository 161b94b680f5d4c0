package org.peerwatt.producers.tables;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.peerwatt.producers.input.Channel;
import org.peerwatt.producers.series.Samples;
import org.peerwatt.producers.text.Numbers;
import org.peerwatt.producers.vocabulary.Meaning;
import org.peerwatt.producers.vocabulary.PlainText;
import org.peerwatt.producers.vocabulary.Vocabulary;

/** Chooses the columns that hold the energy to bill, and accounts for each one that it drops. */
final class ColumnChoice {
  /** So many columns without a channel are meters, whatever they are called. */
  private static final int MANY = 4;

  private final Heading heading;
  private final Vocabulary words;
  private final Evidence evidence;
  private final KeyColumns keys;
  private final ReadRequest request;
  private final Samples samples;

  ColumnChoice(Heading heading, KeyColumns keys, ReadRequest request, Samples samples) {
    this.heading = heading;
    this.keys = keys;
    this.request = request;
    this.samples = samples;
    words = heading.words();
    evidence = new Evidence(heading);
  }

  /** The columns that may be electrical energy or power, by their names and numbers. */
  List<Column> electrical(List<Column> numbers) {
    // Gas is often given twice under one name, in cubic metres and in kWh.
    Set<String> volumes =
        numbers.stream()
            .filter(column -> words.has(column.text(), Meaning.VOLUME))
            .filter(column -> !words.has(column.text(), Meaning.GAS, Meaning.WATER))
            .filter(column -> !evidence.isEmpty(column))
            .map(column -> column.meter() + rest(column))
            .collect(Collectors.toSet());
    boolean battery =
        heading.plain()
            || numbers.stream().anyMatch(column -> column.channel() == Channel.DISCHARGE);
    return numbers.stream()
        .filter(column -> !isOther(column))
        .filter(
            column ->
                words.has(column.text(), Meaning.ELECTRICITY)
                    || !volumes.contains(column.meter() + rest(column)))
        .map(
            column ->
                column.channel() == Channel.CHARGE
                        && !battery
                        && !words.has(column.text(), Meaning.BATTERY)
                    ? column.with(column.meter(), null)
                    : column)
        .toList();
  }

  private boolean isOther(Column column) {
    String text = column.text();
    boolean named = column.channel() != null || column.meter() != null;
    boolean quantity = named || column.unit() != null || words.has(text, Meaning.VALUE);
    return words.has(text, Meaning.OTHER, Meaning.SHARE, Meaning.STATUS)
        || words.isFuel(text)
        || text.contains("%")
        || (words.has(text, Meaning.EXTREME)
            && (column.channel() != null || column.isPower() || words.has(text, Meaning.VALUE)))
        || (column.channel() == Channel.STORED && (column.unit() == null || column.isPower()))
        || (column.meter() != null
            && !request.known().contains(column.meter())
            && words.has(column.meter(), Meaning.TOTAL)
            && words.rest(column.meter()).isEmpty())
        || (!quantity && evidence.isIdentifier(column) && !isOnlyNumber(column));
  }

  private boolean isOnlyNumber(Column column) {
    return heading
        .columns()
        .filter(i -> i != column.index() && i != keys.id())
        .noneMatch(i -> heading.mostly(i, cell -> Numbers.isNumber(cell) && !Rows.isDate(cell)));
  }

  /** Of the electrical columns, those that hold each energy once, each with its meter. */
  List<Column> choose(List<Column> electrical) {
    List<Column> all = implied(Flows.expand(electrical, words));
    List<Column> named = all.stream().filter(column -> column.channel() != null).toList();
    List<Column> unnamed = all.stream().filter(column -> column.channel() == null).toList();
    boolean meters =
        unnamed.stream().filter(column -> !rest(column).isEmpty()).count()
            >= Math.max(MANY, 2 * named.size());
    List<Column> kept =
        named.isEmpty() || meters
            ? likely(all)
            : all.stream()
                .filter(column -> column.channel() != null || isOwnMeter(column, named))
                .toList();
    List<Column> best =
        kept.stream()
            .filter(column -> kept.stream().noneMatch(rival -> outranks(rival, column)))
            .toList();
    Sums sums = new Sums(heading, evidence, samples);
    List<Column> chosen = sums.once(best, keys.id() >= 0);
    account(all.stream().filter(column -> !kept.contains(column)).toList(), chosen);
    checkMeters(chosen);
    return chosen.stream().map(this::withoutFalseRegister).toList();
  }

  private static boolean isOwnMeter(Column column, List<Column> named) {
    return column.meter() != null
        && named.stream().noneMatch(other -> Objects.equals(other.meter(), column.meter()));
  }

  /** Gives a channel to the columns whose neighbours show what they are. */
  private List<Column> implied(List<Column> all) {
    Set<Channel> present =
        all.stream().map(Column::channel).filter(Objects::nonNull).collect(Collectors.toSet());
    if (present.isEmpty()
        || !Collections.disjoint(present, Set.of(Channel.LOAD, Channel.NET))
        || keys.label() >= 0) {
      return all;
    }
    boolean house = all.stream().anyMatch(this::isHouse);
    List<Column> result = new ArrayList<>();
    for (Column column : all) {
      boolean open =
          column.channel() == null
              && rest(column).isEmpty()
              && !house
              && !present.contains(Channel.IMPORT)
              && !words.has(column.text(), Meaning.BATTERY);
      boolean facesExport =
          all.stream()
              .anyMatch(
                  other ->
                      other.channel() == Channel.EXPORT
                          && column.unit() != null
                          && other.isPower() == column.isPower()
                          && isRegister(other) == isRegister(column));
      Channel channel =
          isHouse(column)
              ? Channel.LOAD
              : open && facesExport
                  ? Channel.IMPORT
                  : open && words.has(column.text(), Meaning.GRID) ? Channel.NET : column.channel();
      String text = isHouse(column) ? "" : column.text();
      result.add(
          new Column(
              column.index(),
              column.name(),
              text,
              column.meter(),
              channel,
              column.unit(),
              column.register()));
    }
    return result;
  }

  private boolean isHouse(Column column) {
    return column.channel() == null
        && words.has(rest(column), Meaning.PREMISES)
        && rest(column).matches("\\p{L}+");
  }

  /** Where no channel is named, the columns with the best sign of being values. */
  private List<Column> likely(List<Column> all) {
    Predicate<Column> stated = column -> column.channel() != null || column.meter() != null;
    List<Column> some =
        all.stream().anyMatch(column -> column.unit() != null)
            ? prefer(all, stated.or(column -> column.unit() != null))
            : prefer(
                all,
                stated.or(
                    column ->
                        words.has(column.text(), Meaning.VALUE, Meaning.REGISTER)
                            || (keys.label() < 0 && column.name().matches(".*\\d.*"))));
    // Among a column for each member, one may have a name like any other.
    return some.size() >= MANY && some.stream().allMatch(column -> column.unit() == null)
        ? all
        : some;
  }

  /** Whether one column is a better account of the same energy than another. */
  private boolean outranks(Column one, Column other) {
    if (one.index() == other.index()
        || !Objects.equals(one.meter(), other.meter())
        || evidence.isEmpty(one)
        || side(one) != side(other)) {
      return false;
    }
    Set<String> parts = words.parts(one.text());
    Set<String> otherParts = words.parts(other.text());
    boolean idle = evidence.isConstant(one) && !other.register() && !other.isPower();
    if (!parts.isEmpty() && !parts.equals(otherParts) && (!otherParts.isEmpty() || idle)) {
      return false;
    }
    if ((isRegister(one) || isRegister(other))
        && (nameWithin(one, other) || nameWithin(other, one))
        && evidence.riseAlike(one, other)
        && evidence.largest(one) != evidence.largest(other)) {
      return evidence.largest(one) > evidence.largest(other);
    }
    boolean sameName = rest(one).equals(rest(other));
    if (!isRegister(one) && !one.isPower() && !other.isPower()) {
      boolean related = nameWithin(one, other) || nameWithin(other, one);
      if ((isRegister(other) && related) || evidence.accumulates(other, one)) {
        return true;
      }
    }
    if (!sameName || evidence.accumulates(one, other)) {
      return false;
    }
    Comparator<Column> order =
        Comparator.<Column, Boolean>comparing(evidence::isEmpty)
            .thenComparing(column -> column.channel() == Channel.NET)
            .thenComparing(Column::isPower)
            .thenComparing(this::isRegister)
            .thenComparing(column -> !isTotal(column));
    // A column that is empty so far may be a tariff that comes later.
    return order.compare(one, other) < 0 && (!evidence.isEmpty(other) || !isPlainPart(one, other));
  }

  private boolean isPlainPart(Column one, Column other) {
    return !isTotal(one) && one.register() == other.register() && one.isPower() == other.isPower();
  }

  private boolean isTotal(Column column) {
    return (words.has(column.text(), Meaning.TOTAL) && words.parts(column.text()).isEmpty())
        || column.text().contains(".8.0");
  }

  private boolean nameWithin(Column one, Column other) {
    return List.of(PlainText.of(rest(other)).split(" ", -1))
            .containsAll(List.of(PlainText.of(rest(one)).split(" ", -1)))
        || rest(one).isEmpty();
  }

  private boolean isRegister(Column column) {
    return !column.isPower() && (column.register() || evidence.isRegister(column));
  }

  private static @Nullable Channel side(Column column) {
    return column.channel() == Channel.NET ? Channel.IMPORT : column.channel();
  }

  /** A column that may be energy, and that nothing explains, could be the other direction. */
  private void account(List<Column> dropped, List<Column> chosen) {
    boolean units = chosen.stream().anyMatch(column -> column.unit() != null);
    boolean energy = chosen.stream().anyMatch(column -> !column.isPower());
    List<Column> open =
        dropped.stream()
            .filter(
                column ->
                    !evidence.isConstant(column)
                        || (column.unit() != null && evidence.largest(column) > 0))
            .filter(column -> column.unit() != null || !units)
            .filter(column -> !(column.isPower() && energy) && !isExplained(column, chosen))
            .toList();
    if (open.isEmpty()) {
      return;
    }
    Set<Channel> channels =
        chosen.stream().map(Column::channel).filter(Objects::nonNull).collect(Collectors.toSet());
    String names = heading.list(Column.indexes(open));
    if (channels.contains(Channel.NET)
        || channels.containsAll(Set.of(Channel.IMPORT, Channel.EXPORT))
        || channels.containsAll(Set.of(Channel.LOAD, Channel.GENERATION))
        || heading.plain()) {
      samples.note(names + " is left out: the other columns give the meter's flows.");
    } else {
      samples.doubt(
          heading.line(),
          "nothing says what "
              + names
              + " measures. Name each column to read with --column NAME=CHANNEL, or explain its words with --words.");
    }
  }

  private boolean isExplained(Column column, List<Column> chosen) {
    return isRegister(column)
        || words.has(column.text(), Meaning.BATTERY, Meaning.EXTREME)
        || evidence.isSum(column, chosen, List.of())
        || chosen.stream()
            .anyMatch(
                other ->
                    evidence.accumulates(column, other)
                        || evidence.isSum(column, List.of(other), List.of()));
  }

  /** Two or three unknown words are as likely to be directions as the names of members. */
  private void checkMeters(List<Column> chosen) {
    List<Column> guessed =
        chosen.stream()
            .filter(column -> column.channel() == null && column.meter() != null)
            .filter(column -> heading.head(column.index()).meter().isEmpty())
            .filter(column -> !request.known().contains(column.meter()))
            .toList();
    // Headers with one number and different words are one meter's, however many there are.
    Function<Column, String> number = column -> column.name().replaceAll("\\D", "");
    List<Column> unsure =
        guessed.stream()
            .collect(Collectors.groupingBy(number, TreeMap::new, Collectors.toList()))
            .entrySet()
            .stream()
            .filter(
                same -> same.getKey().isEmpty() ? chosen.size() < MANY : same.getKey().length() > 2)
            .map(Map.Entry::getValue)
            .filter(same -> same.size() > 1)
            .findFirst()
            .orElse(List.of());
    if (!unsure.isEmpty() && request.hints().channel() == null) {
      samples.doubt(
          heading.line(),
          heading.list(Column.indexes(unsure))
              + " could be meters or directions. If each is a meter, pass --channel. If not, name them with --column NAME=CHANNEL.");
    }
  }

  private Column withoutFalseRegister(Column column) {
    if (!column.register() || request.hints().values() != null || !evidence.wavers(column, keys)) {
      return column;
    }
    samples.note(
        "'"
            + column.name()
            + "' falls as often as it rises, so it is no register. If it is, pass --values cumulative.");
    return column.asSteps();
  }

  private String rest(Column column) {
    return words.rest(column.text());
  }

  /** The columns that pass a test, or all if none does. */
  private static List<Column> prefer(List<Column> columns, Predicate<Column> test) {
    return columns.stream().anyMatch(test) ? columns.stream().filter(test).toList() : columns;
  }
}
