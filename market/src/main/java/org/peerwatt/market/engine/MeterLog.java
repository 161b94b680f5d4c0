package org.peerwatt.market.engine;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.peerwatt.market.journal.Input;
import org.peerwatt.market.journal.Plausibility;
import org.peerwatt.market.metering.Metering;
import org.peerwatt.market.metering.Piece;
import org.peerwatt.market.results.Cause;
import org.peerwatt.market.results.Result;
import org.peerwatt.market.state.Note;
import org.peerwatt.market.units.Energy;
import org.peerwatt.market.units.RuleSet;
import org.peerwatt.market.units.Slot;

/** Files what meters said: in the inbox while its slot is open, and later as a correction. */
final class MeterLog {
  /** The most slots that one reading may span. */
  static final int MAX_SLOTS = 5000;

  private MeterLog() {}

  /** Objects to an interval that is too long or lies too far ahead. */
  static Optional<Rejection> checkSpan(
      MarketState state, Instant start, Instant end, Instant receivedAt) {
    Slot last = lastSlot(state, end);
    return last.index() - state.timeline.slotAt(start).index() >= MAX_SLOTS
        ? Rejection.of(Cause.IMPOSSIBLE_VALUE, "it spans over " + MAX_SLOTS + " slots")
        : InputHorizon.check(state, last, receivedAt, Plausibility.CLOCK_ERROR);
  }

  /** The slot in which an interval ends. */
  static Slot lastSlot(MarketState state, Instant end) {
    return state.timeline.slotAt(Instant.ofEpochSecond(end.getEpochSecond() - 1));
  }

  /** Of a reading over several slots, the parts that can be used are, whatever the rest. */
  static Optional<Rejection> file(
      MarketState state, Input.Reading reading, Instant end, Consumer<Result> out) {
    Optional<Rejection> rejection = Optional.empty();
    long last = lastSlot(state, end).index();
    for (Slot slot = state.timeline.slotAt(reading.start());
        slot.index() <= last;
        slot = slot.plus(1)) {
      Piece piece = Piece.of(reading, end.getEpochSecond(), slot);
      Optional<Rejection> here = file(state, slot, reading.participant(), List.of(piece), out);
      rejection = rejection.isPresent() ? rejection : here;
    }
    return rejection;
  }

  /** What a meter has said of a slot; nothing if the slot is not kept or it is no member then. */
  static Metering known(MarketState state, Slot slot, String id) {
    int place = state.timeline.at(slot.start()).place(id);
    if (place < 0 || slot.start().isBefore(state.cursor.oldestKept)) {
      return Metering.SILENT;
    }
    return settled(state, slot)
        ? Reclearing.metering(state, slot, place)
        : state.inbox.open(slot).metering(id);
  }

  /** Files pieces of one slot together, so that they make one correction at most. */
  static Optional<Rejection> file(
      MarketState state, Slot slot, String id, List<Piece> pieces, Consumer<Result> out) {
    Cursor cursor = state.cursor;
    if (slot.start().isBefore(cursor.oldestKept)) {
      return tooLate(state, slot);
    }
    DefinitionVersion version = state.timeline.at(slot.start());
    int place = version.place(id);
    if (place < 0) {
      return Rejection.stranger(id, slot);
    }
    Metering known = known(state, slot, id);
    Metering updated = known;
    Optional<Rejection> rejection = Optional.empty();
    for (Piece piece : pieces) {
      Optional<Rejection> here =
          state.rules == RuleSet.V0_1
                  && exceeds(piece, version.participants.get(place).microgrid().maxW())
              ? Rejection.aboveMaxPower()
              : updated.conflict(piece).map(why -> new Rejection(Cause.CONFLICT, why));
      rejection = rejection.isPresent() ? rejection : here;
      Metering next = here.isPresent() ? updated : updated.with(piece);
      if (!next.equals(updated) && !settled(state, slot)) {
        state.inbox.add(slot, new Note.Metered(id, piece));
      }
      updated = next;
    }
    if (updated.equals(known)) {
      return rejection;
    }
    if (settled(state, slot)) {
      Corrections.correct(state, slot, place, updated, out);
    }
    if (cursor.lastSlot != null && slot.start().isAfter(cursor.lastSlot)) {
      cursor.lastSlot = null;
    }
    return rejection;
  }

  private static boolean settled(MarketState state, Slot slot) {
    return slot.start().isBefore(state.cursor.nextToSettle);
  }

  private static boolean exceeds(Piece piece, @Nullable Long maxW) {
    return maxW != null
        && piece.values().mostWh()
            > 1 + Energy.over(maxW, Duration.ofSeconds(piece.toSecond() - piece.fromSecond()));
  }

  private static Optional<Rejection> tooLate(MarketState state, Slot slot) {
    Instant first = requireNonNull(state.cursor.firstSlot);
    return Rejection.of(
        Cause.TOO_LATE,
        slot.start().isBefore(first)
            ? "the market starts at "
                + first
                + "; to stream history, define one with 'clock: feed' and 'start'"
            : "the correction window for the slot at " + slot.start() + " has ended");
  }
}
