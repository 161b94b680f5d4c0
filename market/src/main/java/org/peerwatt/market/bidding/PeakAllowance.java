package org.peerwatt.market.bidding;

/**
 * Where a participant stands with its demand charge.
 *
 * @param freeWh what it can draw in a slot without raising this month's charge
 * @param pricePerKwh what each kilowatt-hour beyond that adds, in millionths
 */
public record PeakAllowance(long freeWh, long pricePerKwh) {
  /** For a tariff without a demand charge. */
  public static final PeakAllowance UNLIMITED = new PeakAllowance(Long.MAX_VALUE / 4, 0);
}
