package org.peerwatt.producers.gateway;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Optional;
import java.util.Queue;
import org.jspecify.annotations.Nullable;
import org.peerwatt.producers.gateway.devices.Sample;
import org.peerwatt.producers.gateway.readings.Meter;
import org.peerwatt.producers.gateway.readings.Outbox;
import org.peerwatt.producers.gateway.readings.Reading;
import org.peerwatt.producers.gateway.readings.SlotGrid;

/** Feeds the meter, and puts what it gives in the outbox. In a dry run there is none. */
final class Recorder {
  private final Meter meter;
  private final @Nullable Outbox outbox;
  private final Notices notices;
  private final Queue<Reading> unsaved = new ArrayDeque<>();
  private @Nullable SlotGrid remembered;
  private @Nullable Reading noted;
  private boolean failed;
  private boolean finished;

  Recorder(long capacityWh, @Nullable Outbox outbox, Notices notices) {
    this.outbox = outbox;
    this.notices = notices;
    meter = new Meter(capacityWh, outbox == null ? Instant.EPOCH : outbox.counted());
    remembered = outbox == null ? null : outbox.grid().orElse(null);
  }

  synchronized void record(Instant now, @Nullable Sample sample, Optional<SlotGrid> heard) {
    if (finished) {
      return;
    }
    if (meter.counted().isAfter(now.plusSeconds(1))) {
      notices.state(
          "Clock", "It was set back, so nothing is measured until " + meter.counted() + ".");
    }
    SlotGrid grid = heard.orElse(remembered == null ? SlotGrid.MINUTES : remembered);
    unsaved.addAll(meter.advance(now, sample, grid));
    save(heard);
  }

  /** Ends the reading under way, and takes no more. */
  synchronized void finish() {
    finished = true;
    meter.finish().ifPresent(unsaved::add);
    save(Optional.empty());
  }

  /** While the disk fails, readings wait in memory. */
  private void save(Optional<SlotGrid> heard) {
    if (outbox == null) {
      unsaved.forEach(reading -> notices.say("Would send " + reading.json()));
      unsaved.clear();
      return;
    }
    try {
      while (!unsaved.isEmpty()) {
        outbox.add(unsaved.element());
        unsaved.remove();
      }
      Reading soFar = meter.soFar().orElse(null);
      if (soFar != null && !soFar.equals(noted)) {
        outbox.note(soFar);
        noted = soFar;
      }
      if (heard.isPresent() && !heard.get().equals(remembered)) {
        outbox.remember(heard.get());
        remembered = heard.get();
      }
      if (failed) {
        notices.state("Disk", "Readings are kept again.");
      }
    } catch (IOException e) {
      failed = true;
      notices.state("Disk", "Readings cannot be kept (" + e + "). Make room in the data folder.");
    }
  }
}
