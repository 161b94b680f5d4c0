package org.peerwatt.market.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.peerwatt.market.bidding.Flows;
import org.peerwatt.market.bidding.Outcome;
import org.peerwatt.market.bidding.Queues;
import org.peerwatt.market.bidding.Trades;
import org.peerwatt.market.clearing.Clearing;
import org.peerwatt.market.definition.Participant;
import org.peerwatt.market.results.Result;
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
    DefinitionVersion version = state.timeline.at(slot.start());
    List<Step.Bidder> bidders = matched.offered().bidders();
    Map<String, Trades> trades = Trades.byParticipant(matched.clearing());
    TrialClearing round = state.takeRound();
    Position[] positions = new Position[bidders.size()];
    Flows[] planned = new Flows[bidders.size()];
    Flows market = Flows.ZERO;
    for (int i = 0; i < positions.length; i++) {
      Step.Bidder bidder = bidders.get(i);
      positions[i] =
          round
              .allBids()
              .get(i)
              .position(
                  state,
                  trades.getOrDefault(bidder.participant().id(), Trades.NONE),
                  round.rations().get(i),
                  out);
      planned[i] =
          version.settle(slot, bidder.participant(), positions[i], bidder.outturn()).flows();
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
      Queues next =
          state.advance(
              participant,
              bidder.queues(),
              bidder.view().plusLoad(position.duty().carWh()),
              outcome,
              out);
      Cars.plan(
          state,
          slot,
          participant,
          round.allBids().get(i).carsWh(state, position.trades(), round.rations().get(i)),
          out);
      Account account = state.account(participant);
      state.put(participant, account.cleared(participant, next, position.storedWh()));
      rows.add(
          version.rehearses()
              ? LedgerRow.cleared(
                  position.trading(links.getOrDefault(participant.id(), Trades.NONE)),
                  account.correctedWh(),
                  null,
                  List.copyOf(state.inbox.open(slot).orders(participant.id()).values()))
              : LedgerRow.cleared(position, account.correctedWh(), null, List.of()));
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
}
