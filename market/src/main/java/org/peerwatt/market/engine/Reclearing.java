package org.peerwatt.market.engine;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import org.peerwatt.market.definition.Participant;
import org.peerwatt.market.metering.Metering;
import org.peerwatt.market.results.Result;
import org.peerwatt.market.state.LedgerRow;
import org.peerwatt.market.state.Page;
import org.peerwatt.market.state.Progress;
import org.peerwatt.market.state.SlotTerms;
import org.peerwatt.market.units.Slot;

/**
 * Clears settled slots again on late readings. They wait for a tick, so that a delivery of many
 * meters costs a statement for each member and slot, and not one for each pair of members.
 */
final class Reclearing {
  /** A delivery is taken to be over after a pause of one to two times this. */
  private static final Duration PAUSE = Duration.ofSeconds(4);

  private static final Duration LONGEST_WAIT = Duration.ofSeconds(55);

  /** Keeps one tick's transaction short. The rest is due at once, so another follows. */
  private static final int ROWS_PER_TICK = 50_000;

  private Reclearing() {}

  /** What a meter now says of a settled slot. */
  static Metering metering(MarketState state, Slot slot, int place) {
    Metering late =
        state.timeline.at(slot.start()).reclears()
            ? state.tables.late().get(new Page(slot.index(), place))
            : null;
    return late != null ? late : state.ledger.row(slot, place).metering();
  }

  static void mark(MarketState state, Slot slot, int place, Metering metering) {
    state.tables.late().put(new Page(slot.index(), place), metering);
    SlotTerms terms = requireNonNull(state.tables.terms().get(slot.index()));
    if (!terms.marked()) {
      state.tables.terms().put(slot.index(), terms.at(terms.revision(), true));
    }
    Instant now = state.receivedAt;
    Progress.Marked old =
        requireNonNullElse(
            state.cursor.marked, new Progress.Marked(slot.start(), slot.start(), now, now));
    // Moving the tick in steps spares a status for each reading.
    Instant due = old.due().isBefore(now.plus(PAUSE)) ? now.plus(PAUSE.multipliedBy(2)) : old.due();
    state.cursor.marked =
        new Progress.Marked(
            Collections.min(List.of(old.first(), slot.start())),
            Collections.max(List.of(old.last(), slot.start())),
            old.since(),
            Collections.min(List.of(due, old.since().plus(LONGEST_WAIT))));
  }

  static void tick(MarketState state, Instant time, Consumer<Result> out) {
    Progress.Marked marked = state.cursor.marked;
    if (marked == null || time.isBefore(marked.due())) {
      return;
    }
    Slot slot = state.timeline.slotAt(marked.first());
    for (int rows = 0;
        rows < ROWS_PER_TICK && !slot.start().isAfter(marked.last());
        slot = slot.plus(1)) {
      SlotTerms terms = state.tables.terms().get(slot.index());
      rows += terms != null && terms.marked() ? clear(state, slot, terms, out) : 1;
    }
    state.cursor.marked =
        slot.start().isAfter(marked.last())
            ? null
            : new Progress.Marked(slot.start(), marked.last(), marked.since(), marked.due());
  }

  /** Clears one slot again, and says how many rows it has. */
  private static int clear(MarketState state, Slot slot, SlotTerms terms, Consumer<Result> out) {
    List<Participant> participants = state.timeline.at(slot.start()).participants;
    List<LedgerRow> old = state.ledger.read(slot, participants.size());
    List<LedgerRow> rows = new ArrayList<>(old);
    for (int place = 0; place < rows.size(); place++) {
      Page key = new Page(slot.index(), place);
      Metering late = state.tables.late().get(key);
      if (late != null) {
        rows.set(place, rows.get(place).read(late));
        state.tables.late().delete(key);
      }
    }
    SlotTerms next = terms.at(terms.revision() + 1, false);
    rows = ClosingClearing.clear(state, slot, rows, next, out);
    for (int place = 0; place < rows.size(); place++) {
      if (!rows.get(place).equals(old.get(place))) {
        rows.set(
            place,
            Corrections.revise(
                state, slot, participants.get(place), old.get(place), rows.get(place), out));
      }
    }
    state.ledger.write(slot, rows);
    state.tables.terms().put(slot.index(), next);
    return rows.size();
  }
}
