package org.peerwatt.market.bargaining;

import static java.util.Objects.requireNonNullElse;

import org.peerwatt.market.dayahead.Link;

/** ADMM's update for one link in one period. */
final class Consensus {
  /** A flow or a mismatch under this share of the link's rating counts as none. */
  static final double NEGLIGIBLE = 1e-4;

  private static final double OVER_RELAXATION = 1.4;

  /**
   * The penalty rises once the flows' mismatch is this many times the prices'. It falls far less
   * readily, since flows that disagree cost more than prices that do.
   */
  private static final double RAISE_AT = 4.0 / 3;

  private static final double LOWER_AT = 12;
  private static final double FACTOR = 1.5;
  private static final double RANGE = 30;
  private static final double START = 0.5;
  private static final double EASED = 0.3;

  private Consensus() {}

  /**
   * The next terms.
   *
   * @param distance from agreement: the ends' mismatch as a share of the rating, or the mismatch of
   *     their marginal prices as a share of the price level, whichever is more
   * @param closingKw the flow to agree on if this round is the last
   */
  record Update(Terms terms, double distance, double closingKw) {
    Terms closing() {
      return new Terms(closingKw, terms.price(), terms.penalty());
    }
  }

  static Terms opening(Link link, double price, double priceLevel) {
    return new Terms(0, price, usualPenalty(link, priceLevel));
  }

  /** The same terms at a low, even penalty, so that prices decide whether a generator starts. */
  static Terms eased(Terms terms, Link link, double priceLevel) {
    return new Terms(
        terms.target(), terms.price(), EASED * usualPenalty(link, priceLevel), terms.wishes());
  }

  /**
   * Moves the target to the middle of the ends' wishes and the price against their mismatch.
   *
   * @param adapt whether the penalty follows whichever of flow and price is further from agreement
   */
  static Update update(
      Terms terms, double fromKw, double toKw, Link link, double priceLevel, boolean adapt) {
    double mismatch = (fromKw + toKw) / 2;
    double move = (fromKw - toKw) / 2 - terms.target();
    double primal = Math.abs(mismatch) / link.ratingKva();
    double dual = terms.penalty() * Math.abs(move) / priceLevel;
    double penalty = terms.penalty();
    if (adapt && Math.max(primal, dual) > NEGLIGIBLE / 4) {
      penalty *= primal > RAISE_AT * dual ? FACTOR : dual > LOWER_AT * primal ? 1 / FACTOR : 1;
      double usual = usualPenalty(link, priceLevel);
      penalty = Math.max(usual / RANGE, Math.min(usual * RANGE, penalty));
    }
    Terms.WantedFlows wishes = new Terms.WantedFlows(fromKw, -toKw);
    return new Update(
        new Terms(
            terms.target() + OVER_RELAXATION * move,
            terms.price() + OVER_RELAXATION * terms.penalty() * mismatch,
            penalty,
            wishes),
        Math.max(primal, dual),
        closingKw(requireNonNullElse(terms.wishes(), wishes), wishes));
  }

  /**
   * Leans to the end whose wish has moved least. That end sits at a corner of its costs, where any
   * other flow is dear, while the other end can give way at about the link's price.
   */
  private static double closingKw(Terms.WantedFlows before, Terms.WantedFlows now) {
    double fromGives = give(now.fromKw() - before.fromKw());
    double toGives = give(now.toKw() - before.toKw());
    return (toGives * now.fromKw() + fromGives * now.toKw()) / (fromGives + toGives);
  }

  private static double give(double movedKw) {
    return (Math.abs(movedKw) + 1e-3) * (Math.abs(movedKw) + 1e-3);
  }

  private static double usualPenalty(Link link, double priceLevel) {
    return START * priceLevel / link.ratingKva();
  }
}
