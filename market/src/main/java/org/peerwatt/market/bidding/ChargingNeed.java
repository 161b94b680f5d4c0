package org.peerwatt.market.bidding;

import java.time.Instant;

/**
 * What a plugged-in car still needs, as seen from one slot.
 *
 * @param mostWh what its charger can deliver in this slot, up to that need
 * @param laterWh what it can deliver in all later slots before the car leaves
 */
public record ChargingNeed(
    long remainingWh, long mostWh, long laterWh, long maxW, Instant plugOut) {
  /** What it must take now to be ready in time. It gets that whatever its strategy says. */
  public long dueWh() {
    return Math.max(0, Math.min(mostWh, remainingWh - laterWh));
  }
}
