package org.peerwatt.producers.tables;

import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.peerwatt.producers.series.Samples;

/**
 * Places local times on the time line. In the hour that comes twice, the order of the rows says
 * which is which. A value in the hour that is skipped is added to the hour after.
 */
final class WallClock {
  /** Stands for a blank cell, which still takes its turn in the repeated hour. */
  static final long BLANK = Long.MIN_VALUE;

  private static final int MAX_HELD = 2_000_000;

  private final Samples samples;
  private final ZoneRules rules;
  private final Map<Place, List<Held>> repeated = new LinkedHashMap<>();
  private long[] lastSeen = new long[16];
  private long forwards;
  private int held;

  private record Place(int series, LocalDateTime time) {}

  private record Held(long seconds, long value, long line, boolean estimated) {}

  WallClock(Samples samples, ZoneId zone) {
    this.samples = samples;
    rules = zone.getRules();
  }

  void add(int series, LocalDateTime time, long seconds, long value, long line, boolean estimated) {
    long local = time.toEpochSecond(ZoneOffset.UTC);
    if (series >= lastSeen.length) {
      lastSeen = Arrays.copyOf(lastSeen, series * 2);
    }
    forwards += lastSeen[series] == 0 ? 0 : Long.signum(local - lastSeen[series]);
    lastSeen[series] = local;
    ZoneOffsetTransition change = rules.getTransition(time);
    if (change != null && change.isOverlap() && held++ < MAX_HELD) {
      repeated
          .computeIfAbsent(new Place(series, time), place -> new ArrayList<>())
          .add(new Held(seconds, value, line, estimated));
    } else if (value != BLANK) {
      int into = change != null && change.isGap() ? samples.skippedHourOf(series, line) : series;
      samples.add(
          into, local - rules.getOffset(time).getTotalSeconds(), seconds, value, line, estimated);
    }
  }

  /** Places the values of the repeated hours, now that the table's direction is known. */
  void finish() {
    repeated.forEach(
        (place, rows) -> {
          if (forwards < 0) {
            Collections.reverse(rows);
          }
          List<ZoneOffset> offsets = rules.getValidOffsets(place.time());
          long firstValue = rows.get(0).value();
          boolean alike = rows.stream().allMatch(row -> row.value() == firstValue);
          for (int i = 0; i < rows.size(); i++) {
            Held row = rows.get(i);
            boolean later = alike ? i * 2 >= rows.size() : row.value() != firstValue;
            if (row.value() != BLANK) {
              samples.add(
                  place.series(),
                  place.time().toEpochSecond(offsets.get(later ? 1 : 0)),
                  row.seconds(),
                  row.value(),
                  row.line(),
                  row.estimated());
            }
          }
        });
  }
}
