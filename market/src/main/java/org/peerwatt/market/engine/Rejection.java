package org.peerwatt.market.engine;

import java.util.Optional;
import org.peerwatt.market.results.Cause;
import org.peerwatt.market.units.Slot;

/** Why an input is not used. */
record Rejection(Cause cause, String reason) {
  static Optional<Rejection> of(Cause cause, String reason) {
    return Optional.of(new Rejection(cause, reason));
  }

  static Optional<Rejection> aboveMaxPower() {
    return of(Cause.IMPOSSIBLE_VALUE, "its mean power is above the participant's max_kw");
  }

  static Optional<Rejection> stranger(String participant, Slot slot) {
    String name = participant.length() > 100 ? participant.substring(0, 100) : participant;
    return of(
        Cause.UNKNOWN_PARTICIPANT,
        "'" + name + "' is not a participant at " + slot.start() + "; add it to the market file");
  }
}
