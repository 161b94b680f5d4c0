package org.peerwatt.producers.tables;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.peerwatt.producers.input.Channel;
import org.peerwatt.producers.input.Unit;
import org.peerwatt.producers.series.Samples;
import org.peerwatt.producers.series.Series;
import org.peerwatt.producers.text.Numbers;
import org.peerwatt.producers.text.Row;
import org.peerwatt.producers.vocabulary.Meaning;
import org.peerwatt.producers.vocabulary.Vocabulary;

/** Compares the totals that a table states with the sums of its values. */
final class StatedTotals {
  private static final int MAX_STATED = 100_000;
  private static final int MAX_RUN = 400;

  private final Heading heading;
  private final List<Column> columns;
  private final Map<Integer, Tally> tallies = new HashMap<>();
  private final List<Stated> stated = new ArrayList<>();
  private int breaks;

  private record Stated(Column column, String cell, int breaksBefore, long line) {}

  /** One column's sums: between each two rows of totals, and for each series. */
  private static final class Tally {
    private final List<Double> sections = new ArrayList<>();
    private final Map<Integer, double[]> series = new HashMap<>();
    private double sum;
    private double first = Double.NaN;
    private double last;
    private long count;
    private int scale;
    private boolean energy = true;
  }

  StatedTotals(Heading heading, List<Column> columns) {
    this.heading = heading;
    this.columns = columns;
    columns.forEach(column -> tallies.put(column.index(), new Tally()));
    heading.totals().forEach(this::state);
  }

  void add(int column, int number, Series series, BigDecimal value) {
    Tally tally = requireNonNull(tallies.get(column));
    tally.last = value.doubleValue();
    tally.first = tally.count++ == 0 ? tally.last : tally.first;
    tally.sum += tally.last;
    tally.series.computeIfAbsent(number, key -> new double[1])[0] += tally.last;
    tally.scale = Math.max(tally.scale, value.scale());
    tally.energy &= series.unit().kind() == Unit.Kind.ENERGY && series.channel() != Channel.STORED;
  }

  /** Takes a row that sums others, or gives their mean or the like. */
  void state(Row row) {
    Vocabulary words = heading.words();
    if (stated.size() > MAX_STATED
        || row.cells().stream().anyMatch(cell -> words.has(cell, Meaning.AVERAGE, Meaning.EXTREME))
        || words.has(Rows.firstCell(row), Meaning.OTHER, Meaning.PRICE)) {
      return;
    }
    tallies.values().forEach(tally -> tally.sections.add(tally.sum));
    for (Column column : columns) {
      if (Numbers.isNumber(row.cell(column.index()))) {
        stated.add(new Stated(column, row.cell(column.index()), breaks, row.line()));
      }
    }
    breaks++;
  }

  /**
   * Raises a doubt about the first total that no sum explains.
   *
   * @param titles whether this is the file's only table, so that its titles speak of it
   */
  void check(char mark, boolean titles, Samples samples) {
    for (Stated total : stated) {
      Tally tally = requireNonNull(tallies.get(total.column().index()));
      DoubleStream sections = sections(tally, total.breaksBefore());
      if (!matches(total.cell(), mark, DoubleStream.concat(sums(tally), sections), tally)) {
        doubt(total.line(), total.cell(), total.column(), tally, samples);
        return;
      }
    }
    int checked = stated.size();
    for (Row title : titles ? heading.titles().own() : List.<Row>of()) {
      Optional<String> total = totalIn(title);
      if (total.isPresent()) {
        checked++;
        checkTitle(title, total.get(), mark, samples);
      }
    }
    if (checked > 0) {
      samples.fact("totals_checked", Integer.toString(checked));
    }
  }

