package org.peerwatt.market.engine;

import java.util.function.Consumer;
import org.peerwatt.market.clearing.Book;
import org.peerwatt.market.clearing.Clearing;
import org.peerwatt.market.definition.MarketDefinition;
import org.peerwatt.market.results.Result;
import org.peerwatt.market.validation.ClearingCheck;

/** The third step: the mechanism clears the book. It sees bids only, never a battery or a load. */
public final class Matching {
  private Matching() {}

  /** Clears a slot and publishes its price, matches and packets. */
  public static Step.Matched clear(Step.Offered offered, Consumer<Result> out) {
    MarketState state = offered.market();
    Book book = offered.book();
    MarketDefinition market = state.timeline.at(book.slot().start()).definition;
    Clearing clearing =
        state
            .guarded(
                book.slot(),
                market.mechanismName(),
                () -> ClearingCheck.clear(market.mechanism(), book, market.venue(), state.rules),
                Clearing.NONE,
                out)
            .plus(offered.linkTrades());
    out.accept(new Result.Cleared(book, clearing, offered.spotPerKwh(), offered.spotEstimated()));
    return new Step.Matched(state, offered, clearing);
  }
}
