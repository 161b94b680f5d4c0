package org.peerwatt.market.matching;

import org.jspecify.annotations.Nullable;

/** Buyers choose in order of bid, each taking the cheapest delivered energy that is left. */
final class CheapestFirst {
  private final MatchingState state;
  private final double lossPerKmWh;

  /** From {@link #first} on, the offers with energy left, lowest ask first. */
  private final OpenOrder[] offers;

  private int first;
  private int chosen;

  private CheapestFirst(MatchingState state) {
    this.state = state;
    lossPerKmWh = state.lossPerKmWh();
    offers = state.offers.toArray(OpenOrder[]::new);
  }

  static void match(MatchingState state) {
    CheapestFirst turns = new CheapestFirst(state);
    state.bids.forEach(turns::serve);
  }

  private void serve(OpenOrder bid) {
    while (bid.leftWh > 0) {
      Quote quote = cheapest(bid);
      if (quote == null) {
        return;
      }
      state.trade(quote);
      if (quote.offer().leftWh == 0) {
        System.arraycopy(offers, first, offers, first + 1, chosen - first);
        first++;
      }
    }
  }

  /** Quotes only the offers that a cheap bound cannot rule out, and notes the winner's place. */
  private @Nullable Quote cheapest(OpenOrder bid) {
    Quote best = null;
    double bestPerKwh = Double.POSITIVE_INFINITY;
    double inverse = 0;
    double inverseBid = 1.0 / bid.pricePerKwh;
    for (int i = first; i < offers.length && state.crosses(bid, offers[i]); i++) {
      OpenOrder offer = offers[i];
      double price = (double) state.buyerPrice(bid, offer);
      // Losses make a negative price better, so neither bound holds for one.
      if (price >= 0 || lossPerKmWh == 0) {
        if (price >= bestPerKwh) {
          break;
        }
        double affordableLoss = 1 - price * inverse;
        double lossPerKm = lossPerKmWh * Math.min(bid.leftWh, offer.leftWh);
        double squaredLoss = lossPerKm * lossPerKm * bid.location.squaredKmTo(offer.location);
        // A trade that the bid cuts short loses half of its last watt-hour's share on average.
        boolean dearerIfCut = (1 - price * inverseBid) / 2 > affordableLoss;
        if (best != null && dearerIfCut && squaredLoss > affordableLoss * affordableLoss) {
          continue;
        }
      }
      Quote quote = state.quote(bid, offer);
      if (quote != null && quote.deliveredPerKwh() < bestPerKwh) {
        best = quote;
        bestPerKwh = quote.deliveredPerKwh();
        inverse = 1 / bestPerKwh;
        chosen = i;
      }
    }
    return best;
  }
}
