package org.peerwatt.schemas.stored;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.peerwatt.avro.stored.StoredCounter;
import org.peerwatt.avro.stored.StoredMark;
import org.peerwatt.avro.stored.StoredMeter;
import org.peerwatt.market.journal.Input;
import org.peerwatt.market.readings.Quantity;
import org.peerwatt.market.screening.Counter;
import org.peerwatt.market.state.MeterHistory;
import org.peerwatt.schemas.mapping.Inputs;

/** Meter histories as stored. */
final class MeterHistoryFormat {
  private MeterHistoryFormat() {}

  static StoredMeter store(MeterHistory history) {
    List<StoredCounter> counters = new ArrayList<>();
    history
        .counters()
        .forEach(
            (quantity, counter) ->
                counters.add(
                    new StoredCounter(
                        quantity.name(),
                        store(counter.good()),
                        store(counter.earlier()),
                        store(counter.held()),
                        counter.readAt(),
                        counter.movedAt(),
                        counter.restartedAt(),
                        counter.daily())));
    Input.Reading held = history.held();
    return new StoredMeter(
        history.peakW(), held == null ? null : Inputs.record("", held).getReading(), counters);
  }

  private static @Nullable StoredMark store(Counter.@Nullable Mark mark) {
    return mark == null ? null : new StoredMark(mark.at(), mark.value());
  }

  static MeterHistory history(StoredMeter stored) {
    Map<Quantity, Counter> counters = new EnumMap<>(Quantity.class);
    for (StoredCounter counter : stored.getCounters()) {
      counters.put(
          Quantity.valueOf(counter.getQuantity()),
          new Counter(
              requireNonNull(mark(counter.getGood())),
              mark(counter.getEarlier()),
              mark(counter.getHeld()),
              counter.getReadSecond(),
              counter.getMovedSecond(),
              counter.getRestartedSecond(),
              counter.getDaily()));
    }
    return new MeterHistory(
        stored.getPeakW(),
        stored.getHeld() == null
            ? null
            : (Input.Reading) Inputs.input(Inputs.wrap(stored.getHeld())),
        counters);
  }

  private static Counter.@Nullable Mark mark(@Nullable StoredMark stored) {
    return stored == null ? null : new Counter.Mark(stored.getSecond(), stored.getValueWh());
  }
}
