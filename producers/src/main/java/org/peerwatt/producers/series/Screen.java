package org.peerwatt.producers.series;

import org.jspecify.annotations.Nullable;
import org.peerwatt.market.screening.IntervalRule;
import org.peerwatt.market.screening.PowerRange;
import org.peerwatt.market.units.Energy;
import org.peerwatt.market.units.Money;
import org.peerwatt.producers.input.Channel;
import org.peerwatt.producers.input.Unit;

/** Sorts the intervals of one series by their sign, and keeps the impossible ones out. */
final class Screen {
  private static final double MILLION = 1e6;

  /** An idle generator can draw this much, or a quarter of its best output. */
  private static final double STANDBY_W = 1_000;

  private final Samples samples;
  private final DataSet data;
  private final Unit.Kind kind;
  private final int sign;

  private final double standbyW;
  private final Track track;
  private final int part;
  private final @Nullable Track exports;
  private final int exportPart;
  private PowerRange range;
  private @Nullable Value held;

  private record Value(IntervalRule.Interval interval, long reading, long line) {}

  /**
   * A screen for one series.
   *
   * @param alone whether it is the meter's only channel, so that negative use must be export
   */
  Screen(
      Samples samples,
      Series series,
      Shape shape,
      boolean cumulative,
      long step,
      boolean alone,
      String owner,
      @Nullable Long maxW,
      DataSet data) {
    this.samples = samples;
    this.data = data;
    kind = series.unit().kind();
    Channel channel = series.channel();
    boolean use = channel == Channel.LOAD || channel == Channel.IMPORT;
    boolean signed = use && alone && shape.lowest() < 0 && !cumulative;
    if (signed) {
      samples.note("'" + series.part() + "' has negative values, which are read as export.");
    }
    boolean inverted =
        shape.highest() == 0
            && (channel == Channel.EXPORT
                || (channel == Channel.GENERATION
                    && watts((double) shape.lowest(), step) < -STANDBY_W / 4));
    if (inverted && shape.lowest() < 0) {
      samples.note("'" + series.part() + "' is never positive, so its sign is dropped.");
    }
    boolean net = signed || series.net();
    sign = inverted || channel == Channel.NET_EXPORT ? -1 : 1;
    double nearTopW = watts(shape.nearTop(cumulative), step);
    double commonW = watts(shape.common(cumulative), step);
    // A file shows a meter's whole history at once, which a live feed has to wait for.
    range =
        Double.isInfinite(nearTopW)
            ? new PowerRange(0, maxW)
            : PowerRange.seen(judged(nearTopW, step), judged(commonW, step), maxW);
    standbyW =
        channel == Channel.GENERATION
            ? Math.max(STANDBY_W, Math.min(nearTopW, watts((double) shape.highest(), step)) / 4)
            : 0;
    track = data.track(owner, net ? Channel.IMPORT : channel);
    part = track.part(series);
    track.fromRegister(cumulative);
    exports = net ? data.track(owner, Channel.EXPORT) : null;
    exportPart = exports == null ? 0 : exports.part(series);
  }

  /** What the series can be believed to hold, as far as it has been passed. */
  PowerRange range() {
    return range;
  }

  /** Takes the next interval, and judges it by the market's rule. */
  void pass(long start, long seconds, long reading, long line) {
    if (kind == Unit.Kind.PRICE) {
      if (Math.abs(reading) / 1000 > Money.MAX_PRICE || seconds > Integer.MAX_VALUE) {
        refuse(line);
      } else {
        keep(start, seconds, reading, line);
      }
      return;
    }
    double watts = sign * watts((double) reading, seconds);
    Value value =
        new Value(
            new IntervalRule.Interval(
                start, start + seconds, Math.abs(watts) * (double) seconds / 3600),
            reading,
            line);
    if (value.interval.wh() > Energy.MAX_WH
        || seconds > Integer.MAX_VALUE
        || (exports == null && watts < -standbyW)) {
      drop(value);
      return;
    }
    if (held != null && held.interval.equals(value.interval)) {
      return;
    }
    IntervalRule.Verdict verdict =
        IntervalRule.judge(range, held == null ? null : held.interval, value.interval);
    if (held != null) {
      if (verdict == IntervalRule.Verdict.ACCEPT_BOTH) {
        accept(held);
      } else {
        drop(held);
      }
    }
    held = verdict == IntervalRule.Verdict.HOLD_BACK ? value : null;
    if (held == null) {
      accept(value);
    }
  }

  /** Settles the last interval. With nothing to compare it with, it stands. */
  void finish() {
    if (held != null && range.peakW() == 0 && range.maxW() == null) {
      accept(held);
    } else if (held != null) {
      drop(held);
    }
  }

  private void accept(Value value) {
    long seconds = value.interval.seconds();
    range = range.after(value.interval.wh(), seconds);
    keep(value.interval.from(), seconds, value.reading, value.line);
  }

  private void drop(Value value) {
    refuse(value.line);
    hold(value.interval.from(), value.interval.seconds());
  }

  /** Leaves an interval for the market to estimate. */
  void hold(long start, long seconds) {
    track.hold(start, seconds);
    if (exports != null) {
      exports.hold(start, seconds);
    }
  }

  /** Adds an interval that is believed. */
  void keep(long start, long seconds, long reading, long line) {
    if (seconds > Integer.MAX_VALUE) {
      refuse(line);
      return;
    }
    long value =
        sign
            * (kind == Unit.Kind.POWER
                ? Math.round((double) reading * (double) seconds / 3600)
                : reading);
    if (exports == null) {
      data.put(track, part, start, seconds, value, line);
    } else {
      data.put(track, part, start, seconds, Math.max(0, value), line);
      data.put(exports, exportPart, start, seconds, Math.max(0, -value), line);
    }
  }

  void refuse(long line) {
    track.spikes().add(1, () -> samples.place(line));
  }

  private static double judged(double watts, long seconds) {
    return PowerRange.watts(watts * (double) seconds / 3600, seconds);
  }

  private double watts(double reading, long seconds) {
    return reading / MILLION * (kind == Unit.Kind.POWER ? 1 : 3600.0 / (double) seconds);
  }
}
