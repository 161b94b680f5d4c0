package org.peerwatt.producers.series;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.peerwatt.producers.input.Channel;

/** One channel of one participant across all files, with its totals and faults. */
public final class Track {
  private final int number;
  private final String participant;
  private final Channel channel;
  private final Map<String, Integer> parts = new HashMap<>();

  private final Faults gaps = new Faults();
  private final Faults repeats = new Faults();
  private final Faults conflicts = new Faults();
  private final Faults replaced = new Faults();
  private final Faults spikes = new Faults();
  private final Faults estimates = new Faults();
  private final NavigableMap<Long, Long> held = new TreeMap<>();
  private long lastEstimate = Long.MIN_VALUE;
  private BigInteger valueSeconds = BigInteger.ZERO;
  private long seconds;
  private final Faults wrongTotals = new Faults();
  private long totals;
  private boolean register;
  private long intervals;
  private long first;
  private long lastStart;
  private long lastLength;
  private long end;
  private long shortest = Long.MAX_VALUE;
  private BigInteger total = BigInteger.ZERO;
  private long standby;
  private long negatives;
  private long lowest = Long.MAX_VALUE;
  private long highest = Long.MIN_VALUE;

  Track(int number, String participant, Channel channel) {
    this.number = number;
    this.participant = participant;
    this.channel = channel;
  }

  /** Its place among the data set's tracks. */
  public int number() {
    return number;
  }

  /** Whose it is. For prices, the column's name. */
  public String participant() {
    return participant;
  }

  /** What it measures: never a net channel, which is split into import and export. */
  public Channel channel() {
    return channel;
  }

  /** Intervals with no usable value, between the first and the last. */
  public Faults gaps() {
    return gaps;
  }

  /** Exact repeats, which count once. */
  public Faults repeats() {
    return repeats;
  }

  /** Intervals given twice with different values, which are left out. */
  public Faults conflicts() {
    return conflicts;
  }

  /** Values for which a file gives a newer one. */
  public Faults replaced() {
    return replaced;
  }

  /** Impossible values, which are left out. */
  public Faults spikes() {
    return spikes;
  }

  /** Intervals that a file calls estimated or substituted. They count in the total. */
  public Faults estimates() {
    return estimates;
  }

  /** The mean of the values, each weighted by its length, in the unit of {@link #total}. */
  public BigDecimal mean() {
    return new BigDecimal(valueSeconds, 9)
        .divide(BigDecimal.valueOf(Math.max(1, seconds)), 9, RoundingMode.HALF_EVEN);
  }

  /** The times whose values were left out as impossible: each end by its start, in seconds. */
  public NavigableMap<Long, Long> held() {
    return held;
  }

  /** How many intervals have a value. */
  public long intervals() {
    return intervals;
  }

  /** The start of the first interval. */
  public Instant first() {
    return Instant.ofEpochSecond(first);
  }

  /** The end of the last interval. */
  public Instant end() {
    return Instant.ofEpochSecond(end);
  }

  /** The shortest interval. */
  public Duration interval() {
    return Duration.ofSeconds(intervals == 0 ? 0 : shortest);
  }

  /** The sum of the values in kWh, or of the prices per kWh. For stored energy, the last level. */
  public BigDecimal total() {
    return new BigDecimal(total, 9);
  }

  /** Small negative generation in kWh, which counts as load and is not in the total. */
  public BigDecimal standby() {
    return BigDecimal.valueOf(standby, 9);
  }

  /** The lowest value, in the unit of {@link #total}. */
  public BigDecimal lowest() {
    return BigDecimal.valueOf(lowest, 9);
  }

  /** The highest value, in the unit of {@link #total}. */
  public BigDecimal highest() {
    return BigDecimal.valueOf(highest, 9);
  }

  /** How many values are negative. */
  public long negatives() {
    return negatives;
  }

  int part(Series series) {

    return parts.computeIfAbsent(series.meter() + "\n" + series.part(), name -> parts.size());
  }

  void hold(long start, long length) {
    Map.Entry<Long, Long> before = held.floorEntry(start);
    held.merge(
        before != null && before.getValue() >= start ? before.getKey() : start,
        start + length,
        Math::max);
  }

  void countEstimate(long start, Supplier<String> where) {
    estimates.add(start == lastEstimate ? 0 : 1, where);
    lastEstimate = start;
  }

  /** Counts a coarse value over finer ones. */
  void countTotal(boolean agrees, Supplier<String> where) {
    totals++;
    if (!agrees) {
      wrongTotals.add(1, where);
      conflicts.add(1, where);
    }
  }

  long totals() {
    return totals;
  }

  Faults wrongTotals() {
    return wrongTotals;
  }

  /** Whether any of it comes from a register. */
  boolean isRegister() {
    return register;
  }

  void fromRegister(boolean cumulative) {
    register |= cumulative;
  }

  /** Counts an interval that starts no earlier than the one before it. */
  void count(long start, long seconds, long value) {
    if (intervals == 0) {
      first = start;
      end = start;
    } else if (start > end) {
      long from = end;
      gaps.add(
          (start - end + lastLength - 1) / lastLength,
          () -> Instant.ofEpochSecond(from).toString());
    }
    intervals += intervals == 0 || start != lastStart ? 1 : 0;
    this.seconds += seconds;
    valueSeconds =
        valueSeconds.add(BigInteger.valueOf(value).multiply(BigInteger.valueOf(seconds)));
    lastStart = start;
    lastLength = seconds;
    end = Math.max(end, start + seconds);
    shortest = Math.min(shortest, seconds);
    lowest = Math.min(lowest, value);
    highest = Math.max(highest, value);
    negatives += value < 0 ? 1 : 0;
    if (value < 0 && channel == Channel.GENERATION) {
      standby -= value;
    } else if (channel == Channel.STORED) {
      total = BigInteger.valueOf(value);
    } else {
      total = total.add(BigInteger.valueOf(value));
    }
  }
}
