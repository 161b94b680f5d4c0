package org.peerwatt.market.matching;

import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;
import org.peerwatt.market.clearing.Side;

/**
 * The nearest pair that can trade does so first; among equals, the higher bid and then the lower
 * ask. Two orders that are each other's nearest would be reached in that order before any other
 * pair of theirs, so following nearest neighbours finds the trades without sorting every pair.
 */
final class NearestFirst {
  private NearestFirst() {}

  static void match(MatchingState state) {
    Neighbours offers = new Neighbours(state.offers);
    Neighbours bids = new Neighbours(state.bids);
    Deque<OpenOrder> chain = new ArrayDeque<>();
    for (OpenOrder bid : state.bids) {
      chain.push(bid);
      while (!chain.isEmpty()) {
        OpenOrder open = chain.pop();
        Quote quote = nearest(state, open, open.side == Side.BUY ? offers : bids);
        if (quote != null) {
          OpenOrder partner = open.side == Side.BUY ? quote.offer() : quote.bid();
          boolean mutual = partner.equals(chain.peek());
          if (mutual) {
            state.trade(quote);
          } else {
            chain.push(open);
            chain.push(partner);
          }
        }
      }
    }
  }

  private static @Nullable Quote nearest(MatchingState state, OpenOrder open, Neighbours others) {
    if (open.leftWh == 0) {
      return null;
    }
    return open.side == Side.BUY
        ? others.nearest(
            open.location, offer -> state.crosses(open, offer), offer -> state.quote(open, offer))
        : others.nearest(
            open.location, bid -> state.crosses(bid, open), bid -> state.quote(bid, open));
  }
}
