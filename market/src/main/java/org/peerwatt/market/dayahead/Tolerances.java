package org.peerwatt.market.dayahead;

import org.peerwatt.market.settings.Section;

/**
 * How near agreement a negotiation must come before it stops.
 *
 * @param flows the two ends' mismatch as a share of a link's rating, and that of their marginal
 *     prices as a share of the price level
 * @param payments in the currency
 */
public record Tolerances(double flows, double payments) {
  /** Release 0.1.0 had these, and stored none. */
  static final Tolerances FIRST_RELEASE = new Tolerances(1e-4, 1e-7);

  /**
   * The tolerance for flows, made finer where links are far larger than what they carry.
   *
   * @param peakShare the greatest share of its rating that any link carries
   */
  public double flowsAt(double peakShare) {
    return Math.max(fine().flows, flows * Math.min(1, 3 * peakShare));
  }

  /** Whether flows are agreed less closely than {@link #fine} has them. */
  public boolean rough() {
    return flows > FIRST_RELEASE.flows;
  }

  /** The same with flows agreed so closely that both ends can keep them within their limits. */
  public Tolerances fine() {
    return new Tolerances(Math.min(flows, FIRST_RELEASE.flows), payments);
  }

  /** Reads the two keys of a {@code day_ahead} block. */
  static Tolerances from(Section keys) {
    return new Tolerances(
        keys.number("flow_tolerance", 0.0075, 1e-5, 0.1),
        keys.number("payment_tolerance", 0.001, 1e-7, 1000));
  }
}
