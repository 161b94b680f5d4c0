package org.peerwatt.market.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.peerwatt.market.bidding.Flows;
import org.peerwatt.market.bidding.Outcome;
import org.peerwatt.market.bidding.Queues;
import org.peerwatt.market.bidding.SlotView;
import org.peerwatt.market.bidding.Trades;
import org.peerwatt.market.bidding.Usage;
import org.peerwatt.market.definition.Participant;
import org.peerwatt.market.results.Result;
import org.peerwatt.market.settlement.Position;
import org.peerwatt.market.units.Money;
import org.peerwatt.market.units.Slot;

/** Shows each strategy how a controlled slot went, once the market's totals are known. */
final class StrategyFeedback {
  private final MarketState state;
  private final PriceOutlook outlook;
  private final boolean last;
  private final List<Part> parts = new ArrayList<>();
  private Flows market = Flows.ZERO;
  private Trades trades = Trades.NONE;

  private record Part(
      Participant participant, Projection.StartingState before, Usage usage, Position position) {}

  StrategyFeedback(MarketState state, Slot slot) {
    this.state = state;
    outlook = new PriceOutlook(state, slot);
    last = slot.start().equals(state.cursor.lastSlot);
  }

  /** Takes a participant's slot. Its position holds its trades and what its battery did. */
  void add(
      Participant participant,
      Projection.StartingState before,
      Usage usage,
      Position position,
      Flows flows) {
    parts.add(new Part(participant, before, usage, position));
    market = market.plus(flows);
    trades = trades.plus(position.trades());
  }

  /** Gives where each participant stands after the slot. */
  void advance(BiConsumer<Participant, Projection.StartingState> after, Consumer<Result> out) {
    Long buyPrice = trades.soldWh() == 0 ? null : Money.pricePerKwh(trades.paid(), trades.soldWh());
    Long sellPrice =
        trades.soldWh() == 0 ? null : Money.pricePerKwh(trades.earned(), trades.soldWh());
    for (Part part : parts) {
      Position position = part.position;
      SlotView view =
          outlook
              .view(
                  part.participant,
                  part.usage.firm(),
                  part.before.storedWh(),
                  position.grid(),
                  last)
              .plusLoad(position.duty().carWh());
      Outcome outcome =
          new Outcome(
              position.trades(),
              position.dispatch(),
              position.storedWh(),
              buyPrice,
              sellPrice,
              market);
      Queues next = state.advance(part.participant, part.before.queues(), view, outcome, out);
      after.accept(
          part.participant,
          new Projection.StartingState(part.participant.strategyName(), next, position.storedWh()));
    }
  }
}
