package org.peerwatt.market.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.peerwatt.market.bidding.Dispatch;
import org.peerwatt.market.bidding.Flows;
import org.peerwatt.market.bidding.Outcome;
import org.peerwatt.market.bidding.Queues;
import org.peerwatt.market.bidding.SlotView;
import org.peerwatt.market.bidding.Trades;
import org.peerwatt.market.clearing.Clearing;
import org.peerwatt.market.dayahead.PlannedSlot;
import org.peerwatt.market.definition.Participant;
import org.peerwatt.market.metering.Metering;
import org.peerwatt.market.results.Result;
import org.peerwatt.market.settlement.Duty;
import org.peerwatt.market.settlement.Position;
import org.peerwatt.market.state.Account;
import org.peerwatt.market.state.LedgerRow;
import org.peerwatt.market.units.Slot;

/** Fixes each participant's set-points once a slot has cleared, and moves its queues on. */
final class Dispatching {
  private Dispatching() {}

  /** The slot's ledger rows, in participants' order. */
  static List<LedgerRow> dispatch(Step.Matched matched, Consumer<Result> out) {
    MarketState state = matched.market();
    Slot slot = matched.offered().book().slot();
    Edition edition = state.timeline.at(slot.start());
    List<Step.Bidder> bidders = matched.offered().bidders();
    Map<String, Trades> trades = Trades.byParticipant(matched.clearing());
    Position[] positions = new Position[bidders.size()];
    Flows[] planned = new Flows[bidders.size()];
    Flows market = Flows.ZERO;
    for (int i = 0; i < positions.length; i++) {
      Step.Bidder bidder = bidders.get(i);
      positions[i] =
          position(state, bidder, trades.getOrDefault(bidder.participant().id(), Trades.NONE), out);
      planned[i] =
          edition.settle(slot, bidder.participant(), positions[i], bidder.outturn()).flows();
      market = market.plus(planned[i]);
    }
    Map<String, Trades> links = Trades.byParticipant(Clearing.of(matched.offered().linkTrades()));
    List<LedgerRow> rows = new ArrayList<>(positions.length);
    for (int i = 0; i < positions.length; i++) {
      Step.Bidder bidder = bidders.get(i);
      Participant participant = bidder.participant();
      Position position = positions[i];
      Outcome outcome =
          new Outcome(
              position.trades(),
              position.dispatch(),
              position.storedWh(),
              matched.clearing().buyPrice(),
              matched.clearing().sellPrice(),
              market);
      Queues next = state.advance(participant, bidder.queues(), bidder.view(), outcome, out);
      Account account = state.account(participant);
      state.put(participant, account.cleared(participant, next, position.storedWh()));
      rows.add(
          edition.rehearses()
              ? new LedgerRow(
                  position.trading(links.getOrDefault(participant.id(), Trades.NONE)),
                  account.correctedWh(),
                  Metering.SILENT,
                  0,
                  0,
                  Trades.NONE,
                  null,
                  List.copyOf(state.inbox.open(slot).orders(participant.id()).values()))
              : new LedgerRow(position, account.correctedWh(), Metering.SILENT, 0, 0));
      out.accept(
          new Result.SetPoint(
              slot,
              participant.id(),
              planned[i],
              position.dispatch().shiftedWh(),
              next.levels(),
              bidder.course() == null ? List.of() : bidder.course().generatorsWh()));
    }
    state.spotPrices.remove(slot);
    state.cursor.nextToClear = slot.end();
    return rows;
  }

  private static Position position(
      MarketState state, Step.Bidder bidder, Trades trades, Consumer<Result> out) {
    SlotView view = bidder.view();
    Participant participant = bidder.participant();
    PlannedSlot.Course course = bidder.course();
    Duty duty = course == null ? Duty.NONE : course.duty();
    Long measuredWh = bidder.outturn().batteryWh();
    if (measuredWh != null) {
      return new Position(
          view.grid(),
          trades,
          Dispatch.battery(measuredWh),
          view.microgrid().battery().after(view.storedWh(), measuredWh),
          bidder.expected(),
          duty);
    }
    Dispatch wanted =
        course != null
            ? Dispatch.battery(course.batteryWh())
            : state.guarded(
                view.slot(),
                participant.id(),
                () -> state.strategy(participant).dispatch(bidder.queues(), view, trades),
                Dispatch.battery(0),
                out);
    Dispatch done =
        new Dispatch(
            view.limit(wanted.batteryWh()),
            Math.max(wanted.shiftedWh(), -view.usage().loadWh()),
            wanted.curtail());
    long storedWh = view.microgrid().battery().after(view.storedWh(), done.batteryWh());
    return new Position(view.grid(), trades, done, storedWh, bidder.expected(), duty);
  }
}
