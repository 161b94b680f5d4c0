package org.peerwatt.market.engine;

import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Consumer;
import org.peerwatt.market.bidding.Usage;
import org.peerwatt.market.definition.Participant;
import org.peerwatt.market.journal.Input;
import org.peerwatt.market.journal.Plausibility;
import org.peerwatt.market.metering.Piece;
import org.peerwatt.market.metering.Registers;
import org.peerwatt.market.readings.MeterValues;
import org.peerwatt.market.readings.Quantity;
import org.peerwatt.market.results.Cause;
import org.peerwatt.market.results.Result;
import org.peerwatt.market.screening.Count;
import org.peerwatt.market.screening.Counter;
import org.peerwatt.market.screening.PowerRange;
import org.peerwatt.market.screening.RegisterRule;
import org.peerwatt.market.state.MeterHistory;
import org.peerwatt.market.units.Energy;
import org.peerwatt.market.units.RuleSet;
import org.peerwatt.market.units.Shares;
import org.peerwatt.market.units.Slot;

/** Takes cumulative registers. Each is judged by itself, so a glitch in one holds up no other. */
final class RegisterIntake {
  /** A register that has been left out for this long is taken to be gone. */
  private static final long GONE_SECONDS = 86_400;

  private final MarketState state;
  private final Input.Register before;
  private final Input.Register now;
  private final Consumer<Result> out;
  private final Map<Quantity, List<Count>> counts = new EnumMap<>(Quantity.class);
  private final StringJoiner doubts = new StringJoiner(" and ");

  private RegisterIntake(
      MarketState state, Input.Register before, Input.Register now, Consumer<Result> out) {
    this.state = state;
    this.before = before;
    this.now = now;
    this.out = out;
  }

  static Optional<Rejection> take(
      MarketState state, Input.Register now, Instant receivedAt, Consumer<Result> out) {
    Slot slot = state.timeline.slotAt(now.at());
    Participant member =
        state.timeline.member(now.participant(), slot.plus(-1).start(), slot.end());
    if (member == null) {
      return Rejection.stranger(now.participant(), slot);
    }
    Optional<Rejection> early =
        InputHorizon.check(state, slot.plus(-1), receivedAt, Plausibility.CLOCK_ERROR);
    if (early.isPresent()) {
      return early;
    }
    Input.Register before = state.tables.registers().get(now.participant());
    if (before == null) {
      state.tables.registers().put(now.participant(), now);
      return Optional.empty();
    }
    if (now.at().getEpochSecond() <= before.at().getEpochSecond()) {
      return now.equals(before)
          ? Optional.empty()
          : Rejection.of(Cause.TOO_LATE, "the registers were already read at " + before.at());
    }
    RegisterIntake intake = new RegisterIntake(state, before, now, out);
    return state.rules == RuleSet.V0_1
        ? intake.asFirstReleased(receivedAt)
        : intake.screened(member, receivedAt);
  }

  private Optional<Rejection> asFirstReleased(Instant receivedAt) {
    Input.Reading reading = Registers.between(before, now);
    // After an impossible jump, counting starts again from the new value.
    state.tables.registers().put(now.participant(), Registers.baseline(before, now));
    return reading.values().mostWh() > Energy.MAX_WH
        ? Rejection.of(Cause.IMPOSSIBLE_VALUE, "the registers jumped by over a gigawatt-hour")
        : ReadingIntake.take(state, reading, receivedAt, out);
  }

  private Optional<Rejection> screened(Participant member, Instant receivedAt) {
    Optional<Rejection> span = MeterLog.checkSpan(state, before.at(), now.at(), receivedAt);
    state.tables.registers().put(now.participant(), now);
    count(member);
    Optional<Rejection> rejection = span.or(this::file);
    return doubts.length() == 0
        ? rejection
        : Rejection.of(
            Cause.HELD_BACK,
            doubts
                + " does not follow from the value before; the next values will settle it, or a reading for the interval");
  }

