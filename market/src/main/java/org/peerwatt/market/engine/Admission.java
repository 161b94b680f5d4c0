package org.peerwatt.market.engine;

import java.time.Instant;
import java.util.Optional;
import java.util.function.Consumer;
import org.peerwatt.market.connection.ConnectionState;
import org.peerwatt.market.connection.Restriction;
import org.peerwatt.market.definition.Timing;
import org.peerwatt.market.journal.Input;
import org.peerwatt.market.journal.Plausibility;
import org.peerwatt.market.results.Cause;
import org.peerwatt.market.results.Result;
import org.peerwatt.market.state.Note;
import org.peerwatt.market.units.Slot;

/** Takes one input into a market, or refuses it. */
final class Admission {
  /** Bounds the work that one gate in a feed can cause. */
  private static final int MAX_SLOTS_PER_FEED_GATE = 2000;

  private static final int MAX_RESTRICTIONS = 1000;

  private Admission() {}

  /** Returns the reason if the input is refused. */
  static Optional<String> take(MarketState state, Input input, int place, Consumer<Result> out) {
    Optional<Rejection> rejection =
        Plausibility.fault(input)
            .map(fault -> new Rejection(Cause.IMPOSSIBLE_VALUE, fault))
            .or(() -> route(state, input, state.receivedAt, out));
    if (rejection.isEmpty()) {
      return Optional.empty();
    }
    String reason = rejection.get().reason();
    out.accept(new Result.Refusal(input, rejection.get().cause(), reason, place));
    if (input instanceof Input.OrderRequest request) {
      out.accept(new Result.OrderAnswer(request, Result.OrderAnswer.Verdict.REFUSED, reason));
    }
    if (input instanceof Input.Charging request) {
      out.accept(new Result.SessionAnswer(request, 0, reason, false));
    }
    return Optional.of(reason);
  }

  private static Optional<Rejection> route(
      MarketState state, Input input, Instant receivedAt, Consumer<Result> out) {
    if (input instanceof Input.Define define) {
      return state
          .timeline
          .define(define, receivedAt)
          .map(why -> new Rejection(Cause.CONFLICT, why));
    }
    if (!state.exists()) {
      return Rejection.of(
          Cause.UNKNOWN_MARKET,
          "there is no market '" + state.id + "'; publish it with 'peerwatt define'");
    }
    if (state.cursor.firstSlot == null && !start(state, input)) {
      return Rejection.of(
          Cause.TOO_EARLY,
          "the market starts at its first good reading; send one, or set 'start' in its file");
    }
    if (input instanceof Input.Reading reading) {
      return ReadingIntake.take(state, reading, receivedAt, out);
    }
    if (input instanceof Input.Register register) {
      return RegisterIntake.take(state, register, receivedAt, out);
    }
    if (input instanceof Input.OrderRequest request) {
      return OrderIntake.take(state, request, receivedAt, out);
    }
    if (input instanceof Input.Forecast forecast) {
      return forecast(state, forecast, receivedAt);
    }
    if (input instanceof Input.SpotPrice spot) {
      return spotPrice(state, spot, receivedAt);
    }
    if (input instanceof Input.Plan plan) {
      return state.plans.take(plan.plan(), out);
    }
    if (input instanceof Input.Charging request) {
      return SessionIntake.take(state, request, receivedAt, out);
    }
    if (input instanceof Input.Restrict restrict) {
      return restrict(state, restrict.restriction(), receivedAt);
    }
    if (input instanceof Input.Tick tick) {
      Reclearing.tick(state, tick.time(), out);
      return Optional.empty();
    }
    return gate(state, ((Input.Gate) input).time(), receivedAt);
  }

