package org.peerwatt.market.engine;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.peerwatt.market.clearing.Book;
import org.peerwatt.market.clearing.Clearing;
import org.peerwatt.market.connection.Limits;
import org.peerwatt.market.definition.MarketDefinition;
import org.peerwatt.market.results.Result;
import org.peerwatt.market.units.Money;
import org.peerwatt.market.validation.ClearingCheck;

/** The third step: the mechanism clears the book. It sees bids only, never a battery or a load. */
public final class Matching {
  private Matching() {}

  /** Clears a slot and publishes its price, matches and packets. */
  public static Step.Matched clear(Step.Offered offered, Consumer<Result> out) {
    MarketState state = offered.market();
    Book book = offered.book();
    DefinitionVersion version = state.timeline.at(book.slot().start());
    Clearing clearing = clear(state, book, out).plus(offered.linkTrades());
    long scarcityPerKwh = requireNonNull(state.round).scarcityPerKwh();
    if (!state
        .cursor
        .connection
        .limits(version.definition.connection(), book.slot())
        .equals(Limits.NONE)) {
      Map<String, Double> figures = new TreeMap<>(clearing.figures());
      figures.put("scarcity_per_kwh", (double) scarcityPerKwh / Money.UNIT);
      clearing = clearing.withFigures(figures);
    }
    if (!version.rehearses()) {
      out.accept(
          new Result.Cleared(
              book,
              clearing,
              offered.spotPerKwh(),
              offered.spotEstimated(),
              version.firstStage(),
              0));
    }
    return new Step.Matched(state, offered, clearing);
  }

  /** What the slot's mechanism makes of a book; nothing, if it has a defect. */
  static Clearing clear(MarketState state, Book book, Consumer<Result> out) {
    MarketDefinition market = state.timeline.at(book.slot().start()).definition;
    return state.guarded(
        book.slot(),
        market.mechanismName(),
        () -> ClearingCheck.clear(market.mechanism(), book, market.venue(), state.rules),
        Clearing.NONE,
        out);
  }
}
