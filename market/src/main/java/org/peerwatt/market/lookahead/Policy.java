package org.peerwatt.market.lookahead;

/**
 * A member's settings, and the facts about its market that it plans with.
 *
 * @param wearPerKwh what a kilowatt-hour discharged costs in battery life, in millionths
 * @param gridCharging whether the battery may charge while the member imports
 * @param gridResale whether energy charged from the grid may be sold or exported
 * @param memoryDays over about how many days the daily profiles are averaged
 * @param trading whether the market has a mechanism at all
 * @param controlled whether it bids on forecasts and instructs an inverter
 */
record Policy(
    long wearPerKwh,
    boolean gridCharging,
    boolean gridResale,
    double horizonHours,
    double memoryDays,
    boolean trading,
    long feePerKwh,
    boolean controlled) {

  /** Whether grid energy is stored, but for the member's own load alone. */
  boolean separatesGridEnergy() {
    return gridCharging && !gridResale;
  }
}
