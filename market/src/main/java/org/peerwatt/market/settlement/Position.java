package org.peerwatt.market.settlement;

import org.peerwatt.market.bidding.Dispatch;
import org.peerwatt.market.bidding.Trades;
import org.peerwatt.market.bidding.Usage;
import org.peerwatt.market.tariff.GridPrices;

/**
 * What clearing fixed for a participant in a slot. No later reading changes it.
 *
 * @param storedWh the battery's planned level at the slot's end
 * @param expected stands in for whatever the meter does not report
 */
public record Position(
    GridPrices grid, Trades trades, Dispatch dispatch, long storedWh, Usage expected, Duty duty) {
  /** The same with a measured level in place of the planned one. */
  public Position at(long measuredWh) {
    return new Position(grid, trades, dispatch, measuredWh, expected, duty);
  }

  /** The same with other trades. */
  public Position trading(Trades other) {
    return new Position(grid, other, dispatch, storedWh, expected, duty);
  }

  /** The same with what the battery really did. */
  public Position moved(long batteryWh, long levelWh) {
    return new Position(grid, trades, Dispatch.battery(batteryWh), levelWh, expected, duty);
  }

  /** The same with another duty. */
  public Position owing(Duty other) {
    return other.equals(duty)
        ? this
        : new Position(grid, trades, dispatch, storedWh, expected, other);
  }
}
