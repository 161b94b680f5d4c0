package org.peerwatt.producers.tables;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.peerwatt.producers.input.Channel;
import org.peerwatt.producers.input.Hints;
import org.peerwatt.producers.input.Unit;
import org.peerwatt.producers.series.Samples;
import org.peerwatt.producers.series.Series;
import org.peerwatt.producers.text.Row;
import org.peerwatt.producers.vocabulary.Meaning;
import org.peerwatt.producers.vocabulary.Vocabulary;

/** Gives each value of a table its series: whose it is, what it measures and in which unit. */
final class RowSeries {
  private final ReadRequest request;
  private final Hints hints;
  private final Heading heading;
  private final Vocabulary words;
  private final boolean across;
  private final KeyColumns keys;
  private final ValueColumns columns;
  private final Neighbours neighbours;
  private final Samples samples;
  private final RowFilter filter;
  private final Map<List<String>, List<Integer>> known = new HashMap<>();
  private final Set<String> units = new LinkedHashSet<>();
  private final Map<Integer, DaylightCheck> guessed = new TreeMap<>();
  private boolean leftRowsOut;

  RowSeries(
      ReadRequest request,
      Heading heading,
      TimeColumns timeColumns,
      KeyColumns keys,
      ValueColumns columns,
      Neighbours neighbours,
      Samples samples) {
    this.request = request;
    this.heading = heading;
    this.keys = keys;
    this.columns = columns;
    this.neighbours = neighbours;
    this.samples = samples;
    across = !timeColumns.across().isEmpty();
    hints = request.hints();
    words = heading.words();
    filter = new RowFilter(heading, keys);
  }

  /** The number of each value column's series, or none if the row is left out. */
  List<Integer> of(Row row) {
    return known.computeIfAbsent(keys.of(row), key -> find(row));
  }

  /** Why a row is left out, if it is. */
  Optional<String> leavesOut(Row row) {
    return columns.prices() ? Optional.empty() : filter.reason(row);
  }

  boolean leftRowsOut() {
    return leftRowsOut;
  }

  /** The names of the units met so far. */
  Set<String> units() {
    return units;
  }

  /** Takes a value as evidence for or against a guessed channel. */
  void see(int series, RowTimes.When when, long value) {
    DaylightCheck daylight = guessed.isEmpty() ? null : guessed.get(series);
    if (daylight != null && when.seconds() <= 3600) {
      daylight.add(when.time(), value);
    }
  }

  /** Raises the doubts that only the whole table can. */
  void finish() {
    guessed.forEach(
        (number, daylight) -> {
          Series series = samples.series().get(number);
          daylight
              .objection(series.channel())
              .filter(objection -> series.values() != Hints.Values.CUMULATIVE)
              .ifPresent(
                  objection ->
                      samples.doubt(
                          heading.line(),
                          "no header says what '%s' measures. It would be read as %s, but its values %s. Pass --channel, or --column NAME=CHANNEL."
                              .formatted(series.part(), series.channel().label(), objection)));
        });
    String stem = request.source().stem();
    boolean electric =
        columns.prices()
            || heading.plain()
            || leftRowsOut
            || request.known().contains(stem)
            || heading.columns().anyMatch(i -> heading.says(i, Meaning.ELECTRICITY));
    if (!electric && words.has(stem, Meaning.GAS) && words.isFuel(stem)) {
      samples.doubt(heading.line(), "its name says gas. If it is electricity, rename it.");
    }
  }

  private List<Integer> find(Row row) {
    String id = row.cell(keys.id()).replaceFirst("^'(?=\\d{6,}$)", "");
    Optional<String> reason =
        leavesOut(row)
            .or(() -> isSum(id) ? Optional.of("rows of '" + id + "' are sums") : Optional.empty());
    if (reason.isPresent()) {
      leftRowsOut = true;
      samples.note(reason.get() + ", and are left out.");
      return List.of();
    }
    if (keys.id() >= 0 && id.isEmpty()) {
      throw request
          .source()
          .error(
              row.line(),
              "'" + heading.label(keys.id()) + "' is empty. Fill it in, or pass --id-column none.");
    }
    String label = columns.prices() ? "" : row.cell(keys.label());
    List<Integer> numbers = new ArrayList<>();
    for (Column column : columns.values()) {
      String meter =
          keys.id() >= 0
              ? id
              : column.meter() != null
                  ? column.meter()
                  : neighbours.meter(heading, request.known());
      Optional<Channel> stated = statedChannel(row, column);
      Channel channel = stated.orElseGet(() -> guessChannel(id));
      String name = (label + " " + (across ? "" : column.name())).strip();
      String part = neighbours.part(heading, across ? -1 : column.index(), meter, channel, name);
      boolean register = column.register() || words.has(label, Meaning.REGISTER);
      Hints.Values values =
          register ? Hints.Values.CUMULATIVE : heading.plain() ? Hints.Values.INTERVAL : null;
      int number =
          samples.number(new Series(meter, channel, part, unit(row, column), values), row.line());
      if (stated.isEmpty()) {
        guessed.putIfAbsent(number, new DaylightCheck());
      }
      numbers.add(number);
    }
    return numbers;
  }

