package org.peerwatt.producers.meters;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.peerwatt.market.readings.Quantity;
import org.peerwatt.producers.series.DataSet;
import org.peerwatt.producers.series.Track;

/** Notes when each track has energy, to tell whether a member imports and exports in one slot. */
public final class TwoWayFlows implements DataSet.Sink {
  private static final int QUARTER_HOUR = 900;
  private static final int PER_DAY = 96;

  private final Map<Track, Map<Long, BitSet>> quartersByDay = new HashMap<>();

  @Override
  public void accept(Track track, long epochSecond, long seconds, long value) {
    if (value > 0) {
      Map<Long, BitSet> days = quartersByDay.computeIfAbsent(track, key -> new HashMap<>());
      long last = Math.floorDiv(epochSecond + seconds - 1, QUARTER_HOUR);
      for (long quarter = Math.floorDiv(epochSecond, QUARTER_HOUR); quarter <= last; quarter++) {
        days.computeIfAbsent(Math.floorDiv(quarter, PER_DAY), day -> new BitSet(PER_DAY))
            .set(Math.floorMod(quarter, PER_DAY));
      }
    }
  }

  /** Whether one member's tracks hold both import and export in some slot of the zone's clock. */
  public boolean meetIn(List<Track> tracks, Duration slot, ZoneId zone) {
    Wiring wiring = new Wiring(tracks.stream().map(Track::channel).collect(Collectors.toSet()));
    Function<Quantity, LongStream> slots =
        quantity ->
            tracks.stream()
                .filter(track -> wiring.quantity(track.channel()) == quantity)
                .flatMap(track -> quartersByDay.getOrDefault(track, Map.of()).entrySet().stream())
                .flatMapToLong(
                    day -> day.getValue().stream().mapToLong(bit -> day.getKey() * PER_DAY + bit))
                .map(quarter -> slotStart(quarter * QUARTER_HOUR, slot, zone));
    Set<Long> exporting = slots.apply(Quantity.EXPORT).boxed().collect(Collectors.toSet());
    return !exporting.isEmpty() && slots.apply(Quantity.IMPORT).anyMatch(exporting::contains);
  }

  private static long slotStart(long second, Duration slot, ZoneId zone) {
    long local =
        second + zone.getRules().getOffset(Instant.ofEpochSecond(second)).getTotalSeconds();
    return second - Math.floorMod(local, slot.toSeconds());
  }
}
