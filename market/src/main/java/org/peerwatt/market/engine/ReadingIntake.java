package org.peerwatt.market.engine;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.peerwatt.market.definition.Participant;
import org.peerwatt.market.journal.Input;
import org.peerwatt.market.metering.Piece;
import org.peerwatt.market.readings.MeterValues;
import org.peerwatt.market.readings.Quantity;
import org.peerwatt.market.results.Cause;
import org.peerwatt.market.results.Result;
import org.peerwatt.market.screening.IntervalRule;
import org.peerwatt.market.screening.PowerRange;
import org.peerwatt.market.state.MeterHistory;
import org.peerwatt.market.units.RuleSet;
import org.peerwatt.market.units.Slot;

/** Takes readings of an interval, and holds back the values that are in doubt. */
final class ReadingIntake {
  private ReadingIntake() {}

  static Optional<Rejection> take(
      MarketState state, Input.Reading reading, Instant receivedAt, Consumer<Result> out) {
    Instant end =
        reading.end() != null
            ? reading.end()
            : reading.start().plus(state.timeline.timing().slot());
    Optional<Rejection> rejection = MeterLog.checkSpan(state, reading.start(), end, receivedAt);
    if (rejection.isPresent()) {
      return rejection;
    }
    Participant member = state.timeline.member(reading.participant(), reading.start(), end);
    if (state.rules == RuleSet.V0_1
        || member == null
        || reading.usage() == null
        || !end.isAfter(state.cursor.oldestKept)) {
      return MeterLog.file(state, reading, end, out);
    }

    MeterHistory history = state.meters.of(member);
    PowerRange range = new PowerRange(history.peakW(), member.microgrid().maxW());
    Input.Reading held = history.held();
    IntervalRule.Interval interval = interval(reading, end);
    IntervalRule.Verdict verdict =
        IntervalRule.judge(
            range, held == null ? null : interval(held, requireNonNull(held.end())), interval);
    if (verdict == IntervalRule.Verdict.HOLD_BACK
        && (range.maxW() != null || !vouchedFor(state, reading, end, held))) {
      state.meters.put(
          member,
          new MeterHistory(
              history.peakW(), reading.with(end, reading.values()), history.counters()));
      return holdBack(state, reading, end, range, out);
    }
    if (held != null && verdict == IntervalRule.Verdict.ACCEPT_BOTH) {
      Instant heldEnd = requireNonNull(held.end());
      range = after(range, interval(held, heldEnd));
      // If that slot can no longer be corrected, the rejection of its reading stands.
      MeterLog.file(state, held, heldEnd, out);
      held = null;
    }
    boolean replaced = held != null && held.start().equals(reading.start());
    state.meters.put(
        member,
        new MeterHistory(
            after(range, interval).peakW(), replaced ? null : held, history.counters()));
    return MeterLog.file(state, reading, end, out);
  }

  /** Whether its sender checked it, or sends it as a revision of one that was held back. */
  private static boolean vouchedFor(
      MarketState state, Input.Reading reading, Instant end, Input.@Nullable Reading held) {
    return reading.confirmed()
        || (held != null
            && held.start().equals(reading.start())
            && held.revision() < reading.revision())
        || replaced(state, reading, end)
            .filter(
                old -> !old.measured().unknown().isEmpty() && old.revision() < reading.revision())
            .isPresent();
  }

  /** Files the reading without its doubtful values, so that its slot need not wait for the gate. */
  private static Optional<Rejection> holdBack(
      MarketState state,
      Input.Reading reading,
      Instant end,
      PowerRange range,
      Consumer<Result> out) {
    long seconds = end.getEpochSecond() - reading.start().getEpochSecond();
    MeterValues rest = reading.values();
    StringJoiner doubts = new StringJoiner(" and ");
    for (Quantity quantity : Quantity.ALL) {
      if (!range.allows((double) rest.wh(quantity), seconds)) {
        doubts.add(quantity.field() + " " + rest.wh(quantity));
        rest = rest.without(quantity);
      }
    }
    if (replaced(state, reading, end).isEmpty()) {
      // Whatever stops this is second to the doubt.
      MeterLog.file(state, reading.with(end, rest), end, out);
    }
    return range.maxW() != null
        ? Rejection.aboveMaxPower()
        : Rejection.of(
            Cause.HELD_BACK,
            doubts
                + " is far more than this meter has shown; if it is right, send it again with a higher revision, or set max_kw");
  }

  private static Optional<Piece> replaced(MarketState state, Input.Reading reading, Instant end) {
    Slot last = MeterLog.lastSlot(state, end);
    return MeterLog.known(state, last, reading.participant())
        .under(Piece.of(reading, end.getEpochSecond(), last));
  }

  private static IntervalRule.Interval interval(Input.Reading reading, Instant end) {
    return new IntervalRule.Interval(
        reading.start().getEpochSecond(), end.getEpochSecond(), (double) reading.values().mostWh());
  }

  private static PowerRange after(PowerRange range, IntervalRule.Interval accepted) {
    return range.after(accepted.wh(), accepted.seconds());
  }
}
