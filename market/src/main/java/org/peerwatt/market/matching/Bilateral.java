package org.peerwatt.market.matching;

import java.util.function.Consumer;
import org.peerwatt.market.clearing.Book;
import org.peerwatt.market.clearing.Clearing;
import org.peerwatt.market.clearing.Mechanism;
import org.peerwatt.market.clearing.Venue;

/** Clears a book by one way of choosing pairs. */
record Bilateral(Venue venue, Consumer<MatchingState> pairing) implements Mechanism {
  @Override
  public Clearing clear(Book book) {
    MatchingState state = new MatchingState(book, venue);
    pairing.accept(state);
    return state.clearing();
  }
}
