package org.peerwatt.market.readings;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a reading says beyond load and generation. An energy is null if no meter gives it.
 *
 * @param unknown quantities that have no value for this interval, so that the market estimates them
 * @param estimated whether the values are the sender's estimate
 * @param beforeBattery whether the site had no battery, so that the one in the market file is to be
 *     simulated on top of import and export
 */
public record Measured(
    @Nullable Long importWh,
    @Nullable Long exportWh,
    @Nullable Long chargeWh,
    @Nullable Long dischargeWh,
    Set<Quantity> unknown,
    boolean estimated,
    boolean beforeBattery) {
  /** A reading of load and generation alone. */
  public static final Measured NONE = of(null, null, null, null);

  /** Values that were all measured. */
  public static Measured of(
      @Nullable Long importWh,
      @Nullable Long exportWh,
      @Nullable Long chargeWh,
      @Nullable Long dischargeWh) {
    return new Measured(importWh, exportWh, chargeWh, dischargeWh, Set.of(), false, false);
  }

  /** The same energies with other marks. */
  public Measured marked(Set<Quantity> nowUnknown, boolean nowEstimated, boolean nowBeforeBattery) {
    return new Measured(
        importWh,
        exportWh,
        chargeWh,
        dischargeWh,
        Set.copyOf(nowUnknown),
        nowEstimated,
        nowBeforeBattery);
  }

  /** Whether it equals {@link #NONE}. Each reading asks that often, and this is far quicker. */
  public boolean none() {
    return importWh == null
        && exportWh == null
        && !hasBattery()
        && unknown.isEmpty()
        && !estimated
        && !beforeBattery;
  }

  /** Whether it gives the battery's flow. */
  public boolean hasBattery() {
    return chargeWh != null || dischargeWh != null;
  }

  /**
   * Whether a bill on it rests on an estimate. Beside import and export, the rest only explains.
   */
  public boolean doubtful() {
    boolean bothWays = importWh != null && exportWh != null;
    return estimated
        || (bothWays
            ? unknown.contains(Quantity.IMPORT) || unknown.contains(Quantity.EXPORT)
            : !unknown.isEmpty());
  }
}