  private boolean isSum(String id) {
    return !heading.plain()
        && !request.known().contains(id)
        && words.has(id, Meaning.TOTAL)
        && words.rest(id).isEmpty()
        && heading.kinds(keys.id()).size() > 1;
  }

  /** The channel that the user, the header or the row's label gives. */
  private Optional<Channel> statedChannel(Row row, Column column) {
    if (columns.prices()) {
      return Optional.of(Channel.PRICE);
    }
    boolean chosen = hints.columns().stream().anyMatch(choice -> choice.contains("="));
    if (hints.channel() != null && !(chosen && column.channel() != null)) {
      return Optional.of(hints.channel());
    }
    boolean several = columns.values().stream().map(Column::channel).distinct().count() > 1;
    boolean labelsDiffer =
        heading.kinds(keys.label()).stream().map(words::channel).distinct().count() > 1;
    if (keys.label() < 0
        || (column.channel() != null
            && (several || chosen || (column.channel() != Channel.LOAD && !labelsDiffer)))) {
      return Optional.ofNullable(column.channel());
    }
    String label = row.cell(keys.label());
    if (words.channel(label).isEmpty() && !words.rest(label).isEmpty()) {
      throw request
          .source()
          .error(
              row.line(),
              "'%s' under '%s' is no known channel. Write load, generation, import or export, or explain it with --words."
                  .formatted(Body.shortened(label), heading.label(keys.label())));
    }
    return words.channel(label).or(() -> Optional.ofNullable(column.channel()));
  }

  private Channel guessChannel(String id) {
    Optional<Channel> titled = heading.titles().channel(neighbours.several());
    if (titled.isPresent()) {
      return titled.get();
    }
    Channel assumed =
        Stream.of(id, request.source().stem().replaceAll("(?i)e(x|ks)port", ""))
            .flatMap(name -> words.channel(name.replaceAll("(?i)solar|wind|net", "")).stream())
            .filter(channel -> !channel.ofBattery())
            .findFirst()
            .orElse(Channel.LOAD);
    samples.note(
        "nothing in it says what the values measure, so they are read as "
            + assumed.label()
            + ". If not, pass --channel.");
    return assumed;
  }

  private Unit unit(Row row, Column column) {
    // In "snt/kWh", an unknown coin could be a hundredth.
    boolean unknownCoin =
        columns.prices() && column.text().matches("(?is).*(?<!\\p{L})\\p{L}{1,3} ?/ ?[km]wh.*");
    Unit unit =
        Optional.ofNullable(hints.unit())
            .or(
                () ->
                    Optional.ofNullable(column.unit())
                        .filter(own -> !unknownCoin || own.kind() == Unit.Kind.PRICE))
            .or(() -> Unit.in(row.cell(keys.unit())))
            .or(() -> Unit.in(row.cell(keys.label())))
            // The Australian market's regional reference price is defined per MWh.
            .or(() -> column.name().equalsIgnoreCase("RRP") ? Unit.in("AUD/MWh") : Optional.empty())
            .or(() -> heading.titles().unit(columns.prices()))
            .or(() -> across ? Unit.in(heading.name(0)) : Optional.empty())
            .or(() -> obisUnit(column))
            .orElseThrow(
                () ->
                    heading.error(
                        request.source(),
                        "'"
                            + column.name()
                            + "' has no unit. Pass "
                            + (columns.prices()
                                ? "--price-unit, as in --price-unit EUR/MWh."
                                : "--unit, as in --unit kWh, or --unit kW for mean power.")));
    if (!columns.prices() && unit.kind() == Unit.Kind.PRICE) {
      throw heading.error(
          request.source(),
          "'"
              + column.name()
              + "' is in "
              + unit.name()
              + ", which is a price. Pass --unit kWh, or another column with --column.");
    }
    Unit result = columns.prices() ? unit.asPrice() : unit;
    units.add(result.name());
    return result;
  }

  /** An OBIS code such as 1.8.0 names an energy register, and one with decimals counts in kWh. */
  private Optional<Unit> obisUnit(Column column) {
    if (!column.name().matches(".*\\b[12]\\.8\\.\\d\\b.*")
        || !heading.mostly(column.index(), cell -> cell.matches("\\d+[.,]\\d+"))) {
      return Optional.empty();
    }
    samples.note("it names no unit, so its OBIS code is taken to mean kWh. If not, pass --unit.");
    return Unit.in("kWh");
  }
}