  /** A market on a feed clock with no stated start begins where a member's meter first does. */
  private static boolean start(MarketState state, Input input) {
    DefinitionVersion version = state.timeline.at(Instant.MAX);
    if (input instanceof Input.Reading reading && version.place(reading.participant()) >= 0) {
      state.cursor.startAt(version.timing().slotAt(reading.start()).start());
    } else if (input instanceof Input.Register register
        && version.place(register.participant()) >= 0) {
      state.cursor.startAt(version.timing().slotAt(register.at().minusSeconds(1)).end());
    }
    return state.cursor.firstSlot != null;
  }

  private static Optional<Rejection> forecast(
      MarketState state, Input.Forecast forecast, Instant receivedAt) {
    Slot slot = state.timeline.slotAt(forecast.start());
    Optional<Rejection> rejection = InputHorizon.checkPlan(state, forecast.start(), receivedAt);
    if (rejection.isPresent()) {
      return rejection;
    }
    if (state.timeline.at(slot.start()).place(forecast.participant()) < 0) {
      return Rejection.stranger(forecast.participant(), slot);
    }
    if (!forecast.usage().equals(state.inbox.open(slot).forecast(forecast.participant()))) {
      state.inbox.add(slot, new Note.Expected(forecast.participant(), forecast.usage()));
    }
    return Optional.empty();
  }

  private static Optional<Rejection> spotPrice(
      MarketState state, Input.SpotPrice spot, Instant receivedAt) {
    Slot first = state.timeline.slotAt(spot.start());
    Instant end = spot.end() != null ? spot.end() : spot.start().plus(first.length());
    if (!end.isAfter(state.cursor.nextToClear)) {
      return Rejection.of(Cause.TOO_LATE, "its slots have cleared");
    }
    Optional<Rejection> rejection =
        InputHorizon.check(state, first, receivedAt, InputHorizon.PLANS);
    for (Slot slot = first;
        rejection.isEmpty() && slot.start().isBefore(end);
        slot = slot.plus(1)) {
      if (!slot.start().isBefore(state.cursor.nextToClear)) {
        state.spotPrices.add(slot, spot.start(), end, spot.pricePerKwh());
      }
    }
    return rejection;
  }

  private static Optional<Rejection> restrict(
      MarketState state, Restriction restriction, Instant receivedAt) {
    Cursor cursor = state.cursor;
    if (state.timeline.timing().basis() == Timing.Basis.FORECAST) {
      return Rejection.of(Cause.CONFLICT, "a market on the forecast basis cannot hold a limit");
    }
    if (!restriction.end().isAfter(cursor.nextToClear)) {
      return Rejection.of(Cause.TOO_LATE, "its slots have cleared");
    }
    ConnectionState next = cursor.connection.with(restriction);
    Optional<Rejection> rejection =
        next.restrictions().size() > MAX_RESTRICTIONS
            ? Rejection.of(
                Cause.CONFLICT, "a market keeps at most " + MAX_RESTRICTIONS + " limits at a time")
            : InputHorizon.check(
                state, state.timeline.slotAt(restriction.start()), receivedAt, InputHorizon.PLANS);
    cursor.connection = rejection.isEmpty() ? next : cursor.connection;
    return rejection;
  }

  private static Optional<Rejection> gate(MarketState state, Instant time, Instant receivedAt) {
    Timing timing = state.timeline.timing();
    Instant reached = time;
    if (timing.clock() == Timing.Clock.WALL) {
      // Lateness goes by the broker's clock, so a sender whose own runs fast closes nothing early.
      reached = time.isAfter(receivedAt) ? receivedAt : time;
    } else {
      Instant latest =
          timing.readingGate(
              timing.slotAt(state.cursor.nextToSettle).plus(MAX_SLOTS_PER_FEED_GATE));
      if (time.isAfter(latest)) {
        return Rejection.of(Cause.TOO_EARLY, "a gate at " + time + " lies beyond " + latest);
      }
    }
    state.cursor.clock = reached.isAfter(state.cursor.clock) ? reached : state.cursor.clock;
    return Optional.empty();
  }
}
