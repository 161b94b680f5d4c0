package org.peerwatt.producers.series;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.peerwatt.market.units.Energy;
import org.peerwatt.producers.input.Channel;
import org.peerwatt.producers.input.Hints;
import org.peerwatt.producers.input.Unit;

/** Turns one file's samples into intervals: a start, a length, and an energy or a price. */
final class Intervals {
  private final Samples samples;
  private final Hints hints;
  private final DataSet.Owners owners;
  private final DataSet data;
  private final List<Shape> shapes = new ArrayList<>();
  private final Map<String, List<Integer>> numbersByMeter = new HashMap<>();
  private final long fileStep;
  private final boolean endStamps;

  /** If one series is plainly a register, so is an idle one beside it. */
  private final boolean hasRegister;

  Intervals(Samples samples, Hints hints, Duration lone, DataSet.Owners owners, DataSet data) {
    this.samples = samples;
    this.hints = hints;
    this.owners = owners;
    this.data = data;
    for (Series series : samples.series()) {
      ofMeter(series).add(shapes.size());
      shapes.add(new Shape());
    }
    for (Spool.Cursor at = samples.read(); at.valid(); at.next()) {
      shapes.get(SeriesKeys.series(at.key())).add(SeriesKeys.second(at.key()), at.value());
    }
    Shape longest =
        shapes.stream()
            .max(Comparator.comparingLong(Shape::count))
            .filter(shape -> shape.count() > 0)
            .orElseThrow(
                () ->
                    samples.source().error(1, "holds no values. Check that it is the right file."));
    fileStep =
        hints.interval() != null
            ? hints.interval().toSeconds()
            : longest.count() > 1 ? longest.usualStep() : lone.toSeconds();
    endStamps = stampsMarkEnds();

    hasRegister =
        IntStream.range(0, shapes.size())
            .filter(number -> samples.series().get(number).channel() != Channel.STORED)
            .anyMatch(number -> shapes.get(number).looksCumulative());
  }

  void convert() {
    Spool.Cursor at = samples.read();
    Spool.Cursor ahead = samples.read();
    while (at.valid()) {
      int number = SeriesKeys.series(at.key());
      Series series = samples.series().get(number);
      String owner = owners.of(series, numbersByMeter.size());
      int parent = samples.parent(number);
      boolean cumulative = isCumulative(parent);
      if (owner == null || isMeasuredTwice(parent) || (cumulative && parent != number)) {
        while (SeriesKeys.series(at.key()) == number) {
          at.next();
        }
        continue;
      }
      Shape shape = shapes.get(parent);
      long step = hints.interval() != null || shape.count() < 3 ? fileStep : shape.usualStep();
      if (series.channel() == Channel.STORED) {
        measure(at, ahead, levels(series, owner), step);
        continue;
      }
      boolean alone =
          ofMeter(series).stream()
              .map(other -> samples.series().get(other).channel())
              .allMatch(other -> other == series.channel() || other.ofBattery());
      Screen screen =
          new Screen(
              samples,
              series,
              shape,
              cumulative,
              step,
              alone && !samples.evenSteps(),
              owner,
              owners.maxW(owner),
              data);
      if (cumulative) {
        difference(at, screen);
      } else {
        measure(at, ahead, screen::pass, step);
        screen.finish();
      }
    }
  }

  /** Takes a value with its interval. */
  private interface Taker {
    void pass(long start, long seconds, long value, long line);
  }

  /** A battery's level is no flow, so only a negative or an absurd one is impossible. */
  private Taker levels(Series series, String owner) {
    Track track = data.track(owner, Channel.STORED);
    int part = track.part(series);
    return (start, seconds, value, line) -> {
      if (value < 0 || value / 1_000_000 > Energy.MAX_WH || seconds > Integer.MAX_VALUE) {
        track.spikes().add(1, () -> samples.place(line));
      } else {
        data.put(track, part, start, seconds, value, line);
      }
    };
  }

  /**
   * A net flow gives way to import and export together, and either of those alone to a net flow.
   */
  private boolean isMeasuredTwice(int number) {
    Series series = samples.series().get(number);

    Shape shape = shapes.get(number);
    List<Series> beside =
        ofMeter(series).stream()
            .filter(
                other ->
                    shapes.get(other).first() <= shape.last()
                        && shape.first() <= shapes.get(other).last())
            .map(samples.series()::get)
            .filter(other -> other.circuit().equals(series.circuit()))
            .toList();
    Set<Channel> ways = Set.of(Channel.IMPORT, Channel.EXPORT);
    boolean bothWays = beside.stream().map(Series::channel).toList().containsAll(ways);
    boolean twice =
        series.net()
            ? bothWays
            : !bothWays && ways.contains(series.channel()) && beside.stream().anyMatch(Series::net);
    if (twice) {
      samples.note(
          "'" + series.part() + "' is left out: other values in the file hold the same energy.");
    }
    return twice;
  }

