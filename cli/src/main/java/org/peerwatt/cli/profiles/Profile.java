package org.peerwatt.cli.profiles;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** One series by the quarter of an hour, for its latest days. */
final class Profile {
  static final int MAX_DAYS = 400;
  private static final int QUARTER = 900;
  private static final int QUARTERS = 96;
  private static final int DAY = QUARTER * QUARTERS;
  private static final MathContext SHOWN = new MathContext(4);

  private final boolean flow;

  /** By day in UTC: each quarter's value times its seconds, and then each one's seconds. */
  private final NavigableMap<Long, float[]> days = new TreeMap<>();

  private long coveredUntil = Long.MIN_VALUE;
  private boolean cut;

  /**
   * An empty one.
   *
   * @param flow whether values are energy in an interval, shown as power, or a price or a level
   */
  Profile(boolean flow) {
    this.flow = flow;
  }

  /** Adds an interval, in time order. Registers that cover the same time add up. */
  void add(long start, long seconds, long billionths) {
    double level = billionths / 1e9 * (flow ? 3600.0 / seconds : 1);
    long end = start + seconds;
    for (long from = start, to; from < end; from = to) {
      to = Math.min(end, (Math.floorDiv(from, QUARTER) + 1) * QUARTER);
      float[] day = days.computeIfAbsent(Math.floorDiv(from, DAY), key -> new float[2 * QUARTERS]);
      int quarter = Math.floorMod(from, DAY) / QUARTER;
      day[quarter] += (float) (level * (to - from));
      day[QUARTERS + quarter] += (float) Math.max(0, to - Math.max(from, coveredUntil));
    }
    coveredUntil = Math.max(coveredUntil, end);
    while (days.lastKey() - days.firstKey() >= MAX_DAYS) {
      days.pollFirstEntry();
      cut = true;
    }
  }

  /** Whether earlier days were dropped. */
  boolean cut() {
    return cut;
  }

  /**
   * On a zone's wall clock: the first day, the mean of each quarter of the day, and the mean of
   * every hour from the first day's midnight. A mean is null where there are no values.
   */
  Map<String, Object> drawing(ZoneId zone) {
    Means averageDay = new Means(QUARTERS);
    Means hours = new Means((MAX_DAYS + 2) * 24);
    LocalDate first = null;
    int lastDay = 0;
    for (Map.Entry<Long, float[]> day : days.entrySet()) {
      for (int quarter = 0; quarter < QUARTERS; quarter++) {
        float sum = day.getValue()[quarter];
        float seconds = day.getValue()[QUARTERS + quarter];
        if (seconds > 0) {
          Instant start = Instant.ofEpochSecond(day.getKey() * DAY + (long) quarter * QUARTER);
          LocalDateTime time = LocalDateTime.ofInstant(start, zone);
          first = first == null ? time.toLocalDate() : first;
          // A clock that goes back at midnight can fall before the first day.
          int index = (int) Math.max(0, ChronoUnit.DAYS.between(first, time.toLocalDate()));
          lastDay = Math.max(lastDay, index);
          averageDay.add(time.toLocalTime().toSecondOfDay() / QUARTER, sum, seconds);
          hours.add(index * 24 + time.getHour(), sum, seconds);
        }
      }
    }
    return new TreeMap<>(
        Map.of(
            "firstDay", String.valueOf(first),
            "averageDay", averageDay.first(QUARTERS),
            "hours", hours.first((lastDay + 1) * 24)));
  }

  /** Means weighted by time. */
  private static final class Means {
    private final double[] sums;
    private final double[] seconds;

    Means(int size) {
      sums = new double[size];
      seconds = new double[size];
    }

    void add(int index, double sum, double length) {
      sums[index] += sum;
      seconds[index] += length;
    }

    List<@Nullable BigDecimal> first(int count) {
      List<@Nullable BigDecimal> means = new ArrayList<>(count);
      for (int i = 0; i < count; i++) {
        means.add(
            seconds[i] == 0
                ? null
                : BigDecimal.valueOf(sums[i] / seconds[i]).round(SHOWN).stripTrailingZeros());
      }
      return means;
    }
  }
}
