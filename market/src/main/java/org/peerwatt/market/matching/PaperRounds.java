package org.peerwatt.market.matching;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;

/**
 * The matching as Zhu 2022 prints it. In each round every buyer proposes to the seller of least
 * total expense (24), and every seller accepts, for good, the proposal of most revenue (25).
 */
final class PaperRounds {
  private PaperRounds() {}

  static void match(MatchingState state) {
    while (true) {
      Map<OpenOrder, Quote> accepted = new LinkedHashMap<>();
      for (OpenOrder bid : state.bids) {
        state.offers.stream()
            .map(offer -> state.quote(bid, offer))
            .filter(Objects::nonNull)
            .min(Comparator.comparingDouble(PaperRounds::expense))
            .ifPresent(proposal -> accepted.merge(proposal.offer(), proposal, PaperRounds::better));
      }
      if (accepted.isEmpty()) {
        return;
      }
      for (Quote proposal : accepted.values()) {
        // Another trade of the same two participants may have loaded their line meanwhile.
        Quote quote = state.quote(proposal.bid(), proposal.offer());
        if (quote != null) {
          state.trade(quote);
        }
      }
    }
  }

  private static double expense(Quote quote) {
    return (double) quote.pricePerKwh() * quote.receivedWh();
  }

  private static Quote better(Quote held, Quote other) {
    return revenue(other) > revenue(held) ? other : held;
  }

  private static double revenue(Quote quote) {
    return (double) quote.pricePerKwh() * quote.sentWh();
  }
}
