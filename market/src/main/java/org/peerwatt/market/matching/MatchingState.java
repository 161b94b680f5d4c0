package org.peerwatt.market.matching;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.peerwatt.market.clearing.Book;
import org.peerwatt.market.clearing.Clearing;
import org.peerwatt.market.clearing.Match;
import org.peerwatt.market.clearing.Order;
import org.peerwatt.market.clearing.Side;
import org.peerwatt.market.clearing.Venue;
import org.peerwatt.market.network.Line;
import org.peerwatt.market.network.Network;
import org.peerwatt.market.units.Money;

/** The state of one slot's matching, and the terms on which any pair trades. */
final class MatchingState {
  /** Highest first. Equal prices stand in an order that is drawn anew for each slot. */
  final List<OpenOrder> bids = new ArrayList<>();

  /** Lowest first, with ties as for the bids. */
  final List<OpenOrder> offers = new ArrayList<>();

  private final Venue venue;
  private final double hours;
  private final Map<Long, Long> carriedWh = new HashMap<>();
  private final List<Match> matches = new ArrayList<>();

  MatchingState(Book book, Venue venue) {
    this.venue = venue;
    hours = book.slot().hours();
    Map<String, Integer> owners = new HashMap<>();
    SplittableRandom lottery = new SplittableRandom(book.slot().rotation());
    for (Order order : book.orders()) {
      int owner = owners.computeIfAbsent(order.participant(), id -> owners.size());
      List<OpenOrder> side = order.side() == Side.BUY ? bids : offers;
      side.add(new OpenOrder(order, owner, venue.network().location(order.participant())));
      Collections.swap(side, side.size() - 1, lottery.nextInt(side.size()));
    }
    bids.sort(Comparator.comparingLong(bid -> -bid.pricePerKwh));
    offers.sort(Comparator.comparingLong(offer -> offer.pricePerKwh));
  }

  /** The share of a watt-hour that is lost for each kilometre and each watt-hour sent. */
  double lossPerKmWh() {
    Network network = venue.network();
    return network.locations().isEmpty() ? 0 : network.peerLine(1, hours).quadratic();
  }

  /** Whether the bid reaches the ask and the fee. */
  boolean crosses(OpenOrder bid, OpenOrder offer) {
    return offer.pricePerKwh + venue.feePerKwh() <= bid.pricePerKwh;
  }

  /** The fee, plus the mean of the ask and of the bid less the fee. */
  long buyerPrice(OpenOrder bid, OpenOrder offer) {
    return (offer.pricePerKwh + bid.pricePerKwh + venue.feePerKwh()) >> 1;
  }

  /**
   * As much as the buyer wants and the seller has, up to where one more watt-hour delivered would
   * cost more than the bid; null if that is nothing. All trades of a pair load the same line.
   */
  @Nullable Quote quote(OpenOrder bid, OpenOrder offer) {
    if (bid.leftWh == 0 || offer.leftWh == 0 || !crosses(bid, offer)) {
      return null;
    }
    Line line = venue.network().peerLine(bid.location.kmTo(offer.location), hours);
    long price = buyerPrice(bid, offer);
    long carried = carriedWh.getOrDefault(pair(bid, offer), 0L);
    long arrived = line.receivedWh(carried);
    long worthwhile = line.sentWhUntil(price > 0 ? (double) price / bid.pricePerKwh : 0);
    long sent =
        Math.min(offer.leftWh, Math.min(line.sentWh(arrived + bid.leftWh), worthwhile) - carried);
    long received = sent <= 0 ? 0 : Math.min(bid.leftWh, line.receivedWh(carried + sent) - arrived);
    if (received == 0 || Money.amount(price, sent) > mostPaid(bid, received)) {
      return null;
    }
    double delivered = price / (1 - line.quadratic() * (2.0 * carried + sent));
    return new Quote(bid, offer, sent, received, price - venue.feePerKwh(), delivered);
  }

  /** Makes a trade whose quote still stands. */
  void trade(Quote quote) {
    quote.bid().leftWh -= quote.receivedWh();
    quote.offer().leftWh -= quote.sentWh();
    carriedWh.merge(pair(quote.bid(), quote.offer()), quote.sentWh(), Long::sum);
    matches.add(
        new Match(
            quote.offer().participant,
            quote.bid().participant,
            quote.sentWh(),
            quote.receivedWh(),
            Money.amount(quote.pricePerKwh() + venue.feePerKwh(), quote.sentWh()),
            Money.amount(quote.pricePerKwh(), quote.sentWh())));
  }

  Clearing clearing() {
    return Clearing.of(matches);
  }

  /**
   * No bid is above the import price, so the bid is the limit. Below zero, though, the grid also
   * pays for what its own line loses, and a trade has to beat that.
   */
  private long mostPaid(OpenOrder bid, long receivedWh) {
    long wh =
        bid.pricePerKwh >= 0
            ? receivedWh
            : venue.network().gridLine(bid.participant, hours).sentWh(receivedWh);
    return Money.amount(bid.pricePerKwh, Math.max(receivedWh, wh));
  }

  /** The multiplier is odd and large, so that the pairs' hash codes spread. */
  private static long pair(OpenOrder bid, OpenOrder offer) {
    return bid.owner * 2_654_435_761L + offer.owner;
  }
}
