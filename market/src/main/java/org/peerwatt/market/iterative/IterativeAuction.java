package org.peerwatt.market.iterative;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.peerwatt.market.clearing.Book;
import org.peerwatt.market.clearing.Clearing;
import org.peerwatt.market.clearing.Order;
import org.peerwatt.market.clearing.Pairing;
import org.peerwatt.market.clearing.Side;
import org.peerwatt.market.units.Shares;

/**
 * Finds the price that (9) gives back when sellers answer it. A higher price brings more supply and
 * so a lower answer, so halving a bracket always finds it, where repeating the map often cycles.
 */
final class IterativeAuction {
  private final Book book;
  private final long feePerKwh;
  private final List<SupplyCurve> curves;
  private final long floor;
  private final long ceiling;

  IterativeAuction(Book book, long feePerKwh) {
    this.book = book;
    this.feePerKwh = feePerKwh;
    curves = book.orders().stream().map(SupplyCurve::of).toList();
    floor = book.grid().exportPerKwh();
    ceiling = Math.max(floor, book.grid().importPerKwh() - feePerKwh);
  }

  Clearing clear() {
    if (book.totalWh(Side.BUY) == 0 || book.totalWh(Side.SELL) == 0) {
      return Clearing.NONE.withFigures(Map.of("rounds", 0.0));
    }
    long low = floor;
    long high = ceiling;
    int rounds = 1;
    for (; high - low > 1; rounds++) {
      long middle = (low + high) >> 1;
      if (pull(middle) > 0) {
        low = middle;
      } else {
        high = middle;
      }
    }
    // At a limit price the answer jumps, and only one side of the jump may trade.
    long price = Math.abs(pull(low)) <= Math.abs(pull(high)) ? low : high;
    Clearing clearing = share(price);
    return (clearing.matches().isEmpty() ? share(low + high - price) : clearing)
        .withFigures(Map.of("rounds", (double) rounds));
  }

  /** How far (9) lies above a price, given the answers to that price. */
  double pull(long price) {
    double supply = 0;
    double demand = 0;
    for (int i = 0; i < curves.size(); i++) {
      if (book.orders().get(i).side() == Side.BUY) {
        demand += answerWh(i, price);
      } else {
        supply += answerWh(i, price);
      }
    }
    return supply + demand == 0
        ? 0
        : (floor * supply + ceiling * demand) / (supply + demand) - price;
  }

  private double answerWh(int i, long price) {
    Order order = book.orders().get(i);
    boolean willing =
        order.side() == Side.BUY
            ? order.pricePerKwh() >= price + feePerKwh
            : order.pricePerKwh() <= price;
    return willing ? curves.get(i).whAt((double) price, book.grid()) : 0;
  }

  /** (14) and (15): the short side trades in full, and the long side in proportion. */
  private Clearing share(long price) {
    long[] bids = answers(Side.BUY, price);
    long[] offers = answers(Side.SELL, price);
    long volumeWh = Math.min(Arrays.stream(bids).sum(), Arrays.stream(offers).sum());
    long[] bought = Shares.split(volumeWh, bids, book.slot().rotation());
    long[] fills = Shares.split(volumeWh, offers, book.slot().rotation());
    Arrays.setAll(fills, i -> fills[i] + bought[i]);
    return Clearing.at(
        Pairing.pair(book.orders(), fills, price + feePerKwh, price), price + feePerKwh, price);
  }

  private long[] answers(Side side, long price) {
    return IntStream.range(0, curves.size())
        .mapToLong(i -> book.orders().get(i).side() == side ? Math.round(answerWh(i, price)) : 0)
        .toArray();
  }
}
