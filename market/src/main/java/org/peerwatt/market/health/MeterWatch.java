package org.peerwatt.market.health;

import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.peerwatt.market.bidding.Usage;
import org.peerwatt.market.metering.Metering;
import org.peerwatt.market.metering.Quality;
import org.peerwatt.market.units.Slot;

/**
 * One meter's condition over time. Slots are given by their start.
 *
 * @param since the first slot of the present condition
 * @param valueWh the energy that its latest slot showed, in and out
 * @param sameSince the first slot that showed that energy; null after a slot that was not measured
 */
public record MeterWatch(
    Condition condition, Instant since, long valueWh, @Nullable Instant sameSince) {
  /** A meter that has not been watched yet. */
  public static final MeterWatch NEW = new MeterWatch(Condition.SOUND, Instant.EPOCH, 0, null);

  private static final Duration STUCK_AFTER = Duration.ofDays(1);

  /** The watch once a further slot has settled. */
  public MeterWatch after(Slot slot, Metering metering, Quality quality, Usage usage) {
    if (quality != Quality.MEASURED) {
      Condition now =
          metering.holdsBack()
              ? Condition.HELD_BACK
              : metering.silent() ? Condition.SILENT : Condition.ESTIMATED;
      return new MeterWatch(now, now == condition ? since : slot.start(), 0, null);
    }
    long wh = usage.loadWh() + usage.generationWh();
    Instant same = sameSince != null && wh == valueWh ? sameSince : slot.start();
    if (metering.holdsBack()) {
      return new MeterWatch(
          Condition.HELD_BACK, condition == Condition.HELD_BACK ? since : slot.start(), wh, same);
    }
    boolean stuck = !same.plus(STUCK_AFTER).isAfter(slot.start());
    return new MeterWatch(stuck ? Condition.STUCK : Condition.SOUND, same, wh, same);
  }
}
