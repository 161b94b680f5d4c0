package org.peerwatt.producers.series;

import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;

/**
 * What one pass over a sorted series shows: its spacing, its usual size and whether it only rises.
 */
final class Shape {
  /** So many equal steps in a row are the meter's interval, and not gaps. */
  private static final int RUN = 12;

  private static final int MAX_KINDS = 200;
  private static final long DAY = 86_400;

  private final Map<Long, Integer> steps = new TreeMap<>();
  private final NavigableMap<Long, Long> runs = new TreeMap<>();
  private final int[] sizes = new int[Long.SIZE + 1];
  private final int[] riseSizes = new int[Long.SIZE + 1];
  private long count;
  private long first;
  private long last;

  private long lastValue;
  private long lowest;
  private long highest;

  private int rises;
  private int falls;
  private int creeps;
  private int slips;
  private int dailyFalls;
  private int dips;
  private long fellAt = Long.MIN_VALUE / 2;
  private long fellFrom;
  private long restartedAt = Long.MIN_VALUE / 2;
  private boolean fallen;
  private long step;
  private int sameSteps;

  void add(long second, long value) {
    if (count == 0) {
      first = second;

    } else if (second == last) {
      return;
    } else {
      addStep(second);
      addChange(second, value);
    }
    sizes[bits(value)]++;
    lowest = Math.min(lowest, value);
    highest = Math.max(highest, value);
    last = second;
    lastValue = value;
    count++;
  }

  private void addChange(long second, long value) {
    boolean slight = Math.abs(value - lastValue) < lastValue / 50;
    if (value > lastValue) {
      rises++;
      creeps += slight ? 1 : 0;
      // The way back from a false zero is no step of the meter's.
      if (fallen && lastValue == 0 && value >= fellFrom) {
        dips += second - fellAt < DAY / 4 ? 1 : 0;
      } else {
        riseSizes[bits(value - lastValue)]++;
      }
      fallen = false;
    } else if (value < lastValue) {
      falls++;
      slips += slight ? 1 : 0;
      if (value < lastValue / 4 && second - restartedAt >= DAY - 2 * 3600) {
        dailyFalls++;
        restartedAt = second;
      }
      fellAt = second;
      fellFrom = lastValue;
      fallen = true;
    }
  }

  private void addStep(long second) {
    sameSteps = second - last == step ? sameSteps + 1 : 1;
    step = second - last;
    if (steps.size() < MAX_KINDS || steps.containsKey(step)) {
      steps.merge(step, 1, Integer::sum);
    }
    boolean news = sameSteps == RUN && (runs.isEmpty() || runs.lastEntry().getValue() != step);
    if (news && runs.size() < MAX_KINDS) {
      runs.put(second - RUN * step, step);
    }
  }

  long count() {
    return count;
  }

  long first() {
    return first;
  }

  long last() {
    return last;
  }

  long lowest() {
    return lowest;
  }

  long highest() {
    return highest;
  }

  /** The commonest step between stamps, or 0 with a single stamp. */
  long usualStep() {
    Optional<Map.Entry<Long, Integer>> commonest =
        steps.entrySet().stream().max(Map.Entry.comparingByValue());
    if (commonest.isEmpty()) {
      return 0;
    }
    long shortest = steps.keySet().iterator().next();
    if (shortest % 300 == 0 && count < 2 * RUN) {
      // In a few rows with gaps, a gap can be the commonest step.
      return shortest;
    }
    boolean irregular =
        count > RUN && commonest.get().getValue() * 5L < count && shortest % 60 != 0;
    return irregular ? 2 * (last - first) / (count - 1) : commonest.get().getKey();
  }

  /** The interval that the meter kept at a time, for one whose setting was changed. */
  long stepAt(long second, long usual) {
    return runs.size() < 2
        ? usual
        : requireNonNullElse(runs.floorEntry(second), runs.firstEntry()).getValue();
  }

  /** Whether it rises as only a register does: for a day on end, or far above its steps. */
  boolean looksCumulative() {
    return creepsUp() || (hardlyFalls() && rises >= RUN && last - first >= DAY);
  }

  /** A steady load is far above its steps too, but falls as often as it rises. */
  private boolean creepsUp() {
    return lowest == 0
        && creeps >= 3
        && creeps >= rises / 4
        && slips <= creeps / 4
        && falls <= rises / 2;
  }

  /** Whether it starts again each day, and otherwise hardly falls. */
  private boolean restartsDaily() {
    return lowest == 0
        && dailyFalls > 0
        && rises >= 6 * falls
        && falls <= dailyFalls + dips + rises / 100;
  }

  /**
   * A size that all but the top hundredth of the values stay under, or none if they are too few.
   */
  double nearTop(boolean ofRises) {
    return sizeAbove(ofRises, 100);
  }

  /** The same for all but the top quarter. */
  double common(boolean ofRises) {
    return sizeAbove(ofRises, 4);
  }

  private double sizeAbove(boolean ofRises, int oneIn) {
    int[] counts = ofRises ? riseSizes : sizes;
    long nonZero = Arrays.stream(counts, 1, counts.length).asLongStream().sum();
    long above = 0;
    for (int bits = Long.SIZE; bits > 0 && nonZero >= 4; bits--) {
      above += counts[bits];
      if (above > Math.max(nonZero >= 20 ? 2 : 1, nonZero / oneIn)) {
        return Math.scalb(1.0, bits);
      }
    }
    return Double.POSITIVE_INFINITY;
  }

  /** Whether it rose for too long to be chance, though perhaps for less than a day. */
  boolean neverFalls() {
    return falls == 0 && rises >= 2 * RUN;
  }

  /** Whether it could be a register, reset at most now and then. */
  boolean hardlyFalls() {
    return creepsUp()
        || restartsDaily()
        || (lowest == 0 && falls <= (count > 4 * RUN ? 1 : 0) + rises / 100);
  }

  private static int bits(long value) {
    return Long.SIZE - Long.numberOfLeadingZeros(Math.abs(value));
  }
}
