package org.peerwatt.market.settlement;

import static java.util.Objects.requireNonNull;

import org.peerwatt.market.bidding.Usage;
import org.peerwatt.market.readings.Outturn;

/**
 * A site's own energy in a slot, before any trade.
 *
 * @param spilledWh generation that a day-ahead plan gave up
 * @param curtailableWh the further generation that could be given up
 * @param batteryWh positive charges
 */
public record Balance(
    long loadWh, long generationWh, long spilledWh, long curtailableWh, long batteryWh) {
  /** The set-points played on the usage, except where real figures show what happened. */
  public static Balance of(Position position, Outturn read) {
    Outturn outturn = read.withBattery(position.dispatch().batteryWh());
    Usage usage = outturn.usage();
    boolean real = outturn.real();
    Duty duty = real && outturn.atConnection() ? Duty.NONE : position.duty();
    long spilled = real ? 0 : Math.min(usage.generationWh(), duty.curtailedWh());
    return new Balance(
        Math.max(0, usage.loadWh() + (real ? 0 : position.dispatch().shiftedWh()))
            + duty.linkLossWh()
            + duty.carWh(),
        usage.generationWh() + duty.generatorWh(),
        spilled,
        real ? 0 : usage.generationWh() - spilled,
        requireNonNull(outturn.batteryWh()));
  }

  /** What leaves through the connection; negative if it is drawn. */
  public long surplusWh() {
    return generationWh - spilledWh - loadWh - batteryWh;
  }
}
