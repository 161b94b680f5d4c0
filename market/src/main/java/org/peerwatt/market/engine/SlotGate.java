package org.peerwatt.market.engine;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.peerwatt.market.definition.MarketDefinition;
import org.peerwatt.market.definition.Timing;
import org.peerwatt.market.journal.Entry;
import org.peerwatt.market.journal.Input;
import org.peerwatt.market.results.Result;
import org.peerwatt.market.state.Progress;
import org.peerwatt.market.units.Slot;

/** The first step: takes a journal entry and decides which slots close. */
public final class SlotGate {
  /** After an outage the wall clock catches up in steps of this many statements, a gate each. */
  private static final int STATEMENTS_PER_GATE = 20_000;

  private SlotGate() {}

  /**
   * Applies an entry.
   *
   * @param next must finish each step, through to settlement, before it returns
   */
  public static void accept(
      MarketState state, Entry entry, Consumer<Step> next, Consumer<Result> out) {
    state.rules = entry.rules();

    if (entry.arrivals().isEmpty()) {
      step(state, entry.inputs(), 0, entry.receivedAt(), next, out);
    }
    for (int place = 0; place < entry.arrivals().size(); place++) {
      step(
          state, List.of(entry.inputs().get(place)), place, entry.arrivals().get(place), next, out);
    }
    state.inbox.save();
    state.saveAccounts();
    state.meters.save();
  }

  private static void step(
      MarketState state,
      List<Input> inputs,
      int firstPlace,
      Instant receivedAt,
      Consumer<Step> next,
      Consumer<Result> out) {
    state.receivedAt = receivedAt;
    Progress before = state.cursor.progress();
    String requestId = null;
    String refusal = null;
    int place = firstPlace;
    for (Input input : inputs) {
      Optional<String> refused = Admission.take(state, input, place++, out);
      if (input instanceof Input.Define define) {
        requestId = define.requestId();
        refusal = refused.orElse(null);
      }
    }
    if (!state.exists()) {
      return;
    }
    if (state.cursor.firstSlot != null) {
      close(state, receivedAt, next, out);
    }

    Progress progress = state.cursor.progress();
    if (requestId != null || !progress.equals(before)) {
      state.tables.progress().put(state.id, progress);
      MarketDefinition definition = state.timeline.at(progress.nextToClear()).definition;
      Instant nextGate = definition.timing().clock() == Timing.Clock.WALL ? nextGate(state) : null;
      out.accept(new Result.Status(definition, progress, nextGate, requestId, refusal));
    }
  }

  private static void close(
      MarketState state, Instant receivedAt, Consumer<Step> next, Consumer<Result> out) {
    Cursor cursor = state.cursor;
    boolean wall = state.timeline.timing().clock() == Timing.Clock.WALL;
    long statements = 0;
    while (true) {
      if (!wall && read(state)) {
        Instant gate = readingGate(state);
        cursor.clock = gate.isAfter(cursor.clock) ? gate : cursor.clock;
      }
      boolean gateDue =
          !nextGate(state).isAfter(cursor.clock) && !(wall && statements >= STATEMENTS_PER_GATE);
      Slot slot = state.timeline.slotAt(cursor.nextToClear);
      if (gateDue && settlesNext(state)) {
        next.accept(new Step.Read(state, state.timeline.slotAt(cursor.nextToSettle)));
      } else if (!state.plans.holds(out)
          && (gateDue || (complete(state, slot) && !(wall && slot.start().isAfter(receivedAt))))) {
        next.accept(new Step.Closed(state, slot));
      } else {
        return;
      }
      statements += state.timeline.at(slot.start()).participants.size();
    }
  }

  /** Whether a metered slot has all that it waits for. Outside bidders may act until the gate. */
  private static boolean complete(MarketState state, Slot slot) {
    DefinitionVersion version = state.timeline.at(slot.start());
    return version.timing().basis() == Timing.Basis.METERED && allIn(state, slot, version);
  }

  /** Whether a controlled market has all of its next slot's readings, which moves a feed clock. */
  private static boolean read(MarketState state) {
    DefinitionVersion version = state.timeline.at(state.cursor.nextToSettle);
    return version.controlled()
        && allIn(state, state.timeline.slotAt(state.cursor.nextToSettle), version);
  }

  private static boolean allIn(MarketState state, Slot slot, DefinitionVersion version) {
    return !version.hasExternals
        && state.inbox.open(slot).complete(version)
        && (!version.needsSpotPrices || state.spotPrices.at(slot).isPresent());
  }

  private static Instant nextGate(MarketState state) {
    return settlesNext(state) ? readingGate(state) : clearingGate(state);
  }

  /** Gates fall in the order of their times, so an outage cannot change what a forecast knew. */
  private static boolean settlesNext(MarketState state) {
    return state.cursor.nextToSettle.isBefore(state.cursor.nextToClear)
        && !readingGate(state).isAfter(clearingGate(state));
  }

  private static Instant readingGate(MarketState state) {
    Timing timing = state.timeline.at(state.cursor.nextToSettle).timing();
    return timing.readingGate(timing.slotAt(state.cursor.nextToSettle));
  }

  private static Instant clearingGate(MarketState state) {
    Cursor cursor = state.cursor;
    Timing timing = state.timeline.timing();
    boolean ended =
        timing.clock() == Timing.Clock.FEED
            && cursor.lastSlot != null
            && cursor.nextToClear.isAfter(cursor.lastSlot);
    return ended ? Instant.MAX : timing.clearingGate(timing.slotAt(cursor.nextToClear));
  }
}