  /** The numbers of all series of the same meter. */
  private List<Integer> ofMeter(Series series) {
    return numbersByMeter.computeIfAbsent(
        String.valueOf(series.meter()), meter -> new ArrayList<>());
  }

  private boolean stampsMarkEnds() {
    Hints.Stamps stamps = samples.stamps();
    if (stamps == null) {
      List<Shape> filled = shapes.stream().filter(shape -> shape.count() > 0).toList();
      long first = filled.stream().mapToLong(Shape::first).min().orElseThrow();
      long last = filled.stream().mapToLong(Shape::last).max().orElseThrow();
      boolean ends =
          samples.isMidnight(last)
              && !samples.isMidnight(first)
              && samples.isMidnight(first - fileStep);
      stamps = ends ? Hints.Stamps.END : Hints.Stamps.START;
      if (ends) {
        samples.note(
            "its stamps run from just after midnight to midnight, so they are read as ends. If not, pass --stamps start.");
      }
    }
    samples.fact("stamps", stamps.name().toLowerCase(Locale.ROOT));
    return stamps == Hints.Stamps.END;
  }

  private boolean isCumulative(int number) {
    Series series = samples.series().get(number);
    Hints.Values stated = hints.values() != null ? hints.values() : series.values();
    boolean cumulative =
        series.unit().kind() == Unit.Kind.ENERGY
            && series.channel() != Channel.STORED
            && (stated == null
                ? hasRegister && shapes.get(number).hardlyFalls()
                : stated == Hints.Values.CUMULATIVE);
    if (cumulative && stated == null) {
      samples.note(
          "'"
              + series.part()
              + "' only rises, so it is read as a register. If not, pass --values interval.");
    }
    if (!cumulative
        && stated == null
        && series.unit().kind() == Unit.Kind.ENERGY
        && series.channel() != Channel.STORED
        && shapes.get(number).neverFalls()) {
      samples.doubt(
          1,
          "'"
              + series.part()
              + "' never falls, so it may be a running total. Pass --values cumulative or --values interval.");
    }
    if (cumulative) {
      samples.fact("values", "cumulative");
    }
    return cumulative;
  }

  /** Gives each value of a series its interval. */
  private void measure(Spool.Cursor at, Spool.Cursor ahead, Taker screen, long usual) {
    int number = SeriesKeys.series(at.key());
    Shape shape = shapes.get(number);
    boolean fixed = hints.interval() != null || samples.evenSteps();
    long before = Long.MIN_VALUE / 2;
    while (SeriesKeys.series(at.key()) == number) {
      long key = at.key();
      long second = SeriesKeys.second(key);
      long after = passes(ahead, key) ? SeriesKeys.second(ahead.key()) : Long.MAX_VALUE / 2;
      long step = fixed ? usual : shape.stepAt(endStamps ? second - 1 : second, usual);
      long distance = endStamps ? second - before : after - second;
      long inferred = distance < step * 3 / 2 && hints.interval() == null ? distance : step;
      for (; at.key() == key; at.next()) {
        long seconds = at.span() > 0 && hints.interval() == null ? at.span() : inferred;
        screen.pass(endStamps ? second - seconds : second, seconds, at.value(), at.origin());
      }
      before = second;
    }
  }

  private void difference(Spool.Cursor at, Screen screen) {
    RegisterSteps steps = new RegisterSteps(screen);
    for (int number = SeriesKeys.series(at.key());
        SeriesKeys.series(at.key()) == number;
        at.next()) {
      // With both ends of an interval given, the register was read at the later.
      steps.add(SeriesKeys.second(at.key()) + (endStamps ? 0 : at.span()), at.value(), at.origin());
    }
    steps.finish();
  }

  /** Moves past a key, and says whether its series goes on. */
  private static boolean passes(Spool.Cursor ahead, long key) {
    while (ahead.key() <= key) {
      ahead.next();
    }
    return SeriesKeys.series(ahead.key()) == SeriesKeys.series(key);
  }
}
