package org.peerwatt.market.lyapunov;

import java.time.Duration;
import org.peerwatt.market.battery.Battery;
import org.peerwatt.market.bidding.Outcome;
import org.peerwatt.market.bidding.Queues;
import org.peerwatt.market.bidding.SlotView;

/**
 * Uses the whole battery: its physical limits keep it within bounds, so θ and V need no margins.
 * Stored energy is worth the highest price in sight when the battery is empty, and the export price
 * when it is full.
 *
 * @param horizon how far ahead a high price counts
 */
record HouseholdRules(Wear wear, Duration horizon) implements Rules {
  /** Keeps V finite where exporting pays as well as storing or better. */
  private static final double FLATTEST = 0.99;

  /** The time that a battery takes to fill: any earlier, and the sun might still do it for free. */
  static Duration timeToFill(Battery battery) {
    double wh = (battery.capacityWh() - battery.minWh()) / battery.chargeEfficiency();
    long seconds = (long) (3600 * wh / Math.max(1, battery.powerW()));
    return Duration.ofSeconds(Math.min(seconds, ComingPrices.FURTHEST.toSeconds()));
  }

  @Override
  public Valuation value(Queues queues, SlotView view) {
    double wearQueueWh = queues.level(LyapunovStorage.WEAR_QUEUE, 0);
    Battery battery = view.microgrid().battery();
    long highest = ComingPrices.highest(view, horizon);
    double empty = Math.max(1, highest) * battery.dischargeEfficiency();
    double full =
        Math.min(
            Math.max(0, view.grid().exportPerKwh()) / battery.chargeEfficiency(), FLATTEST * empty);
    double weight = (battery.capacityWh() - battery.minWh()) / (empty - full);
    return new Valuation(
        view, battery.capacityWh() + weight * full, weight, wearQueueWh, Long.MAX_VALUE, true);
  }

  /** Minimises the wear queue's exact drift, so that without a wear cost the queue stays at 0. */
  @Override
  public double allowanceWh(Valuation valuation, double movedWh) {
    return (movedWh - valuation.wearQueueWh()) / (1 + wear.stiffness(valuation.weight()));
  }

  @Override
  public boolean unrestricted() {
    return true;
  }

  @Override
  public boolean storesInDeficit() {
    return true;
  }

  @Override
  public long surplusAskPerKwh(Queues queues) {
    return 0;
  }

  @Override
  public Queues remember(Queues queues, SlotView view, Outcome outcome) {
    return queues;
  }
}
