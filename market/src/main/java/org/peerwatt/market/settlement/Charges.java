package org.peerwatt.market.settlement;

/**
 * What one slot's statement carries of its month's demand charge, in millionths: the rise that the
 * slot caused, or the fall that correcting it did.
 *
 * @param alone the same with no market
 */
public record Charges(long demand, long alone) {
  /** For a tariff without a demand charge. */
  public static final Charges NONE = new Charges(0, 0);
}
