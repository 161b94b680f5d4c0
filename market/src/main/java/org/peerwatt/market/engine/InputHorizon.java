package org.peerwatt.market.engine;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.peerwatt.market.definition.Timing;
import org.peerwatt.market.results.Cause;
import org.peerwatt.market.units.Slot;

/** How far ahead of a market an input may lie. The limits bound what a wrong clock can store. */
final class InputHorizon {

  /** For forecasts, prices and orders. */
  static final Duration PLANS = Duration.ofDays(7);

  private static final Duration FEED = Duration.ofDays(400);

  private InputHorizon() {}

  /** Objects to a slot that starts too far ahead; on the wall clock, by more than the allowance. */
  static Optional<Rejection> check(
      MarketState state, Slot slot, Instant receivedAt, Duration allowance) {
    boolean wall = state.timeline.timing().clock() == Timing.Clock.WALL;
    Instant latest = wall ? receivedAt.plus(allowance) : state.cursor.nextToClear.plus(FEED);
    return slot.start().isAfter(latest)
        ? Rejection.of(
            Cause.TOO_EARLY,
            "the slot at " + slot.start() + " lies beyond " + latest + "; check the sender's clock")
        : Optional.empty();
  }

  /** Objects to a forecast or order for a slot that is no slot, too far ahead or past its gate. */
  static Optional<Rejection> checkPlan(MarketState state, Instant start, Instant receivedAt) {
    Timing timing = state.timeline.at(start).timing();
    Slot slot = timing.slotAt(start);
    if (!slot.start().equals(start)) {
      return Rejection.of(Cause.IMPOSSIBLE_VALUE, start + " is not the start of a slot");
    }
    // After an outage the gate is journalled late, but what came after its time is still late.
    boolean pastGate =
        timing.clock() == Timing.Clock.WALL && receivedAt.isAfter(timing.clearingGate(slot));
    return pastGate || start.isBefore(state.cursor.nextToClear)
        ? Rejection.of(Cause.TOO_LATE, "the gate for the slot at " + start + " has closed")
        : check(state, slot, receivedAt, PLANS);
  }
}
