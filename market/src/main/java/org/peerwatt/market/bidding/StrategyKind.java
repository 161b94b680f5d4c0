package org.peerwatt.market.bidding;

import java.time.Duration;
import org.peerwatt.market.settings.Section;

/** A strategy as a market file names it. Register one with {@code @AutoService}. */
public interface StrategyKind {
  String name();

  /**
   * Builds the strategy from the keys beside {@code name}; any it does not ask for is refused. It
   * throws {@link Section#error} for a mechanism that it cannot sensibly meet.
   */
  Strategy create(Section settings, Setup setup);

  /**
   * What a strategy may know of its participant and market.
   *
   * @param feePerKwh the network fee, in millionths
   * @param controlled whether it bids on forecasts and instructs an inverter
   */
  record Setup(
      Microgrid microgrid, Duration slot, String mechanism, long feePerKwh, boolean controlled) {
    /** For a market that gives no instructions. */
    public Setup(Microgrid microgrid, Duration slot, String mechanism, long feePerKwh) {
      this(microgrid, slot, mechanism, feePerKwh, false);
    }
  }
}
