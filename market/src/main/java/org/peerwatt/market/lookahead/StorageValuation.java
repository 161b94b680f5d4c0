package org.peerwatt.market.lookahead;

import org.peerwatt.market.battery.Battery;
import org.peerwatt.market.lookahead.ExpectedHours.Stretch;

/**
 * Works out what stored energy is worth. For each of a few scenarios, from a much lighter net load
 * than expected to a much heavier one, a backward dynamic program gives the exact marginal value at
 * every level; their weighted mean is the result.
 */
final class StorageValuation {
  /** Each scenario's departure from the expected net load, in mean deviations. */
  private static final double[] DEPARTURES = {-2, -0.9, 0, 0.9, 2};

  private static final double[] WEIGHTS = {0.1, 0.24, 0.32, 0.24, 0.1};

  private final ExpectedHours expected;
  private final Battery battery;
  private final Policy policy;
  private final boolean selling;

  /** What one stretch offers, from the deepest discharge to the fullest charge. */
  private final double[] costs = new double[6];

  private final double[] amountsWh = new double[6];
  private int options;

  private StorageValuation(
      ExpectedHours expected, Battery battery, Policy policy, boolean selling) {
    this.expected = expected;
    this.battery = battery;
    this.policy = policy;
    this.selling = selling;
  }

  /**
   * The value of energy at the prospect's start, over the levels that one slot can reach.
   *
   * @param selling whether the energy may be sold and exported, or only serve the member's load
   */
  static ValueCurve of(
      ExpectedHours expected, Battery battery, Policy policy, boolean selling, long storedWh) {
    StorageValuation valuation = new StorageValuation(expected, battery, policy, selling);
    double usableWh = (double) (battery.capacityWh() - battery.minWh());
    double resting = valuation.restingValue();
    double rest = 0.01;
    ValueSteps mean = new ValueSteps(resting * rest, usableWh);
    for (int i = 0; i < DEPARTURES.length; i++) {
      ValueSteps values = new ValueSteps(resting, usableWh);
      for (int at = expected.stretches.size() - 1; at >= 0; at--) {
        valuation.stepBack(values, expected.stretches.get(at), DEPARTURES[i]);
      }
      mean = mean.plus(values, WEIGHTS[i] * (1 - rest));
    }
    double slotWh = battery.powerW() * expected.slotHours;
    double levelWh = (double) (storedWh - battery.minWh());
    double belowWh = Math.max(0, levelWh - slotWh / battery.dischargeEfficiency());
    mean.trim(belowWh, Math.max(0, usableWh - levelWh - slotWh));
    return mean.curve(battery.minWh() + belowWh);
  }

  /**
   * The value of energy that the plan finds no use for: enough to store a surplus for, and too
   * little to import for or to withhold from a load.
   */
  private double restingValue() {
    double lowestImport = Double.POSITIVE_INFINITY;
    double exports = 0;
    double hours = 0;
    for (Stretch stretch : expected.stretches) {
      lowestImport = Math.min(lowestImport, stretch.importPrice());
      exports += stretch.exportPrice() * stretch.hours();
      hours += stretch.hours();
    }
    double served = (lowestImport - policy.wearPerKwh()) * battery.dischargeEfficiency();
    double stored = exports / hours / battery.chargeEfficiency();
    return Math.max(0, Math.min(served, stored + 0.5 * (served - stored)));
  }

  /** Turns the values at a stretch's end into those at its start. */
  private void stepBack(ValueSteps values, Stretch stretch, double departure) {
    double ownW = stretch.ownW() + departure * stretch.ownDoubtW();
    double sharedW =
        policy.trading() ? stretch.sharedW() + departure * stretch.sharedDoubtW() : ownW;
    double powerW = (double) battery.powerW();
    double spillW = -Math.max(ownW, sharedW) - expected.exportLimitW;
    double lowestW = selling ? -powerW : -Math.max(0, Math.min(powerW, ownW));
    double highestW =
        policy.gridCharging() ? powerW : Math.max(0, Math.min(powerW, -Math.min(ownW, sharedW)));
    highestW = Math.min(highestW, Math.max(0, expected.drawLimitW - ownW));
    options = 0;
    for (double fromW = lowestW; fromW < highestW; ) {
      double toW = edge(fromW, edge(fromW, edge(fromW, highestW, 0), -ownW), -sharedW);
      toW = edge(fromW, toW, spillW);
      boolean ownShort = fromW >= -ownW;
      double price;
      if (fromW >= -sharedW) {
        price = ownShort ? stretch.importPrice() : stretch.salePrice();
      } else if (ownShort) {
        price = stretch.purchasePrice();
      } else {
        price = fromW < spillW ? 0 : stretch.exportPrice();
      }
      double meterWh = (toW - fromW) * stretch.hours();
      if (fromW < 0) {
        double efficiency = battery.dischargeEfficiency();
        offer((price - policy.wearPerKwh()) * efficiency, meterWh / efficiency);
      } else {
        offer(price / battery.chargeEfficiency(), meterWh * battery.chargeEfficiency());
      }
      fromW = toW;
    }
    for (int i = 0; i < options; i++) {
      values.insert(costs[i], amountsWh[i]);
    }
    values.trim(
        highestW * stretch.hours() * battery.chargeEfficiency(),
        -lowestW * stretch.hours() / battery.dischargeEfficiency());
  }

  private static double edge(double from, double to, double candidate) {
    return candidate > from && candidate < to ? candidate : to;
  }

  /**
   * Adds the next option. Negative prices, or an export price above the import price, can make it
   * cheaper than the one before; it cannot be had without that one, so the two are averaged.
   */
  private void offer(double cost, double wh) {
    costs[options] = cost;
    amountsWh[options++] = wh;
    while (options > 1 && costs[options - 1] <= costs[options - 2]) {
      int last = --options;
      amountsWh[last - 1] += amountsWh[last];
      costs[last - 1] += (costs[last] - costs[last - 1]) * amountsWh[last] / amountsWh[last - 1];
    }
  }
}
