package org.peerwatt.producers.series;

import org.jspecify.annotations.Nullable;
import org.peerwatt.market.units.Energy;
import org.peerwatt.market.units.Money;
import org.peerwatt.producers.input.Channel;
import org.peerwatt.producers.input.Unit;

/** Sorts the intervals of one series by their sign, and keeps the impossible ones out. */
final class Screen {
  private static final double MILLION = 1e6;

  /** No power below this counts as a spike, however quiet the meter is otherwise. */
  private static final double SPIKE_FLOOR_W = 50_000;

  private static final double SPIKE_FACTOR = 40;

  /** An idle generator can draw this much, or a quarter of its best output. */
  private static final double STANDBY_W = 1_000;

  private final Samples samples;
  private final DataSet data;
  private final Unit.Kind kind;
  private final int sign;
  private final double limitW;
  private final double standbyW;
  private final Track track;
  private final int part;
  private final @Nullable Track exports;
  private final int exportPart;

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
    limitW = maxW != null ? (double) maxW : Math.max(SPIKE_FLOOR_W, SPIKE_FACTOR * nearTopW);
    standbyW =
        channel == Channel.GENERATION
            ? Math.max(STANDBY_W, Math.min(nearTopW, watts((double) shape.highest(), step)) / 4)
            : 0;
    track = data.track(owner, net ? Channel.IMPORT : channel);
    part = track.part(series);
    exports = net ? data.track(owner, Channel.EXPORT) : null;
    exportPart = exports == null ? 0 : exports.part(series);
  }

  void pass(long start, long seconds, long reading, long line) {
    double watts = sign * watts((double) reading, seconds);
    boolean impossible =
        kind == Unit.Kind.PRICE
            ? Math.abs(reading) / 1000 > Money.MAX_PRICE
            : Math.abs(watts) > limitW
                || Math.abs(watts) * (double) seconds / 3600 > Energy.MAX_WH
                || (exports == null && watts < -standbyW);
    if (impossible || seconds > Integer.MAX_VALUE) {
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

  private double watts(double reading, long seconds) {
    return reading / MILLION * (kind == Unit.Kind.POWER ? 1 : 3600.0 / (double) seconds);
  }
}