  private void checkTitle(Row title, String total, char mark, Samples samples) {
    List<Tally> all =
        columns.stream().map(one -> requireNonNull(tallies.get(one.index()))).toList();
    double[] series =
        all.stream().flatMap(one -> one.series.values().stream()).mapToDouble(s -> s[0]).toArray();
    Map<Integer, Double> bySeries = new HashMap<>();
    all.forEach(one -> one.series.forEach((key, sum) -> bySeries.merge(key, sum[0], Double::sum)));
    double whole = Arrays.stream(series).sum();
    // It may be that of one series, of all, or of one less the others.
    DoubleStream sums =
        Stream.of(
                all.stream().flatMapToDouble(StatedTotals::sums),
                DoubleStream.of(whole),
                bySeries.values().stream()
                    .flatMapToDouble(s -> DoubleStream.of(s, whole - s, 2 * s - whole)))
            .flatMapToDouble(some -> some)
            .flatMap(sum -> DoubleStream.of(sum, sum / 1000, sum * 1000));
    if (!matches(total, mark, sums, all.get(0))) {
      doubt(title.line(), total, columns.get(0), all.get(0), samples);
    }
  }

  /** The number in a title such as "Total usage,817.4" or "Total: 817.4 kWh". */
  private Optional<String> totalIn(Row title) {
    Vocabulary words = heading.words();
    List<String> cells =
        title.cells().stream()
            .flatMap(cell -> Arrays.stream(cell.split(": ", -1)))
            .filter(cell -> !cell.isEmpty())
            .toList();
    String text = String.join(" ", cells);
    Optional<Channel> channel = words.channel(text);
    boolean ours =
        channel.isEmpty()
            ? Unit.in(text).filter(unit -> unit.kind() == Unit.Kind.ENERGY).isPresent()
            : columns.stream()
                .anyMatch(one -> one.channel() == null || one.channel() == channel.get());
    return cells.size() >= 2
            && ours
            && words.has(cells.get(0), Meaning.TOTAL)
            && words.rest(cells.get(0)).isEmpty()
            && words.parts(cells.get(0)).isEmpty()
            && !words.isFuel(text)
            && !words.has(text, Meaning.AVERAGE, Meaning.REGISTER)
        ? Optional.of(cells.get(1)).filter(Numbers::isNumber)
        : Optional.empty();
  }

  /** The sums of the rows up to a break from any before it, and from it to any after. */
  private static DoubleStream sections(Tally tally, int at) {
    double here = tally.sections.get(at);
    return DoubleStream.concat(
        DoubleStream.of(here, tally.sum - here),
        IntStream.range(Math.max(0, at - MAX_RUN), Math.min(tally.sections.size(), at + MAX_RUN))
            .filter(other -> other != at)
            .mapToDouble(other -> tally.sections.get(other) - here));
  }

  /** What a total of a whole column may be: a register's is its rise, and some count the rows. */
  private static DoubleStream sums(Tally tally) {
    return DoubleStream.concat(
        DoubleStream.of(tally.sum, tally.last - tally.first, (double) tally.count),
        tally.series.values().stream().mapToDouble(sum -> sum[0]));
  }

  private static boolean matches(String cell, char mark, DoubleStream sums, Tally tally) {
    BigDecimal total = Numbers.parse(cell, mark);
    if (total == null || !tally.energy || tally.count == 0) {
      return true;
    }
    double size = Math.abs(total.doubleValue());
    double rounding =
        Math.pow(10, -total.scale()) / 2
            + Math.min(size / 20, Math.sqrt((double) tally.count) * Math.pow(10, -tally.scale));
    return sums.anyMatch(sum -> Math.abs(Math.abs(sum) - size) <= rounding + size / 200);
  }

  private static void doubt(long line, String total, Column column, Tally tally, Samples samples) {
    samples.doubt(
        line,
        String.format(
            Locale.ROOT,
            "it states a total of %s, but the values under '%s' add up to %.3f. Rows may be missing, or --decimal or --column may be wrong.",
            total,
            column.name(),
            tally.sum));
  }
}