  private void count(Participant member) {
    MeterHistory history = state.meters.of(member);
    PowerRange range = new PowerRange(history.peakW(), member.microgrid().maxW());
    Map<Quantity, Counter> counters = new EnumMap<>(Quantity.class);
    long since = before.at().getEpochSecond();
    long at = now.at().getEpochSecond();
    for (Quantity quantity : Quantity.ALL) {
      Counter counter = history.counters().get(quantity);
      Long first = before.values().get(quantity);
      if (counter == null && first != null) {
        counter = Counter.startingAt(since, first);
      }
      Long value = now.values().get(quantity);
      if (counter != null && value != null) {
        RegisterRule.Turn turn = RegisterRule.next(counter, range, at, value, 1);
        range = turn.range();
        counters.put(quantity, turn.counter());
        counts.put(quantity, turn.counts());
        if (turn.heldBack()) {
          doubts.add(quantity.field() + " " + value);
        }
      } else if (counter != null && at - counter.readAt() < GONE_SECONDS) {
        counters.put(quantity, counter);
        counts.put(quantity, List.of(new Count(since, at, 0, Count.Kind.UNKNOWN)));
      }
    }
    state.meters.put(member, new MeterHistory(range.peakW(), history.held(), counters));
  }

  /** Files the new interval, and mends the earlier ones that its counts reach back over. */
  private Optional<Rejection> file() {
    long since = before.at().getEpochSecond();
    long earliest =
        counts.values().stream().mapToLong(own -> own.get(0).from()).min().orElse(since);
    Slot last = MeterLog.lastSlot(state, now.at());
    long from = Math.max(earliest, last.plus(1 - MeterLog.MAX_SLOTS).start().getEpochSecond());
    Input.Reading blank =
        new Input.Reading(now.participant(), before.at(), now.at(), Usage.ZERO, now.storedWh(), 0);
    Optional<Rejection> rejection = Optional.empty();
    for (Slot slot = state.timeline.slotAt(Instant.ofEpochSecond(from));
        slot.index() <= last.index();
        slot = slot.plus(1)) {
      long start = slot.start().getEpochSecond();
      List<Piece> pieces = new ArrayList<>();
      if (Math.max(from, start) < since) {
        for (Piece old : MeterLog.known(state, slot, now.participant()).pieces()) {
          if (old.usage() != null && old.revision() == 0 && start + old.toSecond() <= since) {
            pieces.add(counted(old, start));
          }
        }
      }
      if (slot.end().getEpochSecond() > since) {
        pieces.add(counted(Piece.of(blank, now.at().getEpochSecond(), slot), start));
      }
      Optional<Rejection> here = MeterLog.file(state, slot, now.participant(), pieces, out);
      rejection = rejection.isPresent() ? rejection : here;
    }
    return rejection;
  }

  /** A piece with its share of each count that covers it. */
  private Piece counted(Piece piece, long slotSecond) {
    long from = slotSecond + piece.fromSecond();
    long to = slotSecond + piece.toSecond();
    MeterValues values = piece.values();
    boolean estimated = false;
    boolean recounted = false;
    for (Map.Entry<Quantity, List<Count>> register : counts.entrySet()) {
      for (Count count : register.getValue()) {
        if (count.from() <= from && to <= count.to()) {
          long wh =
              Shares.scale(count.amount(), to - count.from(), count.seconds())
                  - Shares.scale(count.amount(), from - count.from(), count.seconds());
          recounted |= !values.measured().unknown().contains(register.getKey());
          estimated |= count.kind() == Count.Kind.ESTIMATED;
          values =
              count.kind() == Count.Kind.UNKNOWN
                  ? values.without(register.getKey())
                  : values.with(register.getKey(), wh);
        }
      }
    }
    // An earlier mark goes only with the count that earned it.
    return piece.with(values.estimated(estimated || (piece.measured().estimated() && !recounted)));
  }
}
