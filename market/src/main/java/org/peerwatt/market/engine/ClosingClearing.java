package org.peerwatt.market.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.peerwatt.market.bidding.SlotView;
import org.peerwatt.market.bidding.Trades;
import org.peerwatt.market.clearing.Book;
import org.peerwatt.market.clearing.Clearing;
import org.peerwatt.market.clearing.Order;
import org.peerwatt.market.definition.Participant;
import org.peerwatt.market.readings.Outturn;
import org.peerwatt.market.results.Result;
import org.peerwatt.market.results.Stage;
import org.peerwatt.market.settlement.Balance;
import org.peerwatt.market.settlement.Position;
import org.peerwatt.market.state.LedgerRow;
import org.peerwatt.market.state.SlotTerms;
import org.peerwatt.market.units.Slot;

/**
 * Clears what each participant's measured flow leaves after its standing trades, at the grid's
 * prices. It depends on the slot's rows and terms alone, so it can be done again.
 */
final class ClosingClearing {
  private ClosingClearing() {}

  /** The rows with their closing trades. Results go out under the terms' revision. */
  static List<LedgerRow> clear(
      MarketState state, Slot slot, List<LedgerRow> rows, SlotTerms terms, Consumer<Result> out) {
    DefinitionVersion version = state.timeline.at(slot.start());
    List<Order> orders = new ArrayList<>();
    for (int place = 0; place < rows.size(); place++) {
      orders.addAll(orders(version, slot, version.participants.get(place), rows.get(place)));
    }
    Book book = new Book(slot, orders, terms.grid());
    Clearing clearing = Matching.clear(state, book, out);
    if (version.controlled()) {
      // The slot is over, and its router carried the forward trades.
      clearing =
          new Clearing(
              clearing.matches(),
              clearing.buyPrice(),
              clearing.sellPrice(),
              List.of(),
              clearing.surcharges(),
              clearing.figures());
    }
    Stage stage = version.controlled() ? Stage.CLOSING : Stage.SINGLE;
    out.accept(new Result.Bids(book, stage, terms.revision()));
    out.accept(
        new Result.Cleared(
            book,
            clearing.plus(terms.standing()),
            terms.spotPerKwh(),
            terms.spotEstimated(),
            stage,
            terms.revision()));

    Map<String, Trades> trades = Trades.byParticipant(clearing);
    List<LedgerRow> closed = new ArrayList<>(rows.size());
    for (Participant participant : version.participants) {
      closed.add(
          rows.get(closed.size()).closed(trades.getOrDefault(participant.id(), Trades.NONE)));
    }
    return closed;
  }

  private static List<Order> orders(
      DefinitionVersion version, Slot slot, Participant participant, LedgerRow row) {
    Position position = row.position();
    Outturn outturn = version.outturn(row.metering(), position.expected());
    SlotView view =
        new SlotView(
            slot,
            participant.microgrid(),
            outturn.usage(),
            0,
            position.grid(),
            slots -> null,
            false);
    return OrderLimits.apply(
        participant.external() && !version.controlled()
            ? row.orders()
            : view.atGridPrices(
                Balance.of(position, outturn).surplusWh() + position.trades().netWh()),
        view);
  }
}
