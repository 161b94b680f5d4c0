package org.peerwatt.market.bargaining;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.peerwatt.market.dayahead.DayAhead;
import org.peerwatt.market.units.Money;

/**
 * Nash bargaining over a group's saving, by ADMM: each member maximises its weight times the
 * logarithm of its gain, and the payments sum to zero.
 */
final class Payments {
  static final int MAX_ROUNDS = 120;

  /** A tenth of the smallest amount of money. */
  private static final double FINEST = 1e-7;

  /** Stands for a weight of 0, whose logarithm would leave a payment free. */
  private static final double LEAST_WEIGHT = 1e-10;

  private Payments() {}

  /** How a round leaves a group. */
  enum Outcome {
    OPEN,
    AGREED,
    /** The price of money has run away, because there is no saving to share. */
    NOTHING_TO_SHARE
  }

  record Update(List<Terms> terms, Outcome outcome) {}

  /** Weights that sum to 1. */
  static double[] weights(double[] tradedKwh, DayAhead.Split split) {
    double total = Arrays.stream(tradedKwh).sum();
    boolean equal = split == DayAhead.Split.EQUAL || total == 0;
    return Arrays.stream(tradedKwh)
        .map(kwh -> equal ? 1.0 / tradedKwh.length : Math.max(LEAST_WEIGHT, kwh / total))
        .toArray();
  }

  /** The first terms, from a guess at the group's saving. */
  static Terms opening(double guess) {
    return new Terms(0, 1 / guess, 1 / guess / guess);
  }

  /** The payment that a member with this saving likes best. It always leaves it a gain. */
  static double offer(double saving, Call call) {
    double penalty = call.penalties().get(0);
    double half = (saving - call.targets().get(0) - call.prices().get(0) / penalty) / 2;
    double product = call.weight() / penalty;
    double root = Math.sqrt(half * half + product);
    return saving - (half > 0 ? half + root : product / (root - half));
  }

  /**
   * Shares the offers' surplus out. Each penalty then follows the curve of that member's logarithm,
   * so that the rounds needed hardly depend on the size of the amounts.
   */
  static Update update(List<Terms> terms, double[] offers, double[] weights, double tolerance) {
    double price = terms.get(0).price();
    double surplus = 0;
    double give = 0;
    for (int m = 0; m < offers.length; m++) {
      surplus += offers[m];
      give += 1 / terms.get(m).penalty();
    }
    double nextPrice = Math.max(price / 1000, price - surplus / give);
    List<Terms> next = new ArrayList<>();
    double distance = Math.abs(surplus);
    for (int m = 0; m < offers.length; m++) {
      Terms own = terms.get(m);
      double marginal = Math.max(price / 1000, price - own.penalty() * (offers[m] - own.target()));
      double gain = Math.max(weights[m] / marginal, FINEST / 100);
      distance = Math.max(distance, Math.abs(offers[m] - own.target()));
      next.add(new Terms(offers[m] - surplus / own.penalty() / give, nextPrice, nextPrice / gain));
    }
    // The price is 1 over the group's saving. A small saving is still split to a thousandth.
    double near = Math.max(FINEST, Math.min(tolerance, 1e-3 / price));
    boolean agreed = distance < Math.max(near, 1e-14 / price);
    return new Update(
        next,
        1 / nextPrice < 100 * FINEST
            ? Outcome.NOTHING_TO_SHARE
            : agreed ? Outcome.AGREED : Outcome.OPEN);
  }

  /** Moves to the member who gains most whatever rounding took beyond another's saving. */
  static void cap(long[] payments, long[] savings) {
    int richest = 0;
    for (int m = 1; m < payments.length; m++) {
      richest = savings[m] - payments[m] > savings[richest] - payments[richest] ? m : richest;
    }
    for (int m = 0; m < payments.length; m++) {
      long excess = Math.max(0, payments[m] - savings[m]);
      payments[m] -= excess;
      payments[richest] += excess;
    }
  }

  /** Whole millionths that sum to zero, by largest remainders. */
  static long[] rounded(List<Terms> terms) {
    long[] payments = new long[terms.size()];
    Arrays.setAll(payments, m -> (long) Math.floor(terms.get(m).target() * Money.UNIT));
    List<Integer> order =
        IntStream.range(0, payments.length)
            .boxed()
            .sorted(
                Comparator.comparingDouble(
                    m -> (double) payments[m] - terms.get(m).target() * Money.UNIT))
            .toList();
    long missing = -Arrays.stream(payments).sum();
    for (int i = 0; i < Math.abs(missing); i++) {
      payments[order.get(i % payments.length)] += Long.signum(missing);
    }
    return payments;
  }
}
