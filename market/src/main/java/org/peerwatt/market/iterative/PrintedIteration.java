package org.peerwatt.market.iterative;

import java.util.ArrayList;
import java.util.List;
import org.peerwatt.market.clearing.Book;

/**
 * Algorithm 1 of Zhang 2020 as printed, which the market does not use because it often cycles.
 *
 * @param prices one for each round, in millionths
 * @param settled whether the last two are within the tolerance
 */
public record PrintedIteration(List<Double> prices, boolean settled) {
  /** Repeats (9) from midway between the grid's prices, where no battery moves. */
  public static PrintedIteration of(Book book, double tolerance, int maxRounds) {
    IterativeAuction auction = new IterativeAuction(book, 0);
    List<Double> prices = new ArrayList<>();
    long price = (book.grid().exportPerKwh() + book.grid().importPerKwh()) / 2;
    boolean settled = false;
    while (!settled && prices.size() <= maxRounds) {
      double step = auction.pull(price);
      settled = !prices.isEmpty() && Math.abs(step) <= tolerance * Math.abs((double) price);
      price += Math.round(step);
      prices.add((double) price);
    }
    return new PrintedIteration(List.copyOf(prices), settled);
  }
}
