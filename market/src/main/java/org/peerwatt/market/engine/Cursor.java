package org.peerwatt.market.engine;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.peerwatt.market.connection.ConnectionState;
import org.peerwatt.market.health.MeterHealth;
import org.peerwatt.market.state.Progress;

/** A market's {@link Progress} while one entry is being worked on. */
final class Cursor {
  List<Progress.Revision> revisions = List.of();
  @Nullable Instant firstSlot;
  Instant oldestKept = Instant.EPOCH;
  Instant nextToSettle = Instant.EPOCH;
  Instant nextToClear = Instant.EPOCH;
  @Nullable Instant lastSlot;
  Instant clock = Instant.EPOCH;
  long lastSpotPerKwh;
  long corrections;
  long faults;
  Instant plannedUntil = Instant.EPOCH;
  @Nullable Instant awaitedPlan;
  MeterHealth health = MeterHealth.NONE;
  Progress.@Nullable Marked marked;
  ConnectionState connection = ConnectionState.NONE;

  Cursor(@Nullable Progress stored) {
    if (stored != null) {
      revisions = stored.revisions();
      firstSlot = stored.firstSlot();
      oldestKept = stored.oldestKept();
      nextToSettle = stored.nextToSettle();
      nextToClear = stored.nextToClear();
      lastSlot = stored.lastSlot();
      clock = stored.clock();
      lastSpotPerKwh = stored.lastSpotPerKwh();
      corrections = stored.corrections();
      faults = stored.faults();
      plannedUntil = stored.plannedUntil();
      awaitedPlan = stored.awaitedPlan();
      health = stored.health();
      marked = stored.marked();
      connection = stored.connection();
    }
  }

  void startAt(Instant slot) {
    firstSlot = slot;
    oldestKept = slot;
    nextToSettle = slot;
    nextToClear = slot;
  }

  Progress progress() {
    return new Progress(
        revisions,
        firstSlot,
        oldestKept,
        nextToSettle,
        nextToClear,
        lastSlot,
        clock,
        lastSpotPerKwh,
        corrections,
        faults,
        plannedUntil,
        awaitedPlan,
        health,
        marked,
        connection);
  }
}
