package org.peerwatt.market.engine;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.peerwatt.market.bidding.Flows;
import org.peerwatt.market.bidding.Queues;
import org.peerwatt.market.bidding.Usage;
import org.peerwatt.market.definition.Participant;
import org.peerwatt.market.readings.Outturn;
import org.peerwatt.market.results.Result;
import org.peerwatt.market.settlement.Position;
import org.peerwatt.market.state.Account;
import org.peerwatt.market.state.LedgerRow;
import org.peerwatt.market.units.Slot;

/**
 * Where participants will stand when a slot starts. On the controlled basis their accounts hold
 * only what was measured, so the slots since are played on forecasts, and none of that is kept.
 */
final class Projection {
  private final MarketState state;
  private final Map<String, StartingState> guessed = new HashMap<>();

  /** A strategy's queues and its battery's level. */
  record StartingState(String strategy, Queues queues, long storedWh) {}

  private Projection(MarketState state) {
    this.state = state;
  }

  static Projection upTo(MarketState state, Slot slot, Consumer<Result> out) {
    Projection projection = new Projection(state);
    if (state.timeline.at(slot.start()).controlled()) {
      for (Slot open = state.timeline.slotAt(state.cursor.nextToSettle);
          open.index() < slot.index();
          open = open.plus(1)) {
        projection.play(open, out);
      }
    }
    return projection;
  }

  StartingState of(Participant participant) {
    StartingState standing = guessed.get(participant.id());
    if (standing == null) {
      Account account = state.account(participant);
      return new StartingState(
          participant.strategyName(), account.queuesFor(participant), account.storedWh());
    }
    return standing.strategy.equals(participant.strategyName())
        ? standing
        : new StartingState(participant.strategyName(), Queues.EMPTY, standing.storedWh);
  }

  private void play(Slot slot, Consumer<Result> out) {
    DefinitionVersion version = state.timeline.at(slot.start());
    List<LedgerRow> rows = state.ledger.read(slot, version.participants.size());
    OpenSlot open = state.inbox.open(slot);
    StrategyFeedback review = new StrategyFeedback(state, slot);
    for (int place = 0; place < rows.size(); place++) {
      Participant participant = version.participants.get(place);
      LedgerRow row = Cars.current(slot, state.account(participant), rows.get(place));
      StartingState before = of(participant);
      Usage outside = open.forecast(participant.id());
      Usage usage =
          outside != null ? outside : state.account(participant).forecaster().forecast(slot);
      Position position = Inverter.follow(slot, participant, row, before.storedWh, usage);
      Flows flows = version.settle(slot, participant, position, Outturn.of(usage)).flows();
      review.add(participant, before, usage, position, flows);
    }
    review.advance((participant, standing) -> guessed.put(participant.id(), standing), out);
  }
}
